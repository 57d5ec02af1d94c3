rule draw_answer_section:
    """The recommendation, from the replay."""
    input:
        unpack(answer_files),
    output:
        **section_outputs("answer", needs="site"),
    log:
        "results/logs/draw_answer_section.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("draw_answer_section"),
    params:
        subject=answer_subject,
        cautions=SCOPE.cautions(),
        code=code_checksum("draw_answer_section"),
    script:
        "../workflow/scripts/draw_answer_section.py"


rule draw_daily_section:
    """The daily policy as a picture."""
    input:
        policies=of_lead("daily", rules.solve_daily.output.policies),
        replay=lambda wildcards: answer_files(wildcards).get("replay", []),
    output:
        **section_outputs("daily", needs="daily"),
    log:
        "results/logs/draw_daily_section.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("draw_daily_section"),
    params:
        settings=for_lead("daily", settings("costs", "discount_rate")),
        code=code_checksum("draw_daily_section"),
    script:
        "../workflow/scripts/draw_daily_section.py"


rule draw_forecast_section:
    """Saving against a forecast's horizon and error."""
    input:
        savings=for_lead("forecast_value", forecast_files),
        replay=of_lead("forecast_value", rules.replay_policies.output.replay),
    output:
        **section_outputs("forecast", needs="forecast_value"),
    log:
        "results/logs/draw_forecast_section.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("draw_forecast_section"),
    params:
        code=code_checksum("draw_forecast_section"),
    script:
        "../workflow/scripts/draw_forecast_section.py"


rule draw_uncertainty_section:
    """How sure the daily policy is."""
    input:
        policies=of_lead("uncertainty", rules.solve_daily.output.policies),
        draws=for_lead("uncertainty", draw_files),
        varied=for_lead("uncertainty", varied_files),
    output:
        **section_outputs("uncertainty", needs="uncertainty"),
    log:
        "results/logs/draw_uncertainty_section.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("draw_uncertainty_section"),
    params:
        settings=for_lead("uncertainty", settings("uncertainty", "sensitivity_percent")),
        code=code_checksum("draw_uncertainty_section"),
    script:
        "../workflow/scripts/draw_uncertainty_section.py"


rule draw_comparison_section:
    """All sites and scenarios, and the sweeps."""
    input:
        summary=rules.collect_summary.output.table,
        replay=rules.collect_replay.output.table,
        sweeps=expand(rules.collect_sweep.output.table, sweep=PLAN.sweeps),
    output:
        **section_outputs("comparison", needs="cases"),
    log:
        "results/logs/draw_comparison_section.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("draw_comparison_section"),
    params:
        own_cases=[list(case) for case in SCOPE.own_cases],
        code=code_checksum("draw_comparison_section"),
    script:
        "../workflow/scripts/draw_comparison_section.py"


rule draw_wind_section:
    """The wind's seasons and transitions, and the chain's fit."""
    input:
        site=of_cases(rules.read_wind.output.site, [PLAN.lead]),
        stationarity=of_cases(rules.check_stationarity.output.test, [PLAN.lead]),
        weather=case_files(PLAN.lead)["weather"],
        chain=of_cases(
            chain_file("daily" if PLAN.has(PLAN.lead.scenario, "daily") else "age"), [PLAN.lead]
        ),
    output:
        **section_outputs("wind", needs="site"),
    log:
        "results/logs/draw_wind_section.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("draw_wind_section"),
    params:
        code=code_checksum("draw_wind_section"),
    script:
        "../workflow/scripts/draw_wind_section.py"


rule draw_turbine_section:
    """The power curve and its fit."""
    input:
        curve=case_files(PLAN.lead)["curve"],
        weather=case_files(PLAN.lead)["weather"],
    output:
        **section_outputs("turbine", needs="site"),
    log:
        "results/logs/draw_turbine_section.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("draw_turbine_section"),
    params:
        code=code_checksum("draw_turbine_section"),
    script:
        "../workflow/scripts/draw_turbine_section.py"


rule draw_lifetime_section:
    """The lifetime fit against Kaplan-Meier."""
    input:
        lifetime=case_files(PLAN.lead)["lifetime"],
    output:
        **section_outputs("lifetime"),
    log:
        "results/logs/draw_lifetime_section.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("draw_lifetime_section"),
    params:
        code=code_checksum("draw_lifetime_section"),
    script:
        "../workflow/scripts/draw_lifetime_section.py"


rule draw_reproduction_section:
    """How the published cases fare."""
    input:
        table=rules.collect_reproduction.output.table,
    output:
        **section_outputs("reproduction", needs="papers"),
    log:
        "results/logs/draw_reproduction_section.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("draw_reproduction_section"),
    params:
        code=code_checksum("draw_reproduction_section"),
    script:
        "../workflow/scripts/draw_reproduction_section.py"
