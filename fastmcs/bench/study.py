"""A study: a folder in which Snakemake runs the installed workflow."""

import os
import shutil
from pathlib import Path

from fastmcs.errors import InputError

# What a study gets, and from where. These are the user's to edit; the rules are not copied.
PARTS = {
    "Snakefile": "workflow/study.smk",
    "config.yaml": "config.yaml",
    "topologies/README.md": "topologies/README.md",
    "workflow/profiles/slurm/config.yaml": "workflow/profiles/slurm/config.yaml",
}


def workflow_file() -> Path:
    """The rules of the installed release, for a Snakefile to include.

    Returns
    -------
    pathlib.Path
        A file whose rule `benchmark` has all tables and figures as its input. `fastmcs init` writes
        a Snakefile with `include: fastmcs.workflow_file()`.
    """
    return _installed() / "workflow/rules/all.smk"


def create_study(folder: str | os.PathLike[str]) -> None:
    """What `fastmcs init` does: makes a folder in which `snakemake --cores 6` runs the benchmark.

    Parameters
    ----------
    folder : str or path
    """
    folder = Path(folder)
    examples = (file for file in _installed().glob("examples/*.*") if file.is_file())
    parts = PARTS | {f"examples/{file.name}": f"examples/{file.name}" for file in examples}
    if taken := [part for part in parts if (folder / part).exists()]:
        raise InputError(f"{folder} already has {', '.join(taken)}. Choose a new folder.")
    for part, source in parts.items():
        (folder / part).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(_installed() / source, folder / part)


def reference_results() -> Path:
    return _installed() / "results/reference"


def _installed() -> Path:
    """A wheel carries the workflow inside the package; a checkout has it at the top."""
    package = Path(__file__).parents[1]
    return package / "study" if (package / "study/workflow").exists() else package.parent
