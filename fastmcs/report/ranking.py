"""The report of `critical`, for a connection and a fault tree alike."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from fastmcs.analysis.bounds import Bounds
from fastmcs.analysis.importance.assessment import Assessment
from fastmcs.analysis.probabilities.quantities import HOURS_IN_A_YEAR
from fastmcs.report.base import Report
from fastmcs.report.content import Content, Map, Table, TreeView
from fastmcs.report.writers import records_of
from fastmcs.sets.encoding import Fail
from fastmcs.wording import availability_text, first_few

if TYPE_CHECKING:
    import pandas as pd

HEADINGS = {
    "smallest_order": "order",
    "cut_sets": "cut sets",
    "birnbaum": "Birnbaum",
    "fussell_vesely": "F-V",
    "risk_achievement": "RAW",
    "risk_reduction": "RRW",
    "outages_per_year": "outages a year",
    "hours_per_year": "hours a year",
}
NOT_ON_SCREEN = ("unavailability", "outages a year", "hours a year")


class Subject(NamedTuple):
    """What a report is about, in words and as a picture."""

    view: Map | TreeView  # with the report's title
    assumptions: list[str]
    headline: list[tuple[str, str]]
    times: Sequence[float | str]
    terminals_fail: bool = False
    fail: Fail | None = None


class CriticalReport(Report):
    """What `critical` returns. Over time, its figures are those of the last point.

    For a fault tree, the unavailability is the probability of the top event, and the tables have
    no figures for a year.

    Attributes
    ----------
    unavailability : float or None
        Of the pair, or the mean over the pairs. None where there are only bounds.
    bounds : Bounds
        They are equal where it is exact.
    elements : pandas.DataFrame
        As from `importance`, with each element's own `hours_per_year` of being down.
    cut_sets : pandas.DataFrame
        As from `likely_cut_sets`, with `hours_per_year`. Where all that fails is `Repairable`, both
        tables also have `outages_per_year`.
    notes : list of str
        On what is not exact, or is left out.
    """

    def __init__(
        self, found: Assessment, subject: Subject, max_order: int | None, top: int
    ) -> None:
        self._found, self._times, self._fail = found, subject.times, subject.fail
        self._is_a_tree = isinstance(subject.view, TreeView)
        least, most = map(float, found.mean_unavailability)
        self.unavailability = least if max_order is None and least == most else None
        self.bounds = Bounds(1 - most, 1 - least, least, most)
        self.elements, self.cut_sets = _tables_of(found, with_years=not self._is_a_tree)
        self.notes = found.notes

        assumed, headline = [*subject.assumptions], [*subject.headline]
        if self._times:
            assumed.append(f"at time {_time_text(self._times[-1])}")
        if max_order is not None:
            assumed.append(f"from cut sets up to order {max_order}")
        none = "not looked for" if max_order == 0 else "none"
        headline.append(("single points of failure", first_few(found.single_points) or none))
        if self.notes:
            headline.append(("note", " ".join(self.notes)))
        title, in_words = subject.view.title, "; ".join(assumed)
        measure = "criticality" if "criticality" in self.elements else "fussell_vesely"
        self._content = Content(
            title,
            [in_words],
            [(label.capitalize(), value) for label, value in headline],
            self._tables(),
            top,
            subject.view._replace(
                title=f"{title}\n{in_words}",
                measure=HEADINGS.get(measure, measure),
                values=self.elements[measure],
            ),
            {"elements": self.elements, "cut sets": self.cut_sets},
            subject.terminals_fail,
        )

    def to_dict(self) -> dict[str, Any]:
        """What `fastmcs critical` prints with `--format json`."""
        found = self._found
        return {
            "availability": None if self.unavailability is None else 1 - self.unavailability,
            "unavailability": self.unavailability,
            "unavailability_bounds": list(self.bounds[2:]),
            "single_points_of_failure": list(map(str, found.single_points)),
            "likely_cut_sets": records_of(
                self.cut_sets[: self._content.top].drop(columns=["rank", "order"])
            ),
            "elements": records_of(self.elements),
            "notes": self.notes,
            "over_time": [
                {
                    "time": time,
                    "unavailability": float(down),
                    "likely_cut_set": cut and list(map(str, cut)),
                }
                for time, (down, cut) in zip(self._times, found.timeline, strict=True)
            ],
        }

    def _tables(self) -> list[Table]:
        none = f"There is no cut set{' up to that order' if self.notes else ''}."
        cuts, hidden = _headed(self.cut_sets.drop(columns="rank")), (*NOT_ON_SCREEN, "order")
        tables = [
            Table("cuts", "Most likely cut sets", cuts, "fail only", none, not_on_screen=hidden)
        ]
        if len(self.cut_sets):
            ranking = {"element": [(e,) for e in self.elements.index]} | _headed(
                self.elements.astype(float)
            )
            tables.append(
                Table(
                    "elements",
                    "What to protect first",
                    ranking,
                    "toggle",
                    not_on_screen=NOT_ON_SCREEN,
                )
            )
        if self._times:
            downs, likeliest = zip(*self._found.timeline, strict=True)
            steps = {
                "time": list(map(_time_text, self._times)),
                "availability": list(map(availability_text, downs)),
                "unavailability": downs,
                "most likely cut set": [cut or () for cut in likeliest],
            }
            if self._is_a_tree:
                del steps["availability"]
                steps = {key.replace("unavailability", "probability"): steps[key] for key in steps}
            tables.insert(
                0, Table("times", "Over time", steps, "fail only", is_whole_on_screen=True)
            )
        return tables


def _tables_of(found: Assessment, with_years: bool) -> tuple["pd.DataFrame", "pd.DataFrame"]:
    """The tables of the elements and of the cut sets."""
    import pandas as pd

    elements = found.elements.copy()
    rows = [(rank, chance, len(cut), cut) for rank, (chance, cut) in enumerate(found.likely, 1)]
    cuts = pd.DataFrame(rows, columns=["rank", "probability", "order", "elements"])
    if not with_years:
        return elements, cuts
    if (frequency := found.frequencies) is not None:
        down = dict(zip(elements.index, elements.unavailability, strict=True))
        elements["outages_per_year"] = [HOURS_IN_A_YEAR * frequency[e] for e in elements.index]
        # A cut set happens when one of its elements fails while the others are down.
        cuts["outages_per_year"] = [
            HOURS_IN_A_YEAR
            * sum(frequency[e] * math.prod(down[o] for o in cut if o != e) for e in cut)
            for cut in cuts.elements
        ]
    elements["hours_per_year"] = HOURS_IN_A_YEAR * elements.unavailability
    cuts["hours_per_year"] = HOURS_IN_A_YEAR * cuts.probability
    return elements, cuts


def _headed(table: "pd.DataFrame") -> dict[str, Any]:
    return {HEADINGS.get(name, name): table[name].tolist() for name in table}


def _time_text(time: float | str) -> str:
    return time if isinstance(time, str) else f"{time:g}"
