"""The examples in the docs run. Where a line ends in `# = value`, it must have that value."""

import doctest
import importlib
import pkgutil
import re
import shlex
import shutil

import pytest
from harness import ROOT

import fastmcs
from fastmcs.cli.main import main

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


@pytest.mark.parametrize("page", ["README", "docs/library", "docs/availability", "docs/results"])
def test_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "tests/release/data/format_1", "results")
    code = "\n".join(re.findall(r"(?s)```python\n(.*?)```", (ROOT / f"{page}.md").read_text()))
    checked, checks = re.subn(r"(?m)^(.*?) +# = (.*)$", r"assert (\1) == (\2)", code)
    assert checks
    exec(checked, {})


def test_docstrings():
    names = [module.name for module in pkgutil.walk_packages(fastmcs.__path__, "fastmcs.")]
    library = [name for name in names if name.split(".")[1] in ("sets", "analysis", "topology")]
    results = [doctest.testmod(importlib.import_module(name)) for name in library]
    assert sum(result.attempted for result in results) > 10
    assert not any(result.failed for result in results)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    targets = re.findall(r"\]\((?!https:)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_operators_commands(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "examples", "examples")
    text = (ROOT / "docs/operators.md").read_text()
    for line in "".join(re.findall(r"(?s)```sh\n(.*?)```", text)).replace("\\\n", "").splitlines():
        assert main(shlex.split(line)[1:]) == 0
    minutes = re.search(r"Downtime per year +([\d.]+) minutes", capsys.readouterr().out)[1]
    assert f"about {float(minutes):.0f} minutes a year" in text
    assert "group campus" in (tmp_path / "report.html").read_text()
