import re

import pytest

from windmaint.files.shipped import PACKAGE, ROOT
from windmaint.steps.code import imported_files

WEIBULL = PACKAGE / "lifetime" / "weibull.py"


@pytest.mark.parametrize(
    ("code", "followed"),
    [
        ("import windmaint.lifetime.weibull", True),
        ("import os, windmaint.lifetime.weibull as w", True),
        ("from windmaint.lifetime import weibull", True),
        ("from windmaint import Weibull", True),
        ("import windmaint", True),
        ("def f():\n  try: pass\n  except E:\n    from windmaint.lifetime.weibull import W", True),
        ("if TYPE_CHECKING:\n  import windmaint.lifetime.weibull", False),
        ('"""\nfrom windmaint.lifetime.weibull import Weibull\n"""', False),
        ("from windmaint import arrays", False),
    ],
)
def test_every_form_of_import_is_followed(tmp_path, code, followed):
    (tmp_path / "step.py").write_text(code)
    assert (WEIBULL in imported_files([tmp_path / "step.py"])) == followed


def test_no_rule_file_hides_a_function_of_another():
    texts = (path.read_text() for path in (ROOT / "rules").rglob("*.smk"))
    names = re.findall(r"^def (\w+)", "\n".join(texts), re.M)
    assert {name for name in names if names.count(name) > 1} == set()
