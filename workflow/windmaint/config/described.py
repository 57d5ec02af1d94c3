"""The base of a family's settings whose defaults are a paper's example."""

from collections.abc import Collection
from typing import ClassVar

from windmaint.config.base import Settings


class Describable(Settings):
    """Such a family advises only once the user states a parameter of its subject.

    `subjects` are the keys under which each subject is described; "" is the whole section.
    `method` names the settings that say how to solve, and nothing about the part.
    """

    subjects: ClassVar[tuple[str, ...]] = ("",)
    method: ClassVar[tuple[str, ...]] = ()

    def parameters(self, subject: str, keys: Collection[str]) -> list[str]:
        """Those of `keys` that describe the subject."""
        below = f"{subject}." if subject else ""
        own = (key for key in keys if key.startswith(below))
        return [key for key in own if key.rpartition(".")[2] not in self.method]

    def is_described(self, subject: str, stated: Collection[str]) -> bool:
        return bool(self.parameters(subject, stated))
