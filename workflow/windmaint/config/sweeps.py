"""Which results a swept setting reaches."""

from windmaint.config.schema import SECTIONS, Scenario, Sweep
from windmaint.interface.family import Describable

_COSTLESS = [f"{key}.{name}" for key, kind in SECTIONS.items() for name in kind.costless]


def swept_family(sweep: Sweep) -> str | None:
    """The family whose own result is swept, if the setting belongs to one that is not replayed."""
    first = sweep.setting.partition(".")[0]
    return first if issubclass(SECTIONS.get(first, object), Describable) else None


def is_replayed(sweep: Sweep) -> bool:
    """Whether a sweep reports the cost on real days, and not each model's own."""
    return sweep.replay or sweep.setting.startswith("replay.")


def why_flat(sweep: Sweep, base: Scenario) -> str | None:
    """Why every value of this sweep would give the same costs, with the cure."""
    setting, family = sweep.setting, swept_family(sweep)
    if setting == "sites" or any(f"{setting}.".startswith(name) for name in _COSTLESS):
        return f"no policy's cost depends on {setting}. Sweep another setting, or use scenarios."
    if setting == "costs.price_eur_mwh" and base.costs.price_file:
        return "costs.price_file takes the place of this price. Remove that, or this sweep."
    if family and sweep.replay:
        return f"the replay does not read `{family}`. Remove `replay` to sweep its own result."
    if setting.startswith("replay.") and not base.replay:
        return "this scenario has no replay. Switch it on."
    return None
