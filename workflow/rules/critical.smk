rule critical:
    """Optional, and not timed: `snakemake --cores 6 critical`."""
    input:
        expand("<results>/critical/{topology}.txt", topology=plan.topologies),


rule critical_elements:
    """Availability and importance, over the pairs of one topology."""
    input:
        rules.topology.output,
    output:
        screen="<results>/critical/{topology}.txt",
        table="<results>/critical/{topology}.csv",
        picture="<figures>/critical/{topology}.png",
        page="<results>/critical/{topology}.html",
        impact="<results>/critical/{topology}.impact.csv",
    log:
        "<results>/logs/critical/{topology}.log",
    threads: 4
    resources:
        mem_mb=4000,
        runtime=120,
    params:
        spec=plan.critical_spec,
    shell:
        "step critical_elements {log:q} {input:q} {output:q} <<<{params.spec:q}"
