from support import command, rows, simulated_wind
from windmaint.families.age.thesis_wind import has_thesis_wind, thesis_wind_rows
from windmaint.files.shipped import RESOURCES
from windmaint.wind.diagnostics import diagnose
from windmaint.wind.simulated import simulated_wind as stand_in
from windmaint.wind.site import Site

CASE = "p-ARP,alpha=1;beta=2;cp=10;cf=50;delta=0;N=12;M=none"


def check(tmp_path, *lines):
    path = tmp_path / "cases.csv"
    path.write_text("\n".join(["model,parameters,quantity,recomputed,tolerance", *lines, ""]))
    status, output, message = command("check", path)
    return status, [row["verdict"] for row in rows(output)], message


def test_the_thesis_is_reproduced():
    status, output, _ = command("check", RESOURCES / "published" / "age_replacement.csv")
    assert (status, [row["verdict"] for row in rows(output)]) == (0, ["matches"] * 7)


def test_a_blank_reference_passes_and_a_miss_fails(tmp_path):
    assert check(tmp_path, f"{CASE},cost,,") == (0, ["no reference"], "")
    status, verdicts, message = check(
        tmp_path, f"{CASE},cost,40.098,0.001", f"{CASE},cost,40.2,0.001"
    )
    assert (status, verdicts, "line 3" in message) == (1, ["matches", "misses"], True)


def test_a_bad_row_is_named_and_the_rest_computed(tmp_path):
    bad = (f"{CASE},costs,,", "p-ARP,alpha=1,cost,,", f"{CASE.replace('beta=2', 'beta=-2')},cost,,")
    status, verdicts, message = check(tmp_path, *bad, f"{CASE},cost,,")
    assert (status, verdicts) == (1, ["cannot be computed"] * 3 + ["no reference"])
    assert all(words in message for words in ("Did you mean 'cost'", "'beta'", "above 0"))


def test_the_thesis_wind_row_needs_measured_ijmuiden_for_all_its_years():
    series = stand_in(1971, 2022)
    whole, short = diagnose(series), diagnose(simulated_wind())
    assert has_thesis_wind(Site("", "225", 10, False, whole))
    for station, simulated, found in (
        ("225", True, whole),
        ("312", False, whole),
        ("225", False, short),
    ):
        assert not has_thesis_wind(Site("", station, 10, simulated, found))
    assert {row["verdict"] for row in thesis_wind_rows(None)} == {"not checked"}
    assert {row["verdict"] for row in thesis_wind_rows(series)} == {"differs"}
