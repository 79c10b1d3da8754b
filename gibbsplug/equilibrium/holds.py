"""Finds the temperature at which the equilibrium has a given enthalpy, entropy or energy."""

from typing import Literal

import numpy as np

from ..constants import Flags, Floats, Ints, R
from .states import Conditions, States, solve_at
from .system import CP, System

Held = Literal["H", "S", "U"]

_CONVERGED = 1e-11  # of R·T, or of R, per mole of atoms
_NARROWEST = 2e-12  # of T: a bracket this narrow holds a jump
_SIGNIFICANT = 1e-6  # share of the moles
# Across a true transition G is continuous, to the accuracy of the data. A larger jump, in RT per
# mole that changes, marks the end of some species' data instead.
_TRUE_TRANSITION = 0.03
_MOST_STEPS = 200


def held_value(system: System, held: Held, T: Floats, P: Floats, moles: Floats) -> Floats:
    enthalpy, entropy, volume = system.totals(T, P, moles)
    return {"H": enthalpy, "S": entropy, "U": enthalpy - P * volume}[held]


def solve_for_temperature(
    system: System, held: Held, target: Floats, T: Floats, conditions: Conditions
) -> tuple[States, Flags]:
    """The states, searched from T, and where the target lies beyond what the data reach."""
    atoms = conditions.b[:, system.atomic].sum(axis=1)

    def evaluate(rows: Ints, T: Floats, guess: States | None) -> tuple[States, Floats]:
        states = solve_at(system, T, conditions[rows], guess)
        excess = held_value(system, held, T, states.P, states.moles) - target[rows]
        return states, excess / (R * atoms[rows] * (1.0 if held == "S" else T))

    everyone = np.arange(len(T))
    best, miss = evaluate(everyone, np.clip(T, system.t_min.min(), system.t_max.max()), None)
    other, other_miss = best[everyone], miss.copy()
    beyond, bracketed = np.zeros(len(T), dtype=bool), np.zeros(len(T), dtype=bool)
    weight, earlier_widths = np.ones(len(T)), np.full((2, len(T)), np.inf)
    for step in range(_MOST_STEPS):
        width = np.abs(best.T - other.T)
        narrow = bracketed & (width <= _NARROWEST * best.T)
        rows = np.flatnonzero((np.abs(miss) > _CONVERGED) & best.certified & ~beyond & ~narrow)
        if not len(rows):
            break
        # Regula falsi in its Illinois form, with bisection wherever that stalls, as on a jump.
        share = miss[rows] / np.where(bracketed, miss - weight * other_miss, 1.0)[rows]
        share = np.where(width[rows] > 0.5 * earlier_widths[step % 2, rows], 0.5, share)
        earlier_widths[step % 2] = np.where(bracketed, width, np.inf)
        next_T = best.T[rows] + share * (other.T - best.T)[rows]
        searching = ~bracketed[rows]
        if searching.any():
            out = rows[searching]
            next_T[searching] = _outward(system, best[out], miss[out] * atoms[out])
        found, found_miss = evaluate(rows, next_T, best[rows])

        lost = ~found.feasible | (searching & (next_T == best.T[rows]))
        beyond[rows[lost]] = True
        rows, found, found_miss = rows[~lost], found[~lost], found_miss[~lost]
        crossed = found_miss * miss[rows] < 0
        other[rows[crossed]], other_miss[rows[crossed]] = best[rows[crossed]], miss[rows[crossed]]
        weight[rows] = np.where(crossed, 1.0, 0.5 * weight[rows])
        bracketed[rows] |= crossed
        best[rows], miss[rows] = found, found_miss

    unmet = (np.abs(miss) > _CONVERGED) & best.certified & ~beyond
    narrow = bracketed & (np.abs(best.T - other.T) <= _NARROWEST * best.T)
    best.gap[unmet & ~narrow] = np.inf
    rows = np.flatnonzero(unmet & narrow)
    if len(rows):
        share = miss[rows] / (miss[rows] - other_miss[rows])
        best[rows], beyond[rows] = _lever_rule(system, best[rows], other[rows], share)
    return best, beyond


def _outward(system: System, states: States, miss: Floats) -> Floats:
    """A step by the frozen heat capacity, which overshoots. It halts where a species' data end."""
    T = states.T
    capacity = np.einsum("ij,ij->i", states.moles, np.abs(system.reduced(CP, T)))
    fraction = np.clip(1.1 * np.abs(miss) / np.maximum(capacity, 1e-300), 1e-9, 0.6)
    wanted = np.where(miss < 0, T * (1 + fraction), T / (1 + fraction))
    matters = states.moles > _SIGNIFICANT * states.moles.sum(axis=1, keepdims=True)
    high = np.where(matters & (system.t_max > T[:, None]), system.t_max, system.t_max.max())
    low = np.where(matters & (system.t_min < T[:, None]), system.t_min, system.t_min.min())
    return np.asarray(np.clip(wanted, low.max(axis=1), high.min(axis=1)))


def _lever_rule(system: System, one: States, other: States, share: Floats) -> tuple[States, Flags]:
    """The two sides of a jump, mixed. Each side keeps its certificate, and the worse is given."""
    energies = []
    for side in (one, other):
        enthalpy, entropy, volume = system.totals(side.T, side.P, side.moles)
        energies.append(enthalpy - side.T * entropy - (side.P - one.P) * volume)
    changed = np.abs(one.moles - other.moles).sum(axis=1) + 1e-4 * one.moles.sum(axis=1)
    spurious = np.abs(energies[0] - energies[1]) > _TRUE_TRANSITION * R * one.T * changed
    one.moles += share[:, None] * (other.moles - one.moles)
    one.P += share * (other.P - one.P)
    one.z = np.maximum(one.z, other.z)
    one.residual, one.gap = np.maximum(one.residual, other.residual), np.maximum(one.gap, other.gap)
    return one, spurious
