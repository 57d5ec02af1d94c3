"""Computing a table of published cases, and judging each against its reference value."""

import importlib
import math
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import numpy as np

from windmaint.families import FAMILIES
from windmaint.files.errors import InputError, nearest
from windmaint.files.results import write_csv
from windmaint.files.shipped import PACKAGE
from windmaint.files.table import read_table
from windmaint.interface.step import Step
from windmaint.published.parameters import Model, Parameters, Quantities, Value
from windmaint.published.verdicts import FAILED, MATCHES, MISSES, UNJUDGED

_ROLES = {name: (name,) for name in ("model", "parameters", "quantity", "recomputed", "tolerance")}
_NEVER = ("none", "inf", "")


def check_table(path: Path) -> Iterator[tuple[dict[str, str], str | None]]:
    """Each row with `computed` and `verdict` added, and what is wrong with it, if anything."""
    table = read_table(path, _ROLES, keep_all=True)
    for role in ("model", "parameters", "quantity"):
        table.require(role, f"the {role}")
    columns = {role: table.texts(role) for role in table.columns}
    for number in range(len(table)):
        row = {role: str(texts[number]) for role, texts in columns.items()}
        problem = None
        try:
            computed = _text(_compute(row["model"], row["parameters"], row["quantity"], path))
            ceiling = "a ceiling" in row.get("note", "")
            verdict = _verdict(
                computed, row.get("recomputed", ""), row.get("tolerance", ""), ceiling
            )
        except InputError as error:
            computed, verdict, problem = "", FAILED, str(error)
        if verdict == MISSES:
            problem = f"computed {computed}, which misses {row['recomputed']}."
        yield (
            row | {"computed": computed, "verdict": verdict},
            problem and f"{table.place(number)}: {problem}",
        )


def _compute(model: str, parameters: str, quantity: str, table: Path) -> Value:
    quantities = _quantities(model, parameters, table)
    if quantity not in quantities:
        raise InputError(f"{model} has no quantity '{quantity}'. {nearest(quantity, quantities)}")
    value = quantities[quantity]
    return value() if callable(value) else value


@cache
def _quantities(model: str, parameters: str, table: Path) -> Quantities:
    return _model(model, table.stem)(Parameters(parameters, table.parent))


def _model(name: str, likely_family: str) -> Model:
    """Each family's `cases*.py` has `MODELS`. Imports are slow, so the likeliest goes first."""
    known: dict[str, Model] = {}
    for family in sorted(FAMILIES, key=lambda family: family != likely_family):
        for module in sorted((PACKAGE / "families" / family).glob("cases*.py")):
            known |= importlib.import_module(f"windmaint.families.{family}.{module.stem}").MODELS
            if name in known:
                return known[name]
    raise InputError(f"there is no model '{name}'. {nearest(name, known)}")


def _text(value: Value) -> str:
    if isinstance(value, list | tuple | np.ndarray):
        return "|".join(map(_text, value)) or "none"
    return "none" if value is None else value if isinstance(value, str) else f"{value:.10g}"


def _verdict(computed: str, reference: str, tolerance: str, ceiling: bool) -> str:
    """Under a `ceiling`, any lower value passes too."""
    if not reference:
        return UNJUDGED
    try:
        slack = float(tolerance.replace(",", ".") or 0)
    except ValueError:
        raise InputError(f"the tolerance is {tolerance!r}. Give a number.") from None

    def close(ours: str, theirs: str) -> bool:
        try:
            value, wanted = float(ours), float(theirs.replace(",", "."))
            return math.isclose(value, wanted, abs_tol=slack) or (ceiling and value < wanted)
        except ValueError:
            return ours == theirs or (ours in _NEVER and theirs in _NEVER)

    ours, theirs = computed.split("|"), reference.split("|")
    return MATCHES if len(ours) == len(theirs) and all(map(close, ours, theirs)) else MISSES


def reproduce_paper(step: Step) -> None:
    """Compute a shipped table of cases. A miss is a fault in windmaint."""
    checked = list(check_table(step.input("cases")))
    for _, problem in checked:
        if problem:
            raise ArithmeticError(problem)
    write_csv(step.output("checked"), [row for row, _ in checked])
