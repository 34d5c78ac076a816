"""`fastmcs cuts` and `fastmcs paths`."""

import json
import sys
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import Any

import networkx as nx

import fastmcs
from fastmcs.cli.arguments import Options
from fastmcs.cli.inputs import chosen_format, chosen_pair, one_timeout, read_inputs
from fastmcs.errors import InputError
from fastmcs.files import write_parquet
from fastmcs.progress import Progress, tell
from fastmcs.report.cut_sets import sets_in_words, why_no_ordinary_set
from fastmcs.report.writers import opened, table_lines, write_json_list, write_rows
from fastmcs.sets.all_pairs import counter_for_all_pairs, listing_of_all_pairs
from fastmcs.sets.encoding import all_pairs, count_pairs
from fastmcs.sets.ends import point_out_if_all_are_ends
from fastmcs.sets.family import SetFamily, arrow_tables, rows
from fastmcs.sets.limits import CallLimits
from fastmcs.topology.wiring import both_ways

Answer = SetFamily | int  # the sets, or with --count their number
Find = Callable[[Any, Any], Any]
PAIR = {"source": str, "target": str}
SET = {"order": int, "elements": list}


def paths(options: Options) -> None:
    graph, groups = read_inputs(options)
    pair = chosen_pair(graph, options)
    graph = graph if pair else both_ways(graph)
    question = {"fail": options.fail, "groups": groups, "engine": options.engine}
    with one_timeout(options, "one pair") as limits:
        find = _asking(fastmcs.minimal_path_sets, graph, limits, **question)
        _report(graph, pair, question, "path", find, options)


def cuts(options: Options) -> None:
    graph, groups = read_inputs(options)
    pair, form = chosen_pair(graph, options), chosen_format(options.format, options.output)
    graph = graph if pair else both_ways(graph)
    if pair and options.fail in ("nodes", "both"):
        point_out_if_all_are_ends(graph, pair, f"--fail {options.fail} finds no set with a node.")
    question = {"groups": groups} | {
        k: getattr(options, k) for k in ("fail", "max_order", "engine")
    }
    with one_timeout(options, "one pair, or a lower --max-order") as limits:
        if options.by_order:
            if pair is None:
                raise InputError("--by-order is for one pair. Give a source and a target.")
            asked = question | {"by_order": True, "threads": options.threads}
            count = _asking(fastmcs.count_cut_sets, graph, limits, **asked)
            with Progress("Counting cut sets"):
                counts = count(*pair)
            write_counts_by_order(counts, options)
        elif not options.distinct:
            _report(
                graph,
                pair,
                question,
                "cut",
                _finder(graph, pair, question, limits, options),
                options,
            )
        elif pair or options.method not in ("auto", "separators"):
            raise InputError("--distinct is for all pairs. Leave out the pair and --method.")
        else:
            with Progress("Finding cut sets"):
                distinct = listing_of_all_pairs(
                    graph, True, limits, options.threads, **question
                ).distinct
            if options.count:
                write_number(len(distinct), {}, options)
            else:
                _write_sets([((), distinct)], SET, form, options)


def _finder(
    graph: nx.Graph, pair: Any, question: dict[str, Any], limits: CallLimits, options: Options
) -> Find:
    needs_paths = options.method not in ("auto", "separators")
    asked = question | {"threads": options.threads}
    if needs_paths or (pair and not options.count):
        return _asking(fastmcs.minimal_cut_sets, graph, limits, method=options.method, **asked)
    if pair:
        return _asking(fastmcs.count_cut_sets, graph, limits, **asked)
    with Progress("Finding cut sets"):
        if options.count:
            return counter_for_all_pairs(graph, limits, options.threads, **question)
        found = listing_of_all_pairs(graph, False, limits, options.threads, **question)
    return lambda *pair: found[pair]


def _asking(function: Any, graph: nx.Graph, limits: CallLimits, **question: Any) -> Find:
    return lambda *pair: function(graph, *pair, timeout=limits.left(), **question)


def write_counts_by_order(counts: dict[int, int], options: Options) -> None:
    form = chosen_format(options.format, options.output)
    kind = str if form == "parquet" and max(counts.values(), default=0) >= 2**63 else int
    rows = ((order, kind(count)) for order, count in counts.items())
    write_rows({"order": int, "n_sets": kind}, rows, form, options.output)


def _report(
    graph: nx.Graph, pair: Any, question: dict[str, Any], kind: str, find: Find, options: Options
) -> None:
    form = chosen_format(options.format, options.output)
    if pair:
        with Progress(f"Finding {kind} sets"):
            answer = find(*pair)
        if isinstance(answer, int) or options.count:
            write_number(_count(answer), dict(zip(PAIR, map(str, pair), strict=True)), options)
        else:
            failing = kind, options.fail, question["groups"]
            headline = why_no_ordinary_set(graph, pair, *failing)
            headline = headline or sets_in_words(
                pair, len(answer), *failing, question.get("max_order")
            )
            write_family((str(pair[0]), str(pair[1])), answer, headline, form, options)
        return

    doing = f"{'Counting' if options.count else 'Listing'} {kind} sets"

    def answers() -> Iterator[tuple[tuple[str, str], Any]]:
        total = count_pairs(len(graph), graph.is_directed())
        for done, pair in enumerate(all_pairs(list(graph), graph.is_directed())):
            tell(doing, done, total)
            yield pair, find(*pair)

    with Progress(doing, shown=options.output is not None or not sys.stdout.isatty()):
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


def write_number(count: int, pair: dict[str, str], options: Options) -> None:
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


def write_family(
    pair: tuple[str, ...], sets: SetFamily, headline: str, form: str, options: Options
) -> None:
    """Of a pair, or with none, of a fault tree."""
    ordinary = bool(sets and sets[0])
    if form != "table" and not ordinary:
        print(headline, file=sys.stderr)
    if form in ("csv", "parquet"):
        _write_sets([(pair, sets)], PAIR | SET if pair else SET, form, options)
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


def _count(answer: Answer) -> int:
    return answer if isinstance(answer, int) else len(answer)


def _about(pair: tuple[str, ...], sets: SetFamily) -> dict[str, Any]:
    left_out = {"left_out": sets.left_out} if sets.left_out else {}
    return {**dict(zip(PAIR, pair, strict=False)), "n_sets": len(sets), **left_out}


def _names(sets: SetFamily) -> Iterator[list[str]]:
    return (list(map(str, members)) for members in rows(sets))


def _set_rows(sets: SetFamily, pair: Iterable[str] = ()) -> Iterator[tuple[Any, ...]]:
    return ((*pair, len(names), names) for names in _names(sets))
