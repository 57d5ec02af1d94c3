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
    threads: 1
    resources:
        **resources_of("collect_summary"),
    params:
        code=code_checksum("collect_summary"),
    script:
        "../workflow/scripts/collect_summary.py"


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
    threads: 1
    resources:
        **resources_of("collect_replay"),
    params:
        code=code_checksum("collect_replay"),
    script:
        "../workflow/scripts/collect_replay.py"


rule save_config:
    """Every setting of this run, defaults included."""
    output:
        config="results/config.json",
    log:
        "results/logs/save_config.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("save_config"),
    params:
        settings=PLAN.config.model_dump(mode="json"),
        code=code_checksum("save_config"),
    script:
        "../workflow/scripts/save_config.py"
