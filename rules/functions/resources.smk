# What each job asks of a cluster.

# CPU seconds and megabytes of each rule's largest job in the default run, from
# benchmarks/workflow.py. Rules that are not listed stay under SMALL.
SMALL = (3, 220)
MEASURED = {
    "compare_solvers": (8, 280),
    "draw_inspection_paper_section": (4, 100),
    "draw_inspection_section": (4, 200),
    "draw_multi_component_section": (4, 190),
    "draw_wind_section": (4, 120),
    "export_programme": (7, 320),
    "learn_credit": (4, 220),
    "learn_issued": (3, 230),
    "optimise_farm_policy": (45, 330),
    "prepare_farm_case": (3, 300),
    "replay_policies": (7, 240),
    "reproduce_paper": (7, 200),
    "solve_draws": (6, 220),
    "value_forecasts": (6, 240),
}
# The default run's daily model, and its largest input.
USUAL_STATES, USUAL_SCALE_YEARS, USUAL_INPUT_MB = 10, 6, 1.5
DAILY_RULES = {"solve_daily", "solve_draws", "measure_sensitivity"}
DAILY_RULES |= {"replay_policies", "value_forecasts", "learn_credit", "learn_issued"}
PACKING = {".zip": 10, ".gz": 10, ".xlsx": 10}


def daily_growth(wildcards):
    """A sweep's time grows with the ages and the square of the states, its memory with both."""
    scenario = scenario_of(wildcards)
    if not scenario.daily:
        return 1, 1
    chain, fitted = scenario.daily.chain, Path(case_files(wildcards)["lifetime"])
    states = (chain.states if chain.edges_ms is None else len(chain.edges_ms) + 2) / USUAL_STATES
    years = USUAL_SCALE_YEARS
    if fitted.is_file():
        years = json.loads(fitted.read_text(encoding="utf-8"))["weibull"]["scale_years"]
    ages = min(max(years, (scenario.daily.max_age_years or 0) / 2), 60) / USUAL_SCALE_YEARS
    return ages * states**2, (ages * states) ** 0.5


def growth(name, wildcards, files):
    """How much more time and memory a job needs than in the default run."""
    held = [path for path in map(Path, files) if path.is_file()]
    megabytes = sum(path.stat().st_size * PACKING.get(path.suffix, 1) for path in held) / 1e6
    time_factor, memory_factor = daily_growth(wildcards) if name in DAILY_RULES else (1, 1)
    return max(time_factor, megabytes / USUAL_INPUT_MB, 1), max(memory_factor, 1), megabytes


def resources_of(name):
    """With room to spare: half the memory again, and five times the time plus two minutes."""
    seconds, megabytes = MEASURED.get(name, SMALL)

    def mem_mb(wildcards, input, attempt):
        _, factor, read = growth(name, wildcards, input)
        return round((1.5 * megabytes * factor + 8 * read + 200) * 2 ** (attempt - 1))

    def runtime(wildcards, input, attempt):
        return round(
            (2 + 5 * seconds * growth(name, wildcards, input)[0] / 60) * 2 ** (attempt - 1)
        )

    return {"mem_mb": mem_mb, "runtime": runtime}
