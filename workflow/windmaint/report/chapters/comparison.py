"""Sites and scenarios side by side, and sweeps over one setting."""

import math
from collections.abc import Mapping, Sequence
from itertools import cycle
from textwrap import fill

import pandas as pd
from matplotlib.figure import Figure

from windmaint.drawing.labels import policy_label
from windmaint.drawing.section import Columns, Section
from windmaint.drawing.style import COLOURS, new_figure
from windmaint.files.results import read_csv
from windmaint.interface.step import Step

Rows = list[dict[str, str]]
_COMPARED = ("p-ARP", "w-ARP", "w-ARP-daily", "forecast-", "foresight")
_SWEPT = ("ARP", "w-ARP", "w-ARP-daily", "p-BRP", "w-MBRP", "forecast-7", "foresight")
_MOST_CHARTED, _MOST_LINES = 60, 7


def add_comparisons(
    section: Section, summary: Rows, replays: Rows, own_cases: Sequence[Sequence[str]]
) -> None:
    """All cases for their own page, and the user's own for the report."""
    summary = [row for row in summary if not _is_example(row)]
    section.chapter("All sites and scenarios", "comparison")
    _add_comparison(section, "savings", summary, replays)
    if len(own_cases) > 1:
        section.chapter("Your sites and scenarios", "evidence")
        own = set(map(tuple, own_cases))
        tables = ([r for r in t if (r["site"], r["scenario"]) in own] for t in (summary, replays))
        _add_comparison(section, "own-savings", *tables)


def _add_comparison(section: Section, name: str, summary: Rows, replays: Rows) -> None:
    if replays:
        policies = list(
            dict.fromkeys(r["policy"] for r in replays if r["policy"].startswith(_COMPARED))
        )
        savings = _wide(replays, "saving_percent").iloc[:_MOST_CHARTED]
        figure, axes = new_figure(height=1.9 + 0.3 * len(savings))
        for policy, colour, marker in zip(policies, cycle(COLOURS), cycle("os^vD<>")):
            label = policy_label(policy)
            axes.plot(savings[policy], range(len(savings)), marker, color=colour, label=label)
        axes.set_yticks(range(len(savings)), savings.index)
        axes.set_xlabel("Saving over one fixed age in the replay (%)")
        axes.set_ylim(len(savings) - 0.5, -0.5)
        figure.legend(loc="outside upper center", ncols=2)
        section.figure(name, figure, "Each case; results/replay.csv has the intervals.")
        _add_costs(section, "replayed-costs", replays, "Cost in the replay, in k€ a year.")
    _add_costs(
        section,
        "model-costs",
        [row for row in summary if not row["policy"].endswith(("-constant", "-calmest-day"))],
        "Each model's own optimum, in k€ a year. The models assume different worlds, so compare "
        "a policy across cases, not policies with each other.",
    )


def add_sweeps(section: Section, sweeps: Mapping[str, Rows]) -> None:
    """A chapter for each sweep: each policy's cost against the swept setting."""
    for name, rows in sweeps.items():
        setting = rows[0]["setting"]
        section.chapter(f"Sweep {name}: {setting}", "sweeps")
        if not all(map(_is_example, rows)):
            rows = [row for row in rows if not _is_example(row)]
        else:
            section.caution("This sweeps a paper's example, and is no advice on your part.")
        values = list(dict.fromkeys(row["value"] for row in rows))
        costs: dict[str, dict[str, float]] = {}
        for row in rows:
            costs.setdefault(row["policy"], {})[row["value"]] = float(row["cost_keur_per_year"])
        basis = "in the replay" if "test_years" in rows[0] else "in each policy's own model"
        caption = f"Cost {basis}, for {_name(rows[0])}."
        moving = [policy for policy, line in costs.items() if len(values) == 1 or _moves(line)]
        if moving:
            charted = [policy for policy in moving if policy in _SWEPT]
            charted = charted if len(moving) > _MOST_LINES and charted else moving[:_MOST_LINES]
            lines = {_labels(rows)[policy]: costs[policy] for policy in charted}
            section.figure(f"sweep-{name}", _sweep_lines(setting, values, lines), caption)
        else:
            section.caution(f"No policy's cost changes over these values of `{setting}`.")
        table = [{"value": v} | {p: line.get(v) for p, line in costs.items()} for v in values]
        columns: Columns = {"value": setting} | {policy: (policy, ",.1f") for policy in costs}
        section.table(f"sweep-{name}", table, columns, caption, folded=True)


def _moves(costs: Mapping[str, float]) -> bool:
    return len(costs) == 1 or not math.isclose(
        min(costs.values()), max(costs.values()), rel_tol=1e-7
    )


def _sweep_lines(setting: str, values: list[str], lines: Mapping[str, dict[str, float]]) -> Figure:
    figure, axes = new_figure(height=3.2 + 0.12 * len(lines))
    try:
        places: list[float] | list[str] = [float(value) for value in values]
    except ValueError:
        places = values
    for (label, line), marker in zip(lines.items(), cycle("os^vD<>")):
        axes.plot(places, list(map(line.get, values)), marker=marker, label=fill(label, 45))
    axes.set(xlabel=setting, ylabel="Cost (k€/year)")
    figure.legend(loc="outside upper center", ncols=2)
    return figure


def _labels(rows: Rows) -> dict[str, str]:
    """A family whose policies are not replayed gives their words in its rows."""
    return {row["policy"]: row.get("in_words") or policy_label(row["policy"]) for row in rows}


def _is_example(row: Mapping[str, str]) -> bool:
    return row["parameters"].startswith("example")


def _name(row: Mapping[str, str]) -> str:
    name = f"{row['site']}, {row['scenario']}"
    return f"{name} (simulated wind)" if row["wind"].startswith("simulated") else name


def _wide(rows: Rows, column: str) -> pd.DataFrame:
    """One row for each case, and one column for each policy."""
    table = pd.DataFrame(rows).assign(case=[_name(row) for row in rows])
    table[column] = pd.to_numeric(table[column])
    return table.pivot_table(column, index="case", columns="policy", sort=False)


def _add_costs(section: Section, name: str, rows: Rows, caption: str) -> None:
    costs = _wide(rows, "cost_keur_per_year")
    if len(costs) <= 4:  # a few cases read better side by side
        costs = costs.T.rename(index=_labels(rows))
    columns: Columns = {costs.index.name: costs.index.name.capitalize()}
    columns |= {heading: (heading, ",.1f") for heading in costs.columns}
    section.table(name, costs.reset_index().to_dict("records"), columns, caption)


def draw(step: Step, section: Section) -> None:
    summary, replays = (read_csv(step.input(name)) for name in ("summary", "replay"))
    add_comparisons(section, summary, replays, step.params["own_cases"])
    add_sweeps(section, {path.stem: read_csv(path) for path in step.inputs("sweeps")})
