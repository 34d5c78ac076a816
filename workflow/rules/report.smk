rule figures:
    """Draw all figures. One job does, as starting takes longer than drawing one."""
    input:
        summary=rules.collect.output.summary,
        timings=rules.collect.output.timings,
    output:
        "<results>/figures.txt",
        picture_files(),
    log:
        "<results>/logs/figures.log",
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        spec=plan.figures_spec,
    shell:
        "step figure {log:q} {input.summary:q} {output:q} <<<{params.spec:q}"


rule claims:
    """Hold the paper's claims to the measured totals."""
    input:
        rules.collect.output.summary,
    output:
        markdown=report(
            "<results>/claims.md", caption="../report/claims.rst", category="Tables"
        ),
        html="<results>/claims.html",
        verdicts="<results>/verdicts.txt",
    log:
        "<results>/logs/claims.log",
    resources:
        mem_mb=1000,
        runtime=5,
    params:
        spec=plan.report_spec,
    shell:
        "step claims {log:q} {input:q} {output:q} <<<{params.spec:q}"


rule latex:
    """The totals and the topologies as tables for a paper."""
    input:
        rules.collect.output.summary,
    output:
        totals="<results>/totals.tex",
        topologies="<results>/topologies.tex",
    log:
        "<results>/logs/latex.log",
    resources:
        mem_mb=1000,
        runtime=5,
    params:
        spec=plan.report_spec,
    shell:
        "step latex {log:q} {input:q} {output:q} <<<{params.spec:q}"
