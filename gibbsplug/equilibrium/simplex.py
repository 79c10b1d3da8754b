"""A starting point: the linear programme that is left when the entropy of mixing is ignored."""

import numpy as np

from ..constants import Flags, Floats
from .problem import EXCLUDED, Point, Problem

_NUDGE = 1e-7  # a little of every species joins the feed, so that no pivot is degenerate
_ZERO = 1e-9
_OPTIMAL = 1e-9


def nudged(problem: Problem, fraction: float, seed: int) -> Floats:
    """The feed with an irregular little of each valid neutral species, `fraction` at most."""
    matrix = problem.shared.matrix
    neutral = np.count_nonzero(matrix[~problem.shared.atomic], axis=0) == 0
    shares = 0.3 + 0.7 * ((np.arange(len(neutral)) * 0.6180339887 + seed * 0.3719) % 1)
    added = np.exp(problem.log_most) * (problem.mu < EXCLUDED / 2) * shares * neutral
    return np.asarray(problem.b + fraction / len(neutral) * added @ matrix.T)


def start(problem: Problem, seed: int = 0) -> tuple[Point, Flags]:
    """Potentials that break no constraint, and whether the species can hold each feed at all.

    This is the revised simplex method, run on all states at once.
    """
    matrix, gases = problem.shared.matrix, problem.shared.gases
    (elements, species), states = matrix.shape, len(problem)
    valid = problem.mu < EXCLUDED / 2
    cost = problem.mu.copy()
    cost[:, :gases] += problem.log_most[:, :gases]
    if problem.log_gas is not None:
        cost[:, :gases] -= problem.log_gas[:, None]
    size = np.abs(matrix).sum(axis=0)
    b = nudged(problem, _NUDGE, seed)

    # Begin with a costly stand-in species for each element.
    sign = np.where(b < 0, -1.0, 1.0)
    penalty = 100 + 20 * (np.abs(cost) * valid / size).max(axis=1)
    potentials, amounts = sign * penalty[:, None], np.abs(b)
    members = np.full((states, elements), -1)
    live = np.arange(states)
    inverse = sign[:, :, None] * np.eye(elements)
    for _ in range(20 * elements + 40):
        reduced = (cost[live] - potentials[live] @ matrix) / size
        entering = reduced.argmin(axis=1)
        gain = reduced[np.arange(len(live)), entering] * size[entering]
        going = gain < -_OPTIMAL
        if not going.all():
            live, inverse, entering, gain = (
                live[going],
                inverse[going],
                entering[going],
                gain[going],
            )
            if not len(live):
                break
        rows = np.arange(len(live))
        column = np.einsum("bij,bj->bi", inverse, matrix.T[entering])
        column[np.abs(column) < _ZERO] = 0.0
        ratios = np.where(column > 0, amounts[live] / np.maximum(column, _ZERO), np.inf)
        leaving = ratios.argmin(axis=1)
        moved = np.minimum(ratios[rows, leaving], 1e3)
        pivot = inverse[rows, leaving] / np.maximum(column[rows, leaving], _ZERO)[:, None]
        inverse -= column[:, :, None] * pivot[:, None, :]
        inverse[rows, leaving] = pivot
        potentials[live] += gain[:, None] * pivot
        amounts[live] = np.maximum(amounts[live] - moved[:, None] * column, 0.0)
        amounts[live, leaving], members[live, leaving] = moved, entering

    left_over = (members < 0) & (amounts > 1e-9 * np.abs(b) + 1e-15 * ~problem.shared.atomic)
    present = np.zeros((states, species + 1), dtype=bool)
    np.put_along_axis(present, members, True, axis=1)
    gas = (amounts * ((members >= 0) & (members < gases))).sum(axis=1)
    log_gas = np.log(np.maximum(gas, 1e-30)) if problem.log_gas is None else problem.log_gas.copy()
    z = potentials @ matrix - problem.mu
    return Point(potentials, z, log_gas, present[:, gases:species].copy()), left_over.sum(
        axis=1
    ) == 0
