"""The user's files whose change reruns a method, found without running it."""

import ast
import os
import shlex
import shutil
from collections.abc import Iterator
from pathlib import Path

from fastmcs.bench.config.converters import Config


def own_files(method: Config) -> list[Path]:
    files = with_imports(Path(method["file"])) if "file" in method else []
    if "command" in method:
        program, *arguments = shlex.split(method["command"])
        files.append(Path(shutil.which(program) or program))
        for argument in map(Path, filter(os.path.isfile, arguments)):  # such as a script
            files += with_imports(argument) if argument.suffix == ".py" else [argument]
    for listed in map(Path, method.get("files", [])):
        within = sorted(file for file in listed.rglob("*") if "__pycache__" not in file.parts)
        files += [file for file in (listed, *within) if file.is_file()]
    return files


def with_imports(script: Path) -> list[Path]:
    """A script, and the modules that it imports, at any remove, from its folder or PYTHONPATH."""
    python_path = os.environ.get("PYTHONPATH", "").split(os.pathsep)
    roots = [script.parent, *(Path(folder) for folder in python_path if folder)]
    found = [script]
    for file in found:  # which grows meanwhile
        for module in _imported_by(file, roots):
            if module not in found:
                found.append(module)
    return found


def _imported_by(file: Path, roots: list[Path]) -> Iterator[Path]:
    try:
        tree = ast.parse(file.read_bytes())
    except (SyntaxError, ValueError):  # the job will say so
        return
    for statement in ast.walk(tree):
        if isinstance(statement, ast.Import):
            for alias in statement.names:
                yield from _modules_along(alias.name, roots)
        elif isinstance(statement, ast.ImportFrom):
            is_relative = statement.level > 0
            own_roots = [file.joinpath(*[".."] * statement.level)] if is_relative else roots
            for alias in statement.names:
                yield from _modules_along(f"{statement.module or ''}.{alias.name}", own_roots)


def _modules_along(dotted_name: str, roots: list[Path]) -> Iterator[Path]:
    """The files that `import a.b.c` runs."""
    for root in roots:
        place = Path(os.path.normpath(root))
        for part in dotted_name.strip(".").split("."):
            place /= part
            candidates = place.with_name(f"{part}.py"), place / "__init__.py"
            yield from (candidate for candidate in candidates if candidate.is_file())
