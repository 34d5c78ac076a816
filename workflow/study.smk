# The Fast-MCS benchmark, by the rules of the installed fastmcs. Edit config.yaml, then run
# `snakemake --cores 6`. Rules of your own go at the end.
import fastmcs


include: fastmcs.workflow_file()


rule all:
    default_target: True
    input:
        rules.benchmark.input,
