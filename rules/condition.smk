rule solve_condition:
    """Two-stage ARP, CRP and CACRP, the value of detection, and marginal cost analysis."""
    input:
        unpack(case_files),
    output:
        study="results/cases/{site}/{scenario}/condition.json",
        policies="results/cases/{site}/{scenario}/condition-policies.csv",
        thresholds="results/cases/{site}/{scenario}/condition-thresholds.csv",
        detection="results/cases/{site}/{scenario}/condition-detection.csv",
        marginal="results/cases/{site}/{scenario}/condition-marginal-cost.csv",
        summary="results/cases/{site}/{scenario}/condition-summary.json",
    log:
        "results/logs/solve_condition/{site}/{scenario}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("solve_condition"),
    params:
        settings=settings("condition"),
        examples=examples("condition"),
        code=code_checksum("solve_condition"),
    script:
        "../workflow/scripts/solve_condition.py"


SUMMARY_FILES["condition"] = rules.solve_condition.output.summary


rule draw_condition_section:
    """Thresholds by season, and what detecting defects is worth."""
    input:
        study=of_lead("condition", rules.solve_condition.output.study),
    output:
        **section_outputs("condition", needs="condition"),
    log:
        "results/logs/draw_condition_section.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("draw_condition_section"),
    params:
        case=lead_names("condition"),
        code=code_checksum("draw_condition_section"),
    script:
        "../workflow/scripts/draw_condition_section.py"


rule draw_condition_paper_section:
    """The two-stage tables of Sternfeld (2022), with their errata."""
    input:
        checked=rules.reproduce_paper.output.checked.format(paper="condition"),
    output:
        **section_outputs("condition_paper", needs="papers"),
    log:
        "results/logs/draw_condition_paper_section.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("draw_condition_paper_section"),
    params:
        code=code_checksum("draw_condition_paper_section"),
    script:
        "../workflow/scripts/draw_condition_paper_section.py"
