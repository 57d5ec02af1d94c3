# The thesis's scenario at the report's site, or else the report's case.
THESIS = PLAN.reported._replace(scenario="thesis")
THESIS = THESIS if THESIS in PLAN.cases else PLAN.reported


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
    resources:
        **resources_of("reproduce_thesis_wind"),
    params:
        contents=content_checksums([THESIS_CURVE]),
        step=step("families.age.thesis_wind.reproduce_thesis_wind"),
    script:
        STEP


CHECKED.insert(0, rules.reproduce_thesis_wind.output.checked)

chapter(
    "thesis",
    "families.age.paper_chapter.draw",
    "papers",
    lambda case: case_files(case)
    | {
        "site": of_case(rules.read_wind.output.site, case),
        "policies": of_case(rules.solve_age.output.policies, case),
        "solvers": of_cases(rules.compare_solvers.output.comparison, cross_checked([case])),
    },
    lambda case: {
        "settings": settings("age", "mean_cosine", "calmest_cosine")(case),
        "as_printed": case.scenario == "thesis" and SCOPE.is_as_shipped(case, "age"),
    },
    THESIS,
)
