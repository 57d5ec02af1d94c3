"""What programs can rely on, read from whichever windmaint is imported.

To pin a release, run its workflow on the config in the last release's folder, and then:

    python tests/release/interface.py FOLDER_OF_THAT_RUN > tests/release/COMMIT/interface.json
"""

import argparse
import csv
import dataclasses
import inspect
import json
import subprocess
import sys
from pathlib import Path

import windmaint
from windmaint.cli.arguments import build_parser
from windmaint.config.explain import settings_class
from windmaint.config.schema import Config
from windmaint.files.shipped import ROOT
from windmaint.interface.settings import fields_of


def default_text(value):
    if value is inspect.Parameter.empty:
        return None
    if dataclasses.is_dataclass(value):
        return type(value).__name__
    return repr(value)


def python_names():
    """Each public name's arguments in order, with their defaults, and its public members."""
    found = {}
    for name in windmaint.__all__:
        thing = getattr(windmaint, name)
        parameters = {} if name == "InputError" else inspect.signature(thing).parameters
        members = dir(thing) if inspect.isclass(thing) and name != "InputError" else []
        found[name] = {
            "arguments": [[key, default_text(p.default)] for key, p in parameters.items()],
            "members": [m for m in members if not m.startswith("_") and m not in parameters],
        }
    return found


def flags():
    """Each command's flags, and those of them that must be given."""
    (commands,) = (a for a in build_parser()._actions if isinstance(a, argparse._SubParsersAction))
    return {
        name: {
            "flags": sorted(flag for action in parser._actions for flag in action.option_strings),
            "required": [
                a.option_strings[0] for a in parser._actions if a.option_strings and a.required
            ],
        }
        for name, parser in commands.choices.items()
    }


def config_keys(model=Config, above=""):
    keys = []
    for name, field in fields_of(model).items():
        keys.append(above + name)
        if inner := settings_class(field.annotation):
            keys += config_keys(inner, f"{above}{name}.")
    return keys


def rule_names(folder):
    listing = [sys.executable, "-m", "snakemake", "--snakefile", ROOT / "Snakefile", "--list-rules"]
    done = subprocess.run(listing, cwd=folder, capture_output=True, text=True, check=True)
    return sorted(line.split()[0] for line in done.stdout.splitlines() if line[:1].isalpha())


def result_files(results):
    """Each file's columns or keys. Figures, logs and the pieces of pages are only looked at."""
    found = {}
    for path in sorted(filter(Path.is_file, results.rglob("*"))):
        name = path.relative_to(results).as_posix()
        if name.startswith(("figures/", "logs/", "sections/")):
            continue
        found[name] = []
        if path.suffix == ".csv":
            found[name] = next(csv.reader(path.read_text(encoding="utf-8").splitlines()))
        elif path.suffix == ".json":
            found[name] = list(json.loads(path.read_text(encoding="utf-8")))
    return found


def missing(promised, results):
    """The promised files, and columns of them, that a run did not make."""
    made = result_files(results)
    return [name for name in promised if name not in made] + [
        f"{name}: {column}"
        for name in made.keys() & promised.keys()
        for column in promised[name]
        if column not in made[name]
    ]


if __name__ == "__main__":
    run = Path(sys.argv[1])
    interface = {
        "python": python_names(),
        "commands": flags(),
        "config": config_keys(),
        "rules": rule_names(run),
        "results": result_files(run / "results"),
    }
    print(json.dumps(interface, indent=1))
