"""Sternfeld's (2022) tables."""

import pytest

from support import command, rows
from windmaint.drawing.section import Section
from windmaint.families.condition.paper_chapter import add_condition_paper
from windmaint.files.shipped import RESOURCES


@pytest.fixture(scope="module")
def checked():
    status, table, messages = command("check", RESOURCES / "published" / "condition.csv")
    assert status == 0, messages
    return rows(table)


def test_every_case_matches(checked):
    assert {case["verdict"] for case in checked} == {"matches"}


def test_each_case_has_a_cell_of_its_own_and_errata_are_marked(checked, tmp_path):
    section = Section(tmp_path)
    add_condition_paper(section, checked)
    tables = [block for block in section.chapters[0]["blocks"] if block["kind"] == "table"]
    cells = [cell for table in tables for row in table["rows"] for cell in row[1:] if cell != "–"]
    assert len(cells) == len(checked)
    assert {"7.979 † (9.979)", "23.697 † (23.670)", "13.791"} <= set(cells)


@pytest.mark.parametrize(
    ("model", "extra", "message"),
    [("CRP", "k_max=1", "Give 2 or more"), ("grid-average", "policy=CPR", "Did you mean")],
)
def test_a_bad_case_is_explained(tmp_path, model, extra, message):
    given = f"alpha=1;beta=2;cp=10;cf=50;a=1;b=1;m=3;p_obs=0.6;N=4;{extra}"
    (tmp_path / "cases.csv").write_text(f"model,parameters,quantity\n{model},{given},cost\n")
    status, _, messages = command("check", tmp_path / "cases.csv")
    assert status != 0
    assert message in messages
