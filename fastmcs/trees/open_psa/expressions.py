"""The values of expressions. One that depends on the mission time is an array over time."""

import math
import operator
from collections.abc import Callable
from functools import reduce
from typing import Any
from xml.etree.ElementTree import Element

import numpy as np

from fastmcs.trees.open_psa.model import Definition, Model, parts_of

Function = Callable[..., Any]
MANY = range(1, 2**31)
NOT_IN_HOURS = ("years", "years-1", "fit")


def _in_turn(operation: Function) -> Function:
    return lambda *values: reduce(operation, values)


def _exponential(rate: Any, time: Any) -> Any:
    return -np.expm1(-rate * time)


def _repairable(on_demand: Any, rate: Any, repair_rate: Any, time: Any) -> Any:
    """Open-PSA's GLM: it has failed at the start with the probability `on_demand`."""
    both = rate + repair_rate
    in_the_long_run = np.where(both > 0, rate / both, 0)
    return in_the_long_run * _exponential(both, time) + on_demand * np.exp(-both * time)


def _weibull(scale: Any, shape: Any, start: Any, time: Any) -> Any:
    return -np.expm1(-((np.maximum(time - start, 0) / scale) ** shape))


def _periodic_test(rate: Any, interval: Any, first_test: Any, time: Any) -> Any:
    """A test takes no time, and finds and mends any failure."""
    since_test = (time - first_test) % interval
    since_test = np.where(since_test > 0, since_test, interval)
    return _exponential(rate, np.where(time <= first_test, time, since_test))


def _mean_of_lognormal(first: Any, second: Any, level: Any = None) -> Any:
    """It is given by its mean, an error factor and a level; or else by mu and sigma."""
    return np.exp(first + second**2 / 2) if level is None else first


# Each with the numbers of arguments that it takes.
FUNCTIONS: dict[str, tuple[Function, Any]] = {
    "pi": (lambda: math.pi, [0]),
    "neg": (np.negative, [1]),
    "add": (_in_turn(np.add), MANY),
    "sub": (_in_turn(np.subtract), MANY),
    "mul": (_in_turn(np.multiply), MANY),
    "div": (_in_turn(np.divide), MANY),
    "min": (_in_turn(np.minimum), MANY),
    "max": (_in_turn(np.maximum), MANY),
    "mean": (lambda *values: sum(values) / len(values), MANY),
    "mod": (np.fmod, [2]),
    "pow": (np.power, [2]),
    **{name: (getattr(np, name), [1]) for name in ("abs", "exp", "log", "log10", "sqrt")},
    **{name: (getattr(np, name), [1]) for name in ("ceil", "floor", "cos", "sin", "tan")},
    **{name: (getattr(np, name), [1]) for name in ("acos", "asin", "atan", "cosh", "sinh", "tanh")},
    "not": (np.logical_not, [1]),
    "and": (_in_turn(np.logical_and), MANY),
    "or": (_in_turn(np.logical_or), MANY),
    "eq": (operator.eq, [2]),
    "df": (operator.ne, [2]),
    "lt": (operator.lt, [2]),
    "gt": (operator.gt, [2]),
    "leq": (operator.le, [2]),
    "geq": (operator.ge, [2]),
    "ite": (np.where, [3]),
    "exponential": (_exponential, [2]),
    "GLM": (_repairable, [4]),
    "Weibull": (_weibull, [4]),
    "periodic-test": (_periodic_test, [4]),
}
MEANS: dict[str, tuple[Function, Any]] = {
    "uniform-deviate": (lambda low, high: (low + high) / 2, [2]),
    "normal-deviate": (lambda mean, _: mean, [2]),
    "lognormal-deviate": (_mean_of_lognormal, [2, 3]),
    "gamma-deviate": (operator.mul, [2]),
    "beta-deviate": (lambda alpha, beta: alpha / (alpha + beta), [2]),
}
NEVER_BELOW_0 = ("exponential", "GLM", "Weibull", "periodic-test")


