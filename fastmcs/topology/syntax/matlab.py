"""MATLAB's text as statements, matrices and plain arithmetic. Nothing is run."""

import ast
import math
import operator
import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from fastmcs.topology.document import Document
from fastmcs.topology.syntax.words import Record

OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
FUNCTIONS = {
    name: getattr(math, name) for name in ("sqrt", "sin", "cos", "tan", "asin", "acos", "atan")
}
CONSTANTS = {"pi": math.pi, "Inf": math.inf, "inf": math.inf}
TEXT = re.compile(r"""(?<![\w)\]}.])'[^']*'|"[^"]*\"""")
OPENING = re.compile(r"\s*([\w.]+)\s*=\s*[\[{]")
# Spaces part the cells of a matrix, but not these: 1 / 3, 1 - 2, sqrt( 3 ).
JOINING = re.compile(r"\s*(\.?[*/^])\s*|\s*([-+])\s+|(\()\s+|\s+(\))")
MAY_NEED_JOINING = re.compile(r"[*/^(]|[-+]\s")


class Statement(NamedTuple):
    """For a matrix, `code` is the name that it is given."""

    line: int
    code: str
    rows: list[Record] | None = None


def statements(document: Document) -> Iterator[Statement]:
    lines = iter(_lines(document))
    for line, code in lines:
        while code.strip():
            if opening := OPENING.match(code):
                rows, end, code = _matrix(document, opening[1], line, code[opening.end() :], lines)
                yield Statement(line, opening[1], rows)
                line = end
            else:
                first, _, code = code.partition(";")
                if first.strip():
                    yield Statement(line, first.strip())


def value_of(expression: str, variables: Mapping[str, float]) -> float | None:
    """None for anything but arithmetic on numbers and these variables."""

    def value(node: ast.expr) -> float:
        match node:
            case ast.Constant(int() | float() as number):
                return float(number)
            case ast.Name(name):
                return variables[name] if name in variables else CONSTANTS[name]
            case ast.UnaryOp(sign, operand):
                return OPERATORS[type(sign)](value(operand))
            case ast.BinOp(left, sign, right):
                return OPERATORS[type(sign)](value(left), value(right))
            case ast.Call(ast.Name(name), [argument], []):
                return FUNCTIONS[name](value(argument))
        raise ValueError

    if expression.count("^") > 1:  # which Python would take from the right
        return None
    in_python = re.sub(r"\.(?=[*/^])", "", expression).replace("^", "**").strip()
    try:
        return value(ast.parse(in_python, mode="eval").body)
    except (SyntaxError, ValueError, KeyError, ArithmeticError, RecursionError, MemoryError):
        return None


def _matrix(
    document: Document, name: str, line: int, code: str, lines: Iterator[tuple[int, str]]
) -> tuple[list[Record], int, str]:
    """Its rows, its last line, and what follows it there."""
    rows: list[Record] = []
    while True:
        inside, closing, rest = code.replace("}", "]").partition("]")
        if "=" in inside:
            raise document.error(f"{name} is not closed. Correct the file.", line)
        if MAY_NEED_JOINING.search(inside):
            inside = JOINING.sub(lambda found: "".join(found.groups("")), inside)
        cells = (row.replace(",", " ").split() for row in inside.split(";"))
        rows += [(line, words) for words in cells if words]
        if closing:
            change, _, after = rest.partition(";")
            return rows, line, f"{name} = {name} {change}; {after}" if change.strip() else after
        if (following := next(lines, None)) is None:
            raise document.error(f"it ends within {name}. Was it cut off?", line)
        line, code = following


def _lines(document: Document) -> list[tuple[int, str]]:
    """Without comments and texts. One that ends in three dots is joined to the next."""
    found: list[tuple[int, str]] = []
    in_block_comment = goes_on = False
    for line, text in enumerate(document.text.rstrip().split("\n"), 1):
        if text.strip() in ("%{", "%}"):
            in_block_comment = text.strip() == "%{"
        if "'" in text or '"' in text:
            text = TEXT.sub("text", text)
        code, dots, _ = ("" if in_block_comment else text).partition("%")[0].partition("...")
        if goes_on:
            line, start = found.pop()
            code = f"{start} {code}"
        found.append((line, code))
        goes_on = bool(dots)
    return found
