"""A fault tree, and the questions that it answers."""

import os
from collections.abc import Hashable, Mapping
from numbers import Real
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fastmcs.analysis.availability.connection import evaluated
from fastmcs.analysis.importance.measures import Conditionals, CutSetSums, importance_table
from fastmcs.analysis.importance.ties import ROUNDING, likeliest_table
from fastmcs.analysis.probabilities.model import Probabilities
from fastmcs.engines.choice import EngineName, get_engine
from fastmcs.engines.protocol import Array, Zdd
from fastmcs.errors import InputError
from fastmcs.sets.family import SetFamily
from fastmcs.sets.limits import CallLimits, order_limit, whole_number
from fastmcs.trees import listing
from fastmcs.trees.assessment import bounds_of
from fastmcs.trees.chances import probabilities_of
from fastmcs.trees.diagrams import TOO_HARD, Diagrams
from fastmcs.trees.encoding import Encoded, Structure
from fastmcs.trees.open_psa.writer import write_tree

if TYPE_CHECKING:
    import numpy as np
    import pandas as pd
    from numpy.typing import NDArray


class FaultTree:
    """Gates over basic events, which occur independently. Its diagram is built once.

    Parameters
    ----------
    top : a gate, or the name of a basic event
    failure_probability : float, mapping, array or Repairable, optional
        How likely each basic event is. A mapping may hold a number, an array over time or a
        `Repairable` for each. Cut sets and path sets need none.
    name : str, optional
        For reports and files.
    labels : mapping, optional
        For pictures and files: words for some basic events, and for some gates by their names.

    Attributes
    ----------
    top : as given
    basic_events : tuple
        In the order in which a depth-first walk meets them.

    Examples
    --------
    >>> from fastmcs import And, Or
    >>> tree = FaultTree(Or("power", And("pump", "spare")), failure_probability=0.5)
    >>> tree.minimal_cut_sets(), tree.probability()
    (SetFamily([{'power'}, {'pump', 'spare'}]), 0.625)
    """

    def __init__(
        self,
        top: Hashable,
        failure_probability: Any = None,
        *,
        name: str | None = None,
        labels: Mapping[Hashable, str] | None = None,
    ) -> None:
        if not isinstance(top, Hashable):
            raise InputError(
                "A tree has one top event. Join several with Or(*gates) or And(*gates)."
            )
        self._structure = Structure(top)
        self.name = name or getattr(top, "name", None) or "Fault tree"
        self._labels, self._given = dict(labels or {}), failure_probability
        self._chances: Probabilities | None = None
        self._diagrams_by_engine: dict[tuple[Any, bool], Diagrams] = {}
        self._times: list[float] = []  # the mission times of a file that needs them
        self._notes: list[str] = []  # on how a file was read
        self._why_no_probabilities = ""
        if failure_probability is not None:
            self._probabilities()  # so that a mistake shows at once

    @property
    def top(self) -> Hashable:
        return self._structure.top

    @property
    def basic_events(self) -> tuple[Hashable, ...]:
        return tuple(self._structure.events)

    def __repr__(self) -> str:
        gates, events = len(self._structure.gates), len(self._structure.events)
        return f"<FaultTree {self.name!r}: {gates:,} gates, {events:,} basic events>"

    def __getstate__(self) -> dict[str, Any]:
        if self._given is not None:
            self._probabilities()  # which can be pickled, whatever it was given as
        return vars(self) | {"_diagrams_by_engine": {}, "_structure": self.top, "_given": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _structure=Structure(state["_structure"]))

    def minimal_cut_sets(
        self,
        max_order: int | None = None,
        cutoff: float | None = None,
        *,
        engine: EngineName = "auto",
        timeout: float | None = None,
    ) -> SetFamily:
        """The smallest sets of basic events that cause the top event, while no other has occurred.

        Parameters
        ----------
        max_order : int, optional
            Only sets of up to so many events.
        cutoff : float, optional
            Only sets that are at least so likely.
        engine : "auto", "native" or "python"
        timeout : float, optional
            Seconds on the clock, after which `TimeLimitError` is raised.

        Returns
        -------
        SetFamily
            Its `left_out` says what the two options leave out. Of over 100,000 sets, those of each
            order are listed when one of them is first read, which `timeout` does not cover.
        """
        events = self._structure.events
        order = order_limit(max_order, len(events))
        down = None if cutoff is None else self._probabilities().at_one_time("A cutoff")[1]
        with CallLimits(timeout, TOO_HARD) as limits:
            diagrams = self._diagrams(engine, limits)
            if down is None:
                cuts, is_whole = diagrams.cuts_up_to(order, limits)
                sets = listing.listed(cuts, diagrams.engine, len(events), order, "cut", limits)
            else:
                least = _checked_cutoff(cutoff) * (1 - ROUNDING)
                order = _largest_order(down, least, order)
                cuts, is_whole = diagrams.cuts_up_to(order, limits)
                sets = listing.sorted_sets(cuts, 0, order, limits, down.tolist(), least)
            family = SetFamily(sets, lambda: events)
            if max_order is not None or cutoff is not None:
                family.left_out = _left_out(cuts if is_whole else None, len(sets), limits)
        return family

    def minimal_path_sets(
        self, *, engine: EngineName = "auto", timeout: float | None = None
    ) -> SetFamily:
        """The smallest sets of basic events whose absence prevents the top event, whatever else
        occurs. With NOT or XOR: while all others have occurred.

        Parameters
        ----------
        engine : "auto", "native" or "python"
        timeout : float, optional
            Seconds on the clock, after which `TimeLimitError` is raised.

        Returns
        -------
        SetFamily
        """
        events = self._structure.events
        with CallLimits(timeout, "This tree's path sets are too hard to find.") as limits:
            diagrams = self._diagrams(engine, limits, dual=True)
            paths = diagrams.cuts(limits)
            sets = listing.listed(paths, diagrams.engine, len(events), None, "path", limits)
        return SetFamily(sets, lambda: events)

    def count_cut_sets(
        self,
        max_order: int | None = None,
        *,
        by_order: bool = False,
        engine: EngineName = "auto",
        timeout: float | None = None,
    ) -> int | dict[int, int]:
        """The exact number of minimal cut sets, far beyond what can be listed.

        Parameters
        ----------
        max_order : int, optional
            Only sets of up to so many events.
        by_order : bool
            Whether to give a count for each order that has any.
        engine : "auto", "native" or "python"
        timeout : float, optional
            Seconds on the clock, after which `TimeLimitError` is raised.

        Returns
        -------
        int, or a dict from orders to counts
        """
        order = order_limit(max_order, len(self._structure.events))
        with CallLimits(timeout, TOO_HARD) as limits:
            cuts, _ = self._diagrams(engine, limits).cuts_up_to(order, limits)
            counts = cuts.count(order, by_order, limits)
        return {size: n for size, n in enumerate(counts) if n} if by_order else sum(counts)

    def probability(
        self, *, engine: EngineName = "auto", timeout: float | None = None
    ) -> "float | NDArray[np.float64]":
        """The exact probability of the top event.

        Parameters
        ----------
        engine : "auto", "native" or "python"
        timeout : float, optional
            Seconds on the clock, after which `TimeLimitError` is raised.

        Returns
        -------
        float, or an array over time
        """
        given = self._probabilities()
        with CallLimits(timeout, TOO_HARD) as limits:
            return evaluated(self._diagrams(engine, limits).exact(limits), False, given, limits)

    def probability_bounds(
        self,
        max_order: int | None = None,
        *,
        engine: EngineName = "auto",
        timeout: float | None = None,
    ) -> "tuple[float, float] | tuple[NDArray[np.float64], NDArray[np.float64]]":
        """The least and the most that the probability can be, also for a tree that is too hard.

        Parameters
        ----------
        max_order : int, optional
            Take them from the cut sets up to this order, and cases with no more failures. By
            default they are exact where they can be, and else from the highest order that time and
            memory allow.
        engine : "auto", "native" or "python"
        timeout : float, optional
            Seconds on the clock, after which `TimeLimitError` is raised.

        Returns
        -------
        two floats, or two arrays over time
        """
        given = self._probabilities()
        with CallLimits(timeout, TOO_HARD) as limits:
            least, most, _ = bounds_of(self._diagrams(engine, limits), given, max_order, limits)
        return (least, most) if given.over_time else (float(least[0]), float(most[0]))

    def importance(
        self, *, engine: EngineName = "auto", timeout: float | None = None
    ) -> "pd.DataFrame":
        """How much each basic event matters, at one point in time.

        Parameters
        ----------
        engine : "auto", "native" or "python"
        timeout : float, optional
            Seconds on the clock, after which `TimeLimitError` is raised.

        Returns
        -------
        pandas.DataFrame
            As from `fastmcs.importance`. With NOT or XOR, Birnbaum's measure can be below 0.
        """
        up, down = self._probabilities().at_one_time("Importance")
        with CallLimits(timeout, TOO_HARD) as limits:
            diagrams = self._diagrams(engine, limits)
            conditionals = Conditionals.of(diagrams.exact(limits), up, down, limits)
            sums = CutSetSums.of(diagrams.cuts(limits), down, limits)
        return importance_table(self._structure.events, down, conditionals, sums)

    def likely_cut_sets(
        self, top: int = 10, *, engine: EngineName = "auto", timeout: float | None = None
    ) -> "pd.DataFrame":
        """The minimal cut sets that are most likely to have occurred.

        Parameters
        ----------
        top : int
            How many sets to give.
        engine : "auto", "native" or "python"
        timeout : float, optional
            Seconds on the clock, after which `TimeLimitError` is raised.

        Returns
        -------
        pandas.DataFrame
            As from `fastmcs.likely_cut_sets`.
        """
        top, given = whole_number(top, "top", 1), self._probabilities()
        with CallLimits(timeout, TOO_HARD) as limits:
            cuts = self._diagrams(engine, limits).cuts(limits)
            return likeliest_table(cuts, self._structure.events, given, top, limits)

    def write(self, path: str | os.PathLike[str]) -> None:
        """Writes it in the Open-PSA Model Exchange Format, with each probability as a number.

        Parameters
        ----------
        path : str or path
        """
        has_probabilities = self._given is not None or self._chances is not None
        down = self._probabilities().at_one_time("A file")[1] if has_probabilities else None
        with CallLimits(None, "A connection of this tree is too wide to write.") as limits:
            write_tree(self._structure, self.name, down, self._labels, Path(path), limits)

    def _probabilities(self) -> Probabilities:
        if self._why_no_probabilities:
            raise InputError(self._why_no_probabilities)
        if self._chances is None:
            self._chances = probabilities_of(self._structure, self._given)
        return self._chances

    def _diagrams(self, engine: str, limits: CallLimits, dual: bool = False) -> Diagrams:
        chosen = get_engine(engine)
        limits.check()
        if (chosen, dual) not in self._diagrams_by_engine:
            formula = Encoded(self._structure, chosen, limits).formula
            diagrams = Diagrams(formula.dual() if dual else formula, chosen)
            self._diagrams_by_engine[chosen, dual] = diagrams
        return self._diagrams_by_engine[chosen, dual]


def _checked_cutoff(cutoff: Any) -> float:
    if isinstance(cutoff, bool) or not isinstance(cutoff, Real) or not 0 <= float(cutoff) <= 1:
        raise InputError(f"cutoff must be a probability, such as 1e-9, not {cutoff!r}.")
    return float(cutoff)


def _largest_order(down: Array, cutoff: float, order: int | None) -> int:
    """That a set can have which is at least so likely."""
    import numpy as np

    largest = int((np.cumprod(np.sort(down)[::-1]) >= cutoff).sum())
    return largest if order is None else min(largest, order)


def _left_out(all_sets: Zdd | None, listed: int, limits: CallLimits) -> str:
    if all_sets is None:
        return "Any other sets are left out, and are not counted."
    total = sum(all_sets.count(None, False, limits))
    return f"{total - listed:,} of all {total:,} sets are left out." if total > listed else ""
