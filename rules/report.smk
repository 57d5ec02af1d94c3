include: "functions/report.smk"


RENDER = step("report.page.render_report", "report/page.html")


rule render_report:
    """The sections about what the user described, as one page."""
    input:
        sections=[entry.file for entry in CHAPTERS.values() if in_report(entry.needs)],
        noted=noted_files([c for c in SCOPE.own_cases if SCOPE.is_about_component(c.scenario)]),
    output:
        page="results/report.html",
        notes="results/notes/report.txt",
    log:
        "results/logs/render_report.log",
    conda:
        ENVIRONMENT
    resources:
        **resources_of("render_report"),
    params:
        title=(
            f"When to replace {scenario_of(PLAN.reported).component}"
            if in_report("age") and not SCOPE.leading(PLAN.reported.scenario)
            else "What to maintain, and when"
        ),
        parts=["answer", "families", "evidence", "sweeps"],
        about=f"Site {PLAN.reported.site}, scenario {PLAN.reported.scenario}. Made with windmaint.",
        step=RENDER,
    script:
        STEP


use rule render_report as render_comparison with:
    input:
        sections=rules.draw_comparison_section.output.section,
        noted=noted_files(PLAN.cases),
    output:
        page="results/comparison.html",
        notes="results/notes/comparison.txt",
    log:
        "results/logs/render_comparison.log",
    params:
        title="Sites and scenarios compared",
        parts=["comparison", "sweeps"],
        about="Made with windmaint.",
        step=RENDER,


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
        parts=["papers"],
        about=f"Site {THESIS.site}, scenario {THESIS.scenario}. Made with windmaint.",
        step=RENDER,


use rule render_report as render_papers with:
    input:
        sections=[entry.file for entry in CHAPTERS.values() if in_papers(entry.needs)],
    output:
        page="results/papers.html",
        notes="results/notes/papers.txt",
    log:
        "results/logs/render_papers.log",
    params:
        title="The papers and their examples",
        parts=["papers", "examples"],
        about="Nothing on this page is advice on your own parts; for that, see report.html.",
        step=RENDER,
