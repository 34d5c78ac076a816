"""Open-PSA's format: each construct against SCRAM, and each mistake against its message."""

import json
import re
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest
from harness import ROOT
from random_trees import random_tree

import fastmcs
from fastmcs import And, AtLeast, FaultTree, InputError, Notice, Or

needs_scram = pytest.mark.skipif(not shutil.which("scram"), reason="needs SCRAM")
pytestmark = pytest.mark.filterwarnings("ignore:.*(counts as its mean|has no effect)")
A, B, C, D = (f'<basic-event name="{name}"/>' for name in "abcd")
TIME = "<system-mission-time/>"


def numbers(*values):
    return "".join(f'<float value="{value}"/>' for value in values)


def model(formula=f"<or>{A}<and>{B}{C}</and></or>", a=None, more="", events="abcd"):
    values = {"a": a or numbers(0.1), "b": numbers(0.2), "c": numbers(0.3), "d": numbers(0.4)}
    defined = "\n".join(
        f'<define-basic-event name="{e}">{values[e]}</define-basic-event>' for e in events
    )
    gate = f'<define-gate name="top">{formula}</define-gate>'
    return f'<opsa-mef><define-fault-tree name="T">\n{gate}\n{defined}\n{more}\n</define-fault-tree></opsa-mef>'


def group(kind, *factors, first=2):
    listed = "".join(
        f'<factor level="{i}">{numbers(f)}</factor>' for i, f in enumerate(factors, first)
    )
    return (
        f'<define-CCF-group name="G" model="{kind}"><members>{A}{B}{C}{D}</members><distribution>'
        f"<exponential>{numbers(1e-4)}{TIME}</exponential></distribution>"
        f"<factors>{listed}</factors></define-CCF-group>"
    )


@pytest.fixture
def load(tmp_path):
    def loader(text, **options):
        (tmp_path / "tree.xml").write_text(text, encoding="utf-8")
        return fastmcs.load_fault_tree(tmp_path / "tree.xml", **options)

    return loader


def scram(path):
    command = ["scram", "--probability", "true", "--ccf", "true", "--mission-time", "700", path]
    report = subprocess.run(command, capture_output=True, text=True)
    assert report.returncode == 0, report.stderr
    found = ElementTree.fromstring(report.stdout).find(".//sum-of-products")
    return int(found.get("products")), pytest.approx(float(found.get("probability")), rel=1e-5)


def house(value):
    return f'<define-house-event name="h"><constant value="{value}"/></define-house-event>'


def parameter(name, value):
    return f'<define-parameter name="{name}">{value}</define-parameter>'


def call(function, *values):
    return f"<{function}>{''.join(v if isinstance(v, str) else numbers(v) for v in values)}</{function}>"


FORMULAS = [
    f'<atleast min="2">{A}{B}{C}{D}</atleast>',
    f"<and>{A}<not>{B}</not></and>",
    f"<or><xor>{A}{B}</xor><and>{C}{D}</and></or>",
    f"<and>{A}<nand>{B}{C}</nand></and>",
    f'<and><event name="a"/><nor>{B}{C}</nor></and>',
]
VALUES = [
    call("exponential", 1e-4, TIME),
    call("GLM", 0.01, 1e-4, 2e-3, TIME),
    call("Weibull", 2000, 1.5, 100, TIME),
    *(call("periodic-test", 1e-3, 240, first, TIME) for first in (100, 220, 900)),
    call(
        "sub", call("add", 0.5, 0.25, call("neg", 0.1)), call("mul", 0.1, 2), call("div", 1, 8, 2)
    ),
    call("mean", call("min", 0.2, 0.4), call("max", 0.1, 0.3), call("abs", -0.7)),
    call(
        "div", call("log", call("exp", call("sqrt", 4))), call("pow", "<pi/>", call("log10", 100))
    ),
    call("div", call("mod", 7, 4), call("add", call("ceil", 2.5), call("floor", 2.5))),
    call("ite", call("and", call("lt", 1, 2), call("not", call("eq", 1, 2))), 0.3, 0.6),
    call(
        "switch",
        call("case", call("gt", 1, 2), 0.1),
        call("case", '<bool value="true"/>', 0.2),
        0.9,
    ),
    call("uniform-deviate", 0.1, 0.3),
    call("normal-deviate", 0.3, 0.01),
    call("lognormal-deviate", 0.002, 3, 0.95),
    call("lognormal-deviate", -6, 0.5),
    call("gamma-deviate", 2, 0.01),
    call("beta-deviate", 2, 30),
    call("histogram", 0.1, call("bin", 0.2, 1), call("bin", 0.5, 3)),
]
PRIVATE = (
    '<define-component name="K" role="private">'
    f'<define-gate name="top"><and>{A}{B}</and></define-gate>'
    f'<define-basic-event name="a">{numbers(0.9)}</define-basic-event></define-component>'
)
MODELS = [
    *map(model, FORMULAS),
    *(model(a=value) for value in VALUES),
    *(
        model(f'<or>{A}<and>{B}<house-event name="h"/></and></or>', more=house(v))
        for v in ("true", "false")
    ),
    model(
        a='<parameter name="p"/>',
        more=parameter("p", call("mul", '<parameter name="q"/>', 2)) + parameter("q", numbers(0.2)),
    ),
    model(f'<or>{A}<gate name="K.top"/></or>', more=PRIVATE),
    *(
        model(FORMULAS[0], events="", more=own)
        for own in (
            group("beta-factor", 0.1, first=4),
            group("MGL", 0.1, 0.3, 0.5),
            group("MGL", 0.1, 0.3),
            group("alpha-factor", 0.9, 0.05, 0.03, 0.02, first=1),
            group("alpha-factor", 0.9, 0.1, first=1),
        )
    ),
]


