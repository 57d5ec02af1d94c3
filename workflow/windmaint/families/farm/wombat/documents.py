"""A library's folders and YAML files."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from windmaint.families.farm.wombat.findings import Findings, one_line
from windmaint.files.errors import InputError
from windmaint.files.unpack import as_utf8, unpack


class Keyed(dict[str, Any]):
    """A YAML mapping with its own line, and that of each key."""

    def __init__(self, line: int) -> None:
        super().__init__()
        self.line = line
        self.lines: dict[str, int] = {}


def library_of(config: Path) -> Path:
    """The folder whose `project/config` holds this file."""
    if config.is_dir():
        raise InputError(f"{config} is a folder. Name a file in the library's project/config.")
    if not config.exists():
        raise InputError(f"{config}: no such file. Check the name and the folder.")
    for path in (config, Path(os.path.normpath(config.absolute())), config.resolve()):
        for folder in path.parents:
            if (folder.parent.name.lower(), folder.name.lower()) == ("project", "config"):
                return folder.parent.parent
    raise InputError(
        f"{config} is not in a WOMBAT library. Name a file in a library's project/config folder, "
        "from where its weather, layout, turbines and vessels are found."
    )


def read_yaml(path: Path, findings: Findings) -> Keyed:
    """Of a key that is set twice the last value counts, as in WOMBAT, with a caution."""

    class Loader(getattr(yaml, "CSafeLoader", yaml.SafeLoader)):  # type: ignore[misc]
        pass

    def mapping(loader: Any, node: yaml.MappingNode) -> Iterator[Keyed]:
        values = Keyed(node.start_mark.line + 1)
        yield values
        loader.flatten_mapping(node)
        for key, item in node.value:
            if not isinstance(key, yaml.ScalarNode):
                raise yaml.MarkedYAMLError(problem="a key is no word", problem_mark=key.start_mark)
            name, line = one_line(key.value), key.start_mark.line + 1
            # A key that was merged in with << stands above this mapping, and may be overridden.
            if values.lines.get(name, 0) >= values.line:
                findings.caution(
                    path,
                    f"'{name}' is set on line {values.lines[name]} and again on line {line}. "
                    "The last counts, as in WOMBAT.",
                )
            values[name], values.lines[name] = loader.construct_object(item), line

    Loader.add_constructor("tag:yaml.org,2002:map", mapping)
    Loader.add_constructor("tag:yaml.org,2002:timestamp", Loader.construct_yaml_str)
    text = as_utf8(path, unpack(path)).decode().replace("\u00a0", " ")
    try:
        values = Loader(text).get_single_data()
    except (yaml.YAMLError, ValueError, KeyError, RecursionError) as error:
        mark = getattr(error, "problem_mark", None)
        raise InputError(
            f"{path}{f', line {mark.line + 1}' if mark else ''}: this is not valid YAML "
            f"({getattr(error, 'problem', None) or str(error).splitlines()[0]}). Indent with "
            "spaces, and write each entry as `key: value`."
        ) from None
    if not isinstance(values, Keyed):
        raise InputError(
            f"{path}: expected WOMBAT's `key: value` lines. Check that it is the file."
        )
    return values
