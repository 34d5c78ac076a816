"""The layout that docs/architecture.md describes."""

import graphlib
import inspect
import re
from typing import get_args

import pytest
from harness import ROOT
from modules import FILES, PACKAGE, imported_by

import fastmcs
from fastmcs.engines.methods import METHODS, PATH_METHODS, MethodName, PathMethod

# A layer may import from those before it.
LAYERS = [
    "version",
    "errors",
    "advice",
    "files",
    "wording",
    "progress",
    "style",
    "topology",
    "engines",
    "sets",
    "analysis",
    "trees",
    "bench",
    "report",
    "__init__",
    "cli",
    "__main__",
]


def layer(module):
    return LAYERS.index([*module.split("."), "__init__"][1])


def test_imports_go_one_way():
    imports = {module: imported_by(module) for module in FILES}
    assert [(a, b) for a in imports for b in imports[a] if layer(b) > layer(a)] == []
    assert len(list(graphlib.TopologicalSorter(imports).static_order())) == len(FILES)  # no circle


def test_includes_go_one_way():
    folders = [
        "base",
        "separators",
        "impact",
        "diagram",
        "formula",
        "methods",
        "supply",
        "bindings",
    ]
    for path in PACKAGE.glob("engines/native/*/*"):
        for folder in re.findall(r'#include "(\w+)/', path.read_text()):
            assert folders.index(folder) <= folders.index(path.parent.name), path


def test_the_command_line_neither_draws_nor_computes():
    tools = re.compile(r"matplotlib|numpy|pandas|get_engine|Network\(|Problem\(|\bnx\.[a-z_]+\(")
    assert [path for path in PACKAGE.glob("cli/*.py") if tools.search(path.read_text())] == []


def test_the_names_of_methods_are_those_of_the_table():
    assert set(get_args(MethodName)) == {"auto", *METHODS}
    assert set(get_args(PathMethod)) == {"auto", *PATH_METHODS}


@pytest.mark.parametrize("method", PATH_METHODS)
def test_a_method_is_a_file_in_each_engine(method):
    assert (PACKAGE / f"engines/python/methods/{method}.py").exists()
    assert (PACKAGE / f"engines/native/methods/{method}.cpp").exists()


def public_callables():
    for name in fastmcs.__all__:
        public = getattr(fastmcs, name)
        if inspect.isfunction(public):
            yield public
        elif not issubclass(public, Exception):
            yield from (
                m for key, m in vars(public).items() if inspect.isfunction(m) and key[0] != "_"
            )


@pytest.mark.parametrize("function", list(public_callables()), ids=lambda f: f.__qualname__)
def test_help_is_whole(function):
    signature = inspect.signature(function)
    assert str(signature.return_annotation) not in ("typing.Any", str(signature.empty))
    lines = inspect.getdoc(function).splitlines()
    documented = {
        name for line in lines if " : " in line for name in line.split(" : ")[0].split(", ")
    }
    assert set(signature.parameters) - {"self"} <= documented
    assert all(p.kind != p.VAR_KEYWORD for p in signature.parameters.values())


def test_the_version_is_the_same_everywhere():
    for name, line in [("pyproject.toml", 'version = "{}"'), ("CITATION.cff", "version: {}")]:
        assert line.format(fastmcs.__version__) in (ROOT / name).read_text()
