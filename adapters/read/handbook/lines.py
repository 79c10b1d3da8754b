"""The one table reader behind every handbook layout: it sorts a grid's lines by their role."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

from gibbsplug.species.labels import split_label
from gibbsplug.species.source import place

from ..grid import Grid, Line
from ..numbers import decimal_marks, is_blank, looks_numeric
from ..options import ReadOptions
from ..text import located
from .captions import Caption, caption_fields, is_footnote
from .header import TEXT_KEYS, Header, header_of
from .headings import is_unit, parse_heading
from .records import Record, Sheet


def read_sheet(grid: Grid, options: ReadOptions) -> Sheet:
    """Sort a grid's lines into headers, units, captions, remarks and records."""
    sorter = _Sorter(Sheet(grid, options))
    for line in grid.lines:
        with located(place(grid.file, line.number)):
            sorter.take(line)
    _choose_decimal_mark(sorter.sheet)
    return sorter.sheet


class _Sorter:
    """Goes down a sheet, keeping the header and the caption that are in force."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._meanings = sheet.options.columns
        self._listed = None if isinstance(self._meanings, Mapping | None) else list(self._meanings)
        self._header = Header(0, self._listed).read(None) if self._listed else None
        self._caption = Caption()

    def take(self, line: Line) -> None:
        filled = [cell for cell in line.cells if cell]
        if not filled:
            return
        numbers = sum(map(looks_numeric, filled))
        is_row = _is_plain_row(line, filled, numbers)  # most are, which spares the costlier tests
        if not is_row:
            if self._take_header(line) or self._take_units(line) or self._take_caption(line):
                return
            is_row = _is_damaged_row(line, filled, numbers) and bool(numbers or not self._listed)
        if is_row and self._header:
            cells = self._header.cells(line)
            self.sheet.records.append(
                Record(self.sheet, self._header, self._caption, line.number, cells)
            )
        else:
            self.sheet.remarks.append(line)

    def _take_header(self, line: Line) -> bool:
        found = header_of(line, self._meanings)
        if not found or _is_caption(line, found):
            return False
        self._header = Header(line.number, self._listed, found.spans) if self._listed else found
        self._header.read(self._meanings)
        return True

    def _take_units(self, line: Line) -> bool:
        if not self._header or not all(is_unit(c) or is_blank(c) for c in _unit_cells(line)):
            return False
        self._header.with_units(self._header.cells(line) if line.text else line.cells)
        self._header.read(self._meanings)
        return True

    def _take_caption(self, line: Line) -> bool:
        fields = {} if _names_its_substance(self._header, line) else caption_fields(line)
        if not fields:
            return False
        records, old = self.sheet.records, self._caption.fields
        if records and records[-1].caption is self._caption:
            # A line that names only a phase goes on with the same substance.
            kept = ("formula", "name", "cas", "p_ref") if set(fields) == {"phase"} else ()
            self._caption = Caption({key: old[key] for key in kept if key in old})
            if "formula" in self._caption.fields:
                heading, formula = old["formula"]
                self._caption.fields["formula"] = heading, split_label(formula)[0]
        self._caption.fields.update(fields)
        if not self._header and set(fields) <= {"formula", "p_ref"}:
            self.sheet.remarks.append(line)  # it may be a title, which can also name the units
        return True


def _is_plain_row(line: Line, filled: list[str], numbers: int) -> bool:
    first = filled[0]
    if numbers < 2 or "=" in filled or (len(first) > 2 and parse_heading(first.rstrip(":="))):
        return False
    if is_footnote(line):
        return first[0] in "*†‡" and numbers > 3  # a marked row, not the footnote to it
    return not line.text or 2 * numbers > len(filled) or not caption_fields(line)


def _is_caption(line: Line, header: Header) -> bool:
    """ "Phase: g" is made of headings too: Phase, and Shomate's G."""
    fields = caption_fields(line)
    formula = (
        "formula" in fields
        and parse_heading(fields["formula"][1]) is None
        and not {"T", "A", "A1"} & {h.key for h in map(parse_heading, header.texts) if h}
    )
    labelled = re.search(r"[:：=]|(?i:phase heat capacity)", " ".join(line.cells))
    return bool(fields) and (len(header.texts) == 2 or formula or bool(labelled))


def _unit_cells(line: Line) -> Iterator[str]:
    for cell in line.cells:
        yield "" if cell.strip("()[]").lower() in ("unit", "units", "-", "", "单位") else cell


def _names_its_substance(header: Header | None, line: Line) -> bool:
    """Whether a line sits under a formula column and has more in it: a row, however damaged."""
    if header is None or not {"formula", "substance", "reaction"} & set(header.columns):
        return False
    return "reaction" in header.columns or (
        not is_footnote(line) and ("T" not in header.columns or sum(map(bool, line.cells)) > 2)
    )


def _is_damaged_row(line: Line, filled: list[str], numbers: int) -> bool:
    """A row with damaged numbers must not pass for a remark."""
    if is_footnote(line) or len(filled) == 1:  # a lone number is that of the page
        return False
    if line.text:
        return 2 * sum(any(c.isdigit() for c in cell) for cell in filled) > len(filled)
    sentence = len(filled[0].split()) > 3
    return numbers > 1 or (not sentence and (numbers > 0 or len(filled) > 2))


def _choose_decimal_mark(sheet: Sheet) -> None:
    """1,234 alone does not tell. So take the mark that other cells prove, or else the commoner."""
    cells = [
        record.cells[index]
        for record in sheet.records
        for key, (index, _) in record.header.columns.items()
        if key not in TEXT_KEYS and index < len(record.cells)
    ]
    proved, seen = decimal_marks(cells)
    if sheet.grid.delimiter not in ("", ",") and seen[","]:
        # A spreadsheet that writes decimal commas leaves 1.5E-3 alone if it took it for text.
        proved, seen = decimal_marks(cell for cell in cells if not re.search(r"\.\d*[eEdD]", cell))
    if sheet.grid.delimiter == "," and seen["."]:
        proved.add(".")
    marks = proved or {mark for mark, _ in seen.most_common(1)}
    sheet.decimal = sheet.options.decimal or ("," if marks == {","} else ".")
    sheet.mixed_marks = len(marks) > 1
    if sheet.decimal == "," and not sheet.options.decimal:
        sheet.assumed["decimal commas"] = None
