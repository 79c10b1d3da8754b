"""A table's header row, and how a line's cells fall under it."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from gibbsplug.display import quoted
from gibbsplug.errors import GibbsplugError

from ..grid import Line
from ..numbers import is_blank, looks_numeric
from .headings import Heading, is_unit, parse_heading

TEXT_KEYS = frozenset(("formula", "substance", "name", "cas", "phase", "number", "reaction"))
_CHUNK = re.compile(r"\S+(?: \S+)*")
_LONGEST_HEADING = 5  # words

Meanings = Mapping[str, str] | Sequence[str] | None


@dataclass(eq=False)
class Header:
    """`spans` says where each heading stands in a line that only spaces divide."""

    line: int
    texts: list[str]
    spans: list[tuple[int, int]] = field(default_factory=list)
    columns: dict[str, tuple[int, Heading]] = field(default_factory=dict)
    unknown: list[str] = field(default_factory=list)

    def read(self, meanings: Meanings) -> Header:
        """Find what the headings mean. `meanings` renames some, or lists them all in order."""
        texts = list(self.texts)
        if isinstance(meanings, Mapping):
            renamed = {old.strip().casefold(): new for old, new in meanings.items()}
            texts = [renamed.get(text.casefold(), text) for text in texts]
        self.columns, self.unknown = {}, []
        for index, text in enumerate(texts):
            heading = parse_heading(text)
            if heading is None:
                self.unknown += [text] * (not is_blank(text))
            elif heading.key in self.columns and heading.key != "number":
                first = self.columns[heading.key][1].text
                raise GibbsplugError(
                    f"the columns {quoted(first)} and {quoted(text)} mean the same; "
                    "remove one, or rename it with --columns"
                )
            else:
                self.columns[heading.key] = index, heading
        return self

    def with_units(self, units: list[str]) -> None:
        for i, unit in enumerate(units[: len(self.texts)]):
            if is_unit(unit):
                self.texts[i] += f" ({unit})"

    def cells(self, line: Line) -> list[str]:
        """The line's cells, one for each heading at most."""
        cells = self._aligned(line) if line.text else line.cells
        if len(cells) > len(self.texts):
            raise GibbsplugError(
                f"the row has {len(cells)} cells under {len(self.texts)} headings; "
                "a name or number that holds the delimiter needs quotation marks"
            )
        return cells

    def _aligned(self, line: Line) -> list[str]:
        words, count = line.cells, len(self.texts)
        chunks = list(_CHUNK.finditer(line.text))
        if len(chunks) == count:
            return [chunk[0] for chunk in chunks]
        # Some cells are empty or hold spaces. Trust the alignment if it leaves no doubt.
        for parts in (chunks, list(re.finditer(r"\S+", line.text))):
            under = [
                [i for i, (a, b) in enumerate(self.spans) if part.start() < b and part.end() > a]
                for part in parts
            ]
            flush = all(
                len(hit) == 1
                and (
                    part.start() == self.spans[hit[0]][0]
                    or part.end() == self.spans[hit[0]][1]
                    or len(chunks) > 1
                )
                for part, hit in zip(parts, under, strict=True)
            )
            if flush and len({hit[0] for hit in under}) == len(parts):
                placed = {hit[0]: part[0] for part, hit in zip(parts, under, strict=True)}
                return [placed.get(i, "") for i in range(count)]
        if len(words) == count:
            return words
        if len(words) > count and "name" in self.columns:
            start = self.columns["name"][0]
            name = words[start : start + len(words) - count + 1]
            if not any(looks_numeric(word) for word in name):
                return [*words[:start], " ".join(name), *words[start + len(name) :]]
        raise GibbsplugError(
            f"the row has {len(words)} values under {count} headings, "
            "and they are not aligned with them; "
            "mark an empty cell with -"
        )


def header_of(line: Line, meanings: Meanings = None) -> Header | None:
    """The line as a header, if it holds no number and at least two known headings."""
    if not line.text and any(looks_numeric(cell) for cell in line.cells):
        return None
    if line.text and (sum(looks_numeric(cell) for cell in line.cells) > 2 or len(line.text) > 1000):
        return None
    names = (
        {name.strip().casefold() for name in meanings} if isinstance(meanings, Mapping) else set()
    )
    header = _spaced_header(line, names) if line.text else Header(line.number, list(line.cells))
    known = [text for text in header.texts if text.casefold() in names or parse_heading(text)]
    units = sum(is_unit(text) for text in known)
    filled = sum(bool(text) for text in header.texts)
    if len(known) < 2 or len(known) == units or any(looks_numeric(text) for text in header.texts):
        return None
    return header if len(known) >= (0.6 if line.text else 0.25) * filled else None


def _spaced_header(line: Line, names: set[str]) -> Header:
    """Within each run of words, take the longest stretches that make a heading."""
    header = Header(line.number, [])
    for chunk in _CHUNK.finditer(line.text):
        words = [
            (m.start() + chunk.start(), m.end() + chunk.start())
            for m in re.finditer(r"\S+", chunk[0])
        ]
        found = []
        while words:
            for count in range(min(len(words), _LONGEST_HEADING), 0, -1):
                text = line.text[words[0][0] : words[count - 1][1]]
                heading = parse_heading(text)
                whole = heading and not heading.problem and text.count("(") == text.count(")")
                if text.casefold() in names or (
                    whole and not re.fullmatch(r"[A-H] [CH]", text.upper())
                ):
                    break
            found.append((words[0][0], words[count - 1][1]))
            words = words[count:]
        known = sum(parse_heading(line.text[a:b]) is not None for a, b in found)
        header.spans += found if known > 1 or len(found) == 1 else [chunk.span()]
    header.texts = [line.text[a:b] for a, b in header.spans]
    return header
