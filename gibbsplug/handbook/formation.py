"""Formation functions: thermochemical tables, Helmholtz energy and explosion energy."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..constants import T_STANDARD, Floats, R, Values
from ..display import Column, Printable, Sheet, pressure_text
from ..errors import MissingDataError, warn
from ..forms.base import Quantity
from ..numerics import positive, unwrap
from ..species.references import ReferenceStates
from ..species.species import Species
from .reaction import Reaction

# The share of the limit that a vapour cloud releases (Yaws).
_PARTLY_CONFINED, _UNCONFINED = 0.12, 0.02


@dataclass(frozen=True, eq=False, repr=False)
class Formation(Printable):
    """Changes on forming a species from its elements at T: J/mol, and J/mol/K for `dfS`."""

    title: str
    T: Values
    dfH: Values
    dfG: Values
    dfS: Values
    dfA: Values

    @property
    def logKf(self) -> Values:
        return -self.dfG / (R * self.T * np.log(10))

    def _sheet(self) -> Sheet:
        columns = [
            Column("T", "K", "g"),
            *(Column(name, "kJ/mol", ".3f") for name in ("dfH", "dfG", "dfA")),
        ]
        columns += [Column("dfS", "J/mol/K", ".3f"), Column("log Kf", "", ".3f")]
        values = (self.T, self.dfH / 1e3, self.dfG / 1e3, self.dfA / 1e3, self.dfS, self.logKf)
        return Sheet(self.title, columns, np.column_stack([np.ravel(v) for v in values]).tolist())


def formation(
    species: Species, T: ArrayLike, references: ReferenceStates, *, extrapolate: bool = False
) -> Formation:
    """ΔfH, ΔfG, ΔfS and the Helmholtz energy ΔfA = ΔfG − Δn(gas)·RT, against each element's
    reference phase at that temperature. What the source does not give is NaN."""
    T = positive(T, "T", "K")
    parts = [
        (1.0, species),
        *((-n, element) for n, element in references.parts(species.composition)),
    ]

    def change(quantity: Quantity) -> Floats:
        if quantity in species.phases[0].form.missing:
            return np.full(T.shape, np.nan)
        return np.asarray(
            sum(n * s.restated(quantity, T, species.p_ref, extrapolate) for n, s in parts)
        )

    dfG, gas = change("g"), sum(n * s.gas_moles(T) for n, s in parts)
    title = f"Formation of {species.name} at {pressure_text(species.p_ref)} ({species.source}), from the elements of {references.name}"
    return Formation(
        title,
        unwrap(T),
        unwrap(change("h")),
        unwrap(dfG),
        unwrap(change("s")),
        unwrap(dfG - gas * R * T),
    )


@dataclass(frozen=True)
class TableRow:
    """SI units. `gef` is Φ' = −(G − H298)/T. NaN where the data lack a value."""

    T: float
    phase: str
    cp: float
    s: float
    gef: float
    h_h298: float
    dfH: float
    dfG: float
    logKf: float


@dataclass(frozen=True, eq=False, repr=False)
class ThermoTable(Printable):
    """A species' table, whose H and Φ' count from `h298`: its enthalpy at its reference T."""

    species: Species
    h298: float
    rows: tuple[TableRow, ...]
    elements: str

    def sheet(self, layout: str = "janaf") -> Sheet:
        s, energy = "J/mol/K", "kJ/mol"
        head = [Column("T", "K", "g"), Column("Cp", s, ".3f")]
        if layout == "janaf":
            columns = [*head, Column("S", s, ".3f"), Column("gef", s, ".3f")]
            columns += [
                *(Column(name, energy, ".3f") for name in ("H-H298", "dfH", "dfG")),
                Column("log Kf", "", ".3f"),
            ]
            rows = [
                [r.T, r.cp, r.s, r.gef, r.h_h298 / 1e3, r.dfH / 1e3, r.dfG / 1e3, r.logKf, r.phase]
                for r in self.rows
            ]
        else:
            columns = [
                *head,
                Column("H-H298", "J/mol", ".0f"),
                Column("S", s, ".3f"),
                Column("Phi'", s, ".3f"),
            ]
            rows = [[r.T, r.cp, r.h_h298, r.s, r.gef, r.phase] for r in self.rows]
        if len({row.phase for row in self.rows}) > 1:
            columns.append(Column("phase"))
        one = self.species
        title = f"{one.name} ({one.source}), {pressure_text(one.p_ref)}, dHf298 = {self.h298 / 1e3:.3f} kJ/mol"
        notes = [f"Formation values count from the elements of {self.elements}."] * (
            layout == "janaf"
        )
        return Sheet(title, columns, [row[: len(columns)] for row in rows], notes)

    def _sheet(self) -> Sheet:
        return self.sheet()


