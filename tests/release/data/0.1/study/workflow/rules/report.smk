rule figure:
    """Draw one figure."""
    input:
        summary=rules.collect.output.summary,
        timings=rules.collect.output.timings,
    output:
        png=report(
            "figures/{figure}.png",
            caption="../report/figure.rst",
            category="Figures",
            labels={"figure": "{figure}"},
        ),
        pdf="figures/{figure}.pdf",
    log:
        "results/logs/figure/{figure}.log",
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        spec=plan.report_spec,
    shell:
        "step figure {log:q} {input.summary:q} {output:q} <<<{params.spec:q}"


rule claims:
    """Hold the paper's claims to the measured totals."""
    input:
        rules.collect.output.summary,
    output:
        markdown=report(
            "results/claims.md", caption="../report/claims.rst", category="Tables"
        ),
        html="results/claims.html",
    log:
        "results/logs/claims.log",
    resources:
        mem_mb=1000,
        runtime=5,
    params:
        spec=plan.report_spec,
    shell:
        "step claims {log:q} {input:q} {output:q} <<<{params.spec:q}"
