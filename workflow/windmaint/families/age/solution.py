"""A solved daily model with its values: all that a forecast or an advice needs."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from windmaint.arrays import Floats
from windmaint.assets.case import WindWear
from windmaint.assets.costs import Costs
from windmaint.files.atomic import replacing
from windmaint.files.provenance import Provenance
from windmaint.files.store import parse_stored, reading_stored, stored_text
from windmaint.solver.induction import step_back
from windmaint.solver.model import AgeModel
from windmaint.turbine.curve import PowerCurve
from windmaint.wind.states import WindStates


@dataclass(frozen=True)
class DailySolution:
    """`typical_speeds_ms[state]` are equally likely hub speeds within each wind state.

    `forced` says that the user set the maximum age, so that it must be obeyed.
    """

    model: AgeModel
    states: WindStates
    typical_speeds_ms: Floats
    curve: PowerCurve
    costs: Costs
    wear: WindWear
    hub_factor: float
    pm_pays: bool
    forced: bool
    year_start_values: Floats = field(default_factory=lambda: np.empty((0, 0)))

    def values_after(self) -> Iterator[tuple[int, Floats]]:
        """Each day of the year from the last to the first, with the next day's value table."""
        values = self.year_start_values
        for day in reversed(range(len(self.model.transitions))):
            yield day, values
            values = step_back(self.model, day, values)


def save_solution(path: Path, solution: DailySolution, provenance: Provenance) -> None:
    """An `.npz` of the value table, and of everything else as JSON."""
    rest = stored_text(replace(solution, year_start_values=np.empty((0, 0))), provenance)
    with replacing(path) as scratch:
        text = np.frombuffer(rest.encode(), dtype=np.uint8)
        np.savez_compressed(scratch, json=text, year_start_values=solution.year_start_values)


def load_solution(path: Path) -> tuple[DailySolution, Provenance]:
    """Read what `save_solution` wrote."""
    with reading_stored(path), np.load(path) as stored:
        solution, provenance = parse_stored(path, stored["json"].tobytes(), DailySolution)
        return replace(solution, year_start_values=stored["year_start_values"]), provenance
