rule plan_inspections:
    """The best inspection interval of a pitch system and a blade, checked by simulation."""
    input:
        weather=lambda wildcards: case_files(wildcards)["weather"],
        curve=lambda wildcards: case_files(wildcards)["curve"],
        terms=lambda wildcards: case_files(wildcards)["terms"],
        lifetimes=lambda wildcards: expand(
            rules.fit_lifetime.output.lifetime,
            component=scenario_of(wildcards).inspection.named_components,
        ),
    output:
        plans="results/cases/{site}/{scenario}/inspection.json",
        intervals="results/cases/{site}/{scenario}/inspection-intervals.csv",
        studies="results/cases/{site}/{scenario}/inspection-studies.csv",
        summary="results/cases/{site}/{scenario}/inspection-summary.json",
    log:
        "results/logs/plan_inspections/{site}/{scenario}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("plan_inspections"),
    params:
        settings=settings("inspection"),
        components=lambda wildcards: scenario_of(wildcards).inspection.named_components,
        examples=examples("inspection"),
        code=code_checksum("plan_inspections"),
    script:
        "../workflow/scripts/plan_inspections.py"


SUMMARY_FILES["inspection"] = rules.plan_inspections.output.summary


rule draw_inspection_section:
    """How often to inspect, and what that depends on."""
    input:
        plans=of_lead("inspection", rules.plan_inspections.output.plans),
    output:
        **section_outputs("inspection", needs="inspection"),
    log:
        "results/logs/draw_inspection_section.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("draw_inspection_section"),
    params:
        code=code_checksum("draw_inspection_section"),
    script:
        "../workflow/scripts/draw_inspection_section.py"


rule draw_inspection_paper_section:
    """The results and errata of TU Delft and TNO (2024)."""
    input:
        checked=rules.reproduce_paper.output.checked.format(paper="inspection"),
    output:
        **section_outputs("inspection_paper", needs="papers"),
    log:
        "results/logs/draw_inspection_paper_section.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("draw_inspection_paper_section"),
    params:
        code=code_checksum("draw_inspection_paper_section"),
    script:
        "../workflow/scripts/draw_inspection_paper_section.py"
