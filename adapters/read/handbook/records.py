"""A table's rows as records, whose cells are read as numbers in SI units."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace

from gibbsplug.constants import CALORIE, ZERO_CELSIUS
from gibbsplug.display import listing, pressure_text, quoted
from gibbsplug.errors import GibbsplugError
from gibbsplug.species.source import place

from ..grid import Grid, Line
from ..numbers import Number, is_blank, only_reading, parse_number
from ..options import ENERGY_UNITS, PRESSURE_UNITS, ReadOptions
from ..text import FileError, located
from .captions import Caption, mentioned_units
from .header import Header
from .headings import Heading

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
                f"{quoted(heading.text)} has no unit, and the text around "
                "the table names several; use --units"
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
                f"{place(self.sheet.grid.file, self.header.line)}: the column "
                f"{quoted(heading.text)} {heading.problem}"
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
                f"{self.where}: {cell[0].text} of {of} is "
                f'{quoted(cell[1])}, not a range such as "298-1000"'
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
                f"{self.where}: {heading.text} of {of} is {T:g} K, "
                "which is not a plausible temperature"
            )
        if celsius is None and 0 < T <= 25 and (T == 25 or heading.key != "T"):
            raise FileError(
                f"{self.where}: {heading.text} is {T:g}, which looks like °C; put the "
                "unit in the heading, or use --temperature-unit"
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
                    f"{self.where}: {cell[0].text} of {of} needs a plausible "
                    'value and a unit, as in "P0 (bar)"'
                )
            return value * PRESSURE_UNITS[unit]
        if self.sheet.options.p_ref:
            return self.sheet.options.p_ref
        P = next(iter(mentioned)) if len(mentioned) == 1 else default
        said = ", as the text around the table says" * (len(mentioned) == 1)
        self.sheet.assumed[f"a standard pressure of {pressure_text(P)}{said}"] = None
        return P
