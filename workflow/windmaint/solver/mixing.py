"""How soon the wind forgets the day on which a part was new.

From then until the least critical age nothing is decided, and the wind has its long-run shares. The
solvers cover those ages with one value for each period instead of one for each wind state. That
saves most of the work on a part that lasts for decades, and costs no accuracy.
"""

import numpy as np

from windmaint.arrays import Floats
from windmaint.solver.model import AgeModel
from windmaint.wind.chain import state_shares

_FORGOTTEN = 1e-13
_FEWEST_AGES = 1000


def wind_memory(model: AgeModel) -> tuple[Floats, int]:
    """The long-run shares as [state, period], and the periods after which they hold.

    The periods are 0 where the short cut does not apply: if wind wears the part, or never forgets.
    """
    ahead, periods = model.transitions, 1
    applies = model.max_age >= _FEWEST_AGES and len(model.workable) > 1 and model.lifetime.shape > 1
    while applies and np.ptp(model.hazard_factor) < _FORGOTTEN and 2 * periods < model.max_age:
        if np.ptp(ahead, axis=1).max() < _FORGOTTEN:
            return np.ascontiguousarray(state_shares(model.transitions).T), periods
        ahead, periods = ahead @ np.roll(ahead, -periods, axis=0), 2 * periods
    return np.empty((0, 0)), 0
