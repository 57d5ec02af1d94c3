# The age family. Its forecasts, its uncertainty and its paper have rule files of their own.


include: "functions/age.smk"


rule solve_age:
    """ARP, p-ARP and w-ARP, with their constant-cost cases."""
    input:
        unpack(case_files),
        chain=chain_file("age"),
    output:
        policies="results/cases/{site}/{scenario}/{span}/age-policies.json",
        ages="results/cases/{site}/{scenario}/{span}/age-critical-ages.csv",
    log:
        "results/logs/solve_age/{site}/{scenario}/{span}.log",
    cache: True
    conda:
        ENVIRONMENT
    resources:
        **resources_of("solve_age"),
    params:
        settings=settings("age", without=["period", "chain", "cross_check", "export"]),
        baseline_cap_years=baseline_cap_years,
        step=step("families.age.steps.solve_age"),
    script:
        STEP


rule compare_solvers:
    """Solve with the LP and the structured solver, and fail if they disagree."""
    input:
        unpack(case_files),
        chain=chain_file("age", "all"),
    output:
        comparison="results/cases/{site}/{scenario}/solvers.json",
    log:
        "results/logs/compare_solvers/{site}/{scenario}.log",
    priority: 1
    conda:
        ENVIRONMENT
    resources:
        **resources_of("compare_solvers"),
    params:
        settings=settings("age", without=["period", "chain", "cross_check", "export"]),
        step=step("families.age.steps.compare_solvers"),
    script:
        STEP


rule export_programme:
    """Write w-ARP's linear programme as an LP or MPS file."""
    input:
        unpack(case_files),
        chain=chain_file("age", "all"),
    output:
        programme="results/cases/{site}/{scenario}/w-ARP.{format,lp|mps}",
    log:
        "results/logs/export_programme/{site}/{scenario}/{format}.log",
    conda:
        ENVIRONMENT
    resources:
        **resources_of("export_programme"),
    params:
        settings=settings("age", without=["period", "chain", "cross_check", "export"]),
        step=step("families.age.steps.export_programme"),
    script:
        STEP


rule solve_daily:
    """w-ARP-daily, with the values that forecasts and advice start from."""
    input:
        unpack(case_files),
        chain=chain_file("daily"),
    output:
        policies="results/cases/{site}/{scenario}/{span}/daily-policies.json",
        ages="results/cases/{site}/{scenario}/{span}/daily-critical-ages.csv",
        solution="results/cases/{site}/{scenario}/{span}/daily-solution.npz",
    log:
        "results/logs/solve_daily/{site}/{scenario}/{span}.log",
    cache: True
    conda:
        ENVIRONMENT
    resources:
        **resources_of("solve_daily"),
    params:
        settings=settings("daily", without=["chain"]),
        step=step("families.age.steps.solve_daily", needs="daily"),
    script:
        STEP


POLICY_FILES["age"] = rules.solve_age.output.policies
POLICY_FILES["daily"] = rules.solve_daily.output.policies
REFITS["age"] = "families.age.steps.refit_age", refit_age_settings
REFITS["daily"] = "families.age.steps.refit_daily", settings("daily")
ASKED_FOR += of_cases(rules.compare_solvers.output.comparison, cross_checked(PLAN.cases))
for case in PLAN.cases:
    if export := scenario_of(case).age.export:
        ASKED_FOR += of_cases(rules.export_programme.output.programme, [case], format=export)

chapter(
    "daily",
    "families.age.chapter.draw",
    "daily",
    lambda case: {
        "policies": of_case(rules.solve_daily.output.policies, case),
        "replay": replay_file(case),
    },
    lambda case: {"settings": settings("costs", "discount_rate")(case)},
)


include: "age_forecasts.smk"
include: "age_uncertainty.smk"
include: "age_paper.smk"
