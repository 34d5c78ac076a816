"""Options that were given and cannot be obeyed. Each gets a notice, and the command goes on."""

import argparse
import warnings
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from fastmcs.errors import Notice

Options = argparse.Namespace
REPEATABLE = {
    **dict.fromkeys(["--from", "--to", "--down", "--down-group", "--drop-node", "--groups"], 1),
    **dict.fromkeys(["--down-link", "--drop-link"], 2),
}  # with the number of values that each takes


class Store(argparse.Action):
    """argparse's usual action, which also notes in `given` what was typed."""

    def __call__(self, parser: Any, options: Options, value: Any, flag: str | None = None) -> None:
        setattr(options, self.dest, value)
        if flag:
            vars(options).setdefault("given", {}).setdefault(self.option_strings[0], []).append(
                value
            )


class Idle(NamedTuple):
    """In these commands, these options have no effect when the condition holds."""

    commands: str
    flags: str
    condition: Callable[[Options], Any]
    reason: str


def _has_ends(options: Options) -> bool:
    return bool(options.source or options.sources or options.source_mark)


def _has_down(options: Options) -> bool:
    return bool(options.down or options.down_link or options.down_group)


def _searches_alone(options: Options) -> bool:
    return options.method not in ("auto", "separators", "mmcs") or bool(options.group_places)


def _nodes_are_perfect(options: Options) -> bool:
    is_given = options.nodes not in (None, "1") or options.node_mttr
    by_default = options.nodes is None and options.fail in ("nodes", "both")
    return not (is_given or by_default or options.group_places)


IDLE = [
    Idle("critical", "--threads", _has_ends, "with one pair"),
    Idle("cuts", "--threads", _searches_alone, "with --groups or with this --method"),
    Idle("cuts", "--threads", lambda o: o.engine == "python", "with --engine python"),
    Idle("supply", "--top", lambda o: o.format == "json", "on --format json, which has every row"),
    Idle("cuts", "--method --distinct", lambda o: o.by_order, "with --by-order"),
    Idle(
        "impact",
        "--max-order --fail --threads --engine --timeout --list-nodes",
        _has_down,
        "with --down, which asks who is cut off. For the table of what else may fail, take those "
        "out with --drop-node or --drop-link",
    ),
    Idle(
        "impact",
        "--groups",
        lambda o: _has_down(o) and not o.down_group,
        "with --down alone. To fail a group, add --down-group",
    ),
    Idle(
        "critical",
        "--no-cut-set-measures",
        lambda o: _has_ends(o) or o.max_order is not None,
        "with one pair or with --max-order",
    ),
    Idle(
        "critical supply",
        "--top",
        lambda o: o.format == "csv",
        "on --format csv, which has every row",
    ),
    Idle(
        "critical supply",
        "--terminals-fail",
        _nodes_are_perfect,
        "where no node fails. Add --nodes",
    ),
    Idle(
        "critical supply",
        "--fail",
        lambda o: o.fail not in ("nodes", "both") and (o.nodes not in (None, "1") or o.node_mttr),
        "on the nodes, which fail since they are given an availability",
    ),
    Idle(
        "critical supply",
        "--fail",
        lambda o: o.fail not in ("links", "both") and (o.links not in (None, "1") or o.link_mttr),
        "on the links, which fail since they are given an availability",
    ),
    Idle(
        "supply", "--customers", lambda o: o.format == "csv", "on --format csv, which has no index"
    ),
    Idle(
        "supply",
        "--list-nodes",
        lambda o: o.format == "csv",
        "on --format csv, which has only the nodes",
    ),
    Idle(
        "draw",
        "--cut --fail --groups --engine --timeout",
        lambda o: not _has_ends(o),
        "without a source and a target",
    ),
]
IDLE_FOR_TREES = [
    Idle("critical", "--top", lambda o: o.format == "csv", "on --format csv, which has every row"),
    Idle(
        "draw",
        "--engine --timeout",
        lambda o: "--cut" not in getattr(o, "given", ()),
        "without --cut",
    ),
]


def point_out(options: Options, arguments: list[str], is_a_tree: bool) -> None:
    findings = [
        *_repeated(options),
        *_idle(options, IDLE_FOR_TREES if is_a_tree else IDLE),
        *_strays(options, arguments),
    ]
    for message in findings:
        warnings.warn(message, Notice, stacklevel=2)


def _repeated(options: Options) -> Iterator[str]:
    for flag, values in getattr(options, "given", {}).items():
        if any(value != values[-1] for value in values):
            yield f"{flag} is given {len(values)} times, and only the last counts: {values[-1]}."


def _idle(options: Options, rules: list[Idle]) -> Iterator[str]:
    switches = {
        "--groups": getattr(options, "group_places", None),
        "--distinct": getattr(options, "distinct", None),
        "--list-nodes": getattr(options, "list_nodes", None),
        "--terminals-fail": getattr(options, "terminals_fail", None),
        "--no-cut-set-measures": getattr(options, "cut_set_measures", None) is False,
    }
    given = {*getattr(options, "given", ()), *(flag for flag in switches if switches[flag])}
    for commands, flags, condition, reason in rules:
        if options.command in commands.split() and condition(options):
            for flag in filter(given.__contains__, flags.split()):
                given.remove(flag)  # one reason is enough
                yield f"{flag} has no effect {reason}."


def _strays(options: Options, arguments: list[str]) -> Iterator[str]:
    """In `--down A B`, B is not a second value but the source."""
    ends = {getattr(options, "source", None), getattr(options, "target", None)}
    words = [
        part for word in arguments for part in (word.split("=", 1) if word[:2] == "--" else [word])
    ]
    for place, word in enumerate(words):
        if (
            word in REPEATABLE
            and (after := words[place + 1 + REPEATABLE[word] :])
            and after[0] in ends
        ):
            yield (
                f"{after[0]!r} is taken as a source or target, not as one more value of {word}. "
                f"For that, write {word} again before it. A name with spaces needs quotes."
            )
