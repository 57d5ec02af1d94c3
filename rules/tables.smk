rule collect_summary:
    """Each model's own optimum, for every site and scenario."""
    input:
        policies=[
            file for c in PLAN.cases for file in summary_files(c, POLICY_FILES | SUMMARY_FILES)
        ],
    output:
        table="results/summary.csv",
    log:
        "results/logs/collect_summary.log",
    conda:
        ENVIRONMENT
    resources:
        **resources_of("collect_summary"),
    params:
        step=step("steps.tables.collect_summary"),
    script:
        STEP


rule collect_replay:
    """Each policy on real days, for every site and scenario."""
    input:
        replays=of_cases(rules.replay_policies.output.replay, PLAN.cases_with("replay")),
    output:
        table="results/replay.csv",
    log:
        "results/logs/collect_replay.log",
    conda:
        ENVIRONMENT
    resources:
        **resources_of("collect_replay"),
    params:
        step=step("steps.tables.collect_replay"),
    script:
        STEP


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
    resources:
        **resources_of("collect_sweep"),
    params:
        setting=lambda wildcards: PLAN.config.sweeps[wildcards.sweep].setting,
        by_scenario=sweep_values,
        base=lambda wildcards: PLAN.sweep_bases[wildcards.sweep]._asdict(),
        step=step("steps.tables.collect_sweep"),
    script:
        STEP


rule collect_reproduction:
    """Every published case in one table."""
    input:
        tables=CHECKED,
    output:
        table="results/reproduction.csv",
    log:
        "results/logs/collect_reproduction.log",
    conda:
        ENVIRONMENT
    resources:
        **resources_of("collect_reproduction"),
    params:
        step=step("steps.tables.collect_reproduction"),
    script:
        STEP


rule save_config:
    """Every setting of this run, defaults included."""
    output:
        config="results/config.json",
    log:
        "results/logs/save_config.log",
    conda:
        ENVIRONMENT
    resources:
        **resources_of("save_config"),
    params:
        settings=PLAN.config.model_dump(mode="json"),
        step=step("steps.tables.save_config"),
    script:
        STEP