def thermo_table(
    species: Species, T: ArrayLike, references: ReferenceStates, *, extrapolate: bool = False
) -> ThermoTable:
    """A JANAF table at these temperatures, with two rows at each transition between them."""
    T = np.unique(positive(T, "T", "K"))
    species.g(T, extrapolate=extrapolate)
    try:
        h298 = species.at_reference("h")
    except MissingDataError as error:
        warn(f"{error}. So gef and H-H298 are left empty.")
        h298 = np.nan
    rows = []
    for i, at in _by_phase(species, T):
        phase, share = species.phases[i], species.shares[i]
        cp, h, s, g = (
            np.full(at.shape, np.nan)
            if q in phase.form.missing
            else share * phase.value(q, at, extrapolate=True)
            for q in ("cp", "h", "s", "g")
        )
        hot_side = phase.t_min if i else 0.0
        dfH = h - _elements(species, "h", at, references, extrapolate, hot_side)
        dfG = g - _elements(species, "g", at, references, extrapolate, hot_side)
        values = np.column_stack(
            [cp, s, (h298 - g) / at, h - h298, dfH, dfG, -dfG / (R * at * np.log(10))]
        )
        label = phase.label or ("g" if phase.is_gas else "s")
        rows += [
            TableRow(t, label, *row) for t, row in zip(at.tolist(), values.tolist(), strict=True)
        ]
    return ThermoTable(species, h298, tuple(rows), references.name)


def _by_phase(species: Species, T: Floats) -> Iterator[tuple[int, Floats]]:
    edges = [0.0, *(phase.t_max for phase in species.phases[:-1]), np.inf]
    T = np.unique([*T, *(edge for edge in edges if T[0] <= edge <= T[-1])])
    for i, (low, high) in enumerate(itertools.pairwise(edges)):
        if (inside := (low <= T) & (high >= T)).any():
            yield i, T[inside]


def _elements(
    species: Species,
    quantity: Quantity,
    T: Floats,
    references: ReferenceStates,
    extrapolate: bool,
    hot_side: float,
) -> Floats:
    """The elements' sum, NaN where they lack data. At `hot_side`, an element that changes phase
    together with the species is taken in its hotter phase."""
    T = np.where(hot_side == T, T * (1 + 1e-14), T)
    total = np.zeros(T.shape)
    try:
        parts = references.parts(species.composition)
    except MissingDataError as error:
        warn(f"The formation columns are left empty: {error}.")
        return total + np.nan
    for n, element in parts:
        inside = extrapolate | ((element.t_min <= T) & (element.t_max >= T))
        if not inside.all():
            warn(
                f"The formation columns are left empty outside {element.t_min:g} to {element.t_max:g} K, the range of {element.name} in {references.name}."
            )
        total += np.where(inside, n * element.restated(quantity, T, species.p_ref, True), np.nan)
    return total


@dataclass(frozen=True, eq=False, repr=False)
class ExplosionEnergy(Printable):
    """`limit` is −ΔA in J per mole of reaction: the most work that an explosion can do."""

    equation: str
    T: Values
    dG: Values
    limit: Values

    @property
    def partly_confined(self) -> Values:
        return _PARTLY_CONFINED * self.limit

    @property
    def unconfined(self) -> Values:
        return _UNCONFINED * self.limit

    def _sheet(self) -> Sheet:
        names = ("dG", "limit (-dA)", "partly confined, 12 %", "unconfined, 2 %")
        values = (self.dG, self.limit, self.partly_confined, self.unconfined)
        rows = np.column_stack([np.ravel(self.T), *(np.ravel(v) / 1e3 for v in values)]).tolist()
        notes = ["A negative limit means that the reaction cannot do work."] * bool(
            np.min(self.limit) < 0
        )
        return Sheet(
            f"Explosion energy of {self.equation}",
            [Column("T", "K", "g"), *(Column(n, "kJ/mol", ".3f") for n in names)],
            rows,
            notes,
        )


def explosion_energy(reaction: Reaction, T: ArrayLike = T_STANDARD) -> ExplosionEnergy:
    """The limit −ΔA = −(ΔG − Δn(gas)·RT), and the shares of it that a vapour cloud releases."""
    changes = reaction.at(T)
    limit = reaction.gas_change(T) * R * changes.T - changes.dG
    return ExplosionEnergy(reaction.equation, changes.T, changes.dG, limit)