@needs_scram
@pytest.mark.parametrize("text", MODELS, ids=range(len(MODELS)))
def test_each_construct_as_scram_has_it(load, tmp_path, text):
    tree = load(text, mission_time=700)
    tree.write(tmp_path / "ours.xml")
    for name in ("tree.xml", "ours.xml"):
        assert (tree.count_cut_sets(), tree.probability()) == scram(tmp_path / name)


@pytest.mark.parametrize("seed", range(60))
def test_what_is_written(seed, tmp_path):
    tree, _ = random_tree(seed)
    tree.write(tmp_path / "tree.xml")
    again = fastmcs.load_fault_tree(tmp_path / "tree.xml")
    assert set(again.minimal_cut_sets()) == {
        frozenset(map(str, c)) for c in tree.minimal_cut_sets()
    }
    assert again.probability() == pytest.approx(tree.probability(), rel=1e-12)
    if shutil.which("scram"):
        assert (tree.count_cut_sets(), tree.probability()) == scram(tmp_path / "tree.xml")


@pytest.mark.parametrize(
    ("formula", "probability"),
    [
        (f"<iff>{A}{B}</iff>", 0.74),
        (f"<imply>{A}{B}</imply>", 0.92),
        (f"<xor>{A}{B}{C}</xor>", 0.404),
        (f'<cardinality min="1" max="2">{A}{B}{C}</cardinality>', 0.49),
        (f'<and>{A}<constant value="true"/>{A}</and>', 0.1),
    ],
)
def test_formulas_that_scram_lacks(load, formula, probability):
    assert load(model(formula)).probability() == pytest.approx(probability)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            model(
                '<gate name="g"/>', more='<define-gate name="g"><gate name="top"/></define-gate>'
            ),
            "line 7: .*itself: top -> g -> top",
        ),
        (
            model(more=parameter("p", '<parameter name="p"/>')),
            "line 7: the parameter 'p' depends on itself",
        ),
        (
            model('<basic-event name="aa"/>'),
            "line 2: .* 'aa', which is not defined. Did you mean 'a'",
        ),
        (model('<gate name="a"/>'), "line 2: .* but it is the basic event 'a'"),
        (model(events="abca"), "line 6: 'a' is defined already, on line 3"),
        (model(a=numbers(1.5)), "line 3: the probability of the basic event 'a' is 1.5"),
        (model(a=call("div", 0, 0)), "line 3: .* is nan"),
        (model(a=numbers("0,1")), "line 3: '0,1' .* is not a number"),
        (model(a=call("exponential", -1, -1)), "below 0"),
        (
            model(a=call("periodic-test", 1, 1, 1, 1, 1)),
            "has 5 arguments, and is implemented for 4",
        ),
        (model(a='<extern-function name="f"/>'), "<extern-function> .* is not implemented"),
        (
            model(more=f'<define-gate name="other">{A}</define-gate>'),
            "2 top gates: top, other.*top='top'",
        ),
        (model(f'<atleast min="3">{A}{B}</atleast>'), "line 2: min is '3'"),
        (model(f"<not>{A}{B}</not>"), "has 2 inputs. Give it 1"),
        (model(f"<priority-and>{A}{B}</priority-and>"), "<priority-and> .* is not implemented"),
        (
            model(more='<define-substitution name="s"/>'),
            "line 7: .*Substitutions are not implemented",
        ),
        (
            model().replace("<opsa-mef>", '<opsa-mef><define-event-tree name="e"/>'),
            "Event trees are not",
        ),
        (
            model(events="", more=group("phi-factor", 1, first=1)),
            "'phi-factor' .* is not implemented",
        ),
        (model(events="", more=group("MGL", 0.1, first=3)), "each level once, from 2"),
        (model(more=group("MGL", 0.1)), "'a' is defined already"),
        (model("<not>" * 200 + A + "</not>" * 200), "nested over 100 levels"),
        ('<!DOCTYPE x [<!ENTITY e "text">]>' + model(), "declares XML entities"),
        (model()[:-20], "broken or cut off"),
    ],
    ids=lambda value: value[-25:],
)
def test_mistakes(load, text, message):
    with pytest.raises(InputError, match=message):
        load(text)


