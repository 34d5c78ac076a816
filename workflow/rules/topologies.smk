rule topology:
    """Fetch or read one topology, apply its changes, and choose its pairs."""
    input:
        recovery.before_planning,
    output:
        "<results>/topologies/{topology}.json",
    log:
        "<results>/logs/topology/{topology}.log",
    priority: 100  # so that a wrong file or node name stops the run early
    localrule: True  # a cluster's compute nodes often have no network
    resources:
        mem_mb=1000,
        runtime=20,
    params:
        spec=plan.topology_spec,
    shell:
        "step topology {log:q} {output:q} <<<{params.spec:q}"
