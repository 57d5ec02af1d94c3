rule solve_monitoring:
    """The best interval for a monitored crack, against the policies without a sensor."""
    input:
        unpack(
            lambda wildcards: {
                name: case_files(wildcards)[name]
                for name in scenario_of(wildcards).monitoring.shared_inputs
            }
        ),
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
    threads: 1
    resources:
        **resources_of("solve_monitoring"),
    params:
        settings=settings("monitoring"),
        examples=examples("monitoring"),
        code=code_checksum("solve_monitoring"),
    script:
        "../workflow/scripts/solve_monitoring.py"


SUMMARY_FILES["monitoring"] = rules.solve_monitoring.output.summary


rule draw_monitoring_section:
    """When to maintain a monitored crack, and what the sensor is worth."""
    input:
        study=of_lead("monitoring", rules.solve_monitoring.output.study),
    output:
        **section_outputs("monitoring", needs="monitoring"),
    log:
        "results/logs/draw_monitoring_section.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("draw_monitoring_section"),
    params:
        case=lead_names("monitoring"),
        settings=for_lead("monitoring", settings("monitoring", "costs", "cracks_per_year")),
        code=code_checksum("draw_monitoring_section"),
    script:
        "../workflow/scripts/draw_monitoring_section.py"


rule draw_monitoring_paper_section:
    """Raza and Ulansky's results beside ours, with the errata."""
    input:
        checked=rules.reproduce_paper.output.checked.format(paper="monitoring"),
    output:
        **section_outputs("monitoring_paper", needs="papers"),
    log:
        "results/logs/draw_monitoring_paper_section.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("draw_monitoring_paper_section"),
    params:
        code=code_checksum("draw_monitoring_paper_section"),
    script:
        "../workflow/scripts/draw_monitoring_paper_section.py"
