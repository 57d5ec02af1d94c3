import pytest

from support import command, rows
from windmaint.drawing.section import Section
from windmaint.families.monitoring.paper_chapter import add_monitoring_paper
from windmaint.files.results import read_csv, write_csv
from windmaint.files.shipped import RESOURCES

TABLE = RESOURCES / "published" / "monitoring.csv"
PAPER = {"FT": 60, "m1": 5, "sigma1": 2.5, "gamma": 1, "sigma_e": 6, "theta": 0.2, "T_LT": 25}
PAPER |= {"C_CM": 1e5, "C_FP": 2e4, "C_TP": 2e4, "C_UF": 72e3, "C_M": 12500, "tau": 6}


def test_the_published_cases_match_and_fill_their_chapter(tmp_path):
    status, output, messages = command("check", TABLE)
    assert status == 0, messages
    assert [row["verdict"] for row in rows(output)] == ["matches"] * len(read_csv(TABLE))
    section = Section(tmp_path)
    add_monitoring_paper(section, rows(output))
    cost = {
        r["case"]: r["computed"] for r in rows(output) if r["quantity"].endswith("lifetime_cost")
    }
    first, second, third = (
        float(cost[f"table3_{rival}"]) / float(cost[f"table3_monitored_theta{cracks}"])
        for rival, cracks in (
            ("corrective_theta0.05", 0.05),
            ("revealed_theta0.05_CM12500", 0.05),
            ("revealed_theta0.2_CM12500", 0.2),
        )
    )
    assert f"as stated they are {first:.1f}, {second:.1f} and {third:.1f}" in str(section.chapters)


@pytest.mark.parametrize(
    ("model", "quantity", "change", "message"),
    [
        ("life", "cdf", {"t": -1}, "time since the crack started is -1"),
        ("life", "quantile", {"p": 1}, "between 0 and 1"),
        ("monitored", "P_FP", {"FT": 0}, "size at failure is 0. Give a number above 0"),
        ("monitored", "P_FP", {"sigma1": -1}, "standard deviation is -1"),
        ("monitored", "P_FP", {"m1": -50}, "mean growth rate is -50"),
        ("monitored", "P_FP", {"gamma": 0}, "exponent is 0"),
        ("monitored", "P_FP", {"sigma_e": -1}, "noise is -1"),
        ("monitored", "cost_rate", {"tau": 0}, "interval in months is 0"),
        ("monitored", "cost_rate", {"tau": "inf"}, "at most"),
        ("monitored", "cost_rate", {"C_FP": -1}, "false alarm"),
        ("monitored", "cost_rate", {"variant": "casual"}, "Did you mean 'causal'"),
        ("monitored", "lifetime_cost", {"theta": 0}, "cracks a year is 0"),
        ("monitored", "optimal_tau", {"tau_min": 70}, "above the longest"),
        ("monitored", "optimal_tau", {"tau_step": 1e-5}, "larger step"),
        ("predetermined", "lifetime_cost", {"tau": 61}, "at most 60 months"),
        ("corrective", "lifetime_cost", {}, "'C_CF'"),
    ],
)
def test_impossible_parameters_are_explained(tmp_path, model, quantity, change, message):
    parameters = ";".join(f"{name}={value}" for name, value in (PAPER | change).items())
    case = {"model": f"crack-{model}", "parameters": parameters, "quantity": quantity}
    write_csv(tmp_path / "cases.csv", [case])
    status, output, messages = command("check", tmp_path / "cases.csv")
    assert status == 1
    assert message in messages
    assert rows(output)[0]["computed"] == ""
