rule measure:
    """Time some methods, which take turns, on the pairs of one topology."""
    input:
        rules.topology.output,
        recovery.before_measuring,
    output:
        "<results>/jobs/{topology}/{method}.{shard}.parquet",
    log:
        "<results>/logs/measure/{topology}/{method}.{shard}.log",
    priority: plan.measure_priority
    resources:
        mem_mb=plan.measure_memory_mb,
        runtime=plan.measure_minutes,
    params:
        spec=plan.measure_spec,
    shell:
        "step measure {log:q} {input:q} {output:q} <<<{params.spec:q}"


rule collect:
    """Join the jobs' results, and fail where methods disagree."""
    input:
        plan.jobs,
    output:
        timings="<results>/timings.parquet",
        summary="<results>/summary.parquet",
        csv=report(
            "<results>/summary.csv",
            caption="../report/summary.rst",
            category="Tables",
        ),
    log:
        "<results>/logs/collect.log",
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        spec=plan.collect_spec,
    shell:
        "step collect {log:q} {output:q} <<<{params.spec:q}"


rule cut_sets:
    """Store the cut sets themselves, with `store_sets: true`."""
    input:
        summary=rules.collect.output.summary,
        jobs=plan.jobs,
    output:
        "<results>/cut_sets.parquet",
    log:
        "<results>/logs/cut_sets.log",
    resources:
        mem_mb=plan.measure_memory_mb,
        runtime=60,
    params:
        spec=plan.collect_spec,
    shell:
        "step cut_sets {log:q} {input.summary:q} {output:q} <<<{params.spec:q}"
