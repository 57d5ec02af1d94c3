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
    threads: 1
    resources:
        **resources_of("solve_age"),
    params:
        settings=settings("age", without=["period", "chain", "cross_check", "export"]),
        baseline_cap_years=baseline_cap_years,
        code=code_checksum("solve_age"),
    script:
        "../workflow/scripts/solve_age.py"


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
    threads: 1
    resources:
        **resources_of("compare_solvers"),
    params:
        settings=settings("age", without=["period", "chain", "cross_check", "export"]),
        code=code_checksum("compare_solvers"),
    script:
        "../workflow/scripts/compare_solvers.py"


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
    threads: 1
    resources:
        **resources_of("export_programme"),
    params:
        settings=settings("age", without=["period", "chain", "cross_check", "export"]),
        code=code_checksum("export_programme"),
    script:
        "../workflow/scripts/export_programme.py"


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
    threads: 1
    resources:
        **resources_of("solve_daily"),
    params:
        settings=settings("daily", without=["chain"]),
        code=code_checksum("solve_daily"),
    script:
        "../workflow/scripts/solve_daily.py"


POLICY_FILES["age"] = rules.solve_age.output.policies
POLICY_FILES["daily"] = rules.solve_daily.output.policies
