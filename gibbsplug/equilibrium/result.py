"""The result of an equilibrium calculation."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np

from ..constants import Floats, Values
from ..display import Column, Printable, Sheet
from ..numerics import unwrap
from ..species.dataset import Dataset
from ..species.species import Phase
from .chunk import Answer
from .system import System

_SHOWN_SHARE = 1e-6  # of the most that a species' scarcest element allows
_BLOCK = 20_000


class Amounts(Mapping[str, Values]):
    """One value a state for each species. It finds names as a dataset does, sums the phases of a
    substance, and gives zero for a species that the feed cannot form."""

    def __init__(self, data: Dataset, names: tuple[str, ...], values: Floats) -> None:
        self._data, self._values = data, values
        self._index = {name: i for i, name in enumerate(names)}

    def __getitem__(self, name: str) -> Values:
        if name in self._index:
            return unwrap(self._values[..., self._index[name]])
        species = self._data[name]
        total = np.zeros(self._values.shape[:-1])
        for share, phase in zip(species.shares, species.phases, strict=True):
            if phase.name in self._index:
                total = total + self._values[..., self._index[phase.name]] / share
        return unwrap(total)

    def __contains__(self, name: object) -> bool:
        return name in self._index

    def __iter__(self) -> Iterator[str]:
        return iter(self._index)

    def __len__(self) -> int:
        return len(self._index)

    def __repr__(self) -> str:
        return repr(dict(self))


class Equilibrium(Printable):
    """Certified equilibrium states. Each value is a float, or an array of the states' shape.

    `residual` is the largest error in an element balance, as a fraction of that element.
    `gap` is the largest breach of an optimality condition, in μ/RT.
    """

    def __init__(
        self,
        data: Dataset,
        phases: list[Phase],
        system: System,
        answer: Answer,
        shape: tuple[int, ...],
    ) -> None:
        self._data, self._system, self._answer = data, system, answer
        self.shape = shape
        self.phases: tuple[Phase, ...] = tuple(phases)
        self.T: Values = self._shaped(answer.T)
        self.P: Values = self._shaped(answer.P)
        self.residual: Values = self._shaped(answer.residual)
        self.gap: Values = self._shaped(answer.gap)

    def _shaped(self, values: Floats) -> Values:
        return unwrap(values.reshape(self.shape + values.shape[1:]))

    @property
    def moles(self) -> Mapping[str, Values]:
        """The amount of each species, mol."""
        return Amounts(self._data, self._system.names, self.amounts)

    @property
    def amounts(self) -> Floats:
        """The same as one array, with the species of `phases` along its last axis."""
        return self._answer.moles.reshape(*self.shape, len(self.phases))

    @property
    def gas_moles(self) -> Values:
        return unwrap(self.amounts[..., : self._system.gases].sum(axis=-1))

    @cached_property
    def mole_fractions(self) -> Mapping[str, Values]:
        """The composition of the gas; zero where there is none."""
        gases = self._system.gases
        total = np.maximum(np.asarray(self.gas_moles), 1e-300)[..., None]
        return Amounts(self._data, self._system.names[:gases], self.amounts[..., :gases] / total)

    @property
    def element_potentials(self) -> dict[str, Values]:
        """μ/RT of each element. Where the species leave them undetermined, one valid choice."""
        return {
            e: self._shaped(column)
            for e, column in zip(self._system.elements, self._answer.potentials.T, strict=True)
        }

    @property
    def activities(self) -> dict[str, Values]:
        """1 for a phase present, less for an absent one, NaN for one out of range. That of "gas"
        is the pressure of the vapour over P."""
        names = ("gas", *self._system.names[self._system.gases :])
        return {
            name: self._shaped(column)
            for name, column in zip(names, self._answer.activities.T, strict=True)
        }

    @cached_property
    def _totals(self) -> Floats:
        a, totals = self._answer, np.empty((3, len(self._answer)))
        for start in range(0, len(a), _BLOCK):
            rows = slice(start, start + _BLOCK)
            totals[:, rows] = self._system.totals(a.T[rows], a.P[rows], a.moles[rows])
        return totals

    @property
    def H(self) -> Values:
        """Enthalpy on the formation scale, J."""
        return self._shaped(self._totals[0])

    @property
    def S(self) -> Values:
        """Entropy, J/K."""
        return self._shaped(self._totals[1])

    @property
    def V(self) -> Values:
        """Volume, m³. A condensed phase of unknown density takes up none."""
        return self._shaped(self._totals[2])

    @property
    def G(self) -> Values:
        """Gibbs energy, J."""
        return self.H - self.T * self.S

    @property
    def U(self) -> Values:
        """Internal energy, J."""
        return self.H - self.P * self.V

    def _shares(self, every: int = 1) -> Floats:
        moles, atoms = self._answer.moles[::every], self._system.matrix[self._system.atomic]
        shares = moles / moles.sum(axis=1, keepdims=True)
        for counts in atoms:
            held = moles * counts
            shares = np.maximum(shares, held / np.maximum(held.sum(axis=1, keepdims=True), 1e-300))
        return np.asarray(shares)

    def _sheet(self) -> Sheet:
        answer, names = self._answer, self._system.names
        shown = np.flatnonzero(self._shares(1 + len(answer) // _BLOCK).max(axis=0) >= _SHOWN_SHARE)
        shown = shown[np.argsort(-answer.moles.max(axis=0)[shown], kind="stable")]
        notes = [
            f"Certified: elements balance within {answer.residual.max():.0e},"
            f" optimality gap {answer.gap.max():.0e}."
        ]
        if len(shown) < len(names):
            notes.insert(
                0,
                f"Not shown: {len(names) - len(shown)} species that hold "
                f"under {_SHOWN_SHARE:g} of any element.",
            )
        if len(answer) > 1:
            columns = [
                Column("T", "K", ".2f"),
                Column("P", "Pa", ".6g"),
                *(Column(names[i], "mol", ".5g") for i in shown),
            ]
            rows = np.column_stack([answer.T, answer.P, answer.moles[:, shown]])
            return Sheet(f"Equilibrium in {len(answer)} states", columns, rows, notes)
        moles, gas = answer.moles[0], answer.moles[0, : self._system.gases].sum()
        columns = [
            Column("species"),
            Column("amount", "mol", ".6g"),
            Column("mole fraction", "in gas", ".6g"),
            Column("source"),
        ]
        lines = [
            (
                names[i],
                moles[i],
                moles[i] / gas if self.phases[i].is_gas else None,
                self.phases[i].source,
            )
            for i in shown
        ]
        return Sheet(
            f"Equilibrium at {answer.T[0]:.2f} K and {answer.P[0]:.6g} Pa", columns, lines, notes
        )


def shares_of(result: Equilibrium) -> Floats:
    """Each amount over the most that its scarcest element allows: states by species."""
    return result._shares()
