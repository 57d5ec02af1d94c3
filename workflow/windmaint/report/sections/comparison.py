"""Sites and scenarios side by side, and sweeps over one setting."""

from collections.abc import Mapping
from itertools import cycle

import pandas as pd

from windmaint.report.section import Columns, Section
from windmaint.report.style import COLOURS, new_figure

Rows = list[dict[str, str]]
_COMPARED = ("p-ARP", "w-ARP", "w-ARP-daily", "forecast-", "foresight")
_SWEPT = ("ARP", "w-ARP", "w-ARP-daily", "p-BRP", "forecast-7", "foresight")
_MOST_CHARTED = 60


def add_comparison(section: Section, summary: Rows, replays: Rows) -> None:
    section.chapter("All sites and scenarios", "evidence")
    if replays:
        policies = list(
            dict.fromkeys(r["policy"] for r in replays if r["policy"].startswith(_COMPARED))
        )
        savings = _wide(replays, "saving_percent").iloc[:_MOST_CHARTED]
        figure, axes = new_figure(height=1.5 + 0.3 * len(savings))
        for policy, colour, marker in zip(policies, cycle(COLOURS), cycle("os^vD<>")):
            axes.plot(savings[policy], range(len(savings)), marker, color=colour, label=policy)
        axes.set_yticks(range(len(savings)), savings.index)
        axes.set(xlabel="Saving over ARP in the replay (%)", ylim=(len(savings) - 0.5, -0.5))
        figure.legend(loc="outside upper center", ncols=min(len(policies), 5))
        section.figure(
            "savings", figure, "Each site and scenario; results/replay.csv has the intervals."
        )
        _add_costs(section, "replayed-costs", replays, "Cost in the replay, in k€ a year.")
    _add_costs(
        section,
        "model-costs",
        [row for row in summary if not row["policy"].endswith(("-constant", "-calmest-day"))],
        "Each model's own optimum, in k€ a year. The models assume different worlds, so compare "
        "a policy across cases, not policies with each other.",
    )


def add_sweeps(section: Section, sweeps: Mapping[str, Rows]) -> None:
    if sweeps:
        section.chapter("Sweeps", "evidence")
    for name, rows in sweeps.items():
        values = list(dict.fromkeys(row["value"] for row in rows))
        costs = {(row["value"], row["policy"]): float(row["cost_keur_per_year"]) for row in rows}
        policies = list(dict.fromkeys(row["policy"] for row in rows))
        figure, axes = new_figure(height=3.2)
        try:
            places: list[float] | list[str] = [float(value) for value in values]
        except ValueError:
            places = values
        for policy, marker in zip((p for p in policies if p in _SWEPT), cycle("os^vD<")):
            axes.plot(places, [costs.get((v, policy)) for v in values], marker=marker, label=policy)
        axes.set(xlabel=rows[0]["setting"], ylabel="Cost (k€/year)")
        figure.legend(loc="outside right upper")
        basis = "in the replay" if "test_years" in rows[0] else "in each policy's own model"
        caption = f"Sweep {name}: cost {basis}, for {_name(rows[0])}."
        section.figure(f"sweep-{name}", figure, caption)
        table = [{"value": v} | {p: costs.get((v, p)) for p in policies} for v in values]
        columns: Columns = {"value": rows[0]["setting"]}
        columns |= {policy: (policy, ",.1f") for policy in policies}
        section.table(f"sweep-{name}", table, columns, caption, folded=True)


def _name(row: Mapping[str, str]) -> str:
    return f"{row['site']}, {row['scenario']}" + " (simulated wind)" * row["wind"].startswith(
        "simulated"
    )


def _wide(rows: Rows, column: str) -> pd.DataFrame:
    """One row for each case, and one column for each policy."""
    table = pd.DataFrame(rows).assign(case=[_name(row) for row in rows])
    table[column] = pd.to_numeric(table[column])
    return table.pivot_table(column, index="case", columns="policy", sort=False)


def _add_costs(section: Section, name: str, rows: Rows, caption: str) -> None:
    costs = _wide(rows, "cost_keur_per_year")
    if len(costs) <= 4:  # a few cases read better side by side
        costs = costs.T
    columns: Columns = {costs.index.name: costs.index.name.capitalize()}
    columns |= {heading: (heading, ",.1f") for heading in costs.columns}
    section.table(name, costs.reset_index().to_dict("records"), columns, caption)
