"""The one table reader behind every handbook layout: from a grid to records of values in SI."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from gibbsplug.constants import CALORIE, ZERO_CELSIUS
from gibbsplug.display import listing, pressure_text, quoted
from gibbsplug.errors import GibbsplugError
from gibbsplug.species.source import place

from ..grid import Grid, Line
from ..numbers import Number, decimal_marks, is_blank, looks_numeric, only_reading, parse_number
from ..options import ENERGY_UNITS, PRESSURE_UNITS, ReadOptions
from ..text import FileError, located
from .captions import Caption, caption_fields, is_footnote, mentioned_units
from .header import TEXT_KEYS, Header, header_of
from .headings import Heading, is_unit, parse_heading

_UNIT_NAMES = {1.0: "J", 1e3: "kJ", CALORIE: "cal", 1e3 * CALORIE: "kcal"}


@dataclass(eq=False)
class Sheet:
    """One grid's records, and what holds for all of them. `assumed` gathers the defaults used."""

    grid: Grid
    options: ReadOptions
    records: list[Record] = field(default_factory=list)
    remarks: list[Line] = field(default_factory=list)
    decimal: str = "."
    mixed_marks: bool = False
    assumed: dict[str, None] = field(default_factory=dict)
    _units: dict[tuple[Heading, bool, float], tuple[float, bool]] = field(default_factory=dict)
    _grouped: dict[tuple[Header, str], bool] = field(default_factory=dict)
    _mentions: tuple[set[str], set[str], set[float]] | None = None

    @property
    def mentions(self) -> tuple[set[str], set[str], set[float]]:
        if self._mentions is None:
            self._mentions = mentioned_units(
                " ; ".join(" ".join(line.cells) for line in self.remarks[:50])
            )
        return self._mentions

    def notes(self) -> list[str]:
        notes = [f"{self.grid.file}: taken as {'; '.join(self.assumed)}."] if self.assumed else []
        unknown = dict.fromkeys(
            text for header in {r.header: None for r in self.records} for text in header.unknown
        )
        if unknown:
            notes.append(f"{self.grid.file}: columns not used: {listing(map(quoted, unknown))}.")
        below = [
            str(line.number)
            for line in self.remarks
            if self.records and line.number > self.records[0].header.line
        ]
        if below:
            notes.append(
                f"{self.grid.file}: lines passed over, as they hold no values: {listing(below)}."
            )
        return notes

    def energy_unit(
        self, header: Header, heading: Heading, per_kelvin: bool, default: float
    ) -> tuple[float, bool]:
        """The J/mol that a column's unit is worth, and whether that is only assumed."""
        if heading.energy is not None:
            return heading.energy, False
        if heading.unit:
            raise GibbsplugError(f"{quoted(heading.text)} needs a unit of energy")
        if (heading, per_kelvin, default) not in self._units:
            self._units[heading, per_kelvin, default] = self._unstated_unit(
                header, heading, per_kelvin, default
            )
        return self._units[heading, per_kelvin, default]

    def _unstated_unit(
        self, header: Header, heading: Heading, per_kelvin: bool, default: float
    ) -> tuple[float, bool]:
        energies, entropies, _ = self.mentions
        named = (
            {self.options.energy_name}
            if self.options.units
            else (per_kelvin and entropies) or energies or entropies
        )
        units = {
            ENERGY_UNITS[
                name
                if not per_kelvin or (name in entropies and not self.options.units)
                else name.removeprefix("k")
            ]
            for name in named
        }
        if len(units) > 1:
            raise GibbsplugError(
                f"{quoted(heading.text)} has no unit, and the text around the table names several; use --units"
            )
        if units:
            unit = units.pop()
            if not self.options.units:
                self.assumed[
                    f"{_UNIT_NAMES[unit]}/mol{'/K' * per_kelvin}, as the text around the table says"
                ] = None
            return unit, False
        if any(
            h.energy in (CALORIE, 1e3 * CALORIE) for _, h in header.columns.values()
        ) and default in (1.0, 1e3):
            default *= CALORIE
        self.assumed[
            f"{_UNIT_NAMES.get(default, default)}/mol{'/K' * per_kelvin} where no unit is given"
        ] = None
        return default, True

    def groups_digits(self, header: Header, key: str) -> bool:
        """Whether 12,345 in this column is twelve thousand, rather than a slip for 12.345."""
        if (header, key) not in self._grouped:
            cells = [record.text(key) for record in self.records if record.header is header]
            other = "," if self.decimal == "." else "."
            grouped = sum(other in cell for cell in cells)
            fractions = sum(self.decimal in cell and other not in cell for cell in cells)
            self._grouped[header, key] = not self.mixed_marks and grouped > fractions / 2
            self.assumed[f'thousands parted by "{other}"'] = None
        return self._grouped[header, key]


