# Short names. A rule called verb_noun is made for all of its cases by `snakemake noun`.

for name, files in short_names().items():

    rule:
        name:
            name
        input:
            files,
        localrule: True
