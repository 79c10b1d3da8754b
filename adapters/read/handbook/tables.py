"""Layouts with one row a temperature: Φ' tables and tables of ΔGf."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from gibbsplug.constants import ATM, T_HANDBOOK, T_STANDARD
from gibbsplug.forms.polynomial import Polynomial
from gibbsplug.forms.rows import DFG, DFH, PHI, THERMAL, H, Rows, S
from gibbsplug.forms.table import Table
from gibbsplug.species.dataset import Skipped
from gibbsplug.species.species import Phase

from ..naming import Unnamed
from ..text import FileError, located
from .formation_rows import element_sum
from .records import Record
from .substance import Substance, check_magnitudes, wrong_unit
from .table_rows import Run, rows_of, runs_by_substance
from .table_zero import counts_from_zero_kelvin, enthalpy_at_zero_kelvin, enthalpy_of_formation


@dataclass(frozen=True)
class _Zero:
    """What a substance's H and Φ columns count from. See `Table`."""

    h: float
    T: float | None
    t_ref: float


def read_tables(records: list[Record], skipped: list[Skipped]) -> list[Unnamed]:
    """J/mol, 1 atm and referred to 298 K, unless the file says otherwise."""
    found: list[Unnamed] = []
    enthalpies: list[tuple[Record, str, float]] = []
    entropies: list[tuple[Record, str, float]] = []
    for runs in runs_by_substance(records, skipped):
        first, who, rows = runs[0].records[0], runs[0].who, rows_of(runs)
        with_pressure = next((r for run in runs for r in run.records if r.cell("p_ref")), first)
        p_ref = with_pressure.pressure(ATM, who.formula)
        reference = rows.T[np.abs(rows.T - T_STANDARD) < 0.4].tolist()
        t_ref = first.sheet.options.phi_zero or (reference[0] if reference else T_HANDBOOK)
        h298 = enthalpy_of_formation(runs, rows, t_ref, enthalpies)
        from_dfG = (
            np.isnan(rows.values[:, [S, PHI]]).all() and np.isfinite(rows.values[:, DFG]).any()
        )
        if from_dfG:
            elements = element_sum(first, who, p_ref, skipped)
            if elements is None:
                continue
            zero = _Zero(0.0, None, t_ref) if h298 is None else _Zero(h298, t_ref, t_ref)
            _phi_from_formation(first, who, rows, zero, elements.curve)
        elif counts_from_zero_kelvin(first, rows, t_ref):
            t_ref = t_ref if reference else T_STANDARD
            zero = _Zero(enthalpy_at_zero_kelvin(first, who, rows, t_ref, h298), None, t_ref)
        else:
            zero = _zero_at_298(
                first, who, rows, h298, t_ref, found[-1].phases[-1] if found else None
            )
        _check_units(first, who, rows)
        found.append(_phases(runs, rows, zero, p_ref, bool(from_dfG)))

        key, column = ("s", S) if first.has("s") else ("phi", PHI)
        if found[-1].phases[0].is_gas and first.has(key) and first.unit(key, 1.0, True)[1]:
            entropies.append((first, who.formula, float(rows.values[0, column])))
    check_magnitudes(enthalpies, entropies)
    return found


def _phi_from_formation(
    record: Record, who: Substance, rows: Rows, zero: _Zero, elements: Polynomial
) -> None:
    """ΔGf plus the elements' G is smooth where ΔGf itself has kinks, and fills the Φ column."""
    if rows.T[0] < elements.t_min or rows.T[-1] > elements.t_max:
        raise FileError(
            f"{record.where}: the table of {who.formula} goes beyond its "
            f"elements' {elements.t_min:g} to {elements.t_max:g} K"
        )
    who.check_energy(record, "dGf", float(np.nanmin(np.abs(rows.values[:, DFG]))))
    rows.values[:, PHI] = (zero.h - rows.values[:, DFG] - elements.at("g", rows.T)) / rows.T
    rows.steps[:, PHI] = rows.steps[:, DFG] / rows.T
    rows.values[:, [DFH] if zero.T else [DFH, H]] = np.nan


