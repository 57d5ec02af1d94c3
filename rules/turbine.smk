rule fit_curve:
    """Read, scale and fit a turbine's power curve."""
    input:
        table=curve_files,
    output:
        curve="results/turbines/{turbine}/curve.json",
    log:
        "results/logs/fit_curve/{turbine}.log",
    cache: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("fit_curve"),
    params:
        settings=lambda wildcards: PLAN.turbines[wildcards.turbine].model_dump(
            exclude={"hub_height_m"}
        ),
        contents=contents(curve_files),
        code=code_checksum("fit_curve"),
    script:
        "../workflow/scripts/fit_curve.py"


rule settle_terms:
    """A scenario's rates and prices, and its wear by wind."""
    input:
        prices=price_files,
    output:
        terms="results/scenarios/{scenario}/terms.json",
    log:
        "results/logs/settle_terms/{scenario}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("settle_terms"),
    params:
        settings=settings("costs"),
        wear=settings("wind_wear"),
        scenario="{scenario}",
        contents=contents(price_files),
        code=code_checksum("settle_terms"),
    script:
        "../workflow/scripts/settle_terms.py"
