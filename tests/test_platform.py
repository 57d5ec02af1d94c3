"""`make` says what it supports before it installs anything."""

import runpy
import shutil
import subprocess
import sys

import pytest

from windmaint.files.shipped import ROOT

obstacle = runpy.run_path(str(ROOT / "tools" / "check_platform.py"))["obstacle"]


@pytest.mark.parametrize(
    ("version", "system", "machine", "cure"),
    [
        ((3, 11), "Linux", "x86_64", ""),
        ((3, 13), "Darwin", "arm64", ""),
        ((3, 9), "Linux", "aarch64", "PYTHON=python3.13"),
        ((3, 14), "Linux", "x86_64", "PYTHON=python3.13"),
        ((3, 12), "Darwin", "x86_64", "Linux container"),
        ((3, 12), "Windows", "AMD64", "WSL"),
    ],
)
def test_each_platform_is_accepted_or_gets_its_cure(version, system, machine, cure):
    found = obstacle(version, system, machine)
    assert (bool(found), cure in found) == (bool(cure), True)


@pytest.mark.skipif(not shutil.which("make"), reason="needs make")
def test_make_stops_before_it_makes_an_environment(tmp_path):
    for name in ("Makefile", "pyproject.toml", "tools"):
        (tmp_path / name).symlink_to(ROOT / name)
    (tmp_path / "requirements.lock").touch()
    (tmp_path / "intel_mac.py").write_text(
        "import platform, runpy, sys\n"
        "platform.system, platform.machine = lambda: 'Darwin', lambda: 'x86_64'\n"
        "runpy.run_path(sys.argv[1], run_name='__main__')\n"
    )
    words = ["make", "setup", f"PYTHON='{sys.executable}' intel_mac.py"]
    ended = subprocess.run(words, cwd=tmp_path, capture_output=True, text=True)
    assert (ended.returncode, "Intel Macs" in ended.stderr) == (2, True)
    assert "venv" not in ended.stdout
