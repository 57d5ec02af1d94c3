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
    threads: 1
    resources:
        **resources_of("fit_lifetime"),
    params:
        settings=lambda wildcards: PLAN.components[wildcards.component].model_dump(),
        component="{component}",
        contents=contents(record_files),
        code=code_checksum("fit_lifetime"),
    script:
        "../workflow/scripts/fit_lifetime.py"
