PAPERS = sorted(table.stem for table in (RESOURCES / "published").glob("*.csv"))
CASES = str(RESOURCES / "published" / "{paper}.csv")


rule reproduce_paper:
    """Compute one table of published cases."""
    input:
        cases=CASES,
        curve=THESIS_CURVE,
    output:
        checked="results/papers/{paper,[a-z_]+}.csv",
    log:
        "results/logs/reproduce_paper/{paper}.log",
    cache: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("reproduce_paper"),
    params:
        contents=contents(lambda wildcards: [CASES.format(**wildcards), THESIS_CURVE]),
        code=paper_checksum,
    script:
        "../workflow/scripts/reproduce_paper.py"


rule reproduce_thesis_wind:
    """The thesis's w-ARP figures, if a site has the wind that they need."""
    input:
        sites=expand(rules.read_wind.output.site, site=PLAN.config.sites),
        series=expand(rules.read_wind.output.series, site=PLAN.config.sites),
        curve=THESIS_CURVE,
    output:
        checked="results/papers/thesis-wind.csv",
    log:
        "results/logs/reproduce_thesis_wind.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("reproduce_thesis_wind"),
    params:
        contents=content_checksums([THESIS_CURVE]),
        code=code_checksum("reproduce_thesis_wind"),
    script:
        "../workflow/scripts/reproduce_thesis_wind.py"


rule collect_reproduction:
    """Every published case in one table."""
    input:
        tables=[
            rules.reproduce_thesis_wind.output.checked,
            *expand(rules.reproduce_paper.output.checked, paper=PAPERS),
        ],
    output:
        table="results/reproduction.csv",
    log:
        "results/logs/collect_reproduction.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("collect_reproduction"),
    params:
        code=code_checksum("collect_reproduction"),
    script:
        "../workflow/scripts/collect_reproduction.py"


rule draw_thesis_section:
    """The thesis's figures and Table 2."""
    input:
        unpack(lambda wildcards: case_files(PLAN.thesis)),
        site=of_cases(rules.read_wind.output.site, [PLAN.thesis]),
        policies=of_cases(rules.solve_age.output.policies, [PLAN.thesis]),
        solvers=of_cases(rules.compare_solvers.output.comparison, cross_checked([PLAN.thesis])),
    output:
        **section_outputs("thesis", needs="papers"),
    log:
        "results/logs/draw_thesis_section.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("draw_thesis_section"),
    params:
        settings=settings("age", "mean_cosine", "calmest_cosine")(PLAN.thesis),
        scenario=PLAN.thesis.scenario,
        as_printed=SCOPE.is_as_shipped(PLAN.thesis),
        code=code_checksum("draw_thesis_section"),
    script:
        "../workflow/scripts/draw_thesis_section.py"
