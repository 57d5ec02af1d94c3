"""What a family's settings tell the rest of windmaint about it."""

from collections.abc import Collection
from typing import ClassVar

from windmaint.interface.settings import Settings


class FamilySettings(Settings):
    """One section of a scenario. A family's `settings.SECTIONS` names each of its own.

    A subclass's docstring is its entry in the manual. It may set:

    - `optional`: whether `null` switches it off.
    - `needs`: the other sections that it builds on.
    - `ignores`: the shared settings that its model cannot honour. Its chapter names those in use.
    - `costless`: its settings that change no cost, so that a sweep over one is refused. "" is all.
    """

    optional: ClassVar[bool] = True
    needs: ClassVar[tuple[str, ...]] = ()
    ignores: ClassVar[tuple[str, ...]] = ()
    costless: ClassVar[tuple[str, ...]] = ()


class Describable(FamilySettings):
    """Settings whose defaults are a paper's example, so that they advise only once stated.

    - `subjects`: the keys under which each subject is described. "" is the whole section.
    - `method`: the settings that say how to solve, and nothing about the subject.
    - `own_part`: whether the subject is another part than the scenario's component.
    - `unused`: the shared settings that it has its own for, so that the report need not show them.
    - `leads`: whether its decision comes first in the report.
    - `example_beside_own`: whether its example also runs in a study of the user's own inputs.
    """

    unused: ClassVar[tuple[str, ...]] = ()
    leads: ClassVar[bool] = False
    example_beside_own: ClassVar[bool] = True
    subjects: ClassVar[tuple[str, ...]] = ("",)
    method: ClassVar[tuple[str, ...]] = ()
    own_part: ClassVar[bool] = True

    def parameters(self, subject: str, keys: Collection[str]) -> list[str]:
        """Those of `keys` that describe the subject."""
        below = f"{subject}." if subject else ""
        own = (key for key in keys if key.startswith(below))
        return [key for key in own if key.rpartition(".")[2] not in self.method]

    def is_described(self, subject: str, stated: Collection[str]) -> bool:
        """Whether the keys that the user stated are enough to advise on the subject."""
        return bool(self.parameters(subject, stated))