def _zero_at_298(
    record: Record,
    who: Substance,
    rows: Rows,
    h298: float | None,
    t_ref: float,
    above: Phase | None,
) -> _Zero:
    """A hotter phase that follows on, though with no transition row, shares the zero above it."""
    if above and isinstance(above.form, Table) and above.composition == who.composition:
        follows = above.t_max <= rows.T[0] and above.common_name == who.name
        if follows and h298 in (None, above.form.h_zero):
            return _Zero(above.form.h_zero, None, above.form.t_ref)
    if h298 is None:
        raise FileError(
            f"{record.where}: dHf298 of {who.formula} is missing; "
            "give it in a column or above the rows"
        )
    record.sheet.assumed[f"referred to {t_ref:g} K"] = None
    return _Zero(h298, t_ref, t_ref)


def _check_units(record: Record, who: Substance, rows: Rows) -> None:
    """Refuse a column that is out of scale with the others throughout."""
    T, (cp, h, s, phi) = rows.T, rows.values[:, THERMAL].T
    if np.isnan([s, phi]).all():
        raise FileError(
            f"{record.where}: the table of {who.formula} gives no entropy: it needs S or Phi'"
        )
    level = np.nanmedian(np.abs(np.where(np.isfinite(s), s, phi)))
    if not 0.5 < level < 400 * (who.composition.atoms + 1):
        raise FileError(
            f"{record.where}: the entropy of {who.formula} comes to "
            f"about {level:.4g} J/mol/K, {wrong_unit()}"
        )
    with np.errstate(divide="ignore", invalid="ignore"):
        mean_cp = 0.5 * (cp[1:] + cp[:-1])
        by_phi = np.diff(phi) / -np.diff(1 / T)
        ratios = {
            "H to T (S - Phi')": h / (T * (s - phi)),
            "the rise of H to Cp": np.diff(h) / np.diff(T) / mean_cp,
            "the rise of S to Cp": np.diff(s) / np.diff(np.log(T)) / mean_cp,
            "the rise of H to that of S": np.diff(h) / np.diff(s) / T[1:],
            "H to the rise of Phi'": 0.5 * (h[1:] + h[:-1]) / by_phi,
        }
    for what, ratio in ratios.items():
        ratio = ratio[np.isfinite(ratio)]
        if len(ratio) > 4 and not 0.5 < (typical := np.median(ratio)) < 2:
            raise FileError(
                f"{record.where}: for {who.formula}, the ratio of {what} is "
                f"{typical:.4g} in place of 1, {wrong_unit()}"
            )


def _phases(runs: list[Run], rows: Rows, zero: _Zero, p_ref: float, from_dfG: bool) -> Unnamed:
    phases: list[Phase] = []
    start = 0
    for i, run in enumerate(runs):
        own, record = rows[start : start + len(run.T)], run.records[0]
        start += len(run.T)
        if i and np.isnan(own.values[:, [H, PHI]]).all() and np.isfinite(own.values[0, S]):
            # G does not jump at a transition, which gives the later phase its enthalpy.
            own.values[0, PHI] = (zero.h - phases[-1].g(own.T[0])) / own.T[0]
            own.steps[0, PHI] = own.steps[0, S]
        if i and np.isnan(own.values[:, [H, S]]).all():
            record.sheet.assumed["heats of transition from the slope of Phi', and so rough"] = None
        holds_zero = (
            zero.T is not None
            and (not i or own.T[0] < zero.T)
            and (i == len(runs) - 1 or own.T[-1] >= zero.T)
        )
        with located(f"{record.where}: {run.who.formula}"):
            table = Table(
                own,
                zero.h,
                zero.T if holds_zero else None,
                p_ref,
                zero.t_ref,
                (i > 0, i < len(runs) - 1),
                from_dfG,
                f"{run.who.formula} in {record.where}",
            )
        phases.append(run.who.phase(record, table, run.who.phase_label(record, from_dfG)))
    return Unnamed(phases, runs[0].who.name)
