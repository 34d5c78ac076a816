"""The examples in the docs run. Where a line ends in `# = value`, it must have that value."""

import doctest
import importlib
import pkgutil
import re
import shlex
import shutil
from pathlib import Path

import pytest
import yaml
from harness import ROOT

import fastmcs
from fastmcs.bench.config import load_config
from fastmcs.cli.main import main

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
# These set up what the tests run in, or need a cluster.
NOT_RUN = ("make", "source .venv", "pip install", "snakemake --profile")


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text())


def pages_with(language):
    having = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", having, ids=lambda page: page.name)


def commands(page):
    lines = "".join(blocks(page, "sh")).replace("\\\n", "").splitlines()
    return [
        shlex.split(line, comments=True) for line in lines if line and not line.startswith(NOT_RUN)
    ]


@pytest.fixture
def in_a_clone(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "examples", "examples")
    shutil.copytree(ROOT / "tests/release/data/format_1", "results")


def test_every_kind_of_example_has_its_test():
    languages = {name for page in PAGES for name in re.findall(r"(?m)^```(\w+)", page.read_text())}
    assert languages == {"python", "sh", "console", "yaml", "snakemake", "text"}


@pages_with("python")
def test_python(page, in_a_clone):
    code = "\n".join(blocks(page, "python"))
    checked, checks = re.subn(r"(?m)^(.*?) +# = (.*)$", r"assert (\1) == (\2)", code)
    assert checks
    exec(checked, {})


@pages_with("sh")
def test_commands(page, in_a_clone):
    for program, *arguments in commands(page):
        assert program in ("fastmcs", "snakemake")
        assert program == "snakemake" or main(arguments) == 0


@pages_with("console")
def test_what_commands_print(page, in_a_clone, capsys):
    for block in blocks(page, "console"):
        line, printed = block.split("\n", 1)
        assert main(shlex.split(line)[2:]) == 0
        assert doctest.OutputChecker().check_output(
            printed, capsys.readouterr().out, doctest.ELLIPSIS
        )


@pages_with("yaml")
def test_configs(page, in_a_clone):
    for block in blocks(page, "yaml"):
        config = {"topologies": ["Abilene"]} | yaml.safe_load(block)
        Path("config.yaml").write_text(yaml.safe_dump(config))
        assert len(load_config([Path("config.yaml")])["topologies"]) >= len(config["topologies"])


def test_the_workflows_first_example_and_its_own_rule(study):
    page = ROOT / "docs/workflow.md"
    study.write("config.yaml", blocks(page, "yaml")[0])
    (rule,) = blocks(page, "snakemake")
    study.write("Snakefile", (study.folder / "Snakefile").read_text() + "\n" + rule)
    runs = {tuple(line) for page in PAGES for line in commands(page) if line[0] == "snakemake"}
    assert runs == {("snakemake", "--cores", "6")}  # as Study.run does
    study.run("slowest")
    assert len((study.folder / "results/slowest.csv").read_text().splitlines()) == 11


def test_docstrings():
    names = [module.name for module in pkgutil.walk_packages(fastmcs.__path__, "fastmcs.")]
    library = [
        name
        for name in names
        if name.split(".")[1] in ("sets", "analysis", "topology", "trees", "report")
    ]
    results = [doctest.testmod(importlib.import_module(name)) for name in library]
    assert sum(result.attempted for result in results) > 10
    assert not any(result.failed for result in results)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for name, section in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / name if name else page
        assert target.exists(), name
        if section:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text())
            assert section in [
                re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings
            ]


def test_the_operators_downtime(in_a_clone, capsys):
    page = ROOT / "docs/operators.md"
    assert main(commands(page)[-1][1:]) == 0
    minutes = re.search(r"Downtime per year +([\d.]+) minutes", capsys.readouterr().out)[1]
    assert f"about {float(minutes):.0f} minutes a year" in page.read_text()
    assert "group campus" in Path("report.html").read_text()
