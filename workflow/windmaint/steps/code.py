"""A checksum of the code that a step runs, so that an edit reruns exactly the steps it affects."""

import hashlib
import re
from functools import cache
from pathlib import Path

from windmaint.files.shipped import PACKAGE, ROOT

_IMPORT = re.compile(r"^\s*from windmaint\.([\w.]+) import", re.MULTILINE)


def code_checksum(script: str, *also: str) -> str:
    """Of a workflow script, the package's files in `also`, and all that they import."""
    waiting = [ROOT / "workflow" / "scripts" / f"{script}.py", *(PACKAGE / name for name in also)]
    digests = {}
    while waiting:
        path = waiting.pop()
        if path not in digests:
            digests[path], imported = _scan(path)
            waiting += imported
    return hashlib.sha256("".join(sorted(digests.values())).encode()).hexdigest()[:16]


@cache
def _scan(path: Path) -> tuple[str, tuple[Path, ...]]:
    text = path.read_text(encoding="utf-8")
    imported = (PACKAGE / f"{name.replace('.', '/')}.py" for name in _IMPORT.findall(text))
    return hashlib.sha256(text.encode()).hexdigest(), tuple(imported)
