"""`windmaint farm`: simulate or optimise the config's farm or a WOMBAT library's, or advise.

What only some of these need is imported late, since it is slow and large.
"""

import os
from argparse import Namespace
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from windmaint.cli.common import tell
from windmaint.cli.farm_text import figures_text, study_text
from windmaint.families.farm.model import FarmCase
from windmaint.families.farm.rules import played, stated_rule
from windmaint.families.farm.words import BEST, deferrable_caution
from windmaint.files.errors import InputError, blaming
from windmaint.files.store import json_text

if TYPE_CHECKING:
    from windmaint.families.farm.study import FarmStudy

Answer = tuple[dict[str, Any], str]
_BESIDE_WOMBAT = {
    *("command", "action", "wombat", "price", "json", "cores", "verbose"),
    *("book_at", "pm_age_years", "optimised", "lives", "seed"),
}


def execute(given: Namespace) -> int:
    """Run `simulate`, `optimise` or `advise`."""
    if getattr(given, "optimised", False) and (given.book_at or given.pm_age_years):
        raise InputError("--optimised plays the best policy. Leave out the flags of a rule.")
    if getattr(given, "wombat", None):
        return _from_wombat(given)
    if getattr(given, "price", None):
        raise InputError("--price is for --wombat. In a config, set costs.price_eur_mwh.")
    return _from_config(given)


def _from_config(given: Namespace) -> int:
    from windmaint.cli.farm_advise import advise
    from windmaint.cli.farm_stored import stored_farm

    if isinstance(stored := stored_farm(given), int):
        return stored
    if given.action == "advise":
        answer, text = advise(given, stored, _cores(given))
    else:
        answer, text = _answer(given, stored.case, stored.study, stored.cautions)
    tell((caution for caution in stored.cautions if caution not in stored.told), "Caution")
    text += f"\nSite {stored.names['site']}, scenario {stored.names['scenario']}."
    return _print(given, answer | stored.names | {"notes": stored.cautions}, text)


def _from_wombat(given: Namespace) -> int:
    from windmaint.families.farm.wombat.case import library_case
    from windmaint.families.farm.wombat.library import read_library

    for name, value in vars(given).items():
        if value and name not in _BESIDE_WOMBAT:
            raise InputError(
                f"--{name.replace('_', '-')} does not go with --wombat, whose library states the "
                "farm and its weather. To change those, start from `windmaint init --wombat`."
            )
    library = read_library(given.wombat, given.price)
    tell(library.notes)
    tell(library.left_out, "Left out")
    with blaming(given.wombat):
        case = library_case(library)
        cautions = [*library.cautions, *case.weather.assumptions]

        def study() -> "FarmStudy":
            from windmaint.families.farm.study import study_farm

            farm = library.farm
            return study_farm(case, farm.lives, farm.search_effort, farm.seed, _cores(given))

        answer, text = _answer(given, case, study, cautions)
    tell(cautions, "Caution")
    told = {"notes": [*library.notes, *cautions], "left_out": library.left_out}
    text += "\nMoney is in thousands of the library's own currency."
    return _print(given, answer | {"library": library.name} | told, text)


def _answer(
    given: Namespace, case: FarmCase, study: Callable[[], "FarmStudy"], cautions: list[str]
) -> Answer:
    if given.action == "optimise":
        found = study()
        cautions += deferrable_caution(case)
        answer = {"sentences": found.sentences, "policy": found.policies[BEST], "rows": found.rows}
        return answer | found.details, study_text(found)
    if given.optimised:
        policy = study().policies[BEST]
    else:
        policy = stated_rule(case, given.book_at, given.pm_age_years)
    figures = played(case, policy, given.lives, given.seed, _cores(given))
    return figures, figures_text(figures)


def _print(given: Namespace, answer: dict[str, Any], text: str) -> int:
    print(json_text(answer) if given.json else f"{text}\n", end="")
    return 0


def _cores(given: Namespace) -> int:
    stated = str(getattr(given, "cores", None))
    return max(int(stated), 1) if stated.isdecimal() else os.cpu_count() or 1
