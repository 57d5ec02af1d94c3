def inspection_chain(wildcards):
    if not scenario_of(wildcards).inspection.uses_chain:
        return []
    return of_cases(chain_file("inspection"), [wildcards])
