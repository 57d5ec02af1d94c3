rule plan_parts:
    """The next visit for parts that share its set-up, and what the rolled plan pays."""
    input:
        unpack(case_files),
        lifetimes=lambda wildcards: expand(
            rules.fit_lifetime.output.lifetime,
            component=scenario_of(wildcards).multi_component.named_components,
        ),
    output:
        study="results/cases/{site}/{scenario}/multi-component.json",
        parts="results/cases/{site}/{scenario}/multi-component-parts.csv",
        months="results/cases/{site}/{scenario}/multi-component-months.csv",
        spending="results/cases/{site}/{scenario}/multi-component-spending.csv",
        summary="results/cases/{site}/{scenario}/multi-component-summary.json",
    log:
        "results/logs/plan_parts/{site}/{scenario}.log",
    conda:
        ENVIRONMENT
    resources:
        **resources_of("plan_parts"),
    params:
        settings=settings("multi_component"),
        examples=examples("multi_component"),
        step=step("families.multi_component.steps.plan_parts", needs="multi_component"),
    script:
        STEP


SUMMARY_FILES["multi_component"] = rules.plan_parts.output.summary

chapter(
    "multi_component",
    "families.multi_component.chapter.draw",
    "multi_component",
    lambda case: {"study": of_case(rules.plan_parts.output.study, case)},
    lambda case: {
        "settings": settings("multi_component", "site_costs")(case),
        "sources": scenario_of(case).multi_component.lifetime_sources(scenario_of(case).component),
    },
)
paper_chapter("multi_component")
