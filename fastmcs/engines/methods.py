"""The built-in methods. The library, the config, the figures and the tests all go by this table.

One that needs path sets is a file of its name in python/methods/ and in native/methods/.
"""

from typing import Literal, NamedTuple

PathMethod = Literal[
    "auto", "fast_mcs", "shannon", "combinatorial", "multiplication", "mmcs", "diagram"
]
MethodName = Literal[PathMethod, "separators"]


class Method(NamedTuple):
    label: str  # in figures
    colour: str
    needs_paths: bool = True


METHODS = {
    "fast_mcs": Method("Fast-MCS", "#1f6fb4"),
    "shannon": Method("Shannon", "#f5921e"),
    "combinatorial": Method("Combinatorial", "#8c4b9e"),
    "multiplication": Method("Multiplication", "#7a4f27"),
    "mmcs": Method("MMCS", "#56c1e0"),
    "diagram": Method("Diagram", "#d6589f"),
    "separators": Method("Separators", "#1a9e77", needs_paths=False),
}
PATH_METHODS = tuple(name for name, method in METHODS.items() if method.needs_paths)
