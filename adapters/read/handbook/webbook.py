"""The NIST WebBook's Shomate tables, which list a range a column, turned to a range a row."""

import re

from gibbsplug.species.source import place

from ..grid import Grid, Line
from ..text import FileError

_RANGES = re.compile(r"\s*\"?Temperature\s*\(K\)", re.IGNORECASE)
_RANGE = re.compile(r"(\d+[.,]?\d*)\s*(?:to|-|–)\s*(\d+[.,]?\d*)")
_LETTERS = list("ABCDEFGH")


def transposed(grid: Grid) -> Grid:
    """The grid itself if it holds no such table. Else its tables, and the lines that name them."""
    lines, turned, found = grid.lines, [], False
    for i, line in enumerate(lines):
        text = line.text or "\t".join(line.cells)
        letters = (
            [row.cells[0].strip() for row in lines[i + 1 : i + 9]] if _RANGES.match(text) else []
        )
        if letters[:7] == _LETTERS[:7]:
            found, ranges = True, _RANGE.findall(text)
            rows = [[cell for cell in row.cells[1:] if cell] for row in lines[i + 1 : i + 8]]
            for row, cells in zip(lines[i + 1 :], rows, strict=False):
                if len(cells) != len(ranges):
                    raise FileError(
                        f"{place(grid.file, row.number)}: {row.cells[0]} has "
                        f"{len(cells)} values for {len(ranges)} ranges"
                    )
            turned.append(Line(line.number, ["Tmin (K)", "Tmax (K)", *_LETTERS[:7]]))
            turned += [
                Line(line.number, [*ends, *values])
                for ends, values in zip(ranges, zip(*rows, strict=True), strict=True)
            ]
        elif re.match(
            r"\W*(formula|name|phase)\b|.{0,20}phase heat capacity|.{0,30}heat capacity \(",
            text,
            re.IGNORECASE,
        ):
            turned.append(line)
        elif not turned and len(text.split()) < 6 and ":" not in text:
            turned.append(line)  # a title, which may give the formula
    return Grid(grid.file, turned, grid.delimiter, grid.sheet) if found else grid


def holds_shomate_table(text: str) -> bool:
    return bool(
        re.search(
            r"^\W*Temperature\s*\(K\).*\n(?:.*\n){0,2}?\W*A\W",
            text[:200_000],
            re.IGNORECASE | re.MULTILINE,
        )
    )
