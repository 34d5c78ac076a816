"""What a user's own method is made of: a function or a command, and further files."""

import ast
import os
import shlex
import shutil
from pathlib import Path
from typing import Any

from fastmcs.bench.config.converters import Config, expected, list_of, path
from fastmcs.bench.contenders import PLACEHOLDER
from fastmcs.errors import InputError, suggest

PLACEHOLDERS = ("{paths}", "{graph}", "{source}", "{target}", "{output}")
SHELL_WORDS = {"<", ">", ">>", "2>", "2>&1", "|", "||", "&", "&&", ";"}


def function(value: Any) -> Config:
    file, _, name = path(value).rpartition(":")
    if not file:
        raise expected("FILE.py:FUNCTION", value)
    try:
        tree = ast.parse(Path(file).read_bytes(), file)
    except (OSError, SyntaxError, ValueError) as error:
        raise InputError(f"Cannot read {file}: {error}") from None
    fields = ("asname", "name", "id")  # whatever could bind a name, without running the file
    names = {getattr(node, field, None) for node in ast.walk(tree) for field in fields}
    if name not in names:
        functions = [node.name for node in tree.body if isinstance(node, ast.FunctionDef)]
        raise InputError(f"{file} has no function {name!r}. {suggest(name, functions)}")
    return {"name": name, "file": file, "function": name}


def command(value: Any) -> Config:
    if not isinstance(value, str):
        raise expected('a line in quotes, such as "./dualize {paths} {output}"', value)
    try:
        program, *arguments = shlex.split(path(value))
    except ValueError as error:
        raise InputError(f"{error} in {value!r}.") from None
    _check_program(program)
    _check_arguments(arguments)
    return {"name": Path(program).name, "command": path(value)}


def files(value: Any) -> list[str]:
    listed = list_of(path)(value if isinstance(value, list | tuple) else [value])
    for file in listed:
        if not os.path.exists(file):
            raise InputError(f"There is no file or folder {file!r}. Build it, or take it out.")
    return listed


def _check_program(program: str) -> None:
    if shutil.which(program):
        return
    if not os.path.isfile(program):
        raise InputError(f"There is no program {program!r}. Build it first, or correct its path.")
    if os.access(program, os.X_OK):
        raise InputError(f"{program} is not on the PATH. For the file here, write ./{program}.")
    raise InputError(f"{program} may not be run. Allow it with: chmod +x {shlex.quote(program)}")


def _check_arguments(arguments: list[str]) -> None:
    if for_a_shell := [word for word in arguments if word in SHELL_WORDS]:
        raise InputError(
            f"A command runs without a shell, so {for_a_shell[0]} means nothing in it. "
            "Put the line into a script, and give that as the command."
        )
    used = {found[0] for word in arguments for found in PLACEHOLDER.finditer(word)}
    for name in sorted(used.difference(PLACEHOLDERS)):
        raise InputError(f"Unknown placeholder {name}. {suggest(name, PLACEHOLDERS)}")
    if "{paths}" not in used and not used >= {"{graph}", "{source}", "{target}"}:
        raise InputError("The program needs {paths}, or else {graph} with {source} and {target}.")
