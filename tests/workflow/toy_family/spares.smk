rule price_spares:
    """What running to failure costs with a spare in stock."""
    input:
        unpack(case_files),
    output:
        summary="results/cases/{site}/{scenario}/spares-summary.json",
    log:
        "results/logs/price_spares/{site}/{scenario}.log",
    params:
        settings=settings("spares"),
        step=step("families.spares.steps.price_spares", needs="spares"),
    script:
        STEP


SUMMARY_FILES["spares"] = rules.price_spares.output.summary

chapter(
    "spares",
    "families.spares.chapter.draw",
    "spares",
    lambda case: {"summary": of_case(rules.price_spares.output.summary, case)},
)
