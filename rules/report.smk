rule collect_summary:
    """Each model's own optimum, for every site and scenario."""
    input:
        policies=[file for case in PLAN.cases for file in policy_files(case, "all")],
    output:
        table="results/summary.csv",
    log:
        "results/logs/collect_summary.log",
    conda:
        ENVIRONMENT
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
    params:
        code=code_checksum("collect_replay"),
    script:
        "../workflow/scripts/collect_replay.py"


rule render_report:
    """The sections as one page."""
    input:
        sections=[file for file, needs in SECTIONS.items() if PLAN.lead_with(needs)],
    output:
        page="results/report.html",
        notes=NOTES,
    log:
        "results/logs/render_report.log",
    conda:
        ENVIRONMENT
    params:
        lead=PLAN.lead._asdict(),
        code=code_checksum("render_report", "report/page.html"),
    script:
        "../workflow/scripts/render_report.py"
