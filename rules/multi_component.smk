rule plan_parts:
    """The next visit for parts that share its set-up, and what the rolled plan pays."""
    input:
        unpack(
            lambda wildcards: {
                name: case_files(wildcards)[name]
                for name in ("weather", "curve", "terms")
                if scenario_of(wildcards).multi_component.site_costs
            }
        ),
        lifetimes=lambda wildcards: expand(
            rules.fit_lifetime.output.lifetime,
            component=scenario_of(wildcards)
            .multi_component.lifetime_sources(scenario_of(wildcards).component)
            .values(),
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
    threads: 1
    resources:
        **resources_of("plan_parts"),
    params:
        settings=settings("multi_component"),
        examples=examples("multi_component"),
        code=code_checksum("plan_parts"),
    script:
        "../workflow/scripts/plan_parts.py"


SUMMARY_FILES["multi_component"] = rules.plan_parts.output.summary


rule draw_multi_component_section:
    """When to visit, which parts to replace, and what that saves."""
    input:
        study=of_lead("multi_component", rules.plan_parts.output.study),
    output:
        **section_outputs("multi_component", needs="multi_component"),
    log:
        "results/logs/draw_multi_component_section.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("draw_multi_component_section"),
    params:
        case=lead_names("multi_component"),
        sources=for_lead(
            "multi_component",
            lambda case: scenario_of(case).multi_component.lifetime_sources(
                scenario_of(case).component
            ),
        ),
        settings=for_lead("multi_component", settings("multi_component", "site_costs")),
        code=code_checksum("draw_multi_component_section"),
    script:
        "../workflow/scripts/draw_multi_component_section.py"


rule draw_multi_component_paper_section:
    """The results and errata of Yu, Carlson and Sagitov (2023)."""
    input:
        checked=rules.reproduce_paper.output.checked.format(paper="multi_component"),
    output:
        **section_outputs("multi_component_paper", needs="papers"),
    log:
        "results/logs/draw_multi_component_paper_section.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("draw_multi_component_paper_section"),
    params:
        code=code_checksum("draw_multi_component_paper_section"),
    script:
        "../workflow/scripts/draw_multi_component_paper_section.py"
