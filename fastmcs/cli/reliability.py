"""How often things fail, from a command's options or from the same keys of a config."""

import warnings
from collections.abc import Mapping
from typing import Any

from fastmcs.advice import spelled
from fastmcs.analysis.probabilities import Repairable, quantities
from fastmcs.errors import InputError, Notice

KINDS = {"node": "nodes", "link": "links", "group": "group_availability"}


def availabilities_in(settings: Mapping[str, Any]) -> dict[str, Any]:
    """As arguments of a report: each None where it is not given."""
    found = {key: _availability(settings, kind, key) for kind, key in KINDS.items()}
    if settings.get("times") and not any(isinstance(given, Repairable) for given in found.values()):
        raise InputError("--times needs --node-mtbf and --node-mttr, or the same for links.")
    return found


def _availability(settings: Mapping[str, Any], kind: str, plain_key: str) -> Any:
    plain = settings.get(plain_key)
    keys = ("mtbf", "rate", "mttr", "per")
    given: list[Any] = [settings.get(f"{kind}_{key}") for key in keys]
    mtbf, rate, mttr, per = given
    if given == [None] * len(keys):
        _point_out_a_tiny_availability(plain_key, plain)
        return plain or None
    if plain or mttr is None or (mtbf is None) == (rate is None):
        flag = {key: spelled(**{f"{kind}_{key}": "X"}) for key in keys}
        lacks_times = per and mtbf is None and rate is None
        needs = f"{spelled(**{f'{kind}_per': per})} needs an MTBF or a rate. " * bool(lacks_times)
        raise InputError(
            f"{needs}Give either {spelled(**{plain_key: 'X'})}, or both {flag['mtbf']} and "
            f"{flag['mttr']}, or both {flag['rate']} and {flag['mttr']}."
        )
    if mtbf is None:
        return Repairable.from_rate(rate, mttr, per, times=settings.get("times"))
    return Repairable(mtbf, mttr, settings.get("times"), per)


def _point_out_a_tiny_availability(key: str, given: Any) -> None:
    if 0 < (quantities.decimal(str(given)) or 0) < 0.1:
        message = (
            f"{spelled(**{key: given})} is the share of the time that each works. "
            "If it is how often each is down, give 1 minus that."
        )
        warnings.warn(message, Notice, stacklevel=2)
