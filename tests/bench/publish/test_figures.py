"""The figures, and the tables for LaTeX."""

import shutil
import subprocess

import matplotlib as mpl
import pandas as pd
import pytest
from harness import ROOT
from matplotlib.figure import Figure
from matplotlib.text import Text

import fastmcs
from fastmcs.bench.publish import figures, latex
from fastmcs.bench.publish.chart import NothingToDraw, draw_chart
from fastmcs.bench.publish.run import Run, View
from fastmcs.style import BLUE, ORANGE, RED, styled

REFERENCE = ROOT / "results/reference"
HOSTILE = ["$x^$ & 50% _#{\\", "[a] *b* ~<|>", "Łódź Köln ñ", "東京 ą"]


@pytest.fixture
def reference():
    return fastmcs.read_results(REFERENCE / "summary.parquet")


def drawn(name, summary, width=7):
    with styled():
        figure = Figure(figsize=(width, 1))
        draw_chart(figures.FIGURES[name](Run(summary, REFERENCE), View(width=width)), figure)
    return figure


def bars(axes):
    return [box for box in axes.patches if box.get_gid() in ("finished", "estimate", "bound")]


def test_bars_end_at_the_totals_and_show_their_kind(reference):
    panels = drawn("all_methods", reference).axes
    found = sorted((b.get_y() + b.get_height(), b.get_gid()) for axes in panels for b in bars(axes))
    wanted = reference.dropna(subset="total_seconds").sort_values("total_seconds")
    assert [top for top, _ in found] == pytest.approx(list(wanted.total_seconds))
    assert [kind for _, kind in found] == list(wanted.total_kind)
    assert [text.get_text() for text in panels[0].texts] == ["not run"] * 3  # and nothing of steps
    assert len({axes.get_ylim() for axes in panels}) == 1


def test_the_papers_colours_and_stacking(reference):
    paper, native = drawn("fast_mcs_vs_combinatorial", reference).axes
    for axes, method in [(paper, "paper_fast_mcs"), (native, "fast_mcs")]:
        (blue, red, _), row = bars(axes)[:3], reference[reference.method == method].iloc[0]
        assert [blue.get_y() + blue.get_height(), red.get_y()] == pytest.approx(
            [row.mps_seconds] * 2
        )
        assert red.get_y() + red.get_height() == pytest.approx(row.cpu_seconds)
        assert [mpl.colors.to_hex(b.get_facecolor()) for b in bars(axes)[:3]] == [BLUE, RED, ORANGE]


@pytest.mark.parametrize("name", figures.FIGURES)
def test_a_figure_fits_a_column(reference, name):
    figure = drawn(name, reference, width=3.5)
    with styled():
        figure.draw_without_rendering()
        box = figure.get_tightbbox()
    assert box.x0 >= 0 and box.x1 <= 3.5 and box.y0 >= 0 and box.y1 <= figure.get_figheight()
    assert min(text.get_fontsize() for text in figure.findobj(Text) if text.get_text()) >= 6
    for axes in figure.axes:
        low, high = axes.get_ylim()
        assert sum(low <= tick <= high for tick in axes.get_yticks()) >= 3
        for handle in axes.get_legend().legend_handles if axes.get_legend() else []:
            colour = handle.get_color() if hasattr(handle, "get_color") else handle.get_facecolor()
            assert len(set(mpl.colors.to_rgb(colour))) > 1  # grey is the key's
    assert (ROOT / f"workflow/report/figures/{name}.rst").exists()


def test_many_topologies_get_rows_of_their_own(reference):
    many = reference.iloc[[0] * 120].assign(topology=[f"network {i}" for i in range(120)])
    assert [len(axes.patches) for axes in drawn("all_methods", many).axes] == [30] * 4


def test_own_code_is_not_drawn_as_equal_care(reference):
    native = reference[reference.footing == "native"].copy()
    native.loc[native.method == "separators", ["method", "algorithm", "engine"]] = (
        "_mine $x^$",
        "from_graph",
        "python",
    )
    figure = drawn("all_methods", native)
    figure.draw_without_rendering()
    ours, other = (
        [text.get_text() for text in axes.get_legend().findobj(Text)] for axes in figure.axes
    )
    assert "Equal care: the native engine" in ours
    assert not any("mine" in label for label in ours)
    assert {"Other code, beside Fast-MCS", "Fast-MCS (native)", "_mine $x^$ (Python)"} <= set(other)
    with pytest.raises(NothingToDraw):
        drawn("published_vs_measured", native[native.algorithm == "from_graph"])


def test_lines_join_only_networks_of_one_family(reference):
    def lines(summary):
        (axes,) = drawn("scaling", summary).axes
        return [list(line.get_xdata()) for line in axes.lines if line.get_linestyle() != "None"]

    assert lines(reference) == []
    rows = reference[reference.method == "mmcs"][:4]
    assert lines(rows.assign(topology=["ring 11", "ring 12", "ring 13", "grid 17"])) == [
        [11, 12, 13]
    ]


@pytest.mark.parametrize("name", figures.FIGURES)
def test_one_panel_in_the_users_axes(name):
    before, axes = dict(mpl.rcParams), Figure().subplots()
    assert fastmcs.plot_results(name, "reference", footing="native", ax=axes) is axes
    assert axes.figure.axes == [axes]
    assert axes.patches or axes.lines
    assert dict(mpl.rcParams) == before


def test_a_whole_figure_and_mistakes():
    assert len(fastmcs.plot_results("all_methods", ROOT / "tests/release/data/format_1").axes) >= 1
    for arguments, message in [
        ({"name": "all_method"}, "Did you mean 'all_methods'"),
        ({"ax": Figure().subplots()}, "Give footing='paper' or footing='native'"),
        ({"footing": "python"}, "no method on the footing 'python'"),
    ]:
        with pytest.raises(fastmcs.InputError, match=message):
            fastmcs.plot_results(**{"name": "all_methods", "results": REFERENCE} | arguments)


def test_latex(reference):
    run = Run(reference, REFERENCE)
    assert r"Germany\_17 & SNDlib & 17 & 26 \\" in latex.topology_tables(run)
    pioro40 = next(line for line in latex.totals_tables(run).splitlines() if "pioro40" in line)
    assert pioro40.count(r"\approx") == 2
    assert pioro40.endswith(r"\textit{not run} \\")
    assert latex.escaped("Łó_$") == r"{\L}\'{o}\_\$"


def test_latex_compiles(reference, tmp_path):
    if not shutil.which("pdflatex"):
        pytest.skip("needs pdflatex")
    names = HOSTILE + [f"network {i}" for i in range(100)]
    odd = reference.iloc[[0] * len(names)].assign(topology=names, method=HOSTILE[0])
    about, odd.attrs, reference.attrs = reference.attrs, {}, {}
    summary = pd.concat([reference, odd], ignore_index=True)
    summary.attrs = about
    facts = about["provenance"]["topologies"]
    facts |= {name: facts["Abilene"] | {"source": f"{name}.csv"} for name in names}
    run = Run(summary, REFERENCE)
    body = latex.topology_tables(run) + latex.totals_tables(run)
    page = rf"\documentclass[twocolumn]{{article}}\begin{{document}}Text.{body}\end{{document}}"
    (tmp_path / "page.tex").write_text(page, encoding="utf-8")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "page.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout
    assert "too large" not in done.stdout
