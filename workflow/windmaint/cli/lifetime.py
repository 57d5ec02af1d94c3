"""`windmaint lifetime`."""

from argparse import Namespace

from windmaint.cli.common import table_options, tell, tell_account
from windmaint.files.errors import blaming
from windmaint.files.store import json_text, plain
from windmaint.lifetime.fit import fit_weibull
from windmaint.lifetime.read import read_records


def execute(given: Namespace) -> None:
    records = read_records(
        given.files,
        given.time_unit,
        given.component,
        given.window,
        given.turbine_count,
        table_options(given),
    )
    with blaming(*given.files):
        fit = fit_weibull(records)
    tell_account(records)
    tell(fit.cautions, "Caution")
    if fit.time_unit is None:
        tell(
            ["The file states no time unit, so the scale is in its own. Name it with --time-unit."]
        )
    print(
        json_text(
            plain(fit)
            | {
                "cautions": [*records.cautions, *fit.cautions],
                "time_unit": fit.time_unit or "as in the file",
            }
        ),
        end="",
    )
