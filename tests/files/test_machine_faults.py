"""A full or forbidden disk, and what a killed writer leaves."""

import errno
import os
import subprocess
import sys
from pathlib import Path
from unittest import mock

import pytest

from support import command
from windmaint.files import atomic
from windmaint.steps import execute
from windmaint.steps.folder import folder_fault, remove_leftovers

FULL = Path("/dev/full")
needs_full = pytest.mark.skipif(not FULL.exists(), reason="needs Linux's /dev/full")
CURES = {
    errno.ENOSPC: "Free some space",
    errno.EDQUOT: "larger quota",
    errno.EROFS: "a folder that you can write to",
    errno.EACCES: "Check its permissions",
}
WRITER = """
import sys, pathlib
from windmaint.files.atomic import replacing
with replacing(pathlib.Path(sys.argv[1])) as scratch:
    scratch.write_text("new")
    print(scratch, flush=True)
    sys.stdin.read()
"""


@pytest.fixture(autouse=True)
def _in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def failing(number):
    def fail(*_, **__):
        raise OSError(number, os.strerror(number))

    return fail


def run_failing(step, log="step.log"):
    job = {
        "inputs": {},
        "outputs": {},
        "params": {},
        "wildcards": {},
        "threads": 1,
        "log": log,
        "rule": "step",
    }
    with mock.patch.object(execute, "step_function", return_value=step):
        assert execute.execute(job) == 1


@pytest.mark.parametrize("number", CURES, ids=errno.errorcode.get)
def test_a_step_names_the_file_and_the_cure(number):
    def step(_):
        with atomic.replacing(Path("out.csv")) as scratch:
            scratch.write_text("half")
            failing(number)()

    Path("out.csv").write_text("old")
    run_failing(step)
    (line,) = Path("step.log").read_text().splitlines()
    assert line.startswith(f"Failed in step: out.csv: {os.strerror(number)}. ")
    assert CURES[number] in line
    assert (Path("out.csv").read_text(), list(Path().glob(".*"))) == ("old", [])


def test_a_fault_that_a_library_wraps_is_still_the_machines():
    def step(_):
        raise RuntimeError("cannot write") from OSError(errno.ENOSPC, "", "model.lp")

    run_failing(step)
    assert Path("step.log").read_text().startswith("Failed in step: model.lp: No space")


def test_our_own_mistake_is_still_ours():
    run_failing(failing(errno.EBADF))
    assert "Traceback" in Path("step.log").read_text()
    assert "fault in windmaint" in Path("step.log").read_text().splitlines()[-1]


@needs_full
def test_the_cause_goes_to_the_terminal_when_the_log_is_full_too(capsys):
    run_failing(lambda _: None, log=FULL)
    assert capsys.readouterr().err.startswith("Failed in step: /dev/full: No space left")


@pytest.mark.parametrize("number", CURES, ids=errno.errorcode.get)
def test_a_command_names_the_file_and_the_cure(monkeypatch, number):
    monkeypatch.setattr(Path, "write_text", failing(number))
    status, _, message = command("init")
    assert (status, message.startswith("windmaint: config.yaml: ")) == (1, True)
    assert CURES[number] in message


@needs_full
@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_full_standard_output_gets_one_line(unbuffered):
    with FULL.open("w") as full:
        ended = subprocess.run(
            [sys.executable, "-m", "windmaint", "power-curve", "nrel-5mw"],
            stdout=full,
            stderr=subprocess.PIPE,
            text=True,
            env=os.environ | {"PYTHONUNBUFFERED": unbuffered},
        )
    assert ended.returncode == 1
    assert ended.stderr.splitlines()[-1].endswith("then try again.")
    assert "Error" not in ended.stderr


def test_the_folder_is_tried_before_a_run(tmp_path):
    assert (folder_fault(), list(Path().iterdir())) == (None, [])
    Path("results").touch()
    assert folder_fault().startswith(f"{tmp_path / 'results'}: Not a directory. Move")


@pytest.mark.parametrize("folder", ["results/cases/a", "resources/knmi", ".snakemake", "."])
def test_only_a_killed_writers_file_is_removed(folder):
    def start(name):
        words = [sys.executable, "-c", WRITER, f"{folder}/{name}"]
        writer = subprocess.Popen(words, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        return writer, Path(writer.stdout.readline().strip())

    (live, in_use), (killed, left) = start("live"), start("killed")
    with live, killed:
        killed.kill()
        killed.wait()
        of_first_release = Path(folder, f".partial-{killed.pid}-old.json")
        of_first_release.touch()
        assert left.exists()
        remove_leftovers()
        assert list(Path(folder).glob(".partial-*")) == [in_use]
    assert Path(folder, "live").read_text() == "new"


def test_another_nodes_file_is_left_for_a_day_and_a_users_for_ever():
    fresh, old = Path(".partial-99999999@00000000-a"), Path(".partial-1@00000000-b")
    users = Path(".partial-notes")
    for path in (fresh, old, users):
        path.touch()
    for path in (old, users):
        os.utime(path, (0, 0))
    remove_leftovers()
    assert set(Path().iterdir()) == {fresh, users}
