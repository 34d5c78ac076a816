"""What every report can do."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fastmcs.report import notebook, text, writers
from fastmcs.report.content import Content

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Report:
    """Printed, it is its command's screen. A notebook shows its tables and its map."""

    _content: Content
    notes: list[str]

    def __str__(self) -> str:
        return "\n".join(text.screen(self._content))

    __repr__ = __str__

    def _repr_html_(self) -> str:
        return notebook.view(self._content)

    def to_dict(self) -> dict[str, Any]:
        """What its command prints with `--format json`."""
        raise NotImplementedError

    def to_html(self, path: str | os.PathLike[str]) -> None:
        """Writes the page on which things can be failed by a click. It needs no network.

        Parameters
        ----------
        path : str or path
        """
        from fastmcs.report.page import write_page

        write_page(self._content, Path(path))

    def to_excel(self, path: str | os.PathLike[str]) -> None:
        """Writes a workbook with a sheet for each table. Names stay text.

        Parameters
        ----------
        path : str or path
            It should end in .xlsx.
        """
        content = self._content
        about = [
            [content.title, ""],
            *([line, ""] for line in content.assumptions),
            *content.headline,
        ]
        sheets = {name: writers.rows_of(table) for name, table in content.sheets.items()}
        writers.write_workbook(sheets | {"summary": ({"summary": str, "": str}, about)}, Path(path))

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draws the map, coloured by what matters most.

        Parameters
        ----------
        ax : matplotlib Axes, optional
            By default those of a new figure.

        Returns
        -------
        matplotlib Axes
        """
        from fastmcs.report.picture import draw_map

        return draw_map(self._content.map, ax)


def save(report: Report, output: Path) -> None:
    """In the form that the name asks for. A plain table is the report's main one."""
    suffix = output.suffix.lower()
    if suffix == ".html":
        report.to_html(output)
    elif suffix == ".xlsx":
        report.to_excel(output)
    elif suffix in writers.PICTURE_SUFFIXES:
        from fastmcs.report.picture import save_map

        save_map(report._content.map, output)
    else:
        write_main_table(report, writers.SUFFIXES[suffix], output)


def write_main_table(report: Report, form: str, output: Path | None) -> None:
    table = next(iter(report._content.sheets.values()))
    writers.write_rows(*writers.rows_of(table), form, output)
