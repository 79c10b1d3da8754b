"""Sorts a table's records into substances and phases, and gathers their numbers."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from gibbsplug.constants import T_STANDARD, Floats
from gibbsplug.forms.rows import CP, DFG, LOG_KF, PHI, Rows, S
from gibbsplug.species.dataset import Skipped

from ..grid import Line
from ..text import FileError
from .records import Record
from .substance import Substance

# The keys that may fill each column of `Rows`.
_COLUMN_KEYS = (
    ("cp",),
    ("h", "h_from_0"),
    ("s",),
    ("phi", "phi_from_0", "minus_phi"),
    ("dfH",),
    ("dfG",),
    ("log_k",),
)
# A number printed more finely than a fifth of this was computed from coarser ones, most likely.
_FINEST_STEPS = np.array([1e-3, 1.0, 1e-3, 1e-3, 1.0, 1.0, 1e-3])


@dataclass
class Run:
    """Rows of one phase."""

    who: Substance
    records: list[Record]
    T: list[float]


def runs_by_substance(records: list[Record], skipped: list[Skipped]) -> list[list[Run]]:
    """Each substance's runs of rows. Two rows at one T end a run and start the next."""
    substances: list[list[Run]] = []
    who: Substance | None = None
    enthalpy = None
    for record in records:
        last = substances[-1][-1] if substances else None
        same_block = last is not None and last.records[-1].caption is record.caption
        who = Substance.of(record, who if same_block else None)
        T = record.temperature("T", who.formula)
        if T is None:
            raise FileError(f"{record.where}: T of {who.formula} is missing")
        if not T or not any(record.cell(key) for keys in _COLUMN_KEYS for key in keys):
            record.sheet.remarks.append(Line(record.line, []))
            continue  # the row at 0 K, or one that is left empty
        own = record.number("dfH298", who.formula)
        new = (
            last is None
            or not who.is_same(last.who)
            or bool(own and enthalpy and own.value != enthalpy.value)
        )
        if last and who.is_same(last.who) and who.label == last.who.label:
            if last.T[-1] > T and not new:
                raise FileError(
                    f"{record.where}: T of {who.formula} falls from "
                    f"{last.T[-1]:g} to {T:g} K; rows must rise in T, "
                    "and another substance needs its own formula, name or phase"
                )
            if last.T[-1] <= T and new:
                raise FileError(
                    f"{record.where}: dHf298 of {who.formula} differs from that in the rows above"
                )
        elif last and not new and last.T[-1] != T:
            new = True  # another phase with no transition row is a table of its own
        if new or last is None:
            substances.append([Run(who, [], [])])
            enthalpy = None
        elif last.T[-1] == T and len(last.T) == 1 and len(substances[-1]) > 1:
            substances[-1][-1] = Run(
                who, [], []
            )  # a third row at this T: the second repeated the first
        elif last.T[-1] == T:
            substances[-1].append(Run(who, [], []))
        enthalpy = own or enthalpy
        substances[-1][-1].records.append(record)
        substances[-1][-1].T.append(T)
    for runs in substances:
        for end in (-1, 0):
            if (
                len(runs) > 1
                and len(runs[end].T) == 1
                and (end or not runs[0].records[0].cell("dfH298"))
            ):
                lone = runs.pop(end)
                skipped.append(
                    Skipped(
                        lone.records[0].where,
                        f"{lone.who.formula}({lone.who.label}) has only one row",
                    )
                )
    return substances


def rows_of(runs: list[Run]) -> Rows:
    records, formula = [record for run in runs for record in run.records], runs[0].who.formula
    T = np.array([T for run in runs for T in run.T])
    values, steps = np.full((2, len(T), len(_COLUMN_KEYS)), np.nan)
    units = [1.0] * len(_COLUMN_KEYS)
    for column, keys in enumerate(_COLUMN_KEYS):
        key = next((key for key in keys if key in records[0].header.columns), None)
        if key is None:
            continue
        numbers = [
            record.number(key, f"{formula} at {at:g} K") or (np.nan, np.nan)
            for record, at in zip(records, T.tolist(), strict=True)
        ]
        value, step = np.array(numbers).T
        if np.isnan(value).all():
            continue
        default = (
            1e3
            if column == DFG and not any(records[0].has(k) for k in ("s", *_COLUMN_KEYS[PHI]))
            else 1.0
        )
        units[column] = (
            1.0
            if column == LOG_KF
            else records[0].unit(key, default, per_kelvin=column in (CP, S, PHI))[0]
        )
        values[:, column] = value * units[column] * (-1 if key == "minus_phi" else 1)
        step = _column_steps(value, step) * units[column]
        steps[:, column] = np.where(step < 0.2 * _FINEST_STEPS[column], _FINEST_STEPS[column], step)
    entropy = records[0].energy("s298", 1.0, formula, per_kelvin=True)
    at_reference = (np.abs(T - T_STANDARD) < 0.4) & np.isnan(values[:, S])
    if entropy and np.isnan(values[:, PHI]).all():
        values[at_reference, S], steps[at_reference, S] = entropy
    return Rows(T, values, steps, np.array([record.line for record in records]), tuple(units))


def _column_steps(values: Floats, steps: Floats) -> Floats:
    """The worth of the last digit that was printed, though a spreadsheet drops final zeros.

    A column has a fixed number of decimals, or of digits. A stray cell must not set either.
    """
    known = np.abs(values) > 1e-30
    if not known.any():
        return np.where(np.isfinite(values), np.minimum(steps, 1e-3), np.nan)
    magnitudes = 10.0 ** np.floor(np.log10(np.abs(np.where(known, values, 1e-30))))
    rank = int(known.sum()) // 4
    return np.asarray(
        np.maximum(
            np.sort(steps[known])[rank],
            magnitudes
            * np.sort((steps / magnitudes)[known])[rank]
            * _has_fixed_digits(steps[known], magnitudes[known]),
        )
    )


def _has_fixed_digits(steps: Floats, magnitudes: Floats) -> bool:
    """Whether the largest numbers are printed with fewer decimals than the rest."""
    largest = magnitudes == magnitudes.max()
    return bool(largest.sum() > 2 and not largest.all() and steps[largest].min() > 5 * steps.min())
