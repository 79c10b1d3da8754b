"""NASA-9 records: CEA's thermo.inp (NASA TP-2002-211556), and Chemkin's THERMO NASA9."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gibbsplug.constants import ATM, BAR
from gibbsplug.display import pressure_text
from gibbsplug.forms.polynomial import Polynomial, joined
from gibbsplug.species.dataset import Skipped
from gibbsplug.species.source import place
from gibbsplug.species.species import REACTANT_ONLY, Phase

from .options import Contents, ReadOptions
from .polynomials import element_counts, fields, named_apart, phase_of
from .text import FileError, located

_INTERVAL = re.compile(
    r"^[ \d.]{22}7 +-2\.0* +-1\.0* +0\.0* +1\.0* +2\.0* +3\.0* +4\.0*", re.MULTILINE
)
_NO_LATENT_HEAT = 0.01  # in H/RT

Lines = Iterator[tuple[int, str]]


def is_cea(text: str) -> bool:
    return _INTERVAL.search(text[:2_000_000]) is not None


def read_cea(text: str, file: str, options: ReadOptions) -> Contents:
    chemkin = re.search(r"^\s*THERMO?\s+NASA9", text, re.IGNORECASE | re.MULTILINE)
    p_ref = options.p_ref or (ATM if chemkin else BAR)
    contents = Contents(
        notes=[
            f"{file}: taken at {pressure_text(p_ref)}, as "
            f"{'Cantera reads Chemkin files' if chemkin else 'CEA defines'}."
        ]
        * (not options.p_ref)
    )
    start = chemkin.start() if chemkin else 0
    numbered = enumerate(text[start:].split("\n"), text.count("\n", 0, start) + 1)
    lines = (
        (n, line.rstrip()) for n, line in numbered if line.strip() and line.lstrip()[0] not in "!#"
    )
    phases: list[Phase] = []
    reactants = False
    for number, line in lines:
        keyword = line.upper().split()
        if keyword[0] == "END":
            reactants = True
            if keyword[1:2] != ["PRODUCTS"]:
                break
        elif keyword[0] not in ("THERMO", "THER") and not re.match(r" +\d+\.\d* +\d+\.", line):
            name, where = line[:24].split()[0] if line[:24].strip() else "?", place(file, number)
            phase = _record(name, where, lines, file, p_ref, contents)
            if phase is None:
                continue
            if phases and _continues(phases[-1], phase):
                phases[-1] = replace(
                    phases[-1], form=joined([phases[-1].form.curve, phase.form.curve])
                )
            else:
                phases.append(replace(phase, aside=REACTANT_ONLY) if reactants else phase)
    if not phases:
        raise FileError(f"{place(file, 1)}: the file holds no NASA-9 record with coefficients")
    contents.species = named_apart(phases)
    return contents


def _record(
    name: str, where: str, lines: Lines, file: str, p_ref: float, contents: Contents
) -> Phase | None:
    def take() -> tuple[str, str]:
        number, line = next(lines, (0, ""))
        if not number:
            raise FileError(f"{where}: the file ends within the record of {name}")
        return line, place(file, number)

    second, at = take()
    if not (second[:2].strip().isdecimal() and second[50:52].strip().isdecimal()):
        raise FileError(
            f"{at}: this should give the number of ranges of {name} in "
            "columns 1 and 2, and its phase in 51 and 52"
        )
    with located(at):
        counts = element_counts(
            (second[i : i + 2], second[i + 2 : i + 8]) for i in range(10, 50, 8)
        )
    if not int(second[:2]):
        take()
        contents.skipped.append(
            Skipped(where, f"{name} has no coefficients, only an enthalpy at one temperature")
        )
        return None
    edges: list[float] = []
    rows, backwards = [], []
    for _ in range(int(second[:2])):
        line, at = take()
        if not _INTERVAL.match(line):
            raise FileError(
                f"{at}: this should give a range of {name}, then 7 and the powers -2 to 4"
            )
        low, high = fields(line, 11, 2, at)
        (first, first_at), (last, last_at) = take(), take()
        row = [
            *fields(first, 16, 5, first_at),
            *fields(last, 16, 2, last_at),
            *fields(last, 16, 2, last_at, start=48),
        ]
        if low >= high:
            backwards.append(f"{low:g} to {high:g} K")
        elif edges and abs(edges[-1] - low) > 0.01:
            raise FileError(
                f"{at}: this range of {name} starts at {low:g} K, but the "
                f"one before ends at {edges[-1]:g} K"
            )
        else:
            edges = [*(edges or [low]), high]
            rows.append(row)
    if not rows:
        contents.skipped.append(
            Skipped(where, f"{name} has only a range that runs backwards, {backwards[0]}")
        )
        return None
    with located(where):
        phase = phase_of(
            name, counts, not int(second[50:52]), Polynomial.nasa(edges, rows, p_ref), where
        )
    return (
        replace(phase, note=f"a range that runs backwards, {backwards[0]}, is left out")
        if backwards
        else phase
    )


def _continues(cold: Phase, hot: Phase) -> bool:
    """Whether two records are one phase, on either side of a lambda point."""
    if (cold.name, cold.composition, cold.state, cold.t_max) != (
        hot.name,
        hot.composition,
        hot.state,
        hot.t_min,
    ):
        return False
    step = hot.form.curve.reduced(hot.t_min) - cold.form.curve.reduced(hot.t_min)
    return bool(np.abs(step[1]) < _NO_LATENT_HEAT)
