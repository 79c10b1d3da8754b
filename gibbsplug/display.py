"""Results laid out as text for a terminal and as HTML for a notebook."""

import html
import math
import re
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from .constants import ATM, BAR, Floats

WIDTH = 80
_GAP = "  "
_NARROWEST_TEXT = 24  # a last column of text wraps, if at least this much room is left for it
_REPR_ROWS = 60
_INSEPARABLE = re.compile(
    r"(?<=\d) (?=(?:K|T|atm|bar|Pa|%|k?J(?:/\S+)?)(?!\w))|(?<=line) (?=\d)"
    r"|(?<= [-+]) (?=\d)|(?<=[\dT]) (?=ln\()"  # the terms of a formula
)


class Column(NamedTuple):
    """A heading, its unit, and the format of its numbers. Without a format it holds text."""

    title: str
    unit: str = ""
    spec: str = ""

    @property
    def heading(self) -> str:
        return f"{self.title} ({self.unit})" if self.unit else self.title

    def show(self, value: Any) -> str:
        if value is None or (isinstance(value, float) and math.isnan(value)):
            return ""
        if isinstance(value, str) or not self.spec:
            return " ".join(str(value).split())
        text = format(value, self.spec)
        return text.removeprefix("-") if float(text.rstrip("%")) == 0 else text


@dataclass(frozen=True)
class Sheet:
    """A titled table with notes below it."""

    title: str
    columns: Sequence[Column] = ()
    rows: Sequence[Sequence[Any]] | Floats = ()
    notes: Sequence[str] = ()

    def cells(self) -> list[list[str]]:
        return [[c.show(v) for c, v in zip(self.columns, row, strict=True)] for row in self.rows]

    def head(self, count: int, more: str = "") -> "Sheet":
        """The first rows only, with a note on the rest."""
        if len(self.rows) <= count:
            return self
        note = f"... and {len(self.rows) - count} more rows. {more}".strip()
        return Sheet(self.title, self.columns, self.rows[:count], [note, *self.notes])

    def text(self, width: int = WIDTH) -> str:
        """Aligned columns. Those that do not fit follow in further blocks."""
        parts = [wrap(self.title, width)] if self.title else []
        if len(self.rows):
            heads = [[c.title for c in self.columns]]
            if any(c.unit for c in self.columns):
                heads.append([c.unit for c in self.columns])
            grid = heads + self.cells()
            widths = [max(len(row[i]) for row in grid) for i in range(len(self.columns))]
            blocks = self._blocks(widths, width)
            parts.append("\n\n".join(self._block(grid, len(heads), widths, b) for b in blocks))
        parts += [wrap(note, width) for note in self.notes]
        return "\n".join(parts)

    def _blocks(self, widths: list[int], width: int) -> list[list[int]]:
        blocks = [[0]]
        for i in range(1, len(widths)):
            room = width - sum(widths[j] + len(_GAP) for j in blocks[-1])
            wraps = i == len(widths) - 1 and not self.columns[i].spec
            if widths[i] > room and not (wraps and room >= _NARROWEST_TEXT) and len(blocks[-1]) > 1:
                blocks.append([0])
                room = width - widths[0] - len(_GAP)
            if wraps:
                widths[i] = min(widths[i], max(room, _NARROWEST_TEXT))
            blocks[-1].append(i)
        return blocks

    def _block(self, grid: list[list[str]], heads: int, widths: list[int], block: list[int]) -> str:
        last = block[-1]
        indent = " " * sum(widths[i] + len(_GAP) for i in block[:-1])
        lines = []
        for row in grid:
            cells = [
                (str.rjust if self.columns[i].spec else str.ljust)(row[i], widths[i]) for i in block
            ]
            if len(row[last]) > widths[last]:
                cells[-1] = wrap(row[last], widths[last], "").replace("\n", "\n" + indent)
            lines.append(_GAP.join(cells).rstrip())
        lines.insert(heads, _GAP.join("-" * widths[i] for i in block))
        return "\n".join(lines)

    def html(self) -> str:
        parts = [f"<p><b>{html.escape(self.title)}</b></p>"] if self.title else []
        if len(self.rows):
            head = "".join(f"<th>{html.escape(c.heading)}</th>" for c in self.columns)
            body = "".join(
                "<tr>" + "".join(f"<td>{html.escape(cell)}</td>" for cell in row) + "</tr>"
                for row in self.cells()
            )
            parts.append(f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>")
        return "".join(parts + [f"<p>{html.escape(note)}</p>" for note in self.notes])


class Printable:
    """Gives a result its terminal and notebook forms from one `_sheet` method."""

    def _sheet(self) -> Sheet:
        raise NotImplementedError

    def __repr__(self) -> str:
        return self._sheet().head(_REPR_ROWS).text()

    def _repr_html_(self) -> str:
        return self._sheet().head(_REPR_ROWS).html()


def sheet_of(result: Printable) -> Sheet:
    return result._sheet()


def wrap(text: str, width: int = WIDTH, indent: str = "  ") -> str:
    """Lines of at most `width`, on which a number stays with its unit."""
    glued = _INSEPARABLE.sub("\0", text)
    filled = textwrap.fill(
        glued, width, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )
    return filled.replace("\0", " ")


def listing(names: Iterable[str], most: int = 8) -> str:
    """Names for a message, cut short where there are many."""
    names = list(names)
    rest = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + rest


def quoted(text: str, most: int = 60) -> str:
    """A user's text for a message, cut short where it is long."""
    shown = "".join(c if c.isprintable() else repr(c)[1:-1] for c in text[:most])
    return f'"{shown}"' if len(text) <= most else f'"{shown}..."'


def pressure_text(P: float) -> str:
    return "1 atm" if math.isclose(P, ATM) else f"{P / BAR:g} bar"