@dataclass(eq=False, slots=True)
class Record:
    """One row, with the caption of its block. A key that the row lacks is sought there."""

    sheet: Sheet
    header: Header
    caption: Caption
    line: int
    cells: list[str]

    @property
    def where(self) -> str:
        return place(self.sheet.grid.file, self.line)

    def has(self, key: str) -> bool:
        return key in self.header.columns or key in self.caption.fields

    def cell(self, key: str) -> tuple[Heading, str] | None:
        column = self.header.columns.get(key)
        if column and column[0] < len(self.cells) and not is_blank(self.cells[column[0]]):
            return column[1], self.cells[column[0]]
        return self.caption.fields.get(key)

    def text(self, key: str) -> str:
        if key in ("formula", "substance") and key in self.header.columns:  # "Na" is no blank here
            index = self.header.columns[key][0]
            if self.cells[index : index + 1] == ["Na"]:
                return "Na"
        cell = self.cell(key)
        return cell[1] if cell else ""

    def number(self, key: str, of: str = "") -> Number | None:
        """The number as printed. `of` names the substance for a message."""
        cell = self.cell(key)
        return self._parsed(*cell, of) if cell else None

    def _parsed(self, heading: Heading, text: str, of: str) -> Number:
        if heading.problem:
            raise FileError(
                f"{place(self.sheet.grid.file, self.header.line)}: the column {quoted(heading.text)} {heading.problem}"
            )
        decimal = self.sheet.decimal
        number, cause = parse_number(text, decimal), "which is not a number"
        if ("," if decimal == "." else ".") in text:
            mark = only_reading(text)
            if mark and not self.sheet.options.decimal:
                number = parse_number(text, mark)
            elif number and not (
                self.sheet.options.decimal or self.sheet.groups_digits(self.header, heading.key)
            ):
                number, cause = (
                    None,
                    "whose mark may be decimal or part thousands; mend it, or use --decimal",
                )
        if number is None:
            raise FileError(
                f"{self.where}: {heading.text}{f' of {of}' * bool(of)} is {quoted(text)}, {cause}"
            )
        return number

    def unit(self, key: str, default: float, per_kelvin: bool = False) -> tuple[float, bool]:
        """What turns a printed energy into SI, and whether its unit is only assumed."""
        heading = (self.cell(key) or self.header.columns[key][::-1])[0]
        with located(place(self.sheet.grid.file, self.header.line)):
            unit, assumed = self.sheet.energy_unit(self.header, heading, per_kelvin, default)
        return unit * 10.0**-heading.exponent, assumed

    def energy(self, key: str, default: float, of: str, per_kelvin: bool = False) -> Number | None:
        number = self.number(key, of)
        if number is None:
            return None
        unit, _ = self.unit(key, default, per_kelvin)
        return Number(number.value * unit, number.step * unit)

    def temperature(self, key: str, of: str = "") -> float | None:
        cell = self.cell(key)
        return self._kelvin(*cell, of) if cell else None

    def temperature_range(self, of: str) -> tuple[float | None, float | None]:
        cell = self.cell("t_range") or (None if self.has("t_max") else self.cell("T"))
        if not cell:
            return self.temperature("t_min", of), self.temperature("t_max", of)
        ends = re.split(r"(?<=[\d.])\s*(?:to|[-–—−~～…÷]|\.\.+)\s*", cell[1], maxsplit=1)
        if len(ends) != 2:
            raise FileError(
                f'{self.where}: {cell[0].text} of {of} is {quoted(cell[1])}, not a range such as "298-1000"'
            )
        return self._kelvin(cell[0], ends[0], of), self._kelvin(cell[0], ends[1], of)

    def _kelvin(self, heading: Heading, text: str, of: str) -> float:
        if heading.unit not in ("", "k", "c") or heading.energy or heading.exponent:
            heading = replace(heading, problem="must be in K or °C")
        celsius = heading.unit == "c" if heading.unit else self.sheet.options.celsius
        if celsius is None:
            self.sheet.assumed["temperatures in K"] = None
        value = self._parsed(heading, text, of).value
        T = round(value + ZERO_CELSIUS, 9) if celsius else value
        if not 0 <= T <= 1e5:
            raise FileError(
                f"{self.where}: {heading.text} of {of} is {T:g} K, which is not a plausible temperature"
            )
        if celsius is None and 0 < T <= 25 and (T == 25 or heading.key != "T"):
            raise FileError(
                f"{self.where}: {heading.text} is {T:g}, which looks like °C; put the unit in the heading, or use --temperature-unit"
            )
        return T

    def pressure(self, default: float, of: str) -> float:
        """The standard pressure in Pa: from the row, the options, the remarks, or the default."""
        cell, mentioned = self.cell("p_ref"), self.sheet.mentions[2]
        if cell:
            text, unit = re.fullmatch(r"(.*?)\s*([A-Za-z]*)", cell[1], re.DOTALL).groups()  # type: ignore[union-attr]
            unit = unit.lower() or cell[0].unit
            value = self._parsed(cell[0], text or cell[1], of).value
            if unit not in PRESSURE_UNITS or not 1e3 <= value * PRESSURE_UNITS[unit] <= 1e9:
                raise FileError(
                    f'{self.where}: {cell[0].text} of {of} needs a plausible value and a unit, as in "P0 (bar)"'
                )
            return value * PRESSURE_UNITS[unit]
        if self.sheet.options.p_ref:
            return self.sheet.options.p_ref
        P = next(iter(mentioned)) if len(mentioned) == 1 else default
        said = ", as the text around the table says" * (len(mentioned) == 1)
        self.sheet.assumed[f"a standard pressure of {pressure_text(P)}{said}"] = None
        return P


