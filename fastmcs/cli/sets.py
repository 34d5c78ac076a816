"""`fastmcs cuts` and `fastmcs paths`."""

import json
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, islice
from typing import Any

import networkx as nx

import fastmcs
from fastmcs.cli.arguments import Options
from fastmcs.cli.inputs import chosen_pair, load_graph, point_out_if_all_are_ends
from fastmcs.cli.output import (
    chosen_format,
    opened,
    printable,
    table_lines,
    write_json_list,
    write_rows,
)
from fastmcs.cli.progress import Progress
from fastmcs.engines.choice import get_engine
from fastmcs.errors import InputError, TimeLimitError, TooLargeError
from fastmcs.files import write_parquet
from fastmcs.sets.all_pairs import counts_of_all_pairs
from fastmcs.sets.encoding import Network, all_pairs, count_pairs
from fastmcs.sets.ends import is_connected
from fastmcs.sets.family import SetFamily, arrow_tables, rows
from fastmcs.sets.limits import CallLimits, order_limit
from fastmcs.sets.queries import counts_of_cut_sets
from fastmcs.sets.refusal import (
    check_rows_of_all_pairs,
    over_all_pairs,
    point_out_what_is_ahead,
    sampled_counts,
)

Answer = SetFamily | int  # the sets, or with --count their number
Find = Callable[[str, str], Answer]
PAIR = {"source": str, "target": str}
SET = {"order": int, "elements": list}
# Listing so many sets of an average pair takes as long as counting those of one pair in a diagram.
SETS_PER_COUNT = 200


def paths(options: Options) -> None:
    graph = load_graph(options)
    with _one_timeout(options, "one pair"):
        _report(graph, options, "path", _asking(fastmcs.minimal_path_sets, graph, options))


def cuts(options: Options) -> None:
    graph = load_graph(options)
    pair = chosen_pair(graph, options)
    if options.fail in ("nodes", "both"):
        point_out_if_all_are_ends(graph, pair, f"--fail {options.fail} finds no set with a node.")
    try:
        with _one_timeout(options, "one pair, or a lower --max-order"):
            _find_cuts(graph, pair, options)
    except TooLargeError as error:
        if "--count" in str(error):
            raise
        raise TooLargeError(f"{error} Here: --count for one pair, or --max-order.") from None


@contextmanager
def _one_timeout(options: Options, less: str) -> Iterator[None]:
    """It holds for all calls of the library together. `less` is how to ask for less."""
    options.limits = CallLimits(options.timeout)
    try:
        yield
    except TimeLimitError:
        raise TimeLimitError(
            f"No answer within --timeout {options.timeout:g}. "
            f"Allow more time, or ask for less: {less}."
        ) from None


def _find_cuts(graph: nx.Graph, pair: Any, options: Options) -> None:
    direct = options.method in ("auto", "separators")
    if options.by_order:
        _count_by_order(graph, pair, options)
    elif pair is None and direct:
        _cuts_of_all_pairs(graph, options)
    elif options.distinct:
        raise InputError("--distinct is for all pairs. Leave out the pair and --method.")
    elif options.count and direct:
        _count_pair_by_pair(graph, options)
    else:
        asked = {"method": options.method, "max_order": options.max_order}
        _report(graph, options, "cut", _asking(fastmcs.minimal_cut_sets, graph, options, **asked))


def _count_pair_by_pair(graph: nx.Graph, options: Options) -> None:
    find = _asking(fastmcs.count_cut_sets, graph, options, max_order=options.max_order)
    _report(graph, options, "cut", find)


def _count_all_pairs(graph: nx.Graph, network: Network, options: Options) -> None:
    with Progress("Counting cut sets"), options.limits as limits:
        counts = counts_of_all_pairs(network, limits) if options.max_order is None else None
    if counts is None:
        _count_pair_by_pair(graph, options)
    else:
        _report(graph, options, "cut", lambda *pair: counts[pair])


