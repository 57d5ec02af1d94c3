"""What the tests share: simulated inputs, the optional real files, and running the command."""

import csv
import html
import io
import os
import re
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from functools import cache
from pathlib import Path

import pytest
import yaml

from windmaint.cli.main import main
from windmaint.files.shipped import ROOT
from windmaint.wind import simulated as stand_in

SHARED = ROOT.parent / "shared"
OPTIONAL_SECTIONS = (
    *("daily", "replay", "forecast_value", "uncertainty"),
    *("block", "condition", "multi_component", "monitoring", "inspection"),
)


def shared(name):
    """A real file that the project may not ship."""
    if not (SHARED / name).exists():
        pytest.skip(f"needs ../shared/{name}, which belongs to others and is not shipped")
    return SHARED / name


@cache
def simulated_wind(years=12, seed=1):
    return stand_in.simulated_wind(2001, 2000 + years, seed)


def rows(text_or_path):
    text = text_or_path.read_text() if isinstance(text_or_path, Path) else text_or_path
    return list(csv.DictReader(io.StringIO(text)))


def page_text(path):
    """What a reader sees of a page."""
    body = path.read_text().partition("<body>")[2]
    return html.unescape(re.sub(r"<[^>]*>", "", body))


def command(*words):
    """The exit status, output and messages of `windmaint ...`, run in this process."""
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
        status = main([str(word) for word in words])
    return status, out.getvalue(), err.getvalue()


def small_config(**scenario):
    """One scenario, `small`, on 12 simulated years, with only the given optional sections on."""
    return {
        "sites": {"here": {"station": 225, "first_year": 2001, "last_year": 2012}},
        "scenarios": {
            "thesis": None,
            "planning": None,
            "small": dict.fromkeys(OPTIONAL_SECTIONS) | {"component": "thesis-gearbox"} | scenario,
        },
        "report": {"papers": False},
    }


def start_workflow(folder, *words, config=None, environment=None):
    """`windmaint run WORDS` in its own process group."""
    if config is not None:
        (folder / "config.yaml").write_text(yaml.safe_dump(config, sort_keys=False))
    return subprocess.Popen(
        [sys.executable, "-m", "windmaint", "run", "--cores", "2", *map(str, words)],
        cwd=folder,
        env=os.environ | (environment or {}),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
    )


def run_workflow(folder, *words, succeeds=True, **options):
    """Run it to the end, and return all that it printed."""
    process = start_workflow(folder, *words, **options)
    output = process.communicate(timeout=900)[0]
    assert (process.returncode == 0) == succeeds, output
    return output


def manual_example(page):
    """Run the first Python block of a page of the manual, and return the names that it sets."""
    text, names = (ROOT / "docs" / page).read_text(encoding="utf-8"), {}
    exec(re.search(r"```python\n(.*?)```", text, re.DOTALL)[1], names)
    return names
