"""The `fastmcs` command: runs a subcommand, and turns any mistake into one message."""

import importlib
import io
import os
import sys
import warnings

from fastmcs.advice import advising
from fastmcs.cli import option_notices
from fastmcs.cli.arguments import parser
from fastmcs.cli.subject import is_about_a_tree
from fastmcs.errors import Error
from fastmcs.files import explain


def main(arguments: list[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    options = parser().parse_args(arguments)
    module, function = options.run.split(".")
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")
    try:
        with warnings.catch_warnings(action="default"), advising("command line"):
            warnings.showwarning = lambda message, *_, **__: _say(f"notice: {message}")
            if is_about_a_tree(options):
                module, function = "trees", options.command
            option_notices.point_out(options, arguments, module == "trees")
            status = getattr(importlib.import_module(f"fastmcs.cli.{module}"), function)(options)
            sys.stdout.flush()
            return status or 0
    except BrokenPipeError:  # the reader has had enough, as `head` does
        _discard_output()
    except Error as error:
        _say(f"error: {error}")
        return options.status_on_error
    except OSError as error:
        _discard_output()
        _say(f"error: {explain(error)}")
        return options.status_on_error
    except KeyboardInterrupt:
        return 130
    return 0


def _say(message: str) -> None:
    print(f"fastmcs: {message}", file=sys.stderr)


def _discard_output() -> None:
    """Or Python would fail once more when it flushes at exit."""
    if sys.stdout is sys.__stdout__:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
