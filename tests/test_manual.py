import re
import runpy

import windmaint
from windmaint.files.shipped import ROOT

MANUAL = sorted((ROOT / "docs").glob("*.md"))
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *MANUAL]


def test_the_settings_page_follows_the_schema():
    tool = runpy.run_path(str(ROOT / "tools" / "write_settings_page.py"))
    assert tool["PAGE"].read_text() == tool["settings_page"]()


def test_every_link_leads_somewhere_and_every_page_is_listed():
    for page in PAGES:
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text()):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
    assert all(f"docs/{page.name}" in PAGES[0].read_text() for page in MANUAL)


def test_the_library_page_lists_exactly_the_public_names():
    table = [
        line
        for line in (ROOT / "docs" / "library.md").read_text().splitlines()
        if line.startswith("| `")
    ]
    listed = {name for line in table for name in re.findall(r"`(\w+)", line.split("|")[1])}
    assert listed == set(windmaint.__all__)
    assert all(callable(getattr(windmaint, name)) for name in listed)