def test_what_is_assumed(load):
    with pytest.warns(Notice, match="counts as its mean"):
        load(model(a=VALUES[-1]))
    with pytest.warns(Notice, match="taken as a year"):
        by_default = load(model(A, a=VALUES[0]))
    over_time = load(model(A, a=VALUES[0]), mission_time=[0, "1y"]).probability()
    assert list(over_time) == [0, by_default.probability()]
    with pytest.warns(Notice, match="has no effect"):
        load(model(), mission_time=1)
    without = load(model(a=" "))
    assert without.count_cut_sets() == 2
    with pytest.raises(InputError, match="1 basic events have no probability: a"):
        without.probability()


def test_names_stay_text(run):
    names = ["=1+1", "</label><x>", "a.b", "a_b", "$x$ & 'y'", "Köln", "1", "A_B"]
    tree = FaultTree(Or(AtLeast(2, *names, name="--"), And(*names[:3])), 0.1, labels={"1": "<&>"})
    tree.write("tree.xml")
    assert fastmcs.load_fault_tree("tree.xml").basic_events == tuple(names)
    assert run("cuts tree.xml").out.splitlines()[1] == "2,'=1+1|</label><x>"
    run("draw tree.xml --output tree.svg")
    assert "&lt;&amp;&gt;" in Path("tree.svg").read_text()
    run("critical tree.xml --output tree.html")
    assert "<x>" not in Path("tree.html").read_text()


def test_the_commands(run):
    shutil.copy(ROOT / "examples/cooling.xml", "c.xml")
    tree = "c.xml --mission-time 30d"
    assert run(f"cuts {tree} --count").out == "6\n"
    assert run(f"cuts {tree} --top-gate no-power").out == "order,elements\n2,grid|diesel\n"
    assert run(f"cuts {tree} --by-order").out == "order,n_sets\n1,2\n2,4\n"
    assert run(f"cuts {tree} --max-order 1").err == "4 of all 6 sets are left out.\n"
    assert json.loads(run(f"paths {tree} --format json").out)["n_sets"] == 6
    assert json.loads(run(f"info {tree} --format json").out)["basic_events"] == 7
    loaded = fastmcs.load_fault_tree("c.xml", mission_time=720)
    assert run(f"critical {tree}").out == f"{fastmcs.critical(loaded)}\n"
    for line, message in [
        (f"cuts {tree} --fail links", "--fail is for a network"),
        (f"cuts {tree} A B", "The end 'A' is for a network"),
        ("cuts Abilene --cutoff 0.1", "--cutoff is for a fault tree"),
        ("supply c.xml", "this is a fault tree"),
        (f"draw {tree} --cut 7", "only 6 minimal cut sets"),
        ("cuts Germany_17 Ulm --to Koeln --at-least 2", "from 1 to the 1 targets"),
    ]:
        assert message in run(line, status=1).err


def test_a_model_in_several_files(run):
    Path("gates.xml").write_text(model(events=""))
    Path("data.xml").write_text(re.sub("<define-gate.*gate>", "", model()).replace('"T"', '"U"'))
    assert "If another file defines it" in run("cuts gates.xml", status=1).err
    assert run("cuts gates.xml --model-data data.xml --count").out == "2\n"
