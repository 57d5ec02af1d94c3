include: "functions/inspection.smk"


rule plan_inspections:
    """The best inspection interval of a pitch system and a blade, checked by simulation."""
    input:
        unpack(case_files),
        chain=inspection_chain,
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
    resources:
        **resources_of("plan_inspections"),
    params:
        settings=settings("inspection", without=["chain"]),
        components=lambda wildcards: scenario_of(wildcards).inspection.named_components,
        examples=examples("inspection"),
        step=step("families.inspection.steps.store_plans", needs="inspection"),
    script:
        STEP


SUMMARY_FILES["inspection"] = rules.plan_inspections.output.summary

chapter(
    "inspection",
    "families.inspection.chapter.draw",
    "inspection",
    lambda case: {"plans": of_case(rules.plan_inspections.output.plans, case)},
)
paper_chapter("inspection")
