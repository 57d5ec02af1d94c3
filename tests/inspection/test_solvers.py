import math
from dataclasses import replace

import numpy as np
import pytest

from support import command, rows
from windmaint.families.inspection.cases import MODELS, thesis_model
from windmaint.families.inspection.exact import evaluate, expected_costs
from windmaint.families.inspection.model import Schedule, every
from windmaint.families.inspection.plan import disagreement
from windmaint.families.inspection.simulate import simulate, simulate_path
from windmaint.files.errors import InputError
from windmaint.files.shipped import RESOURCES
from windmaint.published.parameters import Parameters


def model(text):
    return thesis_model(Parameters(text))


def exact(text, interval):
    return evaluate(model(text), [every(interval)])[0]


def random_case(seed):
    rng = np.random.default_rng(seed)
    words = {
        "set": ["blade", "pitch1", "pair", "pair"][seed % 4],
        "dependence": "common",
        "family": rng.choice(["clayton", "gumbel"]),
        "ending": rng.choice(["cut", "overrun"]),
        "trigger": rng.choice(["any", "even"]),
        "depth": rng.choice(["full", "step"]),
        "truth": rng.choice(["kept", "overwritten"]),
    }
    limits = dict.fromkeys(["f1", "f2", "init", "p1", "e0", "e1", "e_rep", "p_bad"], (0.1, 0.6))
    limits |= {"theta": (1, 5), "horizon": (4, 12), "shock": (0, 0.1), "discount": (0, 0.2)}
    words |= {symbol: rng.uniform(*ends) for symbol, ends in limits.items()}
    text = ";".join(f"{symbol}={value}" for symbol, value in words.items())
    return model(text), Schedule(rng.uniform(0.3, 2), rng.uniform(0.1, 2))


def test_every_published_case_matches():
    status, out, err = command("check", RESOURCES / "published" / "inspection.csv")
    assert (status, err) == (0, "")
    assert {row["verdict"] for row in rows(out)} == {"matches"}


@pytest.mark.parametrize("seed", range(12))
def test_simulation_agrees_with_the_exact_solver(seed):
    system, schedule = random_case(seed)
    (solved,), drawn = evaluate(system, [schedule]), simulate(system, schedule, 30_000, seed)
    assert disagreement(solved, drawn) < 4
    for name, value in solved.row().items():
        if name not in ("simulated_lifetimes", "standard_error_keur"):
            assert drawn.row()[name] == pytest.approx(value, rel=0.04, abs=1e-9), name
    for ours, theirs in zip(solved.modes, drawn.modes, strict=True):
        assert ours.wear_ratio == pytest.approx(1)
        assert theirs.wear_ratio == pytest.approx(1, abs=0.02)
        assert theirs.reports == pytest.approx(ours.reports, rel=0.05, abs=0.01)
        assert theirs.years_in_state == pytest.approx(ours.years_in_state, rel=0.03, abs=0.01)


@pytest.mark.parametrize("seed", range(8))
def test_the_cost_alone_is_that_of_the_whole_solution(seed):
    system, schedule = random_case(seed)
    schedules = [schedule, every(0.4), every(30)]
    whole = [life.cost_keur for life in evaluate(system, schedules)]
    assert expected_costs(system, schedules) == pytest.approx(whole, rel=1e-10)


@pytest.mark.parametrize("seed", range(4))
def test_the_parts_add_up(seed):
    system, schedule = random_case(seed)
    (life,), (count, end) = evaluate(system, [schedule]), system.span(schedule)
    assert life.inspections == pytest.approx(count)
    assert all(sum(mode.years_in_state) == pytest.approx(end) for mode in life.modes)
    inspecting = getattr(system.visits, "inspection_hours", 0) * (count + life.failures)
    by_mode = sum(mode.downtime_hours for mode in life.modes)
    assert life.downtime_hours == pytest.approx(inspecting + by_mode)


def test_shocks_alone_are_a_discounted_poisson_process():
    life = exact("set=blade;init=0;shock=0.3;c_insp=0;horizon=10", 0.7)
    decay = math.log(1.07)
    assert life.failures == pytest.approx(3)
    assert life.cost_keur == pytest.approx(0.3 * 440 * (1 - 1.07**-10) / decay)
    assert life.cost_sd_keur**2 == pytest.approx(0.3 * 440**2 * (1 - 1.07**-20) / (2 * decay))


@pytest.mark.parametrize(
    ("ending", "interval", "count"),
    [("cut", 0.2, 124), ("overrun", 0.2, 125), ("cut", 30, 0), ("overrun", 30, 1)],
)
def test_the_ending_sets_the_number_of_inspections(ending, interval, count):
    assert exact(f"set=pair;ending={ending}", interval).inspections == pytest.approx(count)


def test_accuracy_does_not_depend_on_the_size_of_prices():
    dear, usual = exact("set=pair;price=1e8", 0.7), exact("set=pair", 0.7)
    assert dear.production_keur == pytest.approx(1e6 * usual.production_keur, rel=1e-8)
    assert dear.failures == pytest.approx(usual.failures, rel=1e-8)


def test_very_fast_wear_fails_as_often_as_renewal_theory_says():
    life = exact("set=pitch1;f1=1000;shock=0", 30)
    assert life.failures == pytest.approx(25_000, abs=1)


def test_the_clock_variant_without_dependence_is_the_independent_model():
    drawn = simulate(model("set=pair;dependence=clock;theta=0"), every(1), 20_000)
    assert disagreement(exact("set=pair", 1), drawn) < 4


def test_a_wrong_model_is_seen_to_disagree():
    assert (
        disagreement(exact("set=pair", 1), simulate(model("set=pair;f1=0.2"), every(1), 20_000)) > 4
    )


def test_a_seed_fixes_the_result():
    first, again, other = (simulate(model("set=pair"), every(2), 200, seed) for seed in (1, 1, 2))
    assert first == again != other


def test_a_path_improves_only_at_a_visit():
    path = simulate_path(model("set=pair;f1=0.8"), every(1))
    improved = np.flatnonzero((np.diff(path.states, axis=0) < 0).any(axis=1))
    scheduled = np.isin(path.years[improved + 1], path.inspection_years)
    failed = (path.states[improved] == 3).any(axis=1)
    assert scheduled.any()
    assert failed.any()
    assert (scheduled ^ failed).all()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("set=pari", "Did you mean 'pair'"),
        ("set=pair;T=0", "inspection interval"),
        ("set=pair;f1=-1", "wearing out"),
        ("set=pair;e1=1.2", "e1 is 1.2"),
        ("set=pair;c2=-5", "c2 is -5"),
        ("set=pair;horizon=inf", "horizon"),
        ("set=pair;factor=0", "speed-up"),
        ("set=pair;w_shape=0", "shape"),
        ("set=pair;depth=deep", "depth"),
        ("set=blade;t_crack=0", "t_crack"),
        ("set=blade;p2=2", "p2 is 2"),
        ("set=pair;dependence=common;family=gumbel;theta=0.5", "Gumbel"),
        ("set=pair;dependence=clock;t0=0", "floor"),
        ("set=pair;dependence=clock;f2=0;shock=0", "both modes"),
        ("set=pair;lifetimes=1000;T=1e-6", "too long"),
    ],
)
def test_impossible_parameters_are_explained(text, words):
    with pytest.raises(InputError, match=words):
        MODELS["inspection"](Parameters(text if "T=" in text else f"{text};T=1"))["cost"]()


def test_a_blade_cannot_have_pitch_modes():
    with pytest.raises(InputError, match="four stages"):
        replace(model("set=blade"), modes=model("set=pair").modes)
