rule solve_block:
    """p-BRP, p-MBRP, w-BRP and w-MBRP, and the price of the config's own calendars."""
    input:
        unpack(case_files),
        chain=chain_file("block"),
    output:
        policies="results/cases/{site}/{scenario}/{span}/block-policies.json",
        calendars="results/cases/{site}/{scenario}/{span}/block-calendars.csv",
    log:
        "results/logs/solve_block/{site}/{scenario}/{span}.log",
    cache: True
    conda:
        ENVIRONMENT
    resources:
        **resources_of("solve_block"),
    params:
        settings=settings("block", without=["chain"]),
        step=step("families.block.steps.solve_block", needs="block"),
    script:
        STEP


POLICY_FILES["block"] = rules.solve_block.output.policies
REFITS["block"] = "families.block.api.solve_block_policies", settings("block")

chapter(
    "block",
    "families.block.chapter.draw",
    "block",
    lambda case: {
        "policies": of_case(rules.solve_block.output.policies, case),
        "chain": of_case(chain_file("block"), case),
        "replay": replay_file(case),
        "replayed": of_case(rules.solve_block.output.policies, case, "fit", needs="replay"),
    },
    lambda case: {"discount_rate": scenario_of(case).costs.discount_rate},
)
paper_chapter("block")
