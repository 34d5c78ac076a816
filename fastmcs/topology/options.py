"""The options of `load`. Its signature and its help, the flags and the config's keys follow."""

import codecs
import inspect
import math
import os
import textwrap
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Annotated, Any, Concatenate, NamedTuple, ParamSpec, TypeVar

from fastmcs.advice import NAMED_DELIMITERS
from fastmcs.errors import InputError, one_of

Path = str | os.PathLike[str]
P = ParamSpec("P")
T = TypeVar("T")


class Option(NamedTuple):
    takes: str | tuple[str, ...]  # the kind of value, or the choices
    meaning: str


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    drop_nodes: Annotated[Iterable[str], Option("names", "Nodes to remove.")] = ()
    drop_links: Annotated[
        Iterable[Sequence[Any]],
        Option("links", "Links to remove, each by its two ends and maybe its key."),
    ] = ()
    directed: Annotated[
        bool, Option("switch", "Follow each link from its source to its target only.")
    ] = False
    one_way: Annotated[
        bool | None,
        Option("yes or no", "Whether pumps, check valves and the like carry one way. They do."),
    ] = None
    opposite_links: Annotated[
        str,
        Option(
            ("auto", "merge", "keep"),
            "Whether A-B and B-A are one link. By default, where the file shows it.",
        ),
    ] = "auto"
    parallel_links: Annotated[
        str, Option(("keep", "merge"), "Whether links between the same two nodes stay apart.")
    ] = "keep"
    format: Annotated[str | None, Option("format", "In place of the one that is detected.")] = None
    encoding: Annotated[
        str | None, Option("name", "In place of the one that is detected, such as cp1250.")
    ] = None
    header: Annotated[
        bool | None, Option("yes or no", "Whether a table's first row is headings.")
    ] = None
    columns: Annotated[
        Sequence[str] | None,
        Option("two names", "The columns with a link's ends, by heading or by number from 1."),
    ] = None
    delimiter: Annotated[
        str | None, Option("character", "Between a table's cells. It may also be tab or space.")
    ] = None
    sheet: Annotated[str | None, Option("name", "Of a workbook.")] = None
    layers: Annotated[
        Iterable[str], Option("names", "Of a GeoPackage. By default, all with lines or points.")
    ] = ()
    no_link: Annotated[
        float | None, Option("number", "The entry of a matrix that means no link, besides 0.")
    ] = None
    # None drops, and asks about a status that is unclear.
    out_of_service: Annotated[
        str | None,
        Option(
            ("drop", "keep"),
            "What to do with what is planned, retired or switched off. It is dropped.",
        ),
    ] = None
    join_within: Annotated[
        float | None,
        Option("number", "The metres within which the ends of a map's lines are one node."),
    ] = None
    node_table: Annotated[
        Path | None,
        Option("file", "A table with a row for each node. Its columns become attributes."),
    ] = None
    link_types: Annotated[
        Path | None,
        Option(
            "file",
            "A table whose first column is an attribute of the links. The others become theirs.",
        ),
    ] = None
    link_names: Annotated[
        str | None,
        Option("name", "The attribute by which results name a link, in place of its ends."),
    ] = None
    sha256: Annotated[str | None, Option("checksum", "The checksum that the file must have.")] = (
        None
    )
    originals: Annotated[
        bool,
        Option(
            "switch", "Fetch the paper's topologies from their data sets, not the packaged copies."
        ),
    ] = False
    mirrors: Annotated[
        Mapping[str, str] | None,
        Option("mirrors", "For sndlib, zoo or phynwinfo: an address or a folder with its files."),
    ] = None
    cache: Annotated[Path | None, Option("folder", "For downloads.")] = None

    def __post_init__(self) -> None:
        for field in fields(self):
            value, choices = getattr(self, field.name), OPTIONS[field.name].takes
            if isinstance(choices, tuple) and value is not field.default:
                one_of(value, choices, f"value of {field.name}:")
        if self.columns is not None and (isinstance(self.columns, str) or len(self.columns) != 2):
            raise InputError(f"columns must name the two columns of link ends: {self.columns!r}.")
        if self.delimiter in NAMED_DELIMITERS:
            object.__setattr__(self, "delimiter", NAMED_DELIMITERS[self.delimiter])
        if self.delimiter is not None and len(self.delimiter) != 1:
            raise InputError(
                f"delimiter must be one character, tab or space, not {self.delimiter!r}."
            )
        if not isinstance(self.no_link, int | float | None):
            raise InputError(f"no_link must be a number, not {self.no_link!r}.")
        distance = 0 if self.join_within is None else self.join_within
        if not isinstance(distance, int | float) or not 0 <= distance < math.inf:
            raise InputError(f"join_within must be a distance in metres, not {distance!r}.")
        try:
            codecs.lookup(self.encoding or "utf-8")
        except LookupError:
            raise InputError(f"Unknown encoding {self.encoding!r}. Try utf-8 or cp1252.") from None


_DECLARED = inspect.signature(ReadOptions).parameters
OPTIONS: dict[str, Option] = {name: p.annotation.__metadata__[0] for name, p in _DECLARED.items()}
TABLES = [name for name, option in OPTIONS.items() if option.takes == "file"]
FLAGS = {name: option for name, option in OPTIONS.items() if name != "cache"}


def with_options_of(
    _: Callable[P, ReadOptions],
) -> Callable[[Callable[..., T]], Callable[Concatenate[Path, P], T]]:
    """Spells out the `**options` of a function: in its signature, and at OPTIONS in its help."""

    def spell_out(function: Any) -> Any:
        own = inspect.signature(function)
        added = [p.replace(annotation=p.annotation.__origin__) for p in _DECLARED.values()]
        function.__signature__ = own.replace(parameters=[own.parameters["source"], *added])
        lines = []
        for name, (takes, meaning) in OPTIONS.items():
            kind = (
                " or ".join(f'"{choice}"' for choice in takes)
                if isinstance(takes, tuple)
                else takes
            )
            lines += [f"{name} : {kind}", textwrap.indent(meaning, "    ")]
        function.__doc__ = (inspect.getdoc(function) or "").replace("OPTIONS", "\n".join(lines))
        return function

    return spell_out
