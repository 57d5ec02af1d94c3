"""Failure records as users bring them."""

import numpy as np
import openpyxl
import pytest

from support import command
from windmaint import InputError, TableOptions, read_records

WINDOW = ("2020-01-01", "2020-04-10")  # 100 days


def write(folder, text):
    (folder / "records.csv").write_text(text.replace("|", "\n") + "\n")
    return folder / "records.csv"


def lives(path, **stated):
    """Each life's age, whether it failed, and its entry age."""
    records = read_records([path], **stated)
    assert records.lower[records.failed].tolist() == records.upper[records.failed].tolist()
    return sorted(zip(records.lower.round(6), records.failed, records.entry.round(6), strict=True))


@pytest.mark.parametrize(
    "text",
    [
        "age_years,failed,qty|3,1,2|5,0,3",
        "Number in State,State F or S,State End Time (yr)|2,F,3|3,S,5",
        "Years in service,Outcome,No. of units|3,Failure,2|5,Still running,3",
        "time,category,quantity|3,F,2|5,C,3",
        "age_years,failures,suspensions|3,2,0|5,,3",
        "time,event,Units|3,1,2|5,0,3",
        "time,maintenance,n|3,C,2|5,P,3",
        "Operating life [years],Planned,Frequency|3,no,2|5,yes,3",
        "time,event,Type|3,1,corrective|3,1,corrective|5,0,PM|5,0,PM|5,0,PM",
        "No,age,event,repair_days|1,3,1,2|2,3,1,1|3,5,0,0|4,5,0,0|5,5,0,0",
    ],
)
def test_counts_and_outcomes(tmp_path, text):
    assert lives(write(tmp_path, text)) == [(3, True, 0)] * 2 + [(5, False, 0)] * 3


def test_counts_of_intervals(tmp_path):
    text = "Interval start (years),Interval end (years),Number of turbines|1,2,2|4,,1"
    records = read_records([write(tmp_path, text)])
    assert (records.lower.tolist(), records.upper.tolist()) == ([1, 1, 4], [2, 2, np.inf])


@pytest.mark.parametrize(
    "name", ["Age at start of monitoring (years)", "left_truncation", "initial_age", "EntryTime"]
)
def test_an_entry_age_under_other_names(tmp_path, name):
    path = write(tmp_path, f"age_years,failed,{name}|3,1,1.5|5,0,0")
    assert lives(path) == [(3, True, 1.5), (5, False, 0)]


@pytest.mark.parametrize(
    ("text", "role", "name", "expected"),
    [
        ("time,event,weight|3,1,2|5,0,1|4,1,1", "count", "weight", 4),
        ("time,event,Stück|3,1,2|3,0,1|4,1,1|4,0,7", "count", "Stück", 11),
        ("time,event,#|3,1,2|3,0,1|4,1,1|4,0,7", "count", "3", 11),
        ("time,event,onset|3,1,2.5|5,0,1|4,1,0", "entry", "onset", 3),
        ("time,event,bought_at_years|3,1,2|5,0,1|4,1,0", "entry", "bought_at_years", 3),
    ],
)
def test_a_column_that_could_matter_is_asked_about(tmp_path, text, role, name, expected):
    path = write(tmp_path, text)
    with pytest.raises(InputError, match=f"--column '{role}={name}'.*--column {role}=none"):
        read_records([path])
    used = lives(path, options=TableOptions({role: name}))
    assert len(used) == expected
    assert used != lives(path, options=TableOptions({role: "none"}))


def test_an_entry_age_in_another_unit_is_asked_about(tmp_path):
    with pytest.raises(InputError, match=r"first_seen_days.*entry=none"):
        lives(write(tmp_path, "age_years,failed,first_seen_days|3,1,900|5,0,0"))
    with pytest.raises(InputError, match=r"in months, years. Convert"):
        lives(write(tmp_path, "age_years,failed,entry_months|3,1,20|5,0,0"))
    running = write(tmp_path, "age_years,failed,operating_hours|3,1,21000|5,0,39000")
    assert lives(running) == [(3, True, 0), (5, False, 0)]


@pytest.mark.parametrize("slip", ["about 2", "#DIV/0!", "inf"])
@pytest.mark.parametrize("name", ["quantity", "entry_age", "planned", "Units"])
def test_one_bad_cell_does_not_drop_its_column(tmp_path, name, slip):
    others = "|".join(f"{age},1,{age % 2 if name == 'planned' else 2}" for age in range(4, 12))
    with pytest.raises(InputError, match=f"line 2: '{slip}' in column '{name}'"):
        lives(write(tmp_path, f"age,event,{name}|3,1,{slip}|{others}"))