def read_sheet(grid: Grid, options: ReadOptions) -> Sheet:
    """Sort a grid's lines into headers, units, captions, remarks and records."""
    sheet = Sheet(grid, options)
    listed = None if isinstance(options.columns, Mapping | None) else list(options.columns)
    header = Header(0, listed).read(None) if listed else None
    caption, caption_used = Caption(), False
    for line in grid.lines:
        with located(place(grid.file, line.number)):
            numbers = sum(map(looks_numeric, line.cells))
            filled = [cell for cell in line.cells if cell]
            if not filled:
                continue
            first = filled[0]
            # Most lines are plain rows, which this spares the costlier tests.
            plainly_row = (
                numbers >= 2
                and not (parse_heading(first.rstrip(":=")) and len(first) > 2)
                and "=" not in line.cells
            )
            if is_footnote(line) and not (first[0] in "*†‡" and numbers > 3):
                plainly_row = False
            elif plainly_row and line.text:
                plainly_row = 2 * numbers > len(filled) or not caption_fields(line)
            found = None if plainly_row else header_of(line, options.columns)
            if found and not _is_caption(line, found):
                header = (
                    Header(line.number, listed, found.spans).read(None)
                    if listed
                    else found.read(options.columns)
                )
            elif (
                header
                and not numbers
                and all(is_unit(cell) or is_blank(cell) for cell in _unit_cells(line))
            ):
                header.with_units(header.cells(line) if line.text else line.cells)
                header.read(options.columns)
            elif (
                not plainly_row
                and not _names_its_substance(header, line)
                and (fields := caption_fields(line))
            ):
                if caption_used:
                    kept = (
                        {}
                        if "formula" in fields
                        else {k: v for k, v in caption.fields.items() if k not in fields}
                    )
                    caption, caption_used = Caption(line.number, kept), False
                caption.fields.update(fields)
                sheet.remarks += [line] * (
                    not header
                    and set(fields) <= {"formula", "p_ref"}
                    and len(line.cells[0].split()) + len(line.cells) > 3
                )
            elif (
                header
                and (plainly_row or _is_row(line, filled, numbers))
                and not (listed and not numbers)
            ):
                sheet.records.append(
                    Record(sheet, header, caption, line.number, header.cells(line))
                )
                caption_used = True
            else:
                sheet.remarks.append(line)
    _choose_decimal_mark(sheet)
    return sheet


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


def _is_row(line: Line, filled: list[str], numbers: int) -> bool:
    """A row with damaged numbers must not pass for a remark."""
    if is_footnote(line):
        return False
    if line.text:
        return 2 * sum(any(c.isdigit() for c in cell) for cell in filled) > len(filled)
    return (
        bool(numbers) and len(filled[0].split()) < 4
        if len(filled) < 3
        else len(filled[0].split()) < 4 or numbers > 1
    )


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
