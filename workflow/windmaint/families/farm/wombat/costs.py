"""A library's fixed costs, and its port."""

from windmaint.families.farm.wombat.entries import Entry, thousands
from windmaint.families.farm.wombat.findings import named

_ITEMS = {
    "operations": (
        *("operations_management_administration", "insurance", "annual_leases_fees"),
        *("operating_facilities", "environmental_health_safety_monitoring"),
        *("onshore_electrical_maintenance", "labor"),
    ),
    "operations_management_administration": (
        *("project_management_administration", "marine_management"),
        *("weather_forecasting", "condition_monitoring"),
    ),
    "insurance": (
        *("brokers_fee", "operations_all_risk", "business_interruption"),
        *("third_party_liability", "storm_coverage"),
    ),
    "annual_leases_fees": ("submerge_land_lease_costs", "transmission_charges_rights"),
}
_FOR_TOWING = (
    *("tugboats", "crew", "n_crews", "max_operations", "workday_start", "workday_end"),
    *("site_distance", "daily_use_fee", "non_operational_start", "non_operational_end"),
    *("reduced_speed", "reduced_speed_start", "reduced_speed_end"),
)


def fixed_per_year(config: Entry, capacity_kw: float) -> float:
    """In thousands, with the labour and the lease of the port."""
    total = 0.0
    if costs := _named(config, "fixed_costs", "project/config"):
        per_kw = costs.choice("units", ("$/kw/yr", "$/yr"), "$/kw/yr") == "$/kw/yr"
        total += _total(costs, "operations") * (capacity_kw if per_kw else 1)
        costs.finish()
    if port := _named(config, "port", "project/port"):
        total += _lease(port)
    return thousands(total)


def _named(config: Entry, key: str, folder: str) -> Entry | None:
    if not config.has(key):
        return None
    if isinstance(config.get(key), dict):
        return config.section(key)
    return Entry.read(config.file(key, folder), config.findings)


def _total(costs: Entry, key: str) -> float:
    """A stated total overrides its items."""
    items = {item: _total(costs, item) for item in _ITEMS.get(key, ())}
    if (own := costs.number(key, 0)) and (hidden := [item for item in items if items[item]]):
        said = f"{named(hidden)}: the total under {key} counts instead, as in WOMBAT."
        costs.findings.leave_out(costs.path, said)
    return own or sum(items.values())


def _lease(port: Entry) -> float:
    yearly, monthly = port.number("annual_fee", 0), port.number("monthly_fee", 0)
    if yearly and monthly:
        raise port.fault("monthly_fee", "annual_fee is set too. Keep one.")
    if lease := yearly or 12 * monthly:
        said = f"the port's lease, {lease / 1000:,.1f} thousand a year, is among the fixed costs."
        port.findings.note(port.path, said)
    if stated := [key for key in _FOR_TOWING if port.has(key)]:
        said = f"the port's own work and tugboats, as no turbine is towed: {named(stated)}."
        port.findings.leave_out(port.path, said)
    port.finish()
    return lease
