"""`load_fault_tree`."""

import os
import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fastmcs.advice import spelled
from fastmcs.analysis.probabilities import quantities
from fastmcs.errors import InputError, suggest
from fastmcs.topology.document import Document
from fastmcs.topology.formats.refusals import FAULT_TREE
from fastmcs.topology.garbage import without_garbage_collection
from fastmcs.trees.gates import Or
from fastmcs.trees.open_psa.model import OWN_NAME, Model
from fastmcs.trees.tree import FaultTree
from fastmcs.wording import first_few

if TYPE_CHECKING:
    from fastmcs.trees.open_psa.expressions import Values
    from fastmcs.trees.open_psa.formulas import Formulas

File = str | os.PathLike[str]


def load_fault_tree(
    source: File | Iterable[File],
    top: str | None = None,
    mission_time: float | str | Iterable[float | str] | None = None,
) -> FaultTree:
    """A fault tree in the Open-PSA Model Exchange Format.

    Parameters
    ----------
    source : path, or several
        Several files are one model, as when the basic events are in a file of their own.
    top : str, optional
        The gate to take as the top. It is needed where several are inputs of no other.
    mission_time : float, text or several, optional
        In hours, unless it has a unit. With several, the probabilities are arrays over time. A file
        that needs one and is given none gets 8,760 hours, with a `Notice`.

    Returns
    -------
    FaultTree

    Raises
    ------
    InputError
        If the file is broken, or has what is not implemented. The message names the line.
    """
    from fastmcs.trees.open_psa.expressions import Values
    from fastmcs.trees.open_psa.formulas import Formulas

    paths = [source] if isinstance(source, str | os.PathLike) else list(source)
    if not paths:
        raise InputError("load_fault_tree needs the path of a file.")
    documents = [Document.open(Path(path).expanduser()) for path in paths]
    hours = _hours(mission_time)
    with without_garbage_collection():
        model = Model(documents)
        values = Values(model, hours)
        events, probabilities, labels = _basic_events(model, values)
        formulas = Formulas(model, events)
        named = (own for own in model.definitions if own.kind in ("gate", "house-event"))
        labels |= {own.name: own.label for own in named if own.label}
        gate = formulas.gate(_top(documents[0], model, formulas, top))
        tree = FaultTree(gate, name=Path(paths[0]).stem, labels=labels)
    _point_out_assumptions(documents[0], model, values, mission_time)
    _give_probabilities(
        tree, documents[0], probabilities, hours if values.uses_mission_time else None
    )
    for document in documents:
        tree._notes += document.notes
        document.warn()
    return tree


def is_a_fault_tree(source: str) -> bool:
    path = Path(source).expanduser()
    if not os.path.isfile(path):
        return False
    try:
        with path.open("rb") as file:
            start = file.read(20_000).replace(b"\0", b"").decode("latin-1")
    except OSError:
        return False
    return bool(re.search(FAULT_TREE, start.lstrip("\xef\xbb\xbf\xff\xfe \t\r\n")))


def _hours(mission_time: Any) -> Any:
    import numpy as np

    def one(time: Any) -> float:
        number, unit = quantities.duration(time, "the mission")
        if not isinstance(number, float) or not np.isfinite(number):
            raise InputError(f"mission_time must be a time such as 720 or '30d', not {time!r}.")
        return number if np.isnan(unit) else number * unit

    if mission_time is None:
        return float(quantities.HOURS_IN_A_YEAR)
    if isinstance(mission_time, str) or not isinstance(mission_time, Iterable):
        return one(mission_time)
    if not (times := list(map(one, mission_time))):
        raise InputError("mission_time is empty. Give at least one time.")
    return np.array(times)


def _basic_events(
    model: Model, values: "Values"
) -> tuple[dict[str, Hashable], dict[Hashable, Any], dict[Hashable, str]]:
    """What each name of the model stands for; and by event, its probability and its label."""
    from fastmcs.trees.open_psa import common_cause

    defined = model.of_kind("basic-event")
    names = {}
    for event in defined:
        own = event.element.find(f"attributes/attribute[@name='{OWN_NAME}']")
        names[event.name] = event.name if own is None else own.get("value", event.name)
    uses = Counter(names.values())
    if len(uses) < len(names):
        names = {name: name for name in names}
    probabilities: dict[Hashable, Any] = {
        names[event.name]: values.probability(event, event.only_part(), "the probability")
        for event in defined
        if event.body
    }
    events: dict[str, Hashable] = dict(names)
    for group in model.of_kind("CCF-group"):
        members = [member for member, own in model.group_of.items() if own is group]
        causes = defaultdict(list)
        for name, hit, probability in common_cause.events_of(group, members, values):
            probabilities[name] = probability
            for member in hit:
                causes[member].append(name)
        events |= {member: Or(*causes[member], name=f"{member}, any cause") for member in members}
    return events, probabilities, {names[own.name]: own.label for own in defined if own.label}


def _top(document: Document, model: Model, formulas: "Formulas", wanted: str | None) -> str:
    gates, tops = [gate.name for gate in model.of_kind("gate")], formulas.tops()
    if not gates:
        raise document.error("it defines no gate. Give the file with the fault tree too.")
    if wanted is not None and wanted not in gates:
        raise document.error(f"it has no gate {wanted!r}. {suggest(wanted, [*tops, *gates])}")
    if wanted is None and len(tops) > 1:
        raise document.error(
            f"it has {len(tops):,} top gates: {first_few(tops)}. "
            f"Choose one, as in {spelled(top=tops[0])}."
        )
    return tops[0] if wanted is None else wanted


def _point_out_assumptions(
    document: Document, model: Model, values: "Values", mission_time: Any
) -> None:
    from fastmcs.trees.open_psa.expressions import NOT_IN_HOURS

    if values.distributions:
        document.notice(
            f"each of its {len(values.distributions):,} distributions counts as its mean, such as "
            f"that of {values.distributions[0]}."
        )
    if not values.uses_mission_time:
        if mission_time is not None:
            document.notice("nothing in it depends on the mission time, which so has no effect.")
        return
    if mission_time is None:
        document.notice(
            f"its mission time is taken as a year. To confirm, set {spelled(mission_time=8760)}."
        )
    parameters = model.of_kind("parameter")
    if other := next((own for own in parameters if own.element.get("unit") in NOT_IN_HOURS), None):
        document.notice(
            f"{other} has the unit {other.element.get('unit')}, and the mission time is in hours. "
            "As in other tools, no unit is converted."
        )


def _give_probabilities(
    tree: FaultTree, document: Document, probabilities: dict[Hashable, Any], hours: Any
) -> None:
    """A tree that lacks some still has its cut sets."""
    import numpy as np

    if missing := [event for event in tree.basic_events if event not in probabilities]:
        problem = f"{len(missing):,} basic events have no probability: {first_few(missing, 6)}."
        tree._why_no_probabilities = str(document.error(f"{problem} Give each a <float>."))
        return
    tree._given = {event: probabilities[event] for event in tree.basic_events}
    if hours is not None:
        tree._times = np.ravel(hours).tolist()
    if np.ndim(hours):
        tree._given = {event: own + 0 * hours for event, own in tree._given.items()}
