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
    resources:
        **resources_of("reproduce_paper"),
    params:
        contents=contents(lambda wildcards: [CASES.format(**wildcards), THESIS_CURVE]),
        step=paper_step,
    script:
        STEP


# Every table of checked cases. A family may enter more.
CHECKED = expand(rules.reproduce_paper.output.checked, paper=PAPERS)
