"""The matrices of a MATPOWER case, as its code leaves them. The code is understood, never run."""

import math
import re
from collections.abc import Iterator

from fastmcs.topology.document import Document
from fastmcs.topology.syntax.matlab import Statement, statements, value_of
from fastmcs.topology.syntax.words import Record, number

# The columns that are read, counted from 1, under MATPOWER's names. `switch` is PowerModels'.
COLUMNS = {
    "bus": {"BUS_I": 1, "BUS_TYPE": 2, "PD": 3, "BASE_KV": 10},
    "gen": {"GEN_BUS": 1, "GEN_STATUS": 8, "PMAX": 9, "PMIN": 10},
    "branch": {"F_BUS": 1, "T_BUS": 2, "BR_STATUS": 11},
    "dcline": {"F_BUS": 1, "T_BUS": 2, "BR_STATUS": 3, "PMIN": 10, "PMAX": 11},
    "switch": {"F_BUS": 1, "T_BUS": 2, "STATE": 5, "BR_STATUS": 7},
}
OPTIONAL = {("gen", "PMIN"), ("dcline", "PMIN"), ("dcline", "PMAX")}
OTHER_COLUMNS = re.compile(
    r"QD|GS|BS|BUS_AREA|VM|VA|ZONE|VMAX|VMIN|PG|QG|QMAX|QMIN|VG|MBASE|PC[12]|QC[12]M(IN|AX)|APF"
    r"|RAMP_\w+|BR_[RXB]|RATE_[ABC]|TAP|SHIFT|ANGMIN|ANGMAX|[PQV][FT]|QM(IN|AX)[FT]|LOSS[01]"
    r"|(LAM|MU)_\w+"
)
OTHER_FIELDS = {
    "names and kinds": "version baseMVA name bus_name gen_name branch_name gentype genfuel areas",
    "costs and limits": "gencost dclinecost reserves if softlims A l u N Cw H fparm z0 zl zu",
    "results": "f success et iterations order",
    "what empties, or is only planned": "storage time_elapsed ne_branch",
}
CHANGE = re.compile(r"(?:\w+\.)?(\w+)\s*\((.*?),\s*(\[.*?\]|[\w.:]+)\s*\)\s*=(?!=)(.*)")
ASSIGNMENT = re.compile(r"(?:(\w+)\.)?(\w+)(\.[\w.]+|\s*\(.*?\))?\s*=(?!=)(.*)")
WITHOUT_EFFECT = re.compile(
    r"function\b.*|return|else.*|define_constants|.*=\s*idx_\w+|warning\b.*"
)