def _count_by_order(graph: nx.Graph, pair: Any, options: Options) -> None:
    if pair is None:
        raise InputError("--by-order is for one pair. Give a source and a target.")
    with Progress("Counting cut sets"):
        find = _asking(counts_of_cut_sets, graph, options, max_order=options.max_order)
        counts: Any = find(*pair)
    form = chosen_format(options.format, options.output)
    kind = str if form == "parquet" and max(counts, default=0) >= 2**63 else int
    rows = ((order, kind(count)) for order, count in enumerate(counts) if count)
    write_rows({"order": int, "n_sets": kind}, rows, form, options.output)


def _asking(function: Any, graph: nx.Graph, options: Options, **more: Any) -> Find:
    def find(source: str, target: str) -> Any:
        return function(graph, source, target, **_settings(options), **more)

    return find


def _settings(options: Options) -> dict[str, Any]:
    """Those of every question."""
    given = {key: getattr(options, key) for key in ("fail", "groups", "engine")}
    return given | {"timeout": options.limits.left()}


def _cuts_of_all_pairs(graph: nx.Graph, options: Options) -> None:
    form = chosen_format(options.format, options.output)
    network = Network(graph, options.fail, get_engine(options.engine), options.groups)
    samples = sampled_counts(
        network, order_limit(options.max_order, network.size), options.limits.left()
    )
    if options.distinct:
        point_out_what_is_ahead(samples)
    else:
        estimate = over_all_pairs(network, samples)
        pairs = count_pairs(len(graph), graph.is_directed())
        if not options.count:
            check_rows_of_all_pairs(estimate, pairs)
        elif sum(estimate.by_order) > SETS_PER_COUNT * pairs**2:
            _count_all_pairs(graph, network, options)
            return
    with Progress("Finding cut sets"):
        result = fastmcs.all_pairs_cut_sets(
            graph, max_order=options.max_order, threads=options.threads, **_settings(options)
        )
    if not options.distinct:
        _report(
            graph, options, "cut", result.count if options.count else lambda *pair: result[pair]
        )
    elif options.count:
        _write_number(len(result.distinct), {}, options)
    else:
        _write_sets([((), result.distinct)], SET, form, options)


def _report(graph: nx.Graph, options: Options, kind: str, find: Find) -> None:
    form = chosen_format(options.format, options.output)
    if pair := chosen_pair(graph, options):
        with Progress(f"Finding {kind} sets"):
            answer = find(*pair)
        if isinstance(answer, int) or options.count:
            _write_number(_count(answer), dict(zip(PAIR, map(str, pair), strict=True)), options)
        else:
            headline = _headline(graph, pair, answer, kind, options)
            _write_pair((str(pair[0]), str(pair[1])), answer, headline, form, options)
        return

    pairs = all_pairs(list(graph), graph.is_directed())
    on_screen = options.output is None and sys.stdout.isatty()
    with Progress(
        f"{'Counting' if options.count else 'Listing'} {kind} sets",
        count_pairs(len(graph), graph.is_directed()),
        shown=not on_screen,
    ) as progress:

        def answers() -> Iterator[tuple[tuple[str, str], Any]]:
            for pair in pairs:
                yield pair, find(*pair)
                progress.advance()

        if options.count:
            counts = ((*pair, _count(answer)) for pair, answer in answers())
            write_rows(PAIR | {"n_sets": int}, counts, form, options.output)
        elif form == "json":
            with opened(options.output) as file:
                write_json_list(
                    file, (_about(p, sets) | {"sets": list(_names(sets))} for p, sets in answers())
                )
                file.write("\n")
        else:
            _write_sets(answers(), PAIR | SET, form, options)


def _write_sets(
    answers: Iterable[tuple[Any, SetFamily]], columns: dict[str, type], form: str, options: Options
) -> None:
    answers = iter(answers)
    first = list(islice(answers, 1))
    if form == "parquet" and first:
        write_parquet(_tables(chain(first, answers)), options.output)
    else:
        listed = (row for pair, sets in chain(first, answers) for row in _set_rows(sets, pair))
        write_rows(columns, listed, form, options.output)


