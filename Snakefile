from snakemake.utils import min_version

min_version("9.27")


include: "rules/functions/common.smk"
include: "rules/functions/inputs.smk"
include: "rules/functions/backtest.smk"
include: "rules/functions/resources.smk"
include: "rules/wind.smk"
include: "rules/turbine.smk"
include: "rules/lifetime.smk"
include: "rules/published.smk"


for family in FAMILIES:

    include: f"rules/{family}.smk"


include: "rules/replay.smk"
include: "rules/tables.smk"
include: "rules/chapters.smk"
include: "rules/report.smk"
include: "rules/targets.smk"


rule all:
    default_target: True
    input:
        rules.render_report.output.page,
        rules.collect_summary.output.table,
        rules.collect_replay.output.table,
        rules.render_comparison.output.page,
        [rules.render_papers.output.page] if PLAN.config.report.papers else [],
        rules.save_config.output.config,
        all_files_of("check_stationarity"),
        ASKED_FOR,
