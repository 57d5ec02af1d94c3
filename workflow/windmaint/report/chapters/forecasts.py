"""Deciding on real forecasts: their skill, and the gain over a rule of thumb."""

from windmaint.backtest.result import BOUND, ISSUED, RULE, Backtest
from windmaint.drawing.labels import policy_label
from windmaint.drawing.section import Columns, Section
from windmaint.report.chapters.decision import thumb_words

_SAVINGS: Columns = {
    "policy": "Policy",
    "saving_percent": ("Saving over one fixed age (%)", ".1f"),
    "gain_over_rule_percent": ("Gain over the rule of thumb (%)", ".1f"),
    "gain_over_rule_low_percent": ("From", ".1f"),
    "gain_over_rule_high_percent": ("To", ".1f"),
}


def add_forecasts(section: Section, backtest: Backtest, days: str) -> None:
    """Nothing, if no age makes preventive replacement pay."""
    thumb = backtest.get(RULE)
    if thumb is None or not any(row["pms_per_year"] for row in backtest.rows):
        return
    section.chapter("Forecasts that are wrong", "evidence")
    section.text(backtest.forecasts)
    if thumb["pms_per_year"]:
        section.text(f"The rule of thumb, tuned on the fitted years, is: {thumb_words(thumb)}.")
    tables = {
        "forecasts": (
            [row for row in backtest.rows if row["policy"] in (RULE, ISSUED, BOUND)],
            f"On the {days} of {backtest.test_years}, with the gain's 95% interval.",
        ),
        "real-forecasts": (
            backtest.archive_rows,
            f"On the archive's real forecasts alone, {backtest.archive_days}.",
        ),
    }
    for name, (rows, caption) in tables.items():
        if rows:
            if rows[0]["gain_over_rule_low_percent"] is None:
                caption = caption.replace(", with the gain's 95% interval", "")
                caption += " That is too short for an interval, so luck may decide the order."
            labelled = [row | {"policy": policy_label(row["policy"])} for row in rows]
            section.table(name, labelled, _SAVINGS, caption)
    if backtest.skill:
        columns: Columns = {
            "lead_days": ("Days ahead", ".0f"),
            "issues": ("Forecasts", ",.0f"),
            "bias_ms": ("Bias (m/s)", "+.2f"),
            "rmse_ms": ("RMS error (m/s)", ".2f"),
            "correlation": ("Correlation", ".2f"),
        }
        caption = (
            "The archive against the site's wind, both at the hub. The correlation leaves out the "
            "season. The forecast policy corrects for both bias and error."
        )
        section.table("forecast-skill", backtest.skill, columns, caption)
