"""`fastmcs init`."""

import shlex

from fastmcs.bench.study import create_study
from fastmcs.cli.arguments import Options


def command(options: Options) -> None:
    create_study(options.folder)
    print(f"Made {options.folder}. Choose topologies in its config.yaml, then:")
    print(f"  cd {shlex.quote(str(options.folder))} && snakemake --cores 6")
