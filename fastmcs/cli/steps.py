"""What the workflow's rules run: `python -m fastmcs.cli.steps STEP LOG FILE... < SPEC`.

The spec is JSON from bench/plan.py. This command is not part of the public interface.
"""

import json
import os
import sys
import warnings
from contextlib import suppress
from pathlib import Path
from typing import Any

from fastmcs.bench.stamps import stamp
from fastmcs.errors import Error, within
from fastmcs.files import explain
from fastmcs.topology.options import advising

WITHOUT_INPUT = ("topology", "collect")  # the others get one input, and then their outputs


def run(step: str, spec: dict[str, Any], files: list[Path]) -> None:
    """Each step imports only what it needs, as a run starts many of them."""
    if step == "topology":
        from fastmcs.bench.prepared import prepare

        with within(f"Topology {spec['name']!r}"), advising("config"):
            prepare(spec, *files)
    elif step == "measure":
        from fastmcs.bench.job import measure

        measure(spec, *files)
    elif step == "collect":
        from fastmcs.bench.collect import collect

        collect(spec, *files)
    elif step == "cut_sets":
        from fastmcs.bench.stored_sets import write_sets

        write_sets(spec, *files)
    elif step == "figure":
        from fastmcs.report.figures import draw

        draw(*files)
    elif step == "claims":
        from fastmcs.report.claims import write_claims

        write_claims(*files)
    else:
        from fastmcs.cli.critical import workflow_step

        workflow_step(spec, *files)


def say(message: str) -> None:
    """On the terminal, and in the log if the disk allows."""
    print(message, file=sys.stderr)
    with suppress(OSError):
        os.write(sys.stdout.fileno(), f"{message}\n".encode())


def main() -> int:
    step, log, *files = sys.argv[1:]
    warnings.showwarning = lambda message, *_, **__: say(f"Notice: {message}")
    try:
        os.dup2(os.open(log, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o666), sys.stdout.fileno())
        spec = sys.stdin.read()
        run(step, json.loads(spec), list(map(Path, files)))
        stamp(Path(files[step not in WITHOUT_INPUT]), spec)
    except (Error, OSError) as error:
        say(f"Error: {explain(error) if not isinstance(error, Error) else error}")
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
