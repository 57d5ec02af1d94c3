"""How a monitored crack's cycle can end, and when, before any cost is put on it."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import legendre
from scipy.special import ndtr

from windmaint.arrays import Floats
from windmaint.families.monitoring.costs import discounted_months, monthly_force
from windmaint.families.monitoring.crack import Crack, normal_density
from windmaint.families.monitoring.search import require_interval
from windmaint.files.limits import require_between

OUTCOMES = ("planned_maintenance", "false_alarm", "detected_failure", "missed_failure")

_DEVIATIONS = np.arange(-9.0, 10, 3)
_PANEL_RATIO = 2.5
# A narrower bell than this share of its mean is lost in rounding, and is at its limit anyway.
_NARROWEST = 1e-8
_INTERVALS_AT_ONCE = 32
_ORDER = 20
_NODES, _WEIGHTS = legendre.leggauss(_ORDER)
# [value's node, upper limit's node]: the integral from −1 of the polynomial through the values.
_RUNNING = legendre.legval(
    _NODES, legendre.legint(np.linalg.inv(legendre.legvander(_NODES, _ORDER - 1)), lbnd=-1)
)
_ALARM_NODES, _ALARM_WEIGHTS = legendre.leggauss(12)
_ALARM_DEVIATIONS = 6
_NEGLIGIBLE_CHANCE = 1e-13


@dataclass(frozen=True)
class Outcomes:
    """One value for each interval. The first four are probabilities that sum to 1.

    They are the paper's true positive, false positive, true negative and false negative. The
    times are means over all cycles, with 0 for a cycle that does not have the event. With a
    discount rate they are `discounted_months`, valued at the start of the crack.
    """

    planned_maintenance: Floats
    false_alarm: Floats
    detected_failure: Floats
    missed_failure: Floats
    # The part of `detected_failure` in which the alarm comes while the part still works.
    early_alarm: Floats
    months_to_false_alarm: Floats
    months_to_true_alarm: Floats
    months_to_early_alarm: Floats
    months_to_detected_failure: Floats
    months_down_until_alarm: Floats
    months_down_missed: Floats

    @property
    def failure(self) -> Floats:
        """The chance that the part fails within the interval, if it is left alone."""
        return self.detected_failure + self.missed_failure


def cycle_outcomes(
    crack: Crack, noise_cm: float, interval_months: Floats | float, discount_rate: float = 0.0
) -> Outcomes:
    """For maintenance planned this long after the crack starts (equations 17–20).

    The sensor's error is normal with standard deviation `noise_cm`, and drawn once per cycle.
    """
    require_between("The sensor noise", noise_cm)
    months = np.atleast_1d(np.asarray(interval_months, float))
    require_interval(months)
    noise = max(noise_cm / crack.threshold_cm, _NARROWEST) if noise_cm else 0.0
    batches = np.array_split(months, math.ceil(len(months) / _INTERVALS_AT_ONCE))
    return Outcomes(
        *np.hstack([_integrals(crack, noise, batch, discount_rate) for batch in batches])
    )


class _Panels:
    """Gauss–Legendre panels on `edges`, [integral, edge]. Values are [integral, panel, node]."""

    def __init__(self, edges: Floats) -> None:
        self._half_width = np.diff(edges)[..., None] / 2
        self.nodes: Floats = edges[:, :-1, None] + self._half_width * (_NODES + 1)
        self.weights: Floats = self._half_width * _WEIGHTS

    def running_integral(self, values: Floats) -> Floats:
        """From the first edge to each node."""
        whole = (values * self.weights).sum(axis=2, keepdims=True)
        return np.cumsum(whole, axis=1) - whole + self._half_width * (values @ _RUNNING)


def _integrals(crack: Crack, noise: float, months: Floats, discount_rate: float) -> Floats:
    """Over the size at the planned visit, with the threshold as the unit of size.

    An integral over time would have to cut off a heavy tail. One over size has none.
    """
    growth = (months**crack.exponent / crack.threshold_cm)[:, None]
    mean = crack.rate_mean * growth
    deviation = max(crack.rate_deviation, _NARROWEST * crack.rate_mean) * growth
    panels = _Panels(_edges(mean, deviation, noise))
    size = np.maximum(panels.nodes, 1e-300)
    weight = panels.weights * normal_density((size - mean[..., None]) / deviation[..., None])
    weight /= weight.sum(axis=(1, 2), keepdims=True)
    failed, sound = weight * (size >= 1), weight * (size < 1)

    # Given the size, and in intervals: the time of failure, and the alarm's if it is in time.
    failure_time = np.exp(np.clip(-np.log(size) / crack.exponent, -600, 600))
    if noise:
        score = (size - 1) / noise
        alarm, silence = ndtr(score), ndtr(-score)
        # The alarm sounds at a random size, so one running integral serves every node.
        alarm_over_failure = normal_density(score) / noise / failure_time
        alarm_time = np.minimum(panels.running_integral(alarm_over_failure), alarm / failure_time)
        alarm_time = np.maximum(alarm_time, 0) * failure_time
        early = 0.5
        before = (panels.weights * alarm_over_failure * (size < 1)).sum(axis=(1, 2), keepdims=True)
        early_time = np.where(size < 1, alarm_time, np.minimum(failure_time, 1) * before)
        delay = np.maximum(
            alarm_time - early_time - np.minimum(failure_time, 1) * (alarm - early), 0
        )
    else:
        alarm, silence = 1.0 * (size >= 1), 1.0 * (size < 1)
        early, early_time, delay = 0.0, np.zeros_like(size), np.zeros_like(size)

    # From here on, times are in months and discounted.
    interval = np.broadcast_to(months[:, None, None], size.shape)
    failure = interval * np.minimum(failure_time, 1)
    early_months, late_months = interval * early_time, interval * delay
    if discount_rate and noise:
        counts = weight * alarm > _NEGLIGIBLE_CHANCE
        for late, times in ((False, early_months), (True, late_months)):
            chosen = counts & (size > 1) if late else counts
            times[chosen] *= _discounted_share(
                crack, noise, size[chosen], interval[chosen], discount_rate, late
            )
        late_months *= np.exp(-monthly_force(discount_rate) * failure)
    failure = discounted_months(failure, discount_rate)
    unnoticed = discounted_months(interval, discount_rate) - failure

    def mean_of(cracks: Floats, values: Floats) -> Floats:
        return np.einsum("ijk,ijk->i", cracks, values)

    return np.array(
        [
            mean_of(sound, silence),
            mean_of(sound, alarm),
            mean_of(failed, alarm),
            mean_of(failed, silence),
            early * failed.sum(axis=(1, 2)),
            mean_of(sound, early_months),
            mean_of(failed, early_months + (alarm - early) * failure + late_months),
            mean_of(failed, early_months),
            mean_of(failed, alarm * failure),
            mean_of(failed, late_months),
            mean_of(failed, silence * unnoticed),
        ]
    )


def _discounted_share(
    crack: Crack, noise: float, size: Floats, months: Floats, discount_rate: float, late: bool
) -> Floats:
    """The share of the mean time to an alarm that discounting leaves, for each crack.

    A crack reaches `size` after `months`. An early alarm sounds below the failure size and is timed
    from the crack's start. A `late` one sounds above it and is timed from the failure.
    """
    size, months, reach = size[:, None], months[:, None], _ALARM_DEVIATIONS * noise
    if late:
        low, high = np.ones_like(size), np.minimum(size, 1 + reach)
    else:
        high = np.minimum(size, 1)
        low = np.maximum(high - reach, 0)
    alarm_size = low + (high - low) * (_ALARM_NODES + 1) / 2
    times = months * (alarm_size / size) ** (1 / crack.exponent)
    if late:
        times -= months * size ** (-1 / crack.exponent)
    times = np.maximum(times, 1e-100)
    density = normal_density((alarm_size - 1) / noise)
    discounted = (density * discounted_months(times, discount_rate)) @ _ALARM_WEIGHTS
    return np.asarray(discounted / ((density * times) @ _ALARM_WEIGHTS))


def _edges(mean: Floats, deviation: Floats, noise: float) -> Floats:
    """Panels across the bells of the size and of the noise, and geometric ones for the powers."""
    largest = mean + _DEVIATIONS[-1] * deviation
    smallest = 1e-4 * np.minimum(largest, 1)
    count = math.ceil(np.log(largest / smallest).max() / math.log(_PANEL_RATIO))
    edges = [
        np.zeros_like(mean),
        smallest * (largest / smallest) ** np.linspace(0, 1, count + 1),
        mean + deviation * _DEVIATIONS,
        np.ones_like(mean) + noise * _DEVIATIONS,
    ]
    return np.sort(np.clip(np.hstack(edges), 0, largest))
