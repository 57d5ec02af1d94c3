rule solve_draws:
    """The daily model under drawn lifetimes and resampled wind years, in batches."""
    input:
        unpack(case_files),
        chain=chain_file("daily", "all"),
        policies=lambda wildcards: of_cases(rules.solve_daily.output.policies, [wildcards]),
    output:
        outcomes="results/cases/{site}/{scenario}/draws/{first,[0-9]+}-{last,[0-9]+}.json",
    log:
        "results/logs/solve_draws/{site}/{scenario}/{first}-{last}.log",
    cache: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("solve_draws"),
    params:
        settings=settings("uncertainty", "seed"),
        daily=settings("daily", "max_age_years"),
        numbers=lambda wildcards: [int(wildcards.first) - 1, int(wildcards.last)],
        code=code_checksum("solve_draws"),
    script:
        "../workflow/scripts/solve_draws.py"


rule measure_sensitivity:
    """The daily model with one input lower, and higher."""
    input:
        unpack(case_files),
        chain=chain_file("daily", "all"),
        policies=lambda wildcards: of_cases(rules.solve_daily.output.policies, [wildcards]),
    output:
        outcomes="results/cases/{site}/{scenario}/sensitivity/{varied}.json",
    log:
        "results/logs/measure_sensitivity/{site}/{scenario}/{varied}.log",
    cache: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("measure_sensitivity"),
    params:
        settings=settings("uncertainty", "sensitivity_percent"),
        daily=settings("daily", "max_age_years", "chain"),
        varied="{varied}",
        code=code_checksum("measure_sensitivity"),
    script:
        "../workflow/scripts/measure_sensitivity.py"


rule collect_sweep:
    """One setting over several values; each value is a scenario with its own jobs."""
    input:
        results=sweep_files,
    output:
        table="results/sweeps/{sweep}.csv",
    log:
        "results/logs/collect_sweep/{sweep}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("collect_sweep"),
    params:
        setting=lambda wildcards: PLAN.config.sweeps[wildcards.sweep].setting,
        by_scenario=sweep_values,
        base=lambda wildcards: PLAN.sweep_bases[wildcards.sweep]._asdict(),
        code=code_checksum("collect_sweep"),
    script:
        "../workflow/scripts/collect_sweep.py"
