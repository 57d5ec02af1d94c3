"""Which results a swept setting reaches."""

from windmaint.config.schema import Scenario, Sweep

# Settings that change no policy's cost.
_UNREAD = ("sites", "forecast_value", "uncertainty", "age.cross_check", "age.export")
_OWN_RESULT = ("condition", "multi_component", "monitoring", "inspection")


def swept_family(sweep: Sweep) -> str | None:
    """The family whose own result is swept, if the setting belongs to one that is not replayed."""
    first = sweep.setting.partition(".")[0]
    return first if first in _OWN_RESULT else None


def is_replayed(sweep: Sweep) -> bool:
    return sweep.replay or sweep.setting.startswith("replay.")


def why_flat(sweep: Sweep, base: Scenario) -> str | None:
    """Why every value of this sweep would give the same costs, with the cure."""
    setting, family = sweep.setting, swept_family(sweep)
    of_one_site = setting.startswith("sites.")
    if not of_one_site and any(f"{setting}.".startswith(f"{name}.") for name in _UNREAD):
        return f"no policy's cost depends on {setting}. Sweep another setting, or use scenarios."
    if setting == "costs.price_eur_mwh" and base.costs.price_file:
        return "costs.price_file takes the place of this price. Remove that, or this sweep."
    if family and sweep.replay:
        return f"the replay does not read `{family}`. Remove `replay` to sweep its own result."
    if setting.startswith("replay.") and not base.replay:
        return "this scenario has no replay. Switch it on."
    if setting == "costs.standby_rate_keur" and not (base.daily or base.block or sweep.replay):
        return "only jobs that take time pay it. Switch `daily` on, or add `replay: true`."
    return None
