"""Files that users stored in format 1 must open in every later release."""

import json
from pathlib import Path

import pytest

from support import command
from windmaint import load_policies
from windmaint.config.plan import Plan
from windmaint.config.text import read_config_text

STORED = Path(__file__).with_name("format_1")


def test_a_config():
    assert Plan(read_config_text(STORED / "config.yaml")).scenarios["planning"].costs.cm_days == 3


def test_policies():
    policy = load_policies(STORED / "age-policies.json")["w-ARP"]
    assert (policy.critical_age.shape, policy.states.labels()[0]) == ((12, 2), "0–10 m/s")
    assert policy.cost_keur_per_year == pytest.approx(1206.3656)


def test_solutions_give_the_same_advice():
    asked = ("--age", "14d", "--date", "2026-06-01", "--wind", 4, 5, 6, "--height", "hub", "--json")
    advice = json.loads(command("advise", "--results", STORED, *asked)[1])
    assert (advice["decision"], advice["other_choice_costs_keur"]) == (
        "start",
        pytest.approx(1.810187),
    )
