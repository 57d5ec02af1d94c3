rule fit_lifetime:
    """A component's Weibull, from its failure records or from the config."""
    input:
        records=lambda wildcards: PLAN.components[wildcards.component].records,
    output:
        lifetime="results/components/{component}/lifetime.json",
    log:
        "results/logs/fit_lifetime/{component}.log",
    cache: True
    conda:
        ENVIRONMENT
    params:
        settings=lambda wildcards: PLAN.components[wildcards.component].model_dump(),
        code=code_checksum("fit_lifetime"),
    script:
        "../workflow/scripts/fit_lifetime.py"


rule draw_lifetime_section:
    """The lifetime fit against Kaplan-Meier."""
    input:
        lifetime=for_lead("age", lambda case: case_files(case)["lifetime"]),
    output:
        **section_outputs("lifetime"),
    log:
        "results/logs/draw_lifetime_section.log",
    conda:
        ENVIRONMENT
    params:
        code=code_checksum("draw_lifetime_section"),
    script:
        "../workflow/scripts/draw_lifetime_section.py"
