"""The steps that test the daily policy against other inputs."""

from windmaint.assets.policy import Policies
from windmaint.families.age.draws import Outcomes
from windmaint.families.age.uncertainty import ChosenPolicy
from windmaint.interface.case import load_case
from windmaint.interface.step import Step
from windmaint.lifetime.estimate import Lifetime
from windmaint.wind.chain import WindChain


def solve_draws(step: Step) -> None:
    """Solve one batch of drawn lifetimes and resampled wind years."""
    chosen, lifetime = load_chosen(step), step.load("lifetime", Lifetime)
    numbers = range(*step.params["numbers"])
    drawn = tuple(chosen.drawn(lifetime, step.settings["seed"], number) for number in numbers)
    step.save("outcomes", Outcomes(drawn))


def measure_sensitivity(step: Step) -> None:
    """Solve with one input lower, and with it higher."""
    chosen, share = load_chosen(step), step.settings["sensitivity_percent"] / 100
    name, chain = step.params["varied"], step.params["daily"]["chain"]
    step.save(
        "outcomes", Outcomes(tuple(chosen.varied(name, 1 + s, chain) for s in (-share, share)))
    )


def load_chosen(step: Step) -> ChosenPolicy:
    """The stored daily policy, with the case and chain that it was solved for."""
    (policy,) = step.load("policies", Policies).policies
    max_age_years = step.params["daily"]["max_age_years"]
    return ChosenPolicy(
        load_case(step), step.load("chain", WindChain), policy.critical_age, max_age_years
    )
