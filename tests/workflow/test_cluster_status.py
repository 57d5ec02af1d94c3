"""The profile's status command, called as Snakemake calls it, on stand-ins for Slurm's programs."""

import os
import subprocess

import pytest
from snakemake.profiles import ProfileConfigFileParser

from windmaint.files.shipped import ROOT

FORGOTTEN = "echo 'slurm_load_jobs error: Invalid job id specified' >&2; exit 1"
NO_ACCOUNTING = "echo 'Slurm accounting storage is disabled' >&2; exit 1"


@pytest.fixture
def ask(tmp_path):
    with (ROOT / "profiles" / "cluster-generic" / "config.yaml").open() as profile:
        command = ProfileConfigFileParser().parse(profile)["cluster-generic-status-cmd"]

    def ask(job="7", **programs):
        for name, script in programs.items():
            (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
            (tmp_path / name).chmod(0o755)
        # Only the stand-ins are on this path: no real Slurm, and no Python.
        options = {"cwd": tmp_path, "env": os.environ | {"PATH": str(tmp_path)}}
        ended = subprocess.run(
            f"{command} '{job}'", shell=True, capture_output=True, text=True, **options
        )
        return ended.stdout.strip(), ended.stderr

    return ask


@pytest.mark.parametrize(
    ("state", "status", "cause"),
    [
        *((state, "running", "") for state in ("PENDING", "RUNNING", "COMPLETING", "SUSPENDED")),
        ("COMPLETED", "success", ""),
        ("FAILED", "failed", ""),
        ("TIMEOUT", "failed", "RULE:runtime"),
        ("OUT_OF_MEMORY", "failed", "RULE:mem_mb"),
        ("CANCELLED", "failed", "cancelled"),
        ("NODE_FAIL", "failed", "node failed"),
    ],
)
def test_states_need_no_accounting(ask, state, status, cause):
    answer, message = ask(squeue=f"echo {state}")
    assert (answer, bool(message), cause in message) == (status, bool(cause), True)


@pytest.mark.parametrize(
    ("sacct", "status"),
    [("echo COMPLETED", "success"), ("echo CANCELLED by 0", "failed"), (NO_ACCOUNTING, "failed")],
)
def test_a_job_that_the_queue_forgot_does_not_run_for_ever(ask, sacct, status):
    assert ask(squeue=FORGOTTEN, sacct=sacct)[0] == status


def test_a_busy_controller_fails_no_job(ask):
    assert ask(squeue="echo 'Socket timed out' >&2; exit 1")[0] == "running"


def test_a_job_on_a_named_cluster(ask):
    squeue = 'case "$*" in *"--jobs=7 --clusters=b"*) echo CLUSTER: b; echo COMPLETED; esac'
    assert ask("7;b", squeue=squeue)[0] == "success"


def test_another_scheduler_is_told_what_to_set(ask):
    answer, message = ask()
    assert (answer, "Set cluster-generic-status-cmd" in message) == ("", True)
