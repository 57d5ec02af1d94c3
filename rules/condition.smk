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
    resources:
        **resources_of("solve_condition"),
    params:
        settings=settings("condition"),
        examples=examples("condition"),
        step=step("families.condition.steps.solve_condition", needs="condition"),
    script:
        STEP


SUMMARY_FILES["condition"] = rules.solve_condition.output.summary

chapter(
    "condition",
    "families.condition.chapter.draw",
    "condition",
    lambda case: {"study": of_case(rules.solve_condition.output.study, case)},
)
paper_chapter("condition")
