"""While one run works in a folder, nothing else changes it; nor does a run start in a bad one."""

import fcntl
from contextlib import contextmanager
from pathlib import Path

import pytest

from support import run_workflow, small_config
from windmaint.steps.downloads import forget_old_attempt

TARGET = "results/config.json"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("locked")
    run_workflow(folder, "--", TARGET, config=small_config())
    return folder


@contextmanager
def another_run(folder):
    with (folder / ".snakemake" / "windmaint.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


@pytest.mark.parametrize(
    "flags",
    [
        "--forceall --no-hooks",
        "--forceall --touch",
        "--delete-all-output",
        "--delete-temp",
        f"--cleanup-metadata {TARGET}",
    ],
)
def test_a_change_is_refused(folder, flags):
    before = (folder / TARGET).stat().st_mtime_ns
    with another_run(folder):
        output = run_workflow(folder, "--", TARGET, *flags.split(), succeeds=False)
    assert "Another run is working" in output
    assert "Traceback" not in output
    assert (folder / TARGET).stat().st_mtime_ns == before


@pytest.mark.parametrize("flags", ["--forceall --dry-run", "--delete-all-output --dry-run"])
def test_looking_is_allowed(folder, flags):
    with another_run(folder):
        assert TARGET in run_workflow(folder, "--", TARGET, *flags.split())


def test_whoever_gets_the_lock_clears_what_a_kill_left(folder):
    left = folder / "results" / ".partial-99999999-summary.csv"
    left.touch()
    run_workflow(folder, "--", TARGET)
    assert not left.exists()


def test_the_record_of_another_runs_download_stays(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    attempt = Path("results/downloads/260.txt")
    attempt.parent.mkdir(parents=True)
    attempt.write_text("downloaded\n")
    Path(".snakemake").mkdir()
    with another_run(tmp_path):
        forget_old_attempt(260, allowed=False)
    assert attempt.exists()
    forget_old_attempt(260, allowed=False)
    assert not attempt.exists()


def test_a_folder_that_takes_no_results_gets_one_message(tmp_path):
    (tmp_path / "results").touch()
    output = run_workflow(tmp_path, "--", TARGET, config=small_config(), succeeds=False)
    assert f"{tmp_path / 'results'}: Not a directory. Move" in output.splitlines()[-1]
    assert "Error" not in output
