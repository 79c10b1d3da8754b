"""The species of an equilibrium problem, packed into arrays."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..constants import BAR, Flags, Floats, Ints, R
from ..forms.base import RANGE_SLACK
from ..forms.polynomial import S_CONSTANT, terms
from ..numerics import groups
from ..species.formula import ELECTRON
from ..species.species import Phase

CP, H, S, G = range(4)


@dataclass(frozen=True, eq=False)
class System:
    """Plain arrays, cheap to send to another process. The first `gases` species are the gas.

    `matrix` is elements by species. `inner[i]` holds species i's inner breaks, padded with
    infinity, and its pieces start at row `first[i]` of `coefficients`. Gases are at 1 bar.
    """

    names: tuple[str, ...]
    elements: tuple[str, ...]
    matrix: Floats
    gases: int
    t_min: Floats
    t_max: Floats
    p_ref: Floats
    volume: Floats
    inner: Floats
    first: Ints
    coefficients: Floats
    substance: Ints  # condensed phases of one composition share a number

    @classmethod
    def of(
        cls, phases: Sequence[Phase], elements: Sequence[str], extend_gases: bool = False
    ) -> System:
        """`phases` has the gases first. With `extend_gases`, a gas is valid at any T."""
        curves = [phase.form.curve for phase in phases]
        counts = np.array([len(curve.coefficients) for curve in curves])
        inner = np.full((len(phases), counts.max() - 1), np.inf)
        for row, curve in zip(inner, curves, strict=True):
            breaks = curve.breaks[1:-1]
            row[: len(breaks)] = np.nextafter(breaks, 0) if curve.upper_piece_at_break else breaks
        gas = np.array([phase.is_gas for phase in phases])
        p_ref = np.array([phase.p_ref for phase in phases])
        coefficients = np.concatenate([curve.coefficients for curve in curves])
        coefficients[:, S_CONSTANT] += np.repeat(gas * np.log(p_ref / BAR), counts)
        numbers: dict[object, int] = {}
        return cls(
            names=tuple(phase.name for phase in phases),
            elements=tuple(elements),
            matrix=np.array([[p.composition.get(e, 0.0) for p in phases] for e in elements]),
            gases=int(gas.sum()),
            t_min=np.where(gas & extend_gases, 1.0, [phase.t_min for phase in phases]),
            t_max=np.where(gas & extend_gases, 1e5, [phase.t_max for phase in phases]),
            p_ref=p_ref,
            volume=np.array([phase.volume or 0.0 for phase in phases]) * ~gas,
            inner=inner,
            first=np.cumsum(counts) - counts,
            coefficients=coefficients,
            substance=np.array(
                [
                    numbers.setdefault(p.name if p.is_gas else p.composition, len(numbers))
                    for p in phases
                ]
            ),
        )

    @property
    def atomic(self) -> Flags:
        """Which elements are atoms, as opposed to the charge."""
        return np.array([element != ELECTRON for element in self.elements])

    def valid(self, T: Floats) -> Flags:
        return (T[:, None] >= self.t_min - RANGE_SLACK) & (T[:, None] <= self.t_max + RANGE_SLACK)

    def reduced(self, quantity: int, T: Floats) -> Floats:
        """Cp/R, H/RT, S/R or G/RT at the reference pressure: states by species, range unchecked."""
        basis, out = terms(T, quantity), np.empty((len(T), len(self.names)))
        edges = np.unique(self.inner)
        for _, rows in groups(np.searchsorted(edges, T)):
            pieces = self.first + (self.inner < T[rows][0]).sum(axis=1)
            out[rows] = basis[rows] @ self.coefficients[pieces].T
        return out

    def pressure_terms(self, T: Floats, P: Floats) -> Floats:
        """What pressure adds to G/RT: ln(P/P°) for a gas, and V·(P − P°)/RT for the rest."""
        out = np.empty((len(T), len(self.names)))
        out[:, : self.gases] = np.log(P / BAR)[:, None]
        rest = slice(self.gases, None)
        out[:, rest] = self.volume[rest] * (P[:, None] - self.p_ref[rest]) / (R * T[:, None])
        return out

    def potentials(self, T: Floats, P: Floats) -> Floats:
        """μ/RT of each pure species at T and P."""
        return self.reduced(G, T) + self.pressure_terms(T, P)

    def totals(self, T: Floats, P: Floats, moles: Floats) -> tuple[Floats, Floats, Floats]:
        """The enthalpy, entropy and volume of these amounts."""
        gas, rest = moles[:, : self.gases], moles[:, self.gases :]
        amount = gas.sum(axis=1)
        compression = (rest * (P[:, None] - self.p_ref[self.gases :])) @ self.volume[self.gases :]
        enthalpy = R * T * np.einsum("ij,ij->i", moles, self.reduced(H, T)) + compression
        mixing = np.einsum("ij,ij->i", gas, np.log(np.maximum(gas, 1e-300)))
        mixing += amount * np.log(P / BAR / np.maximum(amount, 1e-300))
        entropy = R * (np.einsum("ij,ij->i", moles, self.reduced(S, T)) - mixing)
        return enthalpy, entropy, amount * R * T / P + moles @ self.volume
