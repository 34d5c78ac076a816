"""Runs Snakemake in a fork of a process that has imported it, which is most of a short run.

.ci/check-wheel starts it as a user does.
"""

import multiprocessing
import os
import signal
import sys
from tempfile import NamedTemporaryFile

FORKS = multiprocessing.get_context("forkserver")
FORKS.set_forkserver_preload(
    [
        "snakemake.cli",
        "snakemake.workflow",
        "snakemake.executors.local",
        "pulp",
        "networkx",
        "pytest",
    ]
)


class Snakemake:
    """In a session of its own."""

    def __init__(self, folder, *arguments):
        self._output = NamedTemporaryFile("r", encoding="utf-8")  # noqa: SIM115
        given = folder, [*arguments, "--cores", "6"], dict(os.environ), self._output.name
        self._process = FORKS.Process(target=_main, args=given)
        self._process.start()
        self.pid = self._process.pid

    def finish(self):
        """Gives all that it printed."""
        self._process.join(300)
        self.status = self._process.exitcode
        assert self.status is not None, "It is still running."
        with self._output:
            return self._output.read()


def snakemake(folder, *arguments, fails=False):
    run = Snakemake(folder, *arguments)
    output = run.finish()
    assert bool(run.status) == fails, output
    return output


def _main(folder, arguments, environment, output):
    os.setsid()
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment, PATH=f"{os.path.dirname(sys.executable)}:{environment['PATH']}")
    for stream in (1, 2):
        os.dup2(os.open(output, os.O_WRONLY | os.O_APPEND), stream)
    # A shell that starts the tests in the background has them ignore Ctrl-C.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    sys.argv = ["snakemake", *arguments]
    import snakemake.cli

    snakemake.cli.main()