def test_a_spreadsheets_error_that_starts_a_row_is_no_comment(tmp_path):
    with pytest.raises(InputError, match="line 2: '#VALUE!'"):
        lives(write(tmp_path, "age,event|#VALUE!,1|3,1|5,0"))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("age,event,kind|3,1,C|5,1,P", "calls rows planned"),
        ("Life in thousands of hours,event|30,1|50,0", "multiplier"),
    ],
)
def test_what_would_change_the_ages_or_outcomes_is_refused(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        lives(write(tmp_path, text))


def test_a_name_is_the_same_with_its_accent_typed_apart(tmp_path):
    path = tmp_path / "log.csv"
    path.write_text("turbine,date\nS\u00e9,2020-01-31\nSe\u0301,2020-03-11\n", encoding="utf-8")
    assert lives(path, window=WINDOW) == [(30, False, 0), (30, True, 0), (40, True, 0)]


def test_a_stated_unit_overrules_the_title_with_a_caution(tmp_path):
    records = read_records([write(tmp_path, "# Lives in years|time,event|3,1|5,0")], "months")
    assert records.time_unit == "months"
    assert "in years (above the table), but were read as months" in records.cautions[0]


def test_parts_are_not_taken_for_turbines(tmp_path):
    path = write(tmp_path, "Pad,Equipment,Date|A,Gearbox,2020-01-31|A,Generator,2020-03-11")
    with pytest.raises(InputError, match=r"names parts.*--column turbine=NAME"):
        lives(path, window=WINDOW)
    cured = lives(
        path, window=WINDOW, component="gearbox", options=TableOptions({"turbine": "Pad"})
    )
    assert cured == [(30, True, 0), (70, False, 0)]


def test_a_formula_without_a_stored_value_is_named(tmp_path):
    book = openpyxl.Workbook()
    for row in (["time", "event", "entry", "cost"], [3, 1, 0, "=1+1"], [4, 1, 1, 2]):
        book.active.append(row)
    book.save(path := tmp_path / "records.xlsx")
    assert lives(path) == [(3, True, 0), (4, True, 1)]
    book.active["C3"] = "=A3-3"
    book.save(path)
    assert "cell C3" in command("lifetime", path)[2]


def test_days_under_a_header_of_years(tmp_path):
    path = write(tmp_path, "age_years,failed|1460,1|2190,1|2555,0")
    with pytest.raises(InputError, match="--time-unit"):
        read_records([path])
    cured = read_records([path], "days")
    assert (cured.time_unit, cured.cautions) == ("days", ())
    months = read_records([write(tmp_path, "age_years,failed|48,1|72,1|84,0")])
    assert "84 years" in months.cautions[0]


def test_a_unit_that_is_not_understood_cannot_be_called_another(tmp_path):
    path = write(tmp_path, "Life (cycles),failed|4,1|7,1")
    assert read_records([path]).time_unit is None
    with pytest.raises(InputError, match="cycles"):
        read_records([path], "years")


PLANNED = [(30, False, 0), (30, True, 0), (40, False, 0)]


@pytest.mark.parametrize(
    "text",
    [
        "turbine,date,Work type|A,2020-01-31,Unplanned|A,2020-03-11,Planned",
        "turbine,date,is_preventive|A,2020-01-31,0|A,2020-03-11,1",
        "turbine,time,event|A,2020-01-31,failure|A,2020-03-11,preventive replacement",
        "WO,Asset ID,Status,Type,Reported Date,Actual Start,Actual Finish,Duration|"
        "1,A,Closed,CM,2020-01-20,2020-01-29,2020-01-31,9|"
        "2,A,Closed,PM,2020-03-01,2020-03-10,2020-03-11,4",
    ],
)
def test_planned_swaps_in_a_log_are_no_failures(tmp_path, text):
    assert lives(write(tmp_path, text), window=WINDOW) == PLANNED


@pytest.mark.parametrize("name", ["COD", "In service since", "Commissioned"])
def test_commissioning_dates_in_a_log(tmp_path, name):
    text = f"WTG,{name},Failure date|A,2020-01-11,2020-01-31|B,2019-12-22,2020-01-21|C,2020-03-31,"
    expected = [(10, False, 0), (20, True, 0), (30, True, 10), (70, False, 0), (80, False, 0)]
    assert lives(write(tmp_path, text), window=WINDOW) == expected


@pytest.mark.parametrize(
    "text",
    [
        "turbine,Sub-assembly,date|A,Gearbox,2020-01-31|A,Generator,2020-02-10",
        "turbine,What,date|A,Gearbox,2020-01-31|A,Generator,2020-02-10",
        "Asset,Description,Completed|A,Exchange gearbox,2020-01-31|A,New generator,2020-02-10",
    ],
)
def test_parts_under_other_names(tmp_path, text):
    found = lives(write(tmp_path, text), window=WINDOW, component="gearbox")
    assert found == [(30, True, 0), (70, False, 0)]


@pytest.mark.parametrize(
    ("column", "first", "second", "role"),
    [
        ("Remark", "Gearbox was swapped", "Blade was swapped", "component"),
        ("Remark", "Bad noise", "Planned swap", "event"),
        ("Category", "Overhaul", "Failure", "event"),
        ("What happened", "Gearbox failure", "Generator failure", "component"),
        ("Commissioning year", "2015", "2015", "installed"),
        ("Cause", "Age limit", "Failure", "event"),
        ("Work", "swapped as agreed with the owner", "corrective", "event"),
        ("Order type", "PM01", "PM02", "event"),
        ("Activity", "Exchange", "Inspection", "event"),
        ("Handover", "2015-01-01", "2015-01-01", "installed"),
        ("Quantity", "1", "3", "count"),
    ],
)
def test_a_log_is_asked_about_too(tmp_path, column, first, second, role):
    path = write(tmp_path, f"turbine,date,{column}|A,2020-01-31,{first}|A,2020-03-11,{second}")
    with pytest.raises(InputError, match=f"{column}.*--column {role}=none"):
        read_records([path], window=WINDOW)
    found = lives(path, window=WINDOW, options=TableOptions({role: "none"}))
    assert found == [(30, False, 0), (30, True, 0), (40, True, 0)]


def test_a_column_that_sorts_a_logs_rows_gets_a_caution(tmp_path):
    lines = "|".join(f"A,2020-02-0{n},{'Slip ring' if n % 2 else 'Brake'}" for n in range(1, 5))
    records = read_records([write(tmp_path, f"turbine,date,Module|{lines}")], window=WINDOW)
    assert "sorts the rows into Slip ring, Brake" in records.cautions[0]


def test_a_time_unit_in_a_column_of_its_own(tmp_path):
    path = write(tmp_path, "age,unit,event|30,months,1|50,months,0")
    assert read_records([path]).time_unit == "months"
