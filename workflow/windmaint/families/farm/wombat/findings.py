"""What the user of a WOMBAT library should know, in text that is safe to print."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from windmaint.files.errors import InputError


@dataclass
class Findings:
    """Filled in while the library in the folder `root` is read."""

    root: Path
    notes: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    unknown_keys: dict[Path, list[str]] = field(default_factory=dict)
    _omissions: list[tuple[Path, str]] = field(default_factory=list)

    def note(self, path: Path, sentence: str) -> None:
        self.notes.append(f"{self._name(path)}: {sentence}")

    def caution(self, path: Path, sentence: str) -> None:
        self.cautions.append(f"{self._name(path)}: {sentence}")

    def leave_out(self, path: Path, sentence: str) -> None:
        self._omissions.append((path, sentence))

    @property
    def left_out(self) -> list[str]:
        """Files of which the same is said share a sentence, and so do a file's unknown keys."""
        unknown = [
            (path, f"unknown keys, which WOMBAT does not use either: {named(keys)}.")
            for path, keys in self.unknown_keys.items()
        ]
        files: dict[str, list[str]] = {}
        for path, sentence in self._omissions + unknown:
            files.setdefault(sentence, []).append(self._name(path))
        return [f"{named(names)}: {sentence}" for sentence, names in files.items()]

    def _name(self, path: Path) -> str:
        return (path.relative_to(self.root) if path.is_relative_to(self.root) else path).as_posix()


def named(items: Iterable[str]) -> str:
    """Each once, and none cut short."""
    return ", ".join(dict.fromkeys(items))


def one_line(text: str) -> str:
    """A user's text can neither end a comment nor move the terminal's cursor."""
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())


def without_flags(message: str) -> str:
    """Our table readers offer flags and settings as cures, and a library has neither."""
    sentences = re.split(r"(?<=[.?]) (?=[A-Z])", message)
    kept = [s for s in sentences[1:] if not re.search(r"(?<!\S)--[a-z]|\(setting|cut_out_ms", s)]
    return " ".join([sentences[0], *kept])


@contextmanager
def curing(cure: str) -> Iterator[None]:
    """Give this cure in place of a table reader's flags."""
    try:
        yield
    except InputError as error:
        message = without_flags(str(error))
        if "--decimal" in str(error):
            cure = "Write numbers with a decimal point, and without a mark for thousands."
        raise InputError(message if message == str(error) else f"{message} {cure}") from None
