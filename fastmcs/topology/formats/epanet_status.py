"""The states in which EPANET's links can be: at the start, or by a pattern, a control or a rule."""

import re
from collections import defaultdict
from collections.abc import Iterator

from fastmcs.errors import suggest
from fastmcs.topology.document import Document
from fastmcs.topology.syntax.words import Record, number

Sections = dict[str, list[Record]]
OPEN, CLOSED, ACTIVE = "OPEN", "CLOSED", "ACTIVE"  # an active valve keeps to its setting
AT_ONCE = re.compile(r"AT TIME [0.:]+( [A-Z]+)?", re.IGNORECASE)
SHUT_AT_0 = ("PIPE", "PUMP", "FCV", "PCV")


class Operation:
    def __init__(self, document: Document, sections: Sections) -> None:
        self._document, self._sections = document, sections
        self.types: dict[str, str] = {}  # PIPE, CV, PUMP, or that of a valve
        self._at_start: dict[str, str] = {}
        self._pattern_of: dict[str, Record] = {}  # a pump's, with the line that names it

    def add(self, link_type: str, words: list[str], line: int) -> None:
        id = words[0]
        if id in self.types:
            raise self._document.error(f"a second link has the id {id!r}. Change one.", line)
        self.types[id], self._at_start[id] = link_type, OPEN
        if link_type == "PUMP":
            self._add_pump(words, line)
        elif link_type == "PIPE":
            for word in words[6:8]:
                if word[:1].isalpha():
                    self._at_start[id] = self._state(id, word, line)
        elif link_type not in ("CV", "GPV"):
            self._at_start[id] = self._state(id, "".join(words[5:6]) or ACTIVE, line)

    def _add_pump(self, words: list[str], line: int) -> None:
        for keyword, value in zip(words[3::2], words[4::2], strict=False):
            if keyword.upper().startswith("SPEE"):
                self._at_start[words[0]] = self._state(words[0], value, line)
            elif keyword.upper().startswith("PATT"):
                self._pattern_of[words[0]] = line, [value]
            elif keyword.isalpha() and not keyword.upper().startswith(("HEAD", "POWE")):
                self._document.notice(f"{keyword!r} on line {line} is not known, and is left out.")

    def states(self) -> dict[str, set[str]]:
        """By link, those in which it carries water. None means that it is always closed."""
        at_start = self._at_start | dict(self._set_by_status()) | dict(self._set_by_patterns())
        for line, (id, setting, *when) in self._controls():
            if AT_ONCE.fullmatch(" ".join(when)) and id not in self._pattern_of:
                at_start[id] = self._state(id, setting, line)
        states = {id: {state} for id, state in at_start.items()}
        for line, (id, setting, *_) in (*self._controls(), *self._actions_of_rules()):
            state = self._state(id, setting, line)
            states[id].add(state)
        return {id: found - {CLOSED} for id, found in states.items()}

    def _state(self, id: str, setting: str, line: int) -> str:
        if id not in self.types:
            problem = f"there is no link {id!r}. {suggest(id, self.types)}"
            raise self._document.error(problem, line)
        if named := next(filter(setting.upper().startswith, (OPEN, CLOSED, ACTIVE)), None):
            return named
        try:
            is_zero = float(setting) == 0
        except ValueError:
            problem = f"{setting!r} is no status. Write Open, Closed or a number."
            raise self._document.error(problem, line) from None
        return CLOSED if is_zero and self.types[id] in SHUT_AT_0 else ACTIVE

    def _set_by_status(self) -> Iterator[tuple[str, str]]:
        """A number means nothing for a pipe there, and a check valve cannot be set."""
        for line, (*names, setting) in self._sections["STATUS"]:
            if not names:
                raise self._document.error("give a link and its status.", line)
            for id in names if len(names) == 1 else self._range(*names[:2]):
                state = self._state(id, setting, line)
                if self.types[id] != "CV" and (self.types[id] != "PIPE" or setting[0].isalpha()):
                    yield id, state

    def _range(self, first: str, last: str) -> list[str]:
        """By number, if both start with one. Else as in a dictionary."""
        low, high = _leading_number(first), _leading_number(last)
        if low and high:
            return [id for id in self.types if low <= _leading_number(id) <= high]
        return [id for id in self.types if first <= id <= last]

    def _set_by_patterns(self) -> Iterator[tuple[str, str]]:
        """A pump's pattern is its speed, whatever its status."""
        rows = defaultdict(list)
        for line, words in self._sections["PATTERNS"]:
            rows[words[0]].append((line, words))
        for id, (line, (name,)) in self._pattern_of.items():
            if name not in rows:
                problem = f"there is no pattern {name!r}. {suggest(name, rows)}"
                raise self._document.error(problem, line)
            speeds = [
                number(self._document, words, place, at)
                for at, words in rows[name]
                for place in range(1, len(words))
            ]
            yield id, OPEN if any(speeds) or not speeds else CLOSED

    def _controls(self) -> Iterator[Record]:
        for line, words in self._sections["CONTROLS"]:  # LINK id status ...
            if len(words) > 2 and words[-1].upper() != "DISABLED":
                yield line, words[1:]

    def _actions_of_rules(self) -> Iterator[Record]:
        actions: list[Record] = []  # of the rule at hand
        is_action = False
        for line, words in self._sections["RULES"]:  # THEN PUMP id STATUS IS status
            clause = words[0].upper()
            if clause == "RULE":
                yield from actions
            if clause in ("RULE", "DISABLED"):
                actions = []
            if clause != "AND":
                is_action = clause in ("THEN", "ELSE")
            if is_action and len(words) > 4:
                actions.append((line, [words[2], words[-1]]))
        yield from actions


def _leading_number(id: str) -> int:
    digits = re.match(r"[0-9]{1,18}", id)
    return int(digits[0]) if digits else 0
