"""The steps that gather results into tables."""

import json

from windmaint.files.results import read_csv, write_csv
from windmaint.interface.basis import case_columns
from windmaint.interface.step import Step
from windmaint.steps.rows import FIRST_COLUMNS, replay_rows, summary_rows


def collect_summary(step: Step) -> None:
    rows = [row for path in step.inputs("policies") for row in summary_rows(path)]
    write_csv(step.output("table"), rows, FIRST_COLUMNS)


def collect_replay(step: Step) -> None:
    rows = [row for path in step.inputs("replays") for row in replay_rows(path)]
    write_csv(step.output("table"), rows, FIRST_COLUMNS)


def collect_sweep(step: Step) -> None:
    rows = []
    for path in step.inputs("results"):
        value = step.params["by_scenario"][case_columns(path)["scenario"]]
        asked = {
            "setting": step.params["setting"],
            "value": value if isinstance(value, str) else json.dumps(value),
        }
        found = replay_rows(path) if path.name == "replay.json" else summary_rows(path)
        rows += [asked | row | step.params["base"] for row in found]
    write_csv(step.output("table"), rows, ("setting", "value", "policy", "cost_keur_per_year"))


COLUMNS = ("case", "source", "model", "parameters", "quantity", "printed", "computed", "verdict")


def collect_reproduction(step: Step) -> None:
    rows = [row for table in step.inputs("tables") for row in read_csv(table)]
    write_csv(step.output("table"), rows, COLUMNS)


def save_config(step: Step) -> None:
    step.save("config", step.settings)
