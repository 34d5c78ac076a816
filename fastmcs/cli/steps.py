"""What the workflow's rules run: `python -m fastmcs.cli.steps STEP LOG FILE... < SPEC`.

The spec is JSON from bench/plan/. The variable FASTMCS_OUTPUT has the config's `output`.
This command is not part of the public interface.
"""

import gc
import importlib
import json
import os
import sys
import warnings
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from fastmcs.bench.store.folders import Folders
from fastmcs.bench.store.stamps import write_stamp
from fastmcs.errors import Error
from fastmcs.files import explain


class Step(NamedTuple):
    """Its function takes the spec and then the files: so many inputs, and the outputs."""

    module: str  # imported only when it is needed, as a run starts many steps
    function: str
    inputs: int = 1


STEPS = {
    "topology": Step("bench.prepare", "prepare", inputs=0),
    "measure": Step("bench.measure.job", "measure"),
    "collect": Step("bench.summarize.collect", "collect", inputs=0),  # its spec lists the jobs
    "cut_sets": Step("bench.summarize.cut_sets", "write_sets"),
    "figure": Step("bench.publish.figures", "draw"),
    "claims": Step("bench.publish.claims", "write_claims"),
    "latex": Step("bench.publish.latex", "write_tables"),
    "critical_elements": Step("cli.reports", "workflow_step"),
}


def run(step: Step, spec: dict[str, Any], files: list[Path]) -> None:
    module = importlib.import_module(f"fastmcs.{step.module}")
    getattr(module, step.function)(spec, *files)
    inputs = files[: step.inputs] + [Path(job) for job in spec.get("jobs", [])]
    folders = Folders(Path(os.environ.get("FASTMCS_OUTPUT", ".")))
    write_stamp(folders, spec, inputs, outputs=files[step.inputs :])


def say(message: str) -> None:
    """On the terminal, and in the log if the disk allows."""
    print(message, file=sys.stderr)
    with suppress(OSError):
        os.write(sys.stdout.fileno(), f"{message}\n".encode())


def main() -> int:
    name, log, *files = sys.argv[1:]
    warnings.showwarning = lambda message, *_, **__: say(f"Notice: {message}")
    try:
        os.dup2(os.open(log, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o666), sys.stdout.fileno())
        run(STEPS[name], json.load(sys.stdin), list(map(Path, files)))
    except Error as error:
        say(f"Error: {error}")
        return 1
    except OSError as error:
        say(f"Error: {explain(error)}")
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    gc.freeze()  # the collector need not scan the modules again and again
    status = main()
    gc.freeze()  # nor all else on the way out
    sys.exit(status)
