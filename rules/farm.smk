include: "functions/farm.smk"


FARMS = sorted(PLAN.cases_with("farm"), key=lambda case: case != PLAN.reported)
SEARCH = ("lives", "search_effort", "seed")


rule prepare_farm_case:
    """A farm with its parts' lifetimes, its fleet and its hours of weather."""
    input:
        unpack(case_files),
        series=rules.read_wind.output.series,
        hours=rules.read_wind.output.hours,
        fleet=fleet_files,
        lifetimes=lambda wildcards: expand(
            rules.fit_lifetime.output.lifetime,
            component=scenario_of(wildcards).farm.named_components,
        ),
    output:
        case="results/cases/{site}/{scenario}/farm-case.json",
    log:
        "results/logs/prepare_farm_case/{site}/{scenario}.log",
    conda:
        ENVIRONMENT
    resources:
        **resources_of("prepare_farm_case"),
    params:
        settings=lambda wildcards: scenario_of(wildcards).farm.model_dump(
            mode="json", exclude=set(SEARCH)
        ),
        examples=examples("farm"),
        contents=contents(fleet_files),
        step=step("families.farm.steps.prepare_farm", needs="farm"),
    script:
        STEP


rule optimise_farm_policy:
    """The farm's best policy, tested against simple rules on fresh lives."""
    input:
        case=rules.prepare_farm_case.output.case,
    output:
        study="results/cases/{site}/{scenario}/farm-policy.json",
        summary="results/cases/{site}/{scenario}/farm-summary.json",
    log:
        "results/logs/optimise_farm_policy/{site}/{scenario}.log",
    cache: True
    conda:
        ENVIRONMENT
    threads: farm_threads
    resources:
        **resources_of("optimise_farm_policy"),
    params:
        settings=search_settings,
        step=step("families.farm.steps.optimise_farm", needs="farm"),
    script:
        STEP


rule collect_farm:
    """Each policy of every farm."""
    input:
        studies=of_cases(rules.optimise_farm_policy.output.study, FARMS),
    output:
        table="results/farm.csv",
    log:
        "results/logs/collect_farm.log",
    conda:
        ENVIRONMENT
    resources:
        **resources_of("collect_farm"),
    params:
        step=step("families.farm.steps.collect_farms"),
    script:
        STEP


rule index_farms:
    """Where `windmaint farm` finds each farm."""
    input:
        cases=of_cases(rules.prepare_farm_case.output.case, FARMS),
    output:
        listing="results/farms.json",
    log:
        "results/logs/index_farms.log",
    conda:
        ENVIRONMENT
    resources:
        **resources_of("index_farms"),
    params:
        config_checksums=config_checksums(),
        step=step("families.farm.steps.index_farms"),
    script:
        STEP


SUMMARY_FILES["farm"] = rules.optimise_farm_policy.output.summary
ASKED_FOR += [rules.collect_farm.output.table, rules.index_farms.output.listing] if FARMS else []

chapter(
    "farm",
    "families.farm.chapter.draw",
    "farm",
    lambda case: {
        "case": of_case(rules.prepare_farm_case.output.case, case),
        "study": of_case(rules.optimise_farm_policy.output.study, case),
    },
)
