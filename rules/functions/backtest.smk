# The input and parameter functions of the rules that replay policies.

from windmaint.interface.replay import Replay

YEARS = ("fit_years", "test_years", "refit_years", "window_years")
# For each entry of POLICY_FILES: the library's function that fits those policies to other years,
# and a function that gives a case's keywords for it.
REFITS = {}


def replay_files(wildcards):
    """The inputs of `replay_periods`, apart from the policies."""
    return case_files(wildcards, "test") | {
        "fitted_on": case_files(wildcards, "fit")["weather"],
        "solution": solution_files(wildcards, "fit"),
    }


def archive_files(wildcards):
    """The inputs of `load_forecasts`. There are none unless the site names an archive."""
    if not (archive := archive_file(wildcards)):
        return {}
    return {
        "archive": archive,
        "site": of_case(rules.read_wind.output.site, wildcards),
        "series": of_case(rules.read_wind.output.series, wildcards),
    }


def skill_settings(wildcards):
    replay = scenario_of(wildcards).replay or Replay()
    return replay.model_dump(include={"forecast_skill", "issue_correlation", "forecast_seed"})


def refits(families):
    """A parameter: how to fit each of these families again, if the case has it."""

    def entries(wildcards):
        held = {name: REFITS[name] for name in families if PLAN.has(wildcards.scenario, name)}
        return {
            name: {"function": step(function)(wildcards), "settings": keywords(wildcards)}
            for name, (function, keywords) in held.items()
        }

    return entries