class Values:
    """`mission_time` is in hours."""

    def __init__(self, model: Model, mission_time: Any) -> None:
        self._model, self._mission_time = model, mission_time
        self.uses_mission_time = False
        self.distributions: list[Definition] = []  # those that have one
        self._parameters: dict[str, Any] = {}
        for parameter in model.in_order("parameter", self._parameters_in):
            self._parameters[parameter.name] = self.of(parameter, parameter.only_part())

    def of(self, user: Definition, element: Element) -> Any:
        if element.tag in ("float", "int", "bool"):
            return _constant(user, element)
        if element.tag == "parameter":
            return self._parameters[self._model.find(user, element).name]
        if element.tag == "system-mission-time":
            self.uses_mission_time = True
            return self._mission_time
        with np.errstate(all="ignore"):  # what is not finite is refused where it is used
            return np.asarray(self._computed(user, element), dtype=float)[()]

    def probability(self, user: Definition, element: Element, what: str) -> Any:
        value = self.of(user, element)
        if isinstance(value, float) and 0 <= value <= 1:
            return value
        if wrong := [own for own in np.ravel(value).tolist() if not 0 <= own <= 1]:
            raise user.error(f"{what} of {user} is {wrong[0]:g}. Make it one from 0 to 1.", element)
        return value

    def _computed(self, user: Definition, element: Element) -> Any:
        parts = parts_of(element)
        if element.tag == "switch" and parts:
            value = self.of(user, parts[-1])
            for case in reversed(parts[:-1]):
                condition, own = self._pair(user, case, "case")
                value = np.where(condition, own, value)
            return value
        if element.tag == "histogram" and len(parts) > 1:
            self.distributions.append(user)
            ends, weights = zip(*(self._pair(user, own, "bin") for own in parts[1:]), strict=True)
            starts = [self.of(user, parts[0]), *ends[:-1]]
            moments = (w * (a + b) / 2 for w, a, b in zip(weights, starts, ends, strict=True))
            return np.divide(sum(moments), sum(weights))
        if element.tag in MEANS:
            self.distributions.append(user)
        if not (known := FUNCTIONS.get(element.tag) or MEANS.get(element.tag)):
            problem = f"<{element.tag}> in {user} is not implemented. Give its value as a <float>."
            raise user.error(problem, element)
        function, counts = known
        if len(parts) not in counts:
            wanted = "at least 1" if counts is MANY else " or ".join(map(str, counts))
            problem = (
                f"<{element.tag}> has {len(parts)} arguments, and is implemented for {wanted}."
            )
            raise user.error(problem, element)
        values = [np.float64(0) + self.of(user, part) for part in parts]
        if element.tag in NEVER_BELOW_0 and any(np.any(value < 0) for value in values):
            raise user.error(f"<{element.tag}> has an argument below 0. Correct it.", element)
        return function(*values)

    def _pair(self, user: Definition, element: Element, tag: str) -> list[Any]:
        if element.tag != tag or len(element) != 2:
            raise user.error(f"expected a <{tag}> with two values.", element)
        return [self.of(user, part) for part in element]

    def _parameters_in(self, parameter: Definition) -> list[Definition]:
        return [self._model.find(parameter, used) for used in parameter.element.iter("parameter")]


def _constant(user: Definition, element: Element) -> float:
    text = element.get("value", "").strip()
    if element.tag == "bool":
        return float(truth(user, element))
    try:
        return float(text.replace("_", " "))
    except ValueError:
        problem = f"{text!r} in {user} is not a number. Write it as 0.001 or 1e-3."
        raise user.error(problem, element) from None


def truth(user: Definition, element: Element) -> bool:
    text = element.get("value", "").strip().lower()
    if text not in ("true", "false", "1", "0"):
        raise user.error(f"{text!r} in {user} is neither true nor false.", element)
    return text in ("true", "1")
