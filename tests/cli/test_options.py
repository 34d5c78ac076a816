"""An option is obeyed, or it gets a word: for every pair of options of every command."""

import shlex
from functools import cache
from itertools import combinations
from pathlib import Path

import pytest

import fastmcs
from fastmcs.cli.arguments import TREE_GROUP, parser
from fastmcs.engines.choice import get_engine

LINKS = """From,To,Length,Duct,Pole,Name
A,B,1,x,,ab
B,C,2,x,p,bc
C,D,3,y,,cd
D,A,4,y,p,da
D,E,5,,,de
E,C,6,,,ec
E,F,7,,,ef
F,G,8,,,fg
G,E,9,,,ge
"""
NODES = """node,size,homes,plant,well
A,0,0,1,0
B,1,7,0,0
C,2,6,0,0
D,3,5,0,0
E,4,4,0,0
F,5,3,0,1
G,6,2,0,0
"""
# Each changes the answer. What only changes the way to it has a value that fails when it is used.
COMMON = {"--timeout": "0", "--engine": "python", "--fail": "links", "--groups": "Duct"}
MARKED = {"--sources": "well --node-table nodes.csv"}
ENDS = {
    "--from": "B --to F",
    "--sources": "plant --node-table nodes.csv --to F",
    "--to": "G --from B",
    "--at-least": "2 --from B --to D --to G --to F",
    "--all-targets": "--from B --to D --to G",
}
EAST = "--down-link D E --down-link E C"
FORMS = {"--format": "json", "--output": "out.csv"}
RATES = {
    "--nodes": "0.9",
    "--links": "0.8",
    "--node-mtbf": "90 --node-mttr 1",
    "--link-mtbf": "70 --link-mttr 2",
    "--link-per": "Length --link-mtbf 70 --link-mttr 2",
    "--node-rate": "9 --node-mttr 1",
    "--link-rate": "7 --link-mttr 2",
    "--group-rate": "5 --group-mttr 3 --groups Duct",
    "--group-availability": "0.7 --groups Duct",
    "--group-mtbf": "50 --group-mttr 3 --groups Duct",
}
SAMPLES = {
    "cuts": COMMON | ENDS | FORMS | {"--threads": "0", "--method": "shannon", "--max-order": "1"}
    | dict.fromkeys(["--count", "--distinct", "--by-order"], ""),
    "paths": COMMON | ENDS | FORMS | {"--count": ""},
    "impact": COMMON | FORMS | MARKED | {"--weight": "size --node-table nodes.csv --from A"}
    | {"--list-nodes": "--from A", "--threads": "0", "--from": "D", "--max-order": "2"}
    | {"--down": "E --from A", "--down-link": f"A B --down-link B C {EAST} --from A"}
    | {"--down-group": f"x --groups Duct {EAST} --from A"},
    "critical": COMMON | ENDS | FORMS | RATES | {"--threads": "0", "--top": "1", "--max-order": "1"}
    | {"--times": "1 --node-mtbf 90 --node-mttr 1", "--tolerance": "-1"}
    | dict.fromkeys(["--terminals-fail", "--no-cut-set-measures"], ""),
    "supply": COMMON | FORMS | RATES | MARKED | {"--from": "B", "--fail": "nodes", "--threads": "0"}
    | {"--weight": "size", "--customers": "homes", "--top": "1", "--tolerance": "-1"}
    | {"--devices": "devices.csv", "--switching-time": "2 --devices devices.csv"}
    | {"--terminals-fail": "", "--list-nodes": "--devices devices.csv"},
    "draw": COMMON | ENDS | {"--cut": "2", "--output": "out.svg"},
}  # fmt: skip
NEEDED = {"supply": ["G", "--node-table", "nodes.csv"]}
GIVEN_WITH_OTHERS = {"--node-mttr", "--link-mttr", "--group-mttr", "--cut-set-measures"}


@pytest.fixture
def files(run):
    Path("net.csv").write_text(LINKS)
    Path("nodes.csv").write_text(NODES)
    Path("devices.csv").write_text(
        "link,node,kind\nde,E,fuse\nec,E,fuse\nab,A,switch\ncd,C,switch\n"
    )


@pytest.mark.parametrize("command", SAMPLES)
def test_the_table_has_every_option(command):
    own = parser()._subparsers._group_actions[0].choices[command]
    flags = {
        flag
        for group in own._action_groups
        if group.title not in ("reading the topology", TREE_GROUP)
        for action in group._group_actions
        for flag in action.option_strings
    }
    assert flags - {"-h", "--help", "-o"} - GIVEN_WITH_OTHERS == set(SAMPLES[command])


@pytest.mark.parametrize("command", SAMPLES)
def test_every_pair_of_options(command, files, run, monkeypatch):
    def refuse(name):
        raise fastmcs.InputError(f"{name} was used")

    # Engines and methods agree, so each shows by failing. A picture is its arguments.
    monkeypatch.setattr("fastmcs.engines.python.graph_of_nodes", lambda *_: refuse("--engine"))
    monkeypatch.setattr("fastmcs.engines.python.graph_of_links", lambda *_: refuse("--engine"))
    monkeypatch.setattr(get_engine("native"), "from_paths", lambda *_: refuse("--method"))
    monkeypatch.setattr(
        "fastmcs.report.picture.save_map", lambda view, file: print(view._replace(graph=0), file)
    )
    samples = SAMPLES[command]

    @cache
    def outcome(*parts):
        printed = run(" ".join([command, "net.csv", *NEEDED.get(command, []), *parts]), status=None)
        written = [path.read_bytes() for path in Path().glob("out.*")]
        for path in Path().glob("out.*"):
            path.unlink()
        return printed.out, printed.err, written

    def whole(flag):
        return f"{flag} {samples[flag]}"

    def without_its_flag(flag):
        """Only the options that it needs beside it."""
        words = shlex.split(samples[flag])
        needed = words[next((i for i, word in enumerate(words) if word[:2] == "--"), len(words)) :]
        return " ".join(needed)

    ignored = []
    for pair in combinations(samples, 2):
        both = outcome(*map(whole, pair))
        for flag, other in (pair, pair[::-1]):
            has_word = "error" in both[1] or flag in both[1]
            is_repeated = flag in samples[other].split()
            less = outcome(*(without_its_flag(f) if f == flag else whole(f) for f in pair))
            if not (has_word or is_repeated or both != less):
                ignored.append((flag, other))
    assert not ignored, str(ignored)
