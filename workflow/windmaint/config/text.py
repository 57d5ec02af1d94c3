"""A config file's text: its values, and the line of each."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import yaml

from windmaint.files.errors import InputError
from windmaint.files.unpack import as_utf8, unpack

Keys = tuple[str, ...]
_MOST_NODES = 200_000


@dataclass(frozen=True)
class ConfigText:
    """A config's values, with the line of each key for messages."""

    values: dict[str, Any]
    path: Path | None = None
    lines: dict[Keys, int] = field(default_factory=dict)


def read_config_text(path: Path) -> ConfigText:
    """Parse a YAML config. Raises `InputError`, with the line, if it is malformed."""
    text = as_utf8(path, unpack(path)).decode().replace("\u00a0", " ")
    lines: dict[Keys, int] = {}
    try:
        loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)(text)
        root = loader.get_single_node()
        _note_lines(path, root, (), lines)
        values = {} if root is None else loader.construct_document(root)
    except (yaml.YAMLError, ValueError, RecursionError) as error:
        mark = getattr(error, "problem_mark", None)
        if isinstance(error, InputError):
            raise
        raise InputError(
            f"{path}{f', line {mark.line + 1}' if mark else ''}: this is not valid YAML "
            f"({getattr(error, 'problem', None) or str(error).splitlines()[0]}). Indent with "
            "spaces, and write each setting as `key: value`."
        ) from None
    if not isinstance(values, dict):
        raise InputError(
            f"{path}: expected `key: value` lines. `windmaint init` writes an example."
        )
    return ConfigText(values, path, lines)


def _note_lines(path: Path, node: yaml.Node | None, keys: Keys, lines: dict[Keys, int]) -> None:
    if len(lines) > _MOST_NODES:
        raise InputError(f"{path}: more than {_MOST_NODES:,} values. Split the study.")
    if isinstance(node, yaml.SequenceNode):
        for number, item in enumerate(node.value):
            lines[(*keys, str(number))] = item.start_mark.line + 1
            _note_lines(path, item, (*keys, str(number)), lines)
    if isinstance(node, yaml.MappingNode):
        for key, item in node.value:
            if key.value != "<<":
                key.tag = "tag:yaml.org,2002:str"  # a site may be called 312, or no
            here = (*keys, str(key.value))
            if here in lines:
                raise InputError(
                    f"{path}, line {key.start_mark.line + 1}: '{key.value}' was already set on "
                    f"line {lines[here]}. Keep one."
                )
            lines[here] = key.start_mark.line + 1
            _note_lines(path, item, here, lines)


def given_to_snakemake(values: dict[str, Any], files: Sequence[Path | str]) -> ConfigText:
    """Snakemake's config, with the lines of its last file. `windmaint run` adds `read_from`."""
    values = _with_text_keys(values)
    if "read_from" in values:
        origin = values.pop("read_from")
        return ConfigText(values, origin and Path(origin))
    return (
        replace(read_config_text(Path(files[-1])), values=values) if files else ConfigText(values)
    )


def _with_text_keys(value: Any) -> Any:
    if isinstance(value, dict):
        return {str(key): _with_text_keys(item) for key, item in value.items()}
    return value
