"""Layouts with one Cp equation a row: the inorganic handbook's, the textbook's, and Shomate's."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from gibbsplug.constants import ATM, BAR, CALORIE, T_HANDBOOK, T_STANDARD, Floats, R
from gibbsplug.errors import MissingDataError
from gibbsplug.forms.polynomial import Polynomial, joined, series, through
from gibbsplug.species.dataset import Skipped
from gibbsplug.species.labels import state_of
from gibbsplug.species.species import REACH_TO_REFERENCE

from ..naming import Unnamed
from ..text import FileError, located
from .formation_rows import coefficient
from .records import Record
from .substance import Substance, check_magnitudes, wrong_unit

# Cp = A1 + A2·10⁻³T + A3·10⁵T⁻² + A4·10⁻⁶T² + A5·10⁸T⁻³: each key's power of T and of ten.
_INORGANIC = {"A1": (0, 0), "A2": (1, -3), "A3": (-2, 5), "A4": (2, -6), "A5": (-3, 8)}
_TEXTBOOK = {"A": 0, "B": 1, "C": 2, "D": -2}
_LATENT = 200.0  # J/mol; a smaller step between two Shomate ranges is the misfit of their fits
_LARGEST_CP = 40 * R  # for each atom; far beyond any lambda peak


@dataclass(frozen=True)
class _Piece:
    record: Record
    who: Substance
    label: str
    curve: Polynomial
    starts_phase: bool = False


@dataclass(frozen=True)
class _Style:
    row: Callable[[Record, str], Floats]
    t_ref: float
    p_ref: float
    gas_by_default: bool


def _inorganic_row(record: Record, of: str) -> Floats:
    cp = {}
    for key, (power, exponent) in _INORGANIC.items():
        number = record.number(key, of)
        if number is None and key == "A1":
            raise FileError(f"{record.where}: A1 of {of} is empty")
        if number:
            heading = record.header.columns[key][1]
            if abs(heading.exponent) not in (0, abs(exponent)):
                raise FileError(
                    f"{record.where}: {heading.text} has another scale "
                    f"than the handbook's 10^{exponent}"
                )
            cp[power] = (
                number.value * 10.0**exponent * (heading.energy or record.unit("A1", 1.0, True)[0])
            )
    return series(cp)


def _textbook_row(record: Record, of: str) -> Floats:
    keys = {
        f"cp_{key}" if record.has(f"cp_{key}") else key: power for key, power in _TEXTBOOK.items()
    }
    return series(
        {
            power: R * coefficient(record, key, power, of, required=not power).value
            for key, power in keys.items()
        }
    )


def read_inorganic(records: list[Record], skipped: list[Skipped]) -> list[Unnamed]:
    """A1…A5 with ΔHf298 and S298: J/mol, 1 atm and 298 K unless the file says otherwise."""
    return _integrated(records, skipped, _Style(_inorganic_row, T_HANDBOOK, ATM, False))


def read_textbook(records: list[Record], skipped: list[Skipped]) -> list[Unnamed]:
    """Cp/R = A + B·T + C·T² + D/T² with ΔHf298 and ΔGf298: J/mol, 1 bar and 298.15 K."""
    return _integrated(records, skipped, _Style(_textbook_row, T_STANDARD, BAR, True))


def _integrated(records: list[Record], skipped: list[Skipped], style: _Style) -> list[Unnamed]:
    """Rows that go on where the one above ends are later phases, or ranges, of its substance."""
    chains: list[list[_Piece]] = []
    above: _Piece | None = None
    for record in records:
        who = Substance.of(record, above.who if above else None)
        t_min, t_max = record.temperature_range(who.formula)
        if t_max is None:
            raise FileError(f"{record.where}: Tmax of {who.formula} is missing")
        follows = (
            above is not None
            and who.is_same(above.who)
            and _repeats_values(record, chains[-1][0].record, who)
        )
        if t_min is None:
            t_min = above.curve.t_max if above and follows else style.t_ref
            record.sheet.assumed[f"valid from {style.t_ref:g} K"] = None
        p_ref = (
            above.curve.p_ref
            if above and follows and not record.cell("p_ref")
            else record.pressure(style.p_ref, who.formula)
        )
        with located(f"{record.where}: {who.formula}"):
            curve = Polynomial(
                np.array([t_min, t_max]),
                style.row(record, who.formula)[None],
                p_ref,
                "Cp equation",
                style.t_ref,
            )
        _check_cp(record, who, curve)
        if above and follows and not math.isclose(t_min, above.curve.t_max):
            if not any(record.cell(key) for key in ("dfH298", "dfH")) or t_min > above.curve.t_max:
                raise FileError(
                    f"{record.where}: {who.formula} starts at {t_min:g} K, but the "
                    f"row above ends at {above.curve.t_max:g} K"
                )
            follows = False
        above = _Piece(record, who, who.phase_label(record, style.gas_by_default), curve)
        if not follows:
            chains.append([])
        chains[-1].append(above)

    found, enthalpies, entropies = [], [], []
    for chain in chains:
        record, who = chain[0].record, chain[0].who
        try:
            h, s = _reference_values(chain[0], style)
        except MissingDataError as error:
            skipped.append(Skipped(record.where, f"{who.formula} cannot be used: {error}"))
            continue
        if record.unit("dfH298" if record.has("dfH298") else "dfH", 1.0)[1]:
            enthalpies.append((record, who.formula, h))
        if state_of(chain[0].label) == "gas" and any(
            record.cell(key) and record.unit(key, 1.0, True)[1] for key in ("s298", "s")
        ):
            entropies.append((record, who.formula, s))
        found.append(_phases(_levelled(chain, style.t_ref, h, s)))
    check_magnitudes(enthalpies, entropies)
    return found


def _repeats_values(record: Record, first: Record, who: Substance) -> bool:
    """Whether a row has no values at 298 K of its own."""
    numbers = (
        (record.number(key, who.formula), first.number(key))
        for key in ("dfH298", "dfH", "s298", "s", "dfG298", "dfG")
    )
    return all(
        own is None or (other is not None and own.value == other.value) for own, other in numbers
    )


def _reference_values(piece: _Piece, style: _Style) -> tuple[float, float]:
    record, who, T = piece.record, piece.who, style.t_ref
    h = record.energy("dfH298", 1.0, who.formula) or record.energy("dfH", 1.0, who.formula)
    s = record.energy("s298", 1.0, who.formula, True) or record.energy("s", 1.0, who.formula, True)
    g = record.energy("dfG298", 1.0, who.formula) or record.energy("dfG", 1.0, who.formula)
    if h is None or (s is None and g is None):
        raise FileError(
            f"{record.where}: "
            f"{'dHf298' if h is None else 'S298 (or dGf298)'} of "
            f"{who.formula} is missing"
        )
    who.check_energy(record, "dHf298", h.value)
    if piece.curve.t_min > T + REACH_TO_REFERENCE:
        record.sheet.assumed[
            f"Cp of {who.formula}({piece.label}) carried down from "
            f"{piece.curve.t_min:g} K to its values at 298 K"
        ] = None
    if s is None:
        assert g is not None
        elements = record.sheet.options.references.total(
            "s", who.composition, np.array(T_STANDARD), piece.curve.p_ref
        )
        s = g._replace(value=float(elements) + (h.value - g.value) / T_STANDARD)
    if not 0 < s.value < 300 * (who.composition.atoms + 1):
        raise FileError(
            f"{record.where}: the entropy of {who.formula} comes to "
            f"{s.value:.6g} J/mol/K, {wrong_unit()}"
        )
    return h.value, s.value


def _levelled(chain: list[_Piece], T: float, h: float, s: float) -> list[_Piece]:
    """The pieces with their constants set: from H and S at T, and each transition's heat."""
    heats = [piece.record.energy("h_tr", 1.0, piece.who.formula) for piece in chain]
    # Books print a transition's heat beside the phase that it ends, or the one that it starts.
    if len(chain) > 1 and heats[0] and heats[0].value:
        heats = [None, *heats[:-1]]
    levelled: list[_Piece] = []
    for piece, heat in zip(chain, [None, *heats[1:]], strict=True):
        changes = bool(levelled) and piece.label != chain[len(levelled) - 1].label
        if changes and heat is None:
            raise FileError(
                f"{piece.record.where}: the heat of the transition to "
                f'{piece.who.formula}({piece.label}) is missing; give it in a column "dHtr"'
            )
        latent = heat.value if heat else 0.0
        kilojoules = 0 < latent < 200 and latent % 1 and piece.record.unit("h_tr", 1.0)[1]
        if kilojoules or not 0 <= latent / T < 400 * piece.who.composition.atoms:
            raise FileError(
                f"{piece.record.where}: the heat of the transition comes "
                f"to {latent:g} J/mol, {wrong_unit()}"
            )
        curve = replace(
            piece.curve,
            coefficients=through(piece.curve.coefficients[0], T, h + latent, s + latent / T)[None],
        )
        levelled.append(replace(piece, curve=curve, starts_phase=changes or latent > 0))
        T = curve.t_max
        h, s = float(curve.at("h", T)), float(curve.at("s", T))
    return levelled


