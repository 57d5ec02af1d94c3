rule render_report:
    """The sections as one page, with the notes of every site and scenario."""
    input:
        sections=[file for file, needs in SECTIONS.items() if PLAN.lead_with(needs)],
        noted=noted_files(),
    output:
        page="results/report.html",
        notes="results/notes/report.txt",
    log:
        "results/logs/render_report.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("render_report"),
    params:
        title="When to replace",
        about=f"Site {PLAN.lead.site}, scenario {PLAN.lead.scenario}. Made with windmaint.",
        code=code_checksum("render_report", "report/page.html"),
    script:
        "../workflow/scripts/render_report.py"


use rule render_report as render_comparison with:
    input:
        sections=rules.draw_comparison_section.output.section,
        noted=noted_files(),
    output:
        page="results/comparison.html",
        notes="results/notes/comparison.txt",
    log:
        "results/logs/render_comparison.log",
    params:
        title="Sites and scenarios compared",
        about="Made with windmaint.",
        code=code_checksum("render_report", "report/page.html"),


use rule render_report as render_thesis with:
    input:
        sections=rules.draw_thesis_section.output.section,
        reproduced=[
            rules.reproduce_thesis_wind.output.checked,
            rules.reproduce_paper.output.checked.format(paper="age_replacement"),
        ],
    output:
        page="results/thesis.html",
        notes="results/notes/thesis.txt",
    log:
        "results/logs/render_thesis.log",
    params:
        title="Age replacement under real wind",
        about=f"Site {PLAN.thesis.site}, scenario {PLAN.thesis.scenario}. Made with windmaint.",
        code=code_checksum("render_report", "report/page.html"),
