"""Checksums of a step's code and input files, so that a change reruns exactly what it affects."""

import ast
import hashlib
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from windmaint.files.provenance import checksum
from windmaint.files.shipped import PACKAGE


def code_checksum(module: str, *also: str) -> str:
    """Of a module, the package's files that match the patterns in `also`, and their imports."""
    files = [
        *_files_of(tuple(module.split("."))),
        *(f for name in also for f in PACKAGE.glob(name)),
    ]
    digests = sorted(_scan(path)[0] for path in imported_files(files))
    return hashlib.sha256("".join(digests).encode()).hexdigest()[:16]


def content_checksums(files: Iterable[Path | str]) -> list[str]:
    """As a rule's parameter, this reruns it for a changed file whose date is not newer."""
    return [checksum(path)[:16] for path in map(Path, files) if path.is_file()]


def imported_files(files: Iterable[Path]) -> set[Path]:
    """These files, and those of windmaint's that running them can import."""
    waiting, found = list(files), set()
    while waiting:
        if (path := waiting.pop()) not in found:
            found.add(path)
            waiting += _scan(path)[1]
    return found


@cache
def _scan(path: Path) -> tuple[str, tuple[Path, ...]]:
    content = path.read_bytes()
    imported: list[Path] = []
    for statement in _imports(ast.parse(content).body) if path.suffix == ".py" else ():
        for parts in _modules(statement, path):
            if parts[0] == PACKAGE.name:
                imported += _files_of(tuple(parts[1:]))
    return hashlib.sha256(content).hexdigest(), tuple(imported)


def _imports(statements: Iterable[ast.AST]) -> Iterator[ast.Import | ast.ImportFrom]:
    """At any depth, except those that only a type checker reads."""
    for statement in statements:
        if isinstance(statement, ast.Import | ast.ImportFrom):
            yield statement
        elif isinstance(statement, ast.If) and "TYPE_CHECKING" in ast.unparse(statement.test):
            yield from _imports(statement.orelse)
        else:
            for block in ("body", "orelse", "finalbody", "handlers", "cases"):
                yield from _imports(getattr(statement, block, ()))


def _modules(statement: ast.Import | ast.ImportFrom, path: Path) -> list[list[str]]:
    """The dotted names that a statement imports. The last part may be a name inside a module."""
    if isinstance(statement, ast.Import):
        # A bare `import windmaint` reaches all public names.
        names = ("windmaint._public" if a.name == "windmaint" else a.name for a in statement.names)
        return [name.split(".") for name in names]
    above = statement.module.split(".") if statement.module else []
    if statement.level:
        above = [*path.parents[statement.level - 1].relative_to(PACKAGE.parent).parts, *above]
    return [[*above, alias.name] for alias in statement.names]


@cache
def _files_of(parts: tuple[str, ...]) -> list[Path]:
    """Importing a name runs the `__init__.py` of each package above it too."""
    places = [PACKAGE.joinpath(*parts[:depth]) for depth in range(len(parts) + 1)]
    files = [file for p in places for file in (p / "__init__.py", p.with_suffix(".py"))]
    found = [file for file in files if file.is_file()]
    is_public_name = len(parts) == len(found) == 1
    return [*found, PACKAGE / "_public.py"] if is_public_name else found