def _phases(chain: list[_Piece]) -> Unnamed:
    runs: list[list[_Piece]] = []
    for piece in chain:
        if piece.starts_phase or not runs:
            runs.append([])
        runs[-1].append(piece)
    phases = [
        run[0].who.phase(run[0].record, joined([piece.curve for piece in run]), run[0].label)
        for run in runs
    ]
    return Unnamed(phases, chain[0].who.name)


def _check_cp(record: Record, who: Substance, curve: Polynomial) -> None:
    T = np.linspace(curve.t_min, curve.t_max, 3)
    cp = curve.at("cp", T)
    worst = int(np.abs(cp).argmax())
    if abs(cp[worst]) > _LARGEST_CP * max(who.composition.atoms, 1):
        raise FileError(
            f"{record.where}: Cp of {who.formula} comes to {cp[worst]:.4g} "
            f"J/mol/K at {T[worst]:g} K, which is not "
            "plausible; check the coefficients' scales, and state "
            "them in the headings, as in B x 10^3"
        )


def read_shomate(records: list[Record], skipped: list[Skipped]) -> list[Unnamed]:
    """A to G as the NIST WebBook defines them, at 1 bar. H is ΔHf298, which F includes."""
    pieces: dict[tuple[str, str], list[_Piece]] = {}
    who = None
    for record in records:
        who = Substance.of(record, who)
        numbers = [record.number(key, who.formula) for key in "ABCDEFG"]
        t_min, t_max = record.temperature_range(who.formula)
        if None in numbers or t_min is None or t_max is None:
            raise FileError(
                f"{record.where}: a Shomate equation of {who.formula} needs A to G and its range"
            )
        with located(f"{record.where}: {who.formula}"):
            curve = Polynomial.shomate(
                [t_min, t_max], [[n.value for n in numbers if n]], record.pressure(BAR, who.formula)
            )
        _check_cp(record, who, curve)
        who.check_energy(record, "the enthalpy", float(curve.at("h", t_min)))
        if (
            record.unit("A", 1.0, per_kelvin=True)[0] != 1.0
        ):  # the WebBook lists calories on request
            curve = replace(curve, coefficients=curve.coefficients * CALORIE)
        pieces.setdefault((who.formula, who.name), []).append(
            _Piece(record, who, who.phase_label(record), curve)
        )

    found = []
    for same in pieces.values():
        chains: list[list[_Piece]] = []
        for piece in sorted(same, key=lambda piece: piece.curve.t_min):
            T = piece.curve.t_min
            # A gas stays a species of its own: where its fit starts is seldom its boiling point.
            ends = [
                c
                for c in chains
                if c[-1].curve.t_max == T
                and (state_of(c[-1].label) == "gas") == (state_of(piece.label) == "gas")
            ]
            chain = max(ends, key=lambda c: c[-1].label == piece.label, default=None)
            if chain is None:
                chains.append([piece])
                continue
            latent = (
                state_of(piece.label) != "gas"
                and piece.curve.at("h", T) - chain[-1].curve.at("h", T) > _LATENT
            )
            chain.append(
                replace(piece, starts_phase=bool(latent) or piece.label != chain[-1].label)
            )
        found += [_phases(chain) for chain in chains]
    return found
