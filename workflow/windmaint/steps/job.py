"""What a workflow script is given: its files and settings, and the provenance of what it reads."""

import resource
import sys
import traceback
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from windmaint.files.errors import InputError
from windmaint.files.faults import describe, outside_cause
from windmaint.files.provenance import Provenance, Source
from windmaint.files.results import Row, write_csv
from windmaint.files.store import load_traced, save
from windmaint.steps.basis import basis_columns
from windmaint.steps.logs import CAUTION, FAILURE

T = TypeVar("T")


class Job:
    """Whatever is saved carries the sources and notes of all that was loaded."""

    def __init__(self, given: Any) -> None:
        self._given = given
        self.wildcards: dict[str, str] = dict(given.wildcards.items())
        self.params: dict[str, Any] = dict(given.params.items())
        self.provenance = Provenance(examples=tuple(self.params.get("examples", ())))

    @property
    def settings(self) -> dict[str, Any]:
        return dict(self.params["settings"])

    @property
    def subject(self) -> str:
        """Such as "site ijmuiden, scenario thesis"."""
        kinds = ("site", "scenario", "turbine", "component")
        return ", ".join(
            f"{kind} {self.wildcards[kind]}" for kind in kinds if kind in self.wildcards
        )

    def inputs(self, name: str) -> list[Path]:
        files = self._given.input.get(name, [])
        return [Path(file) for file in ([files] if isinstance(files, str) else files)]

    def input(self, name: str) -> Path:
        (path,) = self.inputs(name)
        return path

    def output(self, name: str) -> Path:
        return Path(self._given.output[name])

    def load_all(self, name: str, kind: type[T]) -> list[T]:
        values = []
        for path in self.inputs(name):
            value, provenance = load_traced(path, kind)
            values.append(value)
            self.provenance |= provenance
        return values

    def load(self, name: str, kind: type[T]) -> T:
        (value,) = self.load_all(name, kind)
        return value

    def save(self, name: str, value: Any) -> None:
        save(self.output(name), value, self.provenance)

    def table(self, name: str, rows: Iterable[Row], columns: Sequence[str] = ()) -> None:
        """Write a CSV file whose every row says what it rests on."""
        basis = basis_columns(self.provenance)
        write_csv(self.output(name), [{**row, **basis, **row} for row in rows], columns)

    def cite(self, *sources: Source) -> None:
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


def run(step: Callable[[Job], None], script_globals: Mapping[str, Any]) -> None:
    """Run a script's step. A failure leaves its one-line cause as the log's last line.

    Where the log cannot be written, as on a full disk, that line goes to standard error.
    """
    given = script_globals["snakemake"]
    job, log = Job(given), Path(given.log[0])
    cause = trace = ""
    try:
        log.write_bytes(b"")  # a killed job must not show the cause of an earlier one
        step(job)
    except InputError as error:
        cause = str(error)
    except MemoryError:
        cause = "out of memory. Make the problem smaller, or give the job more."
    except Exception as error:
        cause = outside_cause(error) or ""
        if not cause:
            trace = traceback.format_exc()
            cause = f"{type(error).__name__}: {error}. This is a fault in windmaint; see {log}."
    else:
        cautions = (CAUTION + caution for caution in job.provenance.cautions)
        lines = (*cautions, *job.provenance.notes, _usage())
        try:
            log.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
            return
        except OSError as error:
            error.filename = str(log)
            cause = describe(error)
    about = f" ({job.subject})" if job.subject else ""
    failure = f"{FAILURE}{given.rule}{about}: {' '.join(cause.split())}"
    try:
        log.write_text(f"{trace}{failure}\n", encoding="utf-8", errors="replace")
    except OSError:
        print(failure, file=sys.stderr)
    sys.exit(1)


def _usage() -> str:
    used = resource.getrusage(resource.RUSAGE_SELF)
    megabytes = used.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return f"Used {used.ru_utime + used.ru_stime:.1f} s of CPU, {megabytes:.0f} MB."
