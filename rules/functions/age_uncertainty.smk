def draw_files(case):
    count = scenario_of(case).uncertainty.draws
    batches = [(n + 1, min(n + DRAWS_PER_JOB, count)) for n in range(0, count, DRAWS_PER_JOB)]
    return [
        of_cases(rules.solve_draws.output.outcomes, [case], first=f, last=l)[0] for f, l in batches
    ]


def varied_files(case):
    return [
        of_cases(rules.measure_sensitivity.output.outcomes, [case], varied=name)[0]
        for name in VARIED
    ]
