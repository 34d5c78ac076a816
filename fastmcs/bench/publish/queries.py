"""The public calls on a run's results. They load pandas and matplotlib only when they are made."""

import os
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from fastmcs.bench.publish.comparison import Comparison


def plot_results(
    name: str,
    results: str | os.PathLike[str] = "results",
    footing: Literal["paper", "native", "python", "other"] | None = None,
    ax: "Axes | None" = None,
) -> "Figure | Axes":
    """Draws one figure of the benchmark, or one panel of it.

    Parameters
    ----------
    name : str
        As in the folder `figures`, such as "all_methods" or "fast_mcs_vs_combinatorial".
    results : str or path
        The folder with a run's tables, or "reference" for the reference run.
    footing : "paper", "native", "python" or "other", optional
        Only the methods of that panel. "other" has your own methods, and the peers.
    ax : matplotlib Axes, optional
        Where to draw, in the style that is in force. A bar chart of several panels needs `footing`.

    Returns
    -------
    matplotlib Axes or Figure
        `ax`, or else a new figure.

    Raises
    ------
    InputError
        If the run has nothing for this figure.
    """
    from fastmcs.bench.publish.figures import plot

    return plot(name, results, footing, ax)


def compare_results(a: str | os.PathLike[str], b: str | os.PathLike[str]) -> "Comparison":
    """Whether one run of the benchmark reproduces another.

    Parameters
    ----------
    a, b : str or path
        Folders with a run's tables, or "reference" for the reference run.

    Returns
    -------
    Comparison
        With `answers_agree`, the tables `differences` and `ratios`, and `notes` on what could not
        be compared. Printed, it is the screen of `fastmcs compare`.

    Examples
    --------
    >>> compare_results("reference", "reference").answers_agree
    True
    """
    from fastmcs.bench.publish.comparison import compare

    return compare(a, b)
