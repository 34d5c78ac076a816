"""The choice between the two engines."""

import functools
import importlib
import os
import warnings
from typing import TYPE_CHECKING, Any, Literal, cast, get_args

from fastmcs.engines.protocol import Engine
from fastmcs.errors import InputError, Notice, one_of

EngineName = Literal["auto", "native", "python"]
ENGINES: tuple[EngineName, ...] = get_args(EngineName)

if TYPE_CHECKING:  # mypy holds the compiled module, by its stubs, to the protocol
    import fastmcs._core as _core

    _NATIVE: Engine = _core


@functools.cache
def native() -> Any:
    """The compiled module, or None if it was not built."""
    try:
        core = importlib.import_module("fastmcs._core")
    except ModuleNotFoundError:
        return None
    if wanted := os.environ.get("FASTMCS_VECTOR_PATH"):
        what = "FASTMCS_VECTOR_PATH for this processor:"
        core.use_vector_path(one_of(wanted, core.vector_paths(), what))
    return core


def resolve_engine(name: str) -> str:
    """The engine that `name` comes to here: native or python."""
    if one_of(name, ENGINES, "engine") == "python":
        return name
    if native():
        return "native"
    fix = "To build it, install a C++17 compiler and then install fastmcs again."
    if name == "native":
        raise InputError(f"The native engine is not built. {fix} Or choose the engine 'python'.")
    message = f"The native engine is not built, so the much slower Python engine runs. {fix}"
    warnings.warn(message, Notice, stacklevel=1)
    return "python"


def get_engine(name: str) -> Engine:
    if resolve_engine(name) == "native":
        return cast(Engine, native())
    return cast(Engine, importlib.import_module("fastmcs.engines.python"))
