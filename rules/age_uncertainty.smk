include: "functions/age_uncertainty.smk"


DRAWS_PER_JOB = 10
VARIED = ("price", "day-rate", "work-limit", "scale", "shape")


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
    resources:
        **resources_of("solve_draws"),
    params:
        settings=settings("uncertainty", "seed"),
        daily=settings("daily", "max_age_years"),
        numbers=lambda wildcards: [int(wildcards.first) - 1, int(wildcards.last)],
        step=step(
            "families.age.uncertainty_steps.solve_draws", needs="uncertainty", files=draw_files
        ),
    script:
        STEP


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
    resources:
        **resources_of("measure_sensitivity"),
    params:
        settings=settings("uncertainty", "sensitivity_percent"),
        daily=settings("daily", "max_age_years", "chain"),
        varied="{varied}",
        step=step(
            "families.age.uncertainty_steps.measure_sensitivity",
            needs="uncertainty",
            files=varied_files,
        ),
    script:
        STEP


chapter(
    "uncertainty",
    "families.age.uncertainty_chapter.draw",
    "uncertainty",
    lambda case: {
        "policies": of_case(rules.solve_daily.output.policies, case),
        "draws": draw_files(case),
        "varied": varied_files(case),
    },
    lambda case: {"settings": settings("uncertainty", "sensitivity_percent")(case)},
)
