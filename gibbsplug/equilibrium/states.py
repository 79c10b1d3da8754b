"""Equilibrium states at given T and P, or T and V, in SI units."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..constants import Flags, Floats, R
from ..numerics import groups
from .problem import EXCLUDED, PerState, Point, Problem, Solution, Stoichiometry, log_most
from .solver import solve
from .system import System

_VOLUME_ROUNDS = 60
_VOLUME_CONVERGED = 1e-12


@dataclass(eq=False)
class States(Solution):
    """Solutions with `moles` in mol. `feasible` is false where no valid species hold the feed."""

    T: Floats
    P: Floats
    feasible: Flags


@dataclass(eq=False)
class Conditions(PerState):
    """The moles of each element, the pressure, and the volume if that is what is fixed.

    With a volume, P is only a first guess.
    """

    b: Floats
    P: Floats
    V: Floats | None = None


def solve_at(
    system: System, T: Floats, conditions: Conditions, guess: Point | None = None
) -> States:
    if guess is None and (np.diff(T) < 0).any() and (conditions.b == conditions.b[0]).all():
        order = np.argsort(
            T, kind="stable"
        )  # so that each state has a close neighbour to start from
        return solve_at(system, T[order], conditions[order])[np.argsort(order)]
    if conditions.V is None:
        return _solve(system, T, conditions.P, conditions.b, None, guess)
    # The gas has the room that the condensed phases leave, and their G depends on its pressure.
    P, V = conditions.P.copy(), conditions.V
    room = V.copy()
    states = _solve(system, T, P, conditions.b, room, guess)
    live = np.arange(len(T))
    for _ in range(_VOLUME_ROUNDS):
        moles = states.moles[live]
        new_room = np.maximum(V[live] - moles @ system.volume, 1e-3 * room[live])
        new_P = np.maximum(moles[:, : system.gases].sum(axis=1) * R * T[live] / room[live], 1e-200)
        compression = np.abs(new_P - P[live]) * system.volume.max() / (R * T[live])
        moved = np.maximum(np.abs(new_room / room[live] - 1), compression) > _VOLUME_CONVERGED
        room[live], P[live], states.P[live] = new_room, new_P, new_P
        live = live[moved & states.certified[live]]
        if not len(live):
            return states
        states[live] = _solve(system, T[live], P[live], conditions.b[live], room[live], None)
    states.gap[live] = np.inf
    return states


def _solve(
    system: System, T: Floats, P: Floats, b: Floats, room: Floats | None, guess: Point | None
) -> States:
    shared = Stoichiometry(system.matrix, system.gases, system.atomic)
    mu = np.where(system.valid(T), system.potentials(T, P), EXCLUDED)
    atoms = b[:, shared.atomic].sum(axis=1)
    b = b / atoms[:, None]
    log_gas = None if room is None else np.log(P * room / (R * T * atoms))
    fed = (b > 0) | ~shared.atomic
    if fed.all():
        solution, feasible = solve(Problem(shared, mu, b, log_most(shared, b), log_gas), guess)
    else:
        solution, feasible = _without_absent_elements(Problem(shared, mu, b, mu, log_gas), fed)
    solution.moles *= atoms[:, None]
    return States(**vars(solution), T=T.copy(), P=P.copy(), feasible=feasible)


def _without_absent_elements(problem: Problem, fed: Flags) -> tuple[Solution, Flags]:
    """Solve each set of states that lack the same elements as a smaller problem of its own."""
    whole = problem.shared
    solution, feasible = Solution.unsolved(len(problem), whole), np.zeros(len(problem), dtype=bool)
    solution.potentials[:] = -np.inf
    patterns, index = np.unique(fed, axis=0, return_inverse=True)
    for number, some in groups(index.ravel()):
        rows, elements = np.arange(len(problem))[some], patterns[number]
        species = ~whole.matrix[~elements].any(axis=0)
        if not species.any():
            continue
        gases = int(species[: whole.gases].sum())
        shared = Stoichiometry(
            whole.matrix[np.ix_(elements, species)], gases, whole.atomic[elements]
        )
        b = problem.b[np.ix_(rows, elements)]
        log_gas = None if problem.log_gas is None else problem.log_gas[rows]
        part, feasible[rows] = solve(
            Problem(shared, problem.mu[np.ix_(rows, species)], b, log_most(shared, b), log_gas)
        )
        solution.potentials[np.ix_(rows, elements)] = part.potentials
        solution.z[np.ix_(rows, species)], solution.moles[np.ix_(rows, species)] = (
            part.z,
            part.moles,
        )
        solution.present[np.ix_(rows, species[whole.gases :])] = part.present
        solution.log_gas[rows], solution.residual[rows], solution.gap[rows] = (
            part.log_gas,
            part.residual,
            part.gap,
        )
    return solution, feasible
