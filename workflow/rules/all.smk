include: "common.smk"
include: "topologies.smk"
include: "benchmark.smk"
include: "report.smk"
include: "critical.smk"


report: "../report/overview.rst"


rule benchmark:
    """All tables and figures."""
    input:
        rules.collect.output,
        rules.cut_sets.output if plan.config["store_sets"] else [],
        rules.claims.output,
        rules.figures.output,
        rules.latex.output,


onsuccess:
    recovery.after_success()
    print_ending(
        workflow, rules.claims.output.verdicts, recovery.jobs_from_archive()
    )
