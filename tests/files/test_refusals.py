import gzip
import zipfile

import pytest

from support import command
from windmaint.files import grid, unpack


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "empty"),
        ("<!DOCTYPE html><p>Sorry", "web page"),
        ("date,speed_ms\n", "no rows"),
        ("a,b\n1,2\n", "--column"),
        ("date,speed_ms\n01/02/2020,3\n02/02/2020,4\n", "--date-order"),
        ("date,speed_ms\n2020-01-01,3\n2020-01-02,calm\n", "line 3"),
        ("date,speed_ms\n2020-01-01,3\n2020-02-30,3\n", "line 3"),
        ("date,speed_ms\n2020-01-01,3,5\n", "semicolons"),
        ("date,speed_ms\n2020-01-01,-4\n", "no possible wind"),
        ("date,speed_ms\n2020-01-01,3\n2020-01-01,4\n", "different values"),
        ('date,speed_ms\n2020-01-01,"3\n2020-01-02,4\n', "never closed"),
        ("date,wind\n2020-01-01,73\n2020-01-02,55\n", "--unit"),
        ("date,wind_speed_north,wind_speed_south\n2020-01-01,7,8\n", "--column speed="),
        ("STN,YYYYMMDD,FG\n225,20200101,50\n260,20200101,30\n", "225, 260"),
        ("STN,YYYYMMDD,FHVEC\n225,20200101,50\n", "no substitute"),
    ],
)
def test_a_bad_file_gets_one_line_with_its_name_and_the_cure(tmp_path, content, words):
    (path := tmp_path / "wind.csv").write_text(content)
    status, output, message = command("wind", path)
    assert (status, output, message.count("\n")) == (1, "", 1)
    assert str(path) in message
    assert words in message


def test_what_is_stated_resolves_the_doubt(tmp_path):
    (path := tmp_path / "wind.csv").write_text("when;mast\n01/02/2020;36\n01/03/2020;72\n")
    stated = ("--column", "date=when", "--column", "speed=mast", "--unit", "km/h")
    _, output, _ = command("wind", path, *stated, "--date-order", "month-first")
    assert output == "date,speed_ms\n2020-01-02,10\n2020-01-03,20\n"


def test_limits_hold_for_packed_files_too(tmp_path, monkeypatch):
    content = b"date,speed_ms\n" + b"2020-01-01,3\n" * 1000
    (tmp_path / "plain.csv").write_bytes(content)
    (tmp_path / "a.gz").write_bytes(gzip.compress(content))
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.csv", content)
    assert command("wind", tmp_path / "a.gz")[0] == 0
    monkeypatch.setattr(grid, "MAX_ROWS", 500)
    assert "limit of 500 rows" in command("wind", tmp_path / "a.gz")[2]
    monkeypatch.setattr(unpack, "MAX_BYTES", 5000)
    for name in ("plain.csv", "a.gz", "a.zip"):
        assert "larger than the limit" in command("wind", tmp_path / name)[2]


def test_a_row_of_units_states_the_unit(tmp_path):
    (path := tmp_path / "wind.csv").write_text("date,wind\n,[km/h]\n2020-01-01,36\n")
    assert command("wind", path)[1] == "date,speed_ms\n2020-01-01,10\n"


def test_columns_of_one_name_must_agree(tmp_path):
    (path := tmp_path / "wind.csv").write_text("date,wind,wind\n2020-01-01,3.5,3.5\n")
    assert command("wind", path)[0] == 0
    path.write_text("date,wind,wind\n2020-01-01,3.5,4.5\n")
    assert "more than one column" in command("wind", path)[2]
