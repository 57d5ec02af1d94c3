"""Simulated age replacement problems with a seasonal wind chain."""

from dataclasses import replace

import numpy as np
from scipy.special import ndtr, ndtri

from windmaint.lifetime.weibull import Weibull
from windmaint.solver.model import AgeModel, instant_model

_PERSISTENCE = 0.6


def instance(periods: int, states: int, max_age: int, lifetime: Weibull) -> AgeModel:
    """A discretised seasonal AR(1) with the top fifth blocked. Daily periods get timed jobs."""
    edges, middles = (
        ndtri(np.arange(states + 1) / states),
        ndtri((np.arange(states) + 0.5) / states),
    )
    season = 0.5 * np.cos(2 * np.pi * np.arange(periods) / periods)
    means = (1 - _PERSISTENCE) * season[:, None] + _PERSISTENCE * middles
    transitions = np.diff(ndtr((edges - means[..., None]) / np.sqrt(1 - _PERSISTENCE**2)))
    workable = np.arange(states) < states - max(states // 5, 1)
    loss = np.tile(np.linspace(0.3, 13, states), (periods, 1))
    day = 14.82 + loss
    if periods < 365:
        return instant_model(lifetime, max_age, 7 * day, 28 * day, 7 * loss, transitions, workable)
    model = instant_model(lifetime, max_age, 0 * day, 0 * day, loss, transitions, workable)
    return replace(model, job_cost=np.where(workable, day, 3 + loss), pm_periods=7, cm_periods=28)
