"""Chemkin thermo files with NASA-7 records, Burcat's among them.

Cantera's own parser is not used: it drops the phase letter and rounds fractional counts down.
"""

import itertools
import re
from collections import Counter
from dataclasses import replace

from gibbsplug.constants import ATM, BAR
from gibbsplug.display import pressure_text, quoted
from gibbsplug.errors import GibbsplugError
from gibbsplug.forms.polynomial import Polynomial
from gibbsplug.species.dataset import Skipped
from gibbsplug.species.source import place
from gibbsplug.species.species import Phase

from .numbers import fortran_number
from .options import Contents, ReadOptions
from .polynomials import element_counts, fields, named_apart, phase_of
from .text import FileError, located

_FIELD = r"[ +-]?[ +-]?\d?\.\d{4,}[EeDd][-+ ]\d\d"
_COEFFICIENTS = re.compile(rf" *(?:{_FIELD} ?){{3}}")
_FIRST_LINE = re.compile(r".{44}[GLSCglsc ][ \d.]{20}")
# Burcat puts a grade and the molar mass where Chemkin has the break, which is then 1000 K.
_BURCAT_TAIL = re.compile(r" *[A-F?]? *\d+\.\d{2,}")
_DEFAULT_BREAK = 1000.0


def is_chemkin(text: str) -> bool:
    return (
        re.search(
            rf"^.{{44}}[GLSCglsc][ \d.]{{10}}.*\n(?:.*\n)?(?: *{_FIELD}){{5}}",
            text[:2_000_000],
            re.MULTILINE,
        )
        is not None
    )


def read_chemkin(text: str, file: str, options: ReadOptions) -> Contents:
    lines = [
        (n, line.rstrip())
        for n, line in enumerate(text.split("\n"), 1)
        if line.strip() and not line.lstrip().startswith("!")
    ]
    starts = [i for i, (_, line) in enumerate(lines) if _starts_record(line, lines[i + 1 : i + 2])]
    burcat = 2 * sum(_is_burcat(lines[i][1]) for i in starts) > len(starts)
    p_ref = options.p_ref or (BAR if burcat else ATM)
    contents = Contents(
        notes=[f"{file}: taken at {pressure_text(p_ref)}, since the format states no pressure."]
        * (not options.p_ref)
    )
    defaults = next(
        (
            line.split()
            for (_, above), (_, line) in itertools.pairwise(lines)
            if above.upper().startswith("THER")
        ),
        [],
    )
    limits = [fortran_number(word) for word in defaults[:3]] if len(defaults) >= 3 else []
    phases, titles, used = [], [], set()
    for i in starts:
        length = 4 + lines[i][1].split("!")[0].rstrip().endswith("&")
        used |= set(range(i, i + length))
        try:
            phases.append(_record(lines[i : i + length], file, limits, p_ref))
            titles.append(lines[i][1][:18])
        except FileError as error:
            if not burcat:
                raise
            # Burcat's file is a working collection, and has always held some unfinished records.
            contents.skipped.append(
                Skipped(
                    place(file, lines[i][0]), f"{lines[i][1].split()[0]} cannot be read: {error}"
                )
            )
    for i, (number, line) in enumerate(lines):
        if i not in used and _COEFFICIENTS.match(line) and not burcat:
            raise FileError(
                f"{place(file, number)}: these coefficients follow no valid first line of a record"
            )
    if not phases:
        raise FileError(f"{place(file, 1)}: the file holds no NASA-7 record")
    if burcat:  # its isomers share their first word
        counts = Counter(phase.name for phase in phases)
        phases = [
            replace(
                p,
                name="_".join(title.split()) if counts[p.name] > 1 else p.name,
                common_name=" ".join(title.split()[1:]),
            )
            for p, title in zip(phases, titles, strict=True)
        ]
    contents.species = named_apart(phases)
    return contents


def _starts_record(line: str, after: list[tuple[int, str]]) -> bool:
    if not _FIRST_LINE.match(line.ljust(65)) or _COEFFICIENTS.match(line) or len(line) < 45:
        return line[79:80] == "1" and bool(after and _COEFFICIENTS.match(after[0][1]))
    return line[79:80] == "1" or bool(after and _COEFFICIENTS.match(after[0][1]))


def _is_burcat(line: str) -> bool:
    return (
        bool(_BURCAT_TAIL.fullmatch(line[65:78]))
        and line[76:78].isdigit()
        and not line[65:78].endswith("000")
    )


def _record(
    lines: list[tuple[int, str]], file: str, limits: list[float | None], p_ref: float
) -> Phase:
    number, first = lines[0][0], lines[0][1].ljust(80)
    where, words = place(file, number), first[:24].split()
    if not words or len(lines) < 4:
        raise FileError(f"{where}: a record needs a name and three lines of coefficients")
    name = (
        words[0] if len(words[0]) <= 18 or (first[18] != " " and len(words) > 1) else words[0][:18]
    )
    pairs = [(first[i : i + 2], first[i + 2 : i + 5]) for i in range(24, 44, 5)]
    fifth = first[73].isalpha() and not _is_burcat(first)
    if fifth:
        pairs.append((first[73:75], first[75:78]))
    if len(lines) == 5:
        extended = lines[1][1].split("!")[0].split()
        pairs = list(zip(extended[::2], [*extended[1::2], "?"], strict=False))
    for order, (at, line) in enumerate(lines[-3:], 2):
        if line[79:80].strip() not in ("", str(order)):
            raise FileError(f"{place(file, at)}: line {order} of {name} should stand here")
    a = [
        value
        for (at, line), count in zip(lines[-3:], (5, 5, 4), strict=True)
        for value in fields(line, 15, count, place(file, at))
    ]
    with located(where):
        texts = (
            first[45:55],
            "" if _is_burcat(first) else first[65 : 73 if fifth else 78],
            first[55:65],
        )
        values = [
            fortran_number(text.split()[0]) if text.strip() else default
            for text, default in zip(
                texts,
                [None, _DEFAULT_BREAK, None]
                if None in limits or not limits or _is_burcat(first)
                else limits,
                strict=True,
            )
        ]
        low, middle, high = values
        if low is None or middle is None or high is None or not 0 < low < high:
            raise GibbsplugError(
                f"the temperatures of {name}, "
                f"{quoted(first[45:75].strip())}, are not a rising "
                "range"
            )
        if first[44].upper() not in "GLSC":
            raise GibbsplugError(f"column 45 of {name} must give the phase: G, L or S")
        form = Polynomial.nasa(
            [low, min(max(middle or _DEFAULT_BREAK, low), high), high], [a[7:], a[:7]], p_ref
        )
        return phase_of(
            name, element_counts(pairs), first[44] in "Gg", form, where, liquid=first[44] in "Ll"
        )
