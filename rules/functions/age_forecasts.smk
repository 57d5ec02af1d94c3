def saving_files(case):
    errors = sorted(set(scenario_of(case).forecast_value.errors_ms))
    return [
        of_cases(rules.value_forecasts.output.savings, [case], error=f"{e:g}")[0] for e in errors
    ]


def advice_settings(case):
    """Advice counts on the longest forecast that the replay does."""
    replay = scenario_of(case).replay
    if not (replay and replay.timing_credit):
        return {"horizon_days": 0, "error_ms": 0}
    return {
        "horizon_days": max(replay.forecast_days, default=0),
        "error_ms": replay.forecast_error_ms,
    }
