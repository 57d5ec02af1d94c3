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
    threads: 1
    resources:
        **resources_of("solve_block"),
    params:
        settings=settings("block", without=["chain"]),
        code=code_checksum("solve_block"),
    script:
        "../workflow/scripts/solve_block.py"


POLICY_FILES["block"] = rules.solve_block.output.policies


def replayed_calendars(case):
    """The replay and the calendars that it played, if the scenario has one."""
    cases = [case] if PLAN.has(case.scenario, "replay") else []
    return {
        "replay": of_cases(rules.replay_policies.output.replay, cases),
        "replayed": of_cases(rules.solve_block.output.policies, cases, "fit"),
    }


rule draw_block_section:
    """The calendars on a year strip, and what they cost in the replay and in their model."""
    input:
        unpack(for_lead("block", replayed_calendars)),
        policies=of_lead("block", rules.solve_block.output.policies),
        chain=of_lead("block", chain_file("block")),
    output:
        **section_outputs("block", needs="block"),
    log:
        "results/logs/draw_block_section.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("draw_block_section"),
    params:
        names=lead_names("block"),
        discount_rate=for_lead("block", lambda case: scenario_of(case).costs.discount_rate),
        code=code_checksum("draw_block_section"),
    script:
        "../workflow/scripts/draw_block_section.py"


rule draw_block_paper_section:
    """Table A1 of Sternfeld (2022), with its errata."""
    input:
        checked=rules.reproduce_paper.output.checked.format(paper="block"),
    output:
        **section_outputs("block_paper", needs="papers"),
    log:
        "results/logs/draw_block_paper_section.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("draw_block_paper_section"),
    params:
        code=code_checksum("draw_block_paper_section"),
    script:
        "../workflow/scripts/draw_block_paper_section.py"
