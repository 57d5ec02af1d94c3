import shutil
from pathlib import Path

from support import page_text, rows, run_workflow, small_config
from windmaint.files.shipped import ROOT

TOY = Path(__file__).with_name("toy_family")


def test_one_folder_one_rule_file_and_one_line_add_a_family(tmp_path):
    checkout, folder = tmp_path / "checkout", tmp_path / "run"
    for name in ("workflow", "rules", "config", "profiles", "resources"):
        shutil.copytree(ROOT / name, checkout / name, ignore=shutil.ignore_patterns("knmi"))
    shutil.copy(ROOT / "Snakefile", checkout)

    families = checkout / "workflow" / "windmaint" / "families"
    shutil.copytree(TOY / "spares", families / "spares")
    shutil.copy(TOY / "spares.smk", checkout / "rules")
    listing = families / "__init__.py"
    listing.write_text(listing.read_text().replace('    "age",\n', '    "age",\n    "spares",\n'))

    folder.mkdir()
    config = small_config(spares={"storage_keur_per_year": 1000}, costs={"discount_rate": 0.05})
    run_workflow(folder, config=config, environment={"PYTHONPATH": str(checkout / "workflow")})

    (row,) = [row for row in rows(folder / "results/summary.csv") if row["family"] == "spares"]
    cost = float(row["cost_keur_per_year"])
    assert row["policy"] == "keep-a-spare"
    assert row["wind"].startswith("simulated")
    assert cost > 1000
    report = page_text(folder / "results/report.html")
    assert f"With a spare in stock, failures cost {cost:.1f} k€ a year." in report
    assert "leaves them out: costs.discount_rate" in report
