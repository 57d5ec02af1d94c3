# The chapters that belong to no family, and the one rule that draws any chapter.


def in_report(needs):
    """Whether a chapter that needs these settings speaks of what the user described."""
    scenario = PLAN.reported.scenario
    if needs == "cases":
        return len(SCOPE.own_cases) > 1 or bool(PLAN.sweeps)
    if SCOPE.subjects(scenario, needs):
        return needs in SCOPE.described(scenario)
    about_component = needs != "papers" and SCOPE.is_about_component(scenario)
    return needs == "site" or (about_component and PLAN.has(scenario, needs))


def in_papers(needs):
    return needs == "papers" or bool(SCOPE.examples(PLAN.reported.scenario, needs))


def answer_files(case):
    """The case as far as the answer rests on it, and each described family's chapter."""
    leading = SCOPE.leading(case.scenario)
    described = [family for family in SCOPE.described(case.scenario) if family not in leading]
    files = case_files(case) | {
        "site": of_case(rules.read_wind.output.site, case),
        "leading": [entry.file for entry in CHAPTERS.values() if entry.needs in leading],
        "families": [entry.file for entry in CHAPTERS.values() if entry.needs in described],
    }
    if not in_report("age"):
        return files | {"lifetime": []}
    return files | {"policies": policy_files(case, "all"), "replay": replay_file(case)}


def answer_params(case):
    scenario = scenario_of(case)
    subject = {
        "component": scenario.component if in_report("age") else None,
        "turbine": scenario.turbine,
        "hub_height_m": PLAN.turbines[scenario.turbine].hub_m,
        "illustrative": SCOPE.illustrative(case.scenario),
        "unused": sorted(SCOPE.unused(case.scenario)),
    }
    return {"subject": subject, "cautions": SCOPE.cautions()}


def wind_chapter_files(case):
    return {
        "site": of_case(rules.read_wind.output.site, case),
        "stationarity": of_case(rules.check_stationarity.output.test, case),
        "weather": case_files(case)["weather"],
        "chain": of_case(chain_file("daily" if PLAN.has(case.scenario, "daily") else "age"), case),
    }


def chapter_inputs(entry):
    """No other case ever stands in for one that lacks the chapter's settings."""

    def files(wildcards):
        if entry.needs in SECTIONS and not PLAN.has(entry.case.scenario, entry.needs):
            sys.exit(
                f"windmaint: the report's scenario, {entry.case.scenario}, has no `{entry.needs}`. "
                "Switch that on, or choose another scenario with report.scenario."
            )
        return entry.files(entry.case)

    return files


def errata_of(entry):
    folder, module, _ = entry.draw.rsplit(".", 2)
    return [f"{folder.replace('.', '/')}/errata.md"] if module == "paper_chapter" else []


def chapter_params(entry):
    def values(wildcards):
        if entry.case is None:
            return entry.params(None)
        ignored = SCOPE.ignored(entry.case.scenario, entry.needs)
        return entry.params(entry.case) | {"case": entry.case._asdict(), "ignored": ignored}

    return values


chapter("answer", "report.chapters.answer.draw", "site", answer_files, answer_params)
FIRST = [n for n, e in CHAPTERS.items() if e.needs in SCOPE.leading(PLAN.reported.scenario)]
CHAPTERS = {name: CHAPTERS[name] for name in ("answer", *FIRST)} | CHAPTERS
chapter(
    "comparison",
    "report.chapters.comparison.draw",
    "cases",
    lambda case: {
        "summary": rules.collect_summary.output.table,
        "replay": rules.collect_replay.output.table,
        "sweeps": expand(rules.collect_sweep.output.table, sweep=PLAN.sweeps),
    },
    lambda case: {"own_cases": [list(own) for own in SCOPE.own_cases]},
    case=None,
)
chapter("wind", "report.chapters.wind.draw", "site", wind_chapter_files)
chapter(
    "turbine",
    "report.chapters.turbine.draw",
    "site",
    lambda case: {name: case_files(case)[name] for name in ("curve", "weather")},
)
chapter(
    "lifetime",
    "report.chapters.lifetime.draw",
    "component",
    lambda case: {"lifetime": case_files(case)["lifetime"]},
)
chapter(
    "reproduction",
    "report.chapters.reproduction.draw",
    "papers",
    lambda case: {"table": rules.collect_reproduction.output.table},
    case=None,
)

for name, entry in CHAPTERS.items():

    rule:
        """Draw one section of the pages, with its figures."""
        name:
            f"draw_{name}_section"
        input:
            unpack(chapter_inputs(entry)),
        output:
            section=entry.file,
            figures=report(
                directory(f"results/figures/{name}"),
                patterns=["{figure}.png"],
                caption=str(LIBRARY / "captions" / "figure.rst"),
                category=name.replace("_", " ").capitalize(),
                labels={"figure": "{figure}"},
            ),
        log:
            f"results/logs/draw_{name}_section.log",
        conda:
            ENVIRONMENT
        resources:
            **resources_of(f"draw_{name}_section"),
        params:
            chapter=chapter_params(entry),
            step=step(entry.draw, "interface/chapter.py", *errata_of(entry)),
        script:
            STEP
