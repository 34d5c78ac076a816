# The Fast-MCS benchmark. Edit config.yaml, then run `snakemake --cores 6`.


include: "workflow/rules/all.smk"


rule all:
    default_target: True
    input:
        rules.benchmark.input,
