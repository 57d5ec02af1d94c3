"""A third method: policy iteration over every state, in arithmetic of 80 digits.

It takes the states of the LP, which end at the age that one part in 10¹⁰ reaches. Among them it
drops no small chance, and needs no tolerance that matters.
"""

from decimal import Decimal, localcontext

from windmaint.families.condition.lp import FAILED, NEW, choices_of


def precise_cost(model, horizon_periods=1e16):
    """The least yearly cost from a new part in the first period, over about that horizon."""
    with localcontext(prec=80):
        periods = model.periods_per_year
        discount = Decimal(model.discount_factor) - 1 / Decimal(horizon_periods)
        options = {}
        for state, replaces, chances in choices_of(model):
            costs = model.corrective_cost if state == FAILED else model.preventive_cost
            scale = discount / sum(map(Decimal, chances.values()))
            for period in range(periods):
                after = (period + 1) % periods
                onward = {(to, after): scale * Decimal(c) for to, c in chances.items() if c}
                cost = Decimal(replaces * costs[period])
                options.setdefault((state, period), []).append((cost, onward))
        policy = {place: own[0] for place, own in options.items()}
        while True:
            values, before = _values(policy), dict(policy)
            for place, own in options.items():
                for cost, onward in own:
                    value = cost + sum(c * values[to] for to, c in onward.items())
                    if value < values[place] - Decimal("1e-15"):
                        policy[place] = cost, onward
            if policy == before:
                return float(values[NEW, 0] * (1 - discount) * periods)


def _values(policy):
    """Solve v = cost + onward·v by eliminating one state after another, the oldest first."""
    rows = {place: [cost, dict(onward)] for place, (cost, onward) in policy.items()}
    order = sorted(rows, reverse=True)
    for index, place in enumerate(order):
        leaving = 1 - rows[place][1].pop(place, 0)
        cost = rows[place][0] / leaving
        onward = {to: chance / leaving for to, chance in rows[place][1].items()}
        rows[place] = [cost, onward]
        for row in map(rows.get, order[index + 1 :]):
            if chance := row[1].pop(place, 0):
                row[0] += chance * cost
                for to, further in onward.items():
                    row[1][to] = row[1].get(to, 0) + chance * further
    values = {}
    for place in reversed(order):
        values[place] = rows[place][0] + sum(c * values[to] for to, c in rows[place][1].items())
    return values
