"""Decides whether an equilibrium of Cantera's is valid, and whether it agrees with the core's."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from gibbsplug.constants import Flags, Floats
from gibbsplug.equilibrium.result import Equilibrium
from gibbsplug.equilibrium.system import System

from .cantera_referee import Counterpart, Referee

Status = Literal["agree", "data differ", "no valid minimum"]
_SAME_ANSWER = 1e-6  # in any species' share of the moles
_BALANCED = 1e-7  # of each element; what Cantera's solvers can be held to


@dataclass(frozen=True)
class StateCheck:
    """`difference` is the largest in any species' share of the total moles: that of `species`."""

    T: float
    P: float
    status: Status
    difference: float | None
    species: str | None
    solver: str | None
    cantera_moles: dict[str, float] = field(repr=False)


class Judge:
    """Decides, state by state, whether an answer of Cantera's is valid, and whether it agrees."""

    def __init__(self, result: Equilibrium, counterparts: list[Counterpart]) -> None:
        self._referee = Referee(counterparts)
        self._system = System.of(result.phases, list(result.element_potentials))
        self._allowed = np.array([one.allowed[3] for one in counterparts])
        self._moles = result.amounts.reshape(-1, len(counterparts))
        self._potentials = np.column_stack(
            [np.ravel(values) for values in result.element_potentials.values()]
        )
        self.T, self._P = np.ravel(result.T), np.ravel(result.P)

    def state(self, i: int) -> StateCheck:
        system, T, P = self._system, float(self.T[i]), float(self._P[i])
        fed = np.isfinite(self._potentials[i])
        valid = (system.valid(self.T[i : i + 1])[0] | (self._moles[i] > 0)) & ~system.matrix[
            ~fed
        ].any(axis=0)
        names, matrix = np.array(system.names)[valid].tolist(), system.matrix[np.ix_(fed, valid)]
        ours, gas = (
            self._moles[i, valid] / self._moles[i].sum(),
            np.flatnonzero(valid) < system.gases,
        )
        mu = system.potentials(self.T[i : i + 1], self._P[i : i + 1])[0, valid]
        shift = self._referee.potentials(valid, T, P) - mu
        reduced_cost = mu - self._potentials[i, fed] @ matrix
        b = matrix @ ours
        scale = np.where(system.atomic[fed], b, 1.0)

        def energy_above_ours(moles: Floats) -> float:
            """(G − G_min)/RT by the core's data, in a form that an imbalance does not upset."""
            fractions = np.where(gas, moles / max(moles[gas].sum(), 1e-300), 1.0)
            return float(moles @ (reduced_cost + np.log(np.maximum(fractions, 1e-300))))

        for solver, theirs in self._referee.answers(valid, T, P, _starts(matrix, b, gas, mu)):
            if not (
                np.isfinite(theirs).all()
                and theirs.min() > -1e-12
                and (np.abs(matrix @ theirs - b) <= _BALANCED * scale).all()
            ):
                continue
            theirs = np.maximum(theirs, 0.0)
            differences, excess = np.abs(theirs / theirs.sum() - ours), energy_above_ours(theirs)
            # Two minima, of data that differ by δ, lie within Σ|δ·Δn| of each other in G.
            explained = excess <= np.minimum(
                self._allowed[valid], 2 * np.abs(shift) + 1e-12
            ) @ np.abs(theirs - ours)
            if differences.max() <= _SAME_ANSWER or explained:
                status: Status = "agree"
            elif excess + shift @ (theirs - ours) > 0:
                continue  # by Cantera's own data, the core's composition has the lower G
            else:
                status = "data differ"
            moles = dict(zip(names, (theirs * self._moles[i].sum()).tolist(), strict=True))
            return StateCheck(
                T,
                P,
                status,
                float(differences.max()),
                names[int(differences.argmax())],
                solver,
                moles,
            )
        return StateCheck(T, P, "no valid minimum", None, None, None, {})


def _starts(matrix: Floats, b: Floats, gas: Flags, mu: Floats) -> Iterator[Floats]:
    """Compositions with the right elements that owe nothing to the core's solver."""
    from scipy.optimize import nnls

    neutral = (
        (matrix >= 0).all(axis=0)
        & (np.abs(matrix).sum(axis=0) > 0)
        & ~matrix[b <= 1e-30].any(axis=0)
    )
    weights = 1 / np.where(np.abs(b) > 1e-30, np.abs(b), 1.0)
    per_atom = mu / np.abs(matrix).sum(axis=0)
    stable = neutral & (per_atom <= np.median(per_atom))
    for usable in (neutral & gas, stable, neutral, neutral & ~gas, np.ones_like(gas)):
        if usable.any():
            start = np.zeros(len(gas))
            start[usable], misfit = nnls(matrix[:, usable] * weights[:, None], b * weights)
            if misfit < 1e-12:
                yield start
