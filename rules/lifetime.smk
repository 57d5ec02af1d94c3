rule fit_lifetime:
    """A component's Weibull, from its failure records or from the config."""
    input:
        records=record_files,
    output:
        lifetime="results/components/{component}/lifetime.json",
    log:
        "results/logs/fit_lifetime/{component}.log",
    cache: True
    conda:
        ENVIRONMENT
    resources:
        **resources_of("fit_lifetime"),
    params:
        settings=lambda wildcards: PLAN.components[wildcards.component].model_dump(),
        component="{component}",
        contents=contents(record_files),
        step=step("steps.fit_lifetime.store_lifetime"),
    script:
        STEP
