import shlex
import sys
from pathlib import Path

# Snakemake puts the Snakefile's folder on the path, where the source would hide the installed
# package and its native engine. So it is off the path for these imports, and then back for the
# user's own. `python -P` keeps it off the jobs' path likewise.
whole_path = list(sys.path)
sys.path[:] = [folder for folder in sys.path if folder != str(workflow.basedir)]

import fastmcs
from fastmcs.bench.config import load_config
from fastmcs.bench.plan import Plan
from fastmcs.bench.recovery import Recovery
from fastmcs.cli.run_log import keep_log_brief, print_ending

sys.path[:] = whole_path


def read_plan():
    """There is no `configfile:`, as Snakemake's reader would turn a node called NO into False."""
    given = workflow.config_settings
    default = Path("config.yaml")
    files = [default] if default.exists() and not given.replace_workflow_config else []
    try:
        return Plan(load_config([*files, *given.configfiles], given.config))
    except fastmcs.Error as error:
        sys.exit(f"Error: {error}")


def picture_files():
    """A figure is drawn for each caption. Those that came out empty stay out of the report."""
    captions = sorted(fastmcs.workflow_file().parents[1].glob("report/figures/*.rst"))
    listing = plan.folders.results / "figures.txt"
    files = []
    for name in (caption.stem for caption in captions):
        first, *others = (
            f"<figures>/{name}.{suffix}" for suffix in plan.figure_formats
        )
        if not listing.exists() or name in listing.read_text().split():
            first = report(
                first,
                caption=f"../report/figures/{name}.rst",
                category="Figures",
                labels={"figure": name},
            )
        files += [first, *others]
    return files


plan = read_plan()
config["fastmcs_results"] = str(plan.folders.results)  # for the report's first page


pathvars:
    results=str(plan.folders.results),
    figures=str(plan.folders.figures),


# Every rule runs `step`, which is fastmcs/cli/steps.py in Snakemake's own environment. `exec` makes
# Snakemake the job's parent, so that the job notices when Snakemake is killed.
OUTPUT, PYTHON = shlex.quote(str(plan.folders.root)), shlex.quote(sys.executable)
STEP = (
    f'step() {{ FASTMCS_OUTPUT={OUTPUT} exec {PYTHON} -P -m fastmcs.cli.steps "$@"; }}'
)
shell.prefix("set -euo pipefail; {STEP}; ")

recovery = Recovery(workflow, plan)
if workflow.is_main_process:
    keep_log_brief(workflow, plan)


wildcard_constraints:
    topology=r"[\w-]+",
    method=r"[\w-]+",
    shard=r"\d+",
