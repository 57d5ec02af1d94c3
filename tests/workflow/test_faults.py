"""Killed runs, failing steps and a failing server."""

import os
import random
import shutil
import signal
import subprocess

import pytest

from knmi_server import ONLINE, serving, station_zip
from support import rows, run_workflow, small_config, start_workflow

TABLES = ("summary", "replay")
KILLS = int(os.environ.get("WINDMAINT_KILLS", "4"))
CONFIG = small_config(daily={"chain": {"states": 4}}, replay={})


def tables(folder):
    return [(folder / "results" / f"{name}.csv").read_bytes() for name in TABLES]


@pytest.fixture(scope="module")
def on_one_core(tmp_path_factory):
    folder = tmp_path_factory.mktemp("clean")
    run_workflow(folder, "--cores", 1, "--", *TABLES, config=CONFIG)
    return tables(folder)


def test_two_cores_give_the_same_tables(tmp_path, on_one_core):
    run_workflow(tmp_path, "--", *TABLES, config=CONFIG)
    assert tables(tmp_path) == on_one_core


def test_a_killed_run_resumes_to_the_same_tables(tmp_path, on_one_core):
    moments, kills = random.Random(0), 0
    while kills < KILLS:
        process = start_workflow(tmp_path, "--", *TABLES, config=CONFIG)
        # Count from the first job, so that a slow machine is not only ever killed while starting.
        started = any(line.startswith("Running ") for line in process.stdout)
        try:
            output = process.communicate(timeout=moments.uniform(0, 4) if started else None)[0]
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            process.communicate()
            kills += 1
        else:
            assert process.returncode == 0, output
            assert tables(tmp_path) == on_one_core
            shutil.rmtree(tmp_path / "results")
    run_workflow(tmp_path, "--", *TABLES)
    assert tables(tmp_path) == on_one_core


def test_a_failing_step_ends_with_its_cause(tmp_path):
    (tmp_path / "log.csv").write_text("time,event\n3,1\nsoon,1\n")
    config = small_config() | {"components": {"thesis-gearbox": {"records": "log.csv"}}}
    output = run_workflow(tmp_path, "--", "lifetime", config=config, succeeds=False)
    assert "log.csv, line 3: 'soon'" in output.splitlines()[-1]
    assert "Traceback" not in output
    assert "CalledProcessError" not in output


def online(folder, address, *words, stand_in=True, **options):
    config = small_config() | {"knmi": {"base_url": address, "pause_s": 0, "stand_in": stand_in}}
    return run_workflow(folder, *words, config=config, environment=ONLINE, **options)


def test_a_download_is_used_and_only_new_data_reruns_anything(tmp_path):
    replies = (station_zip(), station_zip(preamble="Reworded"), 500, station_zip(years=3))
    with serving(*replies) as (address, asked):
        online(tmp_path, address, "--", "summary")
        (row, *_) = rows(tmp_path / "results" / "summary.csv")
        assert (row["wind"], "KNMI" in row["wind_credit"], len(row["wind_sha256"])) == (
            "from files",
            True,
            64,
        )
        assert "Nothing to be done" in online(tmp_path, address, "--refresh", "--", "summary")
        planned = online(tmp_path, address, "--refresh", "--", "summary", "--dry-run")
    assert ("rule read_wind:" in planned, "rule fit_curve:" in planned, len(asked)) == (
        True,
        False,
        4,
    )


def test_an_unreachable_knmi_gives_the_stand_in_or_an_error(tmp_path):
    with serving(500) as (address, asked):
        assert "SIMULATED" in online(tmp_path, address, "--", "wind")
        assert "Nothing to be done" in online(tmp_path, address, "--", "wind")
        assert len(asked) == 3
        assert "HTTP 500" in online(tmp_path, address, "--", "wind", stand_in=False, succeeds=False)


def test_only_the_default_station_has_a_stand_in(tmp_path):
    output = run_workflow(tmp_path, "--station", "Vlieland", "--", "wind", succeeds=False)
    assert "242 Vlieland cannot be downloaded" in output
