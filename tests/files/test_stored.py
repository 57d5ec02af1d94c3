import json

import numpy as np
import pytest

from windmaint import InputError, Policy, load_policies
from windmaint.assets.policy import Policies
from windmaint.files.atomic import replacing
from windmaint.files.results import csv_text
from windmaint.files.store import save


@pytest.fixture
def stored(tmp_path):
    policy = Policy("ARP", 12, np.array([[3.0], [np.inf]]), 1 / 3)
    save(tmp_path / "policies.json", Policies((policy,)))
    return tmp_path / "policies.json"


def test_a_policy_survives_storage(stored):
    policy = load_policies(stored)["ARP"]
    assert (policy.critical_age.tolist(), policy.cost_keur_per_year) == ([[3], [np.inf]], 1 / 3)


def test_a_newer_format_is_refused(stored):
    stored.write_text(json.dumps(json.loads(stored.read_text()) | {"format_version": 99}))
    with pytest.raises(InputError, match="newer windmaint"):
        load_policies(stored)


def test_a_cut_off_file_is_called_damaged(stored):
    stored.write_text(stored.read_text()[:90])
    with pytest.raises(InputError, match="damaged"):
        load_policies(stored)


def test_a_failed_write_leaves_the_old_file(stored):
    def fail():
        with replacing(stored) as scratch:
            scratch.write_text("half")
            raise OSError("disk full")

    before = stored.read_text()
    with pytest.raises(OSError, match="disk full"):
        fail()
    assert [path.read_text() for path in stored.parent.iterdir()] == [before]


def test_text_stays_text_in_a_spreadsheet():
    text = csv_text([{"name": name} for name in ("=1+1", "@x", "-2+3", "-2.5", -1.0)])
    assert text.split() == ["name", "'=1+1", "'@x", "'-2+3", "-2.5", "-1"]
