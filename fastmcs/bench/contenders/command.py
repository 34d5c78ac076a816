"""A program of the user's, which reads and writes files of numbers.

Nodes are numbered from 1, and the links after them, whichever of them can fail.
"""

import os
import re
import resource
import shlex
import signal
import time
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import networkx as nx

from fastmcs.bench.contenders import PLACEHOLDER, base, built_in
from fastmcs.engines.protocol import Limits, Packed
from fastmcs.errors import Error, InputError
from fastmcs.sets.family import as_rows, pack_numbers
from fastmcs.sets.link import links_of


class Exit(NamedTuple):
    used: resource.struct_rusage
    wall_seconds: float
    status: int  # or minus the signal that ended it


class Call:
    """The command, with its files in one folder."""

    def __init__(self, command: str, folder: Path) -> None:
        folder.mkdir(exist_ok=True)
        self._words = shlex.split(command)
        self._files = {name: folder / f"{name}.txt" for name in ("paths", "graph", "output")}
        self._errors = folder / "errors.txt"
        self._prints_its_answer = "{output}" not in command
        self._ends = {"source": 0, "target": 0}

    def set_graph(self, nodes: int, links: list[tuple[int, int]], directed: bool) -> None:
        kind, line = ("sp", "a {} {} 1\n") if directed else ("edge", "e {} {}\n")
        body = "".join(line.format(*link) for link in links)
        self._files["graph"].write_text(f"p {kind} {nodes} {len(links)}\n{body}")

    def set_pair(self, source: int, target: int, paths: Iterable[Iterable[int]]) -> None:
        self._ends = {"source": source, "target": target}
        with self._files["paths"].open("w") as file:
            file.writelines(" ".join(map(str, sorted(path))) + "\n" for path in paths)

    def run(self) -> Exit:
        values = self._files | self._ends
        words = [PLACEHOLDER.sub(lambda name: str(values[name[1]]), word) for word in self._words]
        self._files["output"].unlink(missing_ok=True)
        anew = os.O_WRONLY | os.O_CREAT | os.O_TRUNC
        streams = [(0, Path(os.devnull), os.O_RDONLY), (2, self._errors, anew)]
        if self._prints_its_answer:
            streams.append((1, self._files["output"], anew))
        opening = [(os.POSIX_SPAWN_OPEN, *stream, 0o600) for stream in streams]
        ignored_by_python = signal.SIGPIPE, signal.SIGXFSZ
        start = time.perf_counter()
        pid = os.posix_spawnp(
            words[0], words, os.environ, file_actions=opening, setsigdef=ignored_by_python
        )
        _, status, used = os.wait4(pid, 0)
        return Exit(used, time.perf_counter() - start, os.waitstatus_to_exitcode(status))

    def check(self, ended: Exit) -> None:
        """What it wrote to standard error goes into the job's log."""
        said = self._errors.read_text(errors="replace").strip()
        if said:
            print(said)
        if ended.status:
            how = f"exit code {ended.status}"
            if ended.status < 0:
                how = f"signal {-ended.status}, {signal.strsignal(-ended.status)}"
            last_line = said.rpartition("\n")[2]
            raise Error(f"The program ended with {how}. {last_line}".strip())
        if not self._files["output"].exists():
            raise Error("The program wrote no file at {output}.")

    def sets(self) -> Iterator[set[int]]:
        with self._files["output"].open(errors="replace") as file:
            for number, line in enumerate(file, start=1):
                if re.search(r"[^0-9,\s]", line):
                    raise InputError(
                        f"Line {number} of the program's answer is {line.strip()[:60]!r}. "
                        "Each line must be one cut set, as numbers with spaces between them."
                    )
                if words := line.replace(",", " ").split():
                    yield set(map(int, words))


class Contender(built_in.Contender):
    def __init__(self, graph: nx.Graph, method: dict[str, Any], spec: dict[str, Any]) -> None:
        super().__init__(graph, method, spec)
        self._first = self.network.first_element + 1  # the program's number for element 0
        node = {name: number for number, name in enumerate(graph, start=1)}
        only_nodes_fail = spec["fail"] == "nodes"
        links = links_of(graph) if only_nodes_fail else self.network.links
        ends = [(node[link.u], node[link.v]) for link in links if link.u != link.v]
        self._call = Call(method["command"], Path(spec["scratch"], "pair"))
        self._call.set_graph(len(node), ends, graph.is_directed())

        self.smallest_call = Call(method["command"], Path(spec["scratch"], "smallest"))
        self.smallest_call.set_graph(3, [(1, 2), (2, 3)], graph.is_directed())
        only_path = {"nodes": [2], "links": [4, 5], "both": [2, 4, 5]}[spec["fail"]]
        self.smallest_call.set_pair(1, 3, [only_path])

    def trivial_answer(self, pair: base.Pair) -> list[set[int]] | None:
        """A file of sets cannot tell the empty set from no set, so no program is asked for one."""
        if self.network.fail == "nodes" and self.topology.has_edge(*pair):
            return []
        return None if nx.has_path(self.topology, *pair) else [set()]

    def call_for(self, pair: base.Pair, paths: Packed | None, limits: Limits) -> Call:
        numbered: Iterable[Iterable[int]] = []
        if paths is not None:
            ordered = paths.take(as_rows(range(len(paths))))  # a copy, as other methods share them
            ordered.sort(limits)
            numbers = list(range(self._first, self._first + self.network.size))
            numbered = ordered.frozensets(0, len(paths), numbers)
        source, target = self.network.pair(*pair)
        self._call.set_pair(source + 1, target + 1, numbered)
        return self._call

    def packed(self, stage: str, result: Any) -> Packed:
        if stage == "mps":
            return result
        elements = range(self._first, self._first + self.network.size)
        sets = []
        for numbers in result:
            if unknown := [number for number in numbers if number not in elements]:
                raise InputError(
                    f"The program's answer has the number {unknown[0]}, but the elements that can "
                    f"fail are {elements[0]} to {elements[-1]}."
                )
            if self.max_order is None or len(numbers) <= self.max_order:
                sets.append([number - self._first for number in numbers])
        return pack_numbers(self.network.engine, sets, self.network.size)
