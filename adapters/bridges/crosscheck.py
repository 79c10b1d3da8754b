"""Holds Cantera's species and equilibria against the core's, which share only the source."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from gibbsplug.constants import ATM, Flags, Floats, R
from gibbsplug.display import Column, Printable, Sheet, listing
from gibbsplug.equilibrium.feed import Feed, candidates
from gibbsplug.equilibrium.result import Equilibrium
from gibbsplug.equilibrium.sweep import Hold, equilibrate
from gibbsplug.equilibrium.system import System
from gibbsplug.errors import GibbsplugError
from gibbsplug.fitting.nasa import AUTO_LIMIT, Model
from gibbsplug.fitting.samples import samples
from gibbsplug.species.dataset import Dataset

from ..libraries.densities import with_densities
from .cantera_referee import Counterpart, Referee
from .counterparts import converted, from_mechanism

Status = Literal["agree", "data differ", "no valid minimum"]

_SAME_ANSWER = 1e-6  # in any species' share of the moles
_BALANCED = 1e-7  # of each element; what Cantera's solvers can be held to


@dataclass(frozen=True)
class SpeciesCheck:
    """The largest differences of Cantera's species from the source, and that allowed in G/RT.

    `dG` is the difference in G where G/RT differs most, at T, in J/mol.
    """

    name: str
    source: str
    agree: bool
    g_RT: float
    h_RT: float
    s_R: float
    cp_rel: float
    allowed: float
    dG: float
    T: float
    curve: tuple[Floats, Floats] = field(repr=False)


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


@dataclass(frozen=True, eq=False, repr=False)
class Crosscheck(Printable):
    """`agree` is None if nothing differs, but Cantera found no valid minimum for some state."""

    equilibrium: Equilibrium
    species: tuple[SpeciesCheck, ...]
    states: tuple[StateCheck, ...]
    notes: tuple[str, ...]

    @property
    def differing(self) -> list[SpeciesCheck]:
        return sorted((one for one in self.species if not one.agree), key=lambda one: -one.g_RT)

    @property
    def agree(self) -> bool | None:
        statuses = {state.status for state in self.states}
        if self.differing or "data differ" in statuses:
            return False
        return None if "no valid minimum" in statuses else True

    @property
    def max_difference(self) -> float | None:
        return max(
            (state.difference for state in self.states if state.difference is not None),
            default=None,
        )

    @property
    def verdict(self) -> str:
        counts, total = Counter(state.status for state in self.states), len(self.states)
        if self.agree is False:
            where = f" in {listing(one.name for one in self.differing)}" if self.differing else ""
            return (
                f"The data differ{where}: {counts['data differ']} of {total} equilibria disagree."
            )
        if self.agree is None:
            return f"Undecided: Cantera found no valid minimum in {counts['no valid minimum']} of {total} states. The others agree."
        return f"The core and Cantera agree on {len(self.species)} species and {total} equilibria, within {self.max_difference:.1e} in any share of the moles."

    def _sheet(self) -> Sheet:
        columns = [
            Column("T", "K", ".2f"),
            Column("P", "Pa", ".6g"),
            Column("difference", "", ".1e"),
            Column("in"),
            Column("solver"),
            Column("status"),
        ]
        states = (
            self.states
            if len(self.states) <= 40
            else sorted(self.states, key=lambda s: (s.status == "agree", -(s.difference or 0)))
        )
        rows = [(s.T, s.P, s.difference, s.species, s.solver, s.status) for s in states]
        notes = [
            f"{one.name} ({one.source}): Cantera's G is off by {one.dG / 1e3:+.3f} kJ/mol at {one.T:.0f} K. That is {one.g_RT:.2g} in G/RT, "
            f"where {one.allowed:.1g} is allowed; H/RT is off by up to {one.h_RT:.2g}, S/R by {one.s_R:.2g} and Cp by {one.cp_rel:.2%}."
            for one in self.differing[:20]
        ]
        worst = max(self.species, key=lambda one: one.g_RT)
        notes += [f"The species differ by at most {worst.g_RT:.1e} in G/RT ({worst.name})."] * (
            not self.differing
        )
        return Sheet(self.verdict, columns, rows, [*notes, *self.notes])


def crosscheck(
    data: Dataset,
    feed: Mapping[str, ArrayLike],
    T: ArrayLike,
    P: ArrayLike = ATM,
    *,
    mechanism: str | os.PathLike[str] | None = None,
    model: Model | None = None,
    tolerance: float = AUTO_LIMIT,
    hold: Hold = "TP",
    species: Iterable[str] | None = None,
    progress: Callable[[int, int], None] | None = None,
    **targets: Any,
) -> Crosscheck:
    """Compare each species' properties, and each equilibrium, between the core and Cantera.

    Cantera gets the data converted with `model`, or else `mechanism`. A species may differ by
    its recorded fit error; in a mechanism that records none, by `tolerance` in G/RT. The other
    arguments are those of `equilibrate`. Cantera solves at the T and P that the core found.
    """
    if not 0 < tolerance < np.inf:
        raise GibbsplugError("the tolerance must be positive")
    data = with_densities(data)
    notes: list[str] = []
    if mechanism is not None:
        fed = Feed.of(data, feed, None)
        counterparts, notes = from_mechanism(
            candidates(data, fed.elements, species)[0], mechanism, tolerance
        )
        # The mechanism's densities are its own choice, and no part of what is being checked.
        volumes = {one.phase: one.volume for one in counterparts}
        data = data.with_phases(
            lambda phase: replace(phase, volume=volumes[phase]) if volumes.get(phase) else phase
        )
        species = [one.phase.name for one in counterparts]
    result = equilibrate(data, feed, T, P, hold=hold, species=species, **targets)
    if mechanism is None:
        counterparts = converted(result.phases, model, float(np.min(result.T)))
    by_name = {one.phase.name: one for one in counterparts}
    lacking = [phase.name for phase in result.phases if phase.name not in by_name]
    if lacking:
        raise GibbsplugError(
            f"{listing(lacking)} cannot be given to Cantera; leave it out with --species"
        )
    judge = _Judge(result, [by_name[phase.name] for phase in result.phases])
    states = []
    for i in range(len(judge.T)):
        states.append(judge.state(i))
        if progress:
            progress(i + 1, len(judge.T))
    return Crosscheck(result, tuple(map(_check_species, counterparts)), tuple(states), tuple(notes))


def _check_species(one: Counterpart) -> SpeciesCheck:
    points = samples(one.phase.form, one.t_min, one.t_max)[1]  # where a fit's error is measured
    T = points.T
    misfit = points.relative(one.reduced(T) - points.values)
    worst, at = np.abs(misfit).max(axis=1), int(np.abs(misfit[3]).argmax())
    cp, h, s, g = worst.tolist()
    agree, dG = bool((worst <= one.allowed).all()), float(misfit[3, at] * R * T[at])
    return SpeciesCheck(
        one.phase.name,
        one.phase.source,
        agree,
        g,
        h,
        s,
        cp,
        float(one.allowed[3]),
        dG,
        float(T[at]),
        (T, misfit[3] * R * T),
    )


class _Judge:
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
            """(G − G_min)/RT by the core's data, in a form that a slight imbalance does not upset."""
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
