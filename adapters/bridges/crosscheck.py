"""Holds Cantera's species and equilibria against the core's, which share only the source."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from gibbsplug.constants import ATM, Floats, R
from gibbsplug.display import Column, Printable, Sheet, listing
from gibbsplug.equilibrium.feed import Feed, candidates
from gibbsplug.equilibrium.result import Equilibrium
from gibbsplug.equilibrium.sweep import Hold, equilibrate
from gibbsplug.errors import GibbsplugError
from gibbsplug.fitting.nasa import AUTO_LIMIT, Model
from gibbsplug.fitting.samples import samples
from gibbsplug.species.dataset import Dataset

from ..libraries.densities import with_densities
from .cantera_referee import Counterpart
from .counterparts import converted, from_mechanism
from .judge import Judge, StateCheck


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
            return (
                "Undecided: Cantera found no valid minimum in "
                f"{counts['no valid minimum']} of {total} states. The others agree."
            )
        return (
            f"The core and Cantera agree on {len(self.species)} species and {total} equilibria, "
            f"within {self.max_difference:.1e} in any share of the moles."
        )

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
            f"{one.name} ({one.source}): Cantera's G is off by {one.dG / 1e3:+.3f} "
            f"kJ/mol at {one.T:.0f} K. That is {one.g_RT:.2g} in G/RT, "
            f"where {one.allowed:.1g} is allowed; H/RT is off by up to "
            f"{one.h_RT:.2g}, S/R by {one.s_R:.2g} and Cp by {one.cp_rel:.2%}."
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
    judge = Judge(result, [by_name[phase.name] for phase in result.phases])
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