def _tables(answers: Iterable[tuple[Any, SetFamily]]) -> Iterator[Any]:
    """Small ones are joined, as each becomes a row group of the file."""
    import pyarrow as pa

    waiting, count = [], 0
    for pair, sets in answers:
        for table in arrow_tables(sets, nullable=True):  # like the files that users have
            for place, column in enumerate(list(PAIR)[: len(pair)]):
                table = table.add_column(place, column, pa.repeat(pair[place], len(table)))
            waiting.append(table)
            if (count := count + len(table)) >= 50_000:
                yield pa.concat_tables(waiting)
                waiting, count = [], 0
    if waiting:
        yield pa.concat_tables(waiting)


def _write_number(count: int, pair: dict[str, str], options: Options) -> None:
    """Bare, unless a format is asked for, so that a script can use it."""
    form = chosen_format(options.format or (None if options.output else "table"), options.output)
    if form in ("csv", "parquet"):
        columns: dict[str, type] = {
            **dict.fromkeys(pair, str),
            "n_sets": int if count < 2**63 else str,
        }
        write_rows(columns, [(*pair.values(), columns["n_sets"](count))], form, options.output)
        return
    with opened(options.output) as file:
        print(
            json.dumps(pair | {"n_sets": count}, ensure_ascii=False) if form == "json" else count,
            file=file,
        )


def _write_pair(
    pair: tuple[str, str], sets: SetFamily, headline: str, form: str, options: Options
) -> None:
    ordinary = bool(sets and sets[0])
    if form != "table" and not ordinary:
        print(headline, file=sys.stderr)
    if form in ("csv", "parquet"):
        _write_sets([(pair, sets)], PAIR | SET, form, options)
        return
    with opened(options.output) as file:
        if form == "json":
            file.write(json.dumps(_about(pair, sets), ensure_ascii=False)[:-1] + ', "sets": ')
            write_json_list(file, _names(sets))
            file.write("}\n")
        else:
            file.write(f"{headline}\n")
            if ordinary:
                file.write("\n")
                file.writelines(f"{line}\n" for line in table_lines(SET, _set_rows(sets)))


def _headline(
    graph: nx.Graph, pair: tuple[str, str], sets: SetFamily, kind: str, options: Options
) -> str:
    source, target = (printable(str(end)) for end in pair)
    if not is_connected(graph, *pair):
        result = "its one cut set is the empty set" if kind == "cut" else "there is no path set"
        return f"{source} is disconnected from {target} already, so {result}."
    if options.fail == "nodes" and not options.groups and graph.has_edge(*pair):
        result = (
            "no failure of nodes parts them" if kind == "cut" else "their one path set is empty"
        )
        return f"{source} and {target} are adjacent, so {result}. Try --fail links."
    found = f"{len(sets):,} minimal {kind} {'set' if len(sets) == 1 else 'sets'}"
    if (limit := getattr(options, "max_order", None)) is not None:
        found += f" of order up to {limit}"
    failing = options.fail.replace("both", "nodes and links")
    if options.groups and options.fail != "groups":
        failing += " and groups"
    return f"{found} from {source} to {target}, when {failing} fail"


def _count(answer: Answer) -> int:
    return answer if isinstance(answer, int) else len(answer)


def _about(pair: tuple[str, str], sets: SetFamily) -> dict[str, Any]:
    return {"source": pair[0], "target": pair[1], "n_sets": len(sets)}


def _names(sets: SetFamily) -> Iterator[list[str]]:
    return (list(map(str, members)) for members in rows(sets))


def _set_rows(sets: SetFamily, pair: Iterable[str] = ()) -> Iterator[tuple[Any, ...]]:
    return ((*pair, len(names), names) for names in _names(sets))