class Case:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._matrices: dict[str, list[Record]] = {}
        self._factors: dict[tuple[str, int], float] = {}  # by matrix and column
        self._variables: dict[str, float] = {}
        self._depth = 0  # of conditions and loops
        self._unknown_fields: dict[str, int] = {}
        unknown = [found.line for found in statements(document) if not self._take(found)]
        for name in ("bus", "gen", "branch"):
            if name not in self._matrices:
                last = document.text.rstrip().count("\n") + 1
                raise document.error(f"it ends without mpc.{name} = [...]. Was it cut off?", last)
        if unknown:
            document.notice(
                f"the code on line {unknown[0]} may alter the network, and is not run. If it "
                "does, write the case anew with MATPOWER's savecase."
            )
        for name, line in self._unknown_fields.items():
            document.notice(f"mpc.{name} on line {line} is not known, and is left out.")

    def rows(self, name: str) -> Iterator[tuple[int, dict[str, float]]]:
        """Each with its line."""
        columns = [
            (heading, column - 1, self._factors.get((name, column), 1))
            for heading, column in COLUMNS[name].items()
        ]
        for line, words in self._matrices.get(name, []):
            values = {
                heading: self._cell(words, place, line) * factor
                for heading, place, factor in columns
                if place < len(words) or (name, heading) not in OPTIONAL
            }
            yield line, values

    def _cell(self, words: list[str], place: int, line: int) -> float:
        try:
            value: float | None = float(words[place])
        except (ValueError, IndexError):
            value = value_of("".join(words[place : place + 1]), self._variables)
        if value is None or math.isnan(value):
            return number(self._document, words, place, line)  # which says what is wrong
        return value

    def _take(self, statement: Statement) -> bool:
        """Whether it is understood."""
        line, code, rows = statement
        if rows is not None:
            return self._take_matrix(line, code, rows)
        if re.match(r"(if|for|while|switch|try)\b", code):
            self._depth += 1
            return not re.search(r"\)\s*=(?!=)", code)  # all on one line
        if re.fullmatch(r"end(if|for|while|function)?", code):
            self._depth = max(0, self._depth - 1)
            return True
        if WITHOUT_EFFECT.fullmatch(code):
            return True
        if (change := CHANGE.fullmatch(code)) and change[1] in COLUMNS:
            return self._take_change(*change.groups())
        assignment = ASSIGNMENT.fullmatch(code)
        return assignment is not None and self._take_assignment(line, *assignment.groups(""))

    def _take_matrix(self, line: int, target: str, rows: list[Record]) -> bool:
        name = target.split(".")[1] if "." in target else target
        if name not in COLUMNS:
            self._variables.pop(target, None)
            if "." in target and rows:
                self._meet_field(name, line)
            return True
        if name in self._matrices:
            raise self._document.error(f"mpc.{name} comes twice. Correct the file.", line)
        for at, words in rows:
            if len(words) != len(rows[0][1]):
                problem = f"this row has {len(words)} values, and the first has {len(rows[0][1])}."
                raise self._document.error(f"{problem} Correct it.", at)
        self._matrices[name] = rows
        return not self._depth

    def _take_assignment(self, line: int, owner: str, name: str, part: str, right: str) -> bool:
        if name in COLUMNS or name == "mpc":
            return False
        if owner:
            self._meet_field(name, line)
        value = None if part or self._depth else value_of(self._plain(right), self._variables)
        self._variables.pop(name, None)
        if value is not None:
            self._variables[name] = value
        return True

    def _take_change(self, name: str, rows: str, columns: str, right: str) -> bool:
        """Such as mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3."""
        listed = re.findall(r"[\w.:]+", columns)
        read = {COLUMNS[name].get(word) or int(word) for word in listed if _is_read(name, word)}
        is_known = all(
            w.isdecimal() or _is_read(name, w) or OTHER_COLUMNS.fullmatch(w) for w in listed
        )
        if not is_known or right.strip() == "[]":
            return False
        if not read:
            return True
        same = r"[\s,]+".join(map(re.escape, listed))
        itself = rf"(\w+\.)?{name}\s*\(\s*:\s*,\s*\[?\s*{same}\s*\]?\s*\)"
        formula, uses = re.subn(itself, "(itself)", right)
        if rows.strip() != ":" or self._depth or uses != 1:
            return False
        at_0, at_1, at_2 = (
            value_of(self._plain(formula), self._variables | {"itself": x}) for x in (0, 1, 2)
        )
        if at_1 is None or at_0 != 0 or at_2 != 2 * at_1:  # it is no scaling
            return False
        for column in read:
            self._factors[name, column] = self._factors.get((name, column), 1) * at_1
        self._document.note(
            f"Its code scales {columns} of mpc.{name} by {at_1:g}, as is done here."
        )
        return True

    def _meet_field(self, name: str, line: int) -> None:
        if name not in " ".join(OTHER_FIELDS.values()).split():
            self._unknown_fields.setdefault(name, line)

    @staticmethod
    def _plain(expression: str) -> str:
        return expression.replace("mpc.baseMVA", "baseMVA")


def _is_read(matrix: str, column: str) -> bool:
    own = COLUMNS[matrix]
    return column in own or (column.isdecimal() and int(column) in own.values())
