"""What a step is given: its files and settings, and the provenance of what it reads."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from windmaint.files.provenance import Provenance, Source
from windmaint.files.results import Row, write_csv
from windmaint.files.store import load_traced, save
from windmaint.interface.basis import basis_columns

T = TypeVar("T")


class Step:
    """A rule's named inputs, outputs, parameters and wildcards.

    Whatever is saved carries the sources, notes and cautions of all that was loaded.
    """

    def __init__(
        self,
        inputs: Mapping[str, Sequence[str]],
        outputs: Mapping[str, str],
        params: Mapping[str, Any],
        wildcards: Mapping[str, str],
        threads: int = 1,
    ) -> None:
        self._inputs, self._outputs = inputs, outputs
        self.params, self.wildcards, self.threads = params, wildcards, threads
        self.provenance = Provenance(examples=tuple(params.get("examples", ())))

    @property
    def settings(self) -> dict[str, Any]:
        """The rule's parameter `settings`, as a copy."""
        return dict(self.params["settings"])

    @property
    def subject(self) -> str:
        """Such as "site ijmuiden, scenario thesis"."""
        kinds = ("site", "scenario", "turbine", "component")
        return ", ".join(
            f"{kind} {self.wildcards[kind]}" for kind in kinds if kind in self.wildcards
        )

    def inputs(self, name: str) -> list[Path]:
        """The files of that name; none if the rule has no such input."""
        return [Path(file) for file in self._inputs.get(name, ())]

    def input(self, name: str) -> Path:
        """The one input file of that name."""
        (path,) = self.inputs(name)
        return path

    def output(self, name: str) -> Path:
        """The output file of that name."""
        return Path(self._outputs[name])

    def load_all(self, name: str, kind: type[T]) -> list[T]:
        """Each stored file of that input, as the class `kind`."""
        values = []
        for path in self.inputs(name):
            value, provenance = load_traced(path, kind)
            values.append(value)
            self.provenance |= provenance
        return values

    def load(self, name: str, kind: type[T]) -> T:
        """The one stored file of that input, as the class `kind`."""
        (value,) = self.load_all(name, kind)
        return value

    def save(self, name: str, value: Any) -> None:
        """Store a dataclass or a mapping as that output."""
        save(self.output(name), value, self.provenance)

    def table(self, name: str, rows: Iterable[Row], columns: Sequence[str] = ()) -> None:
        """Write a CSV file whose every row says what it rests on, unless it does so itself."""
        basis = basis_columns(self.provenance)
        write_csv(self.output(name), [{**row, **basis, **row} for row in rows], columns)

    def cite(self, *sources: Source) -> None:
        """Record input files that are not stored results."""
        self.provenance |= Provenance(sources)

    def note(self, notes: Iterable[str]) -> None:
        """Background, for the end of the report."""
        self.provenance |= Provenance(notes=self._about(notes))

    def caution(self, cautions: Iterable[str]) -> None:
        """What could change the decision: it stands beside the answer, and in the terminal."""
        self.provenance |= Provenance(cautions=self._about(cautions))

    def _about(self, sentences: Iterable[str]) -> tuple[str, ...]:
        subject = f"({self.subject}) " if self.subject else ""
        return tuple(subject + sentence for sentence in sentences)
