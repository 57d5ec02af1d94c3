def baseline_cap_years(wildcards):
    """The baseline obeys the maximum age of the daily policies, which are measured against it."""
    scenario = scenario_of(wildcards)
    return scenario.age.max_age_periods and scenario.daily and scenario.daily.max_age_years


def refit_age_settings(case):
    age = scenario_of(case).age
    return settings("age", without=["period", "cross_check", "export"])(case) | {
        "chain": age.chain.model_dump() | {"period": age.period},
        "baseline_cap_years": baseline_cap_years(case),
    }


def solution_files(case, span):
    solved = [case] if PLAN.has(case.scenario, "daily") else []
    return of_cases(rules.solve_daily.output.solution, solved, span)


def cross_checked(cases):
    return [case for case in cases if scenario_of(case).age.cross_check]
