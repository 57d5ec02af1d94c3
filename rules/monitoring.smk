rule solve_monitoring:
    """The best interval for a monitored crack, against the policies without a sensor."""
    input:
        unpack(case_files),
    output:
        study="results/cases/{site}/{scenario}/monitoring.json",
        policies="results/cases/{site}/{scenario}/monitoring-policies.csv",
        intervals="results/cases/{site}/{scenario}/monitoring-intervals.csv",
        noise="results/cases/{site}/{scenario}/monitoring-noise.csv",
        summary="results/cases/{site}/{scenario}/monitoring-summary.json",
    log:
        "results/logs/solve_monitoring/{site}/{scenario}.log",
    conda:
        ENVIRONMENT
    resources:
        **resources_of("solve_monitoring"),
    params:
        settings=settings("monitoring"),
        examples=examples("monitoring"),
        step=step("families.monitoring.steps.solve_monitoring", needs="monitoring"),
    script:
        STEP


SUMMARY_FILES["monitoring"] = rules.solve_monitoring.output.summary

chapter(
    "monitoring",
    "families.monitoring.chapter.draw",
    "monitoring",
    lambda case: {"study": of_case(rules.solve_monitoring.output.study, case)},
    lambda case: {"settings": settings("monitoring", "costs", "cracks_per_year")(case)},
)
paper_chapter("monitoring")
