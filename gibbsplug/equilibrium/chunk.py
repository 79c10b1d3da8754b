"""One chunk of states, from its conditions to its checked answer. An executor runs these."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from ..constants import Flags, Floats
from ..display import listing
from ..errors import ConvergenceError, GibbsplugError, RangeError
from ..forms.polynomial import terms
from .holds import Held, solve_for_temperature
from .problem import EXCLUDED, PerState, Stoichiometry, log_most
from .states import Conditions, States, solve_at
from .system import H, S, System

_MATTERS = 1e-6  # of the most that the feed could make of a species
_HELD_NAMES = {"H": "enthalpy", "S": "entropy", "U": "internal energy"}


@dataclass(frozen=True, eq=False)
class Chunk:
    """`first` is the number of its first state. With `held`, T is where the search starts."""

    system: System
    first: int
    T: Floats
    conditions: Conditions
    held: Held | None = None
    target: Floats | None = None


@dataclass(eq=False)
class Answer(PerState):
    """`activities` has the gas in its first column, then each condensed phase."""

    T: Floats
    P: Floats
    moles: Floats
    potentials: Floats
    activities: Floats
    residual: Floats
    gap: Floats

    @classmethod
    def empty(cls, states: int, system: System) -> Self:
        elements, species = system.matrix.shape
        widths = [(), (), (species,), (elements,), (1 + species - system.gases,), (), ()]
        return cls(*(np.empty((states, *width)) for width in widths))


def solve_chunk(chunk: Chunk) -> tuple[Answer, dict[int, float]]:
    """The answer, and each species that is missed for lack of data, with a T at which it is."""
    system, b = chunk.system, chunk.conditions.b
    if chunk.held is None or chunk.target is None:
        states, beyond = solve_at(system, chunk.T, chunk.conditions), np.zeros(len(b), dtype=bool)
    else:
        states, beyond = solve_for_temperature(
            system, chunk.held, chunk.target, chunk.T, chunk.conditions
        )
    failed = beyond | ~states.certified
    if failed.any():
        i = int(np.argmax(failed))
        raise _failure(chunk, states, i, bool(beyond[i]))

    valid = system.valid(states.T)
    missed = _missed(system, states, b, valid)
    compound = np.count_nonzero(system.matrix[system.atomic], axis=0) > 1
    bare = (missed & compound).any(axis=1) & ~(valid & compound).any(axis=1)
    if bare.any():
        i = int(np.argmax(bare))
        raise RangeError(
            f"{_state(chunk, states, i)} is outside the range of every compound: "
            f"{_ranges(system, compound)}"
        )
    gas = np.exp(np.clip(states.z[:, : system.gases], -700, 50)).sum(axis=1)
    rest = states.z[:, system.gases :]
    rest = np.where(
        rest > -EXCLUDED / 2,
        np.exp(np.clip(rest, -745, 0)),
        np.where(valid[:, system.gases :], 0.0, np.nan),
    )
    gas = np.where(states.moles[:, : system.gases].any(axis=1), 1.0, gas)
    answer = Answer(
        states.T,
        states.P,
        states.moles,
        states.potentials,
        np.column_stack([gas, rest]),
        states.residual,
        states.gap,
    )
    return answer, {
        int(j): float(states.T[np.argmax(missed[:, j])]) for j in np.flatnonzero(missed.any(axis=0))
    }


def _missed(system: System, states: States, b: Floats, valid: Flags) -> Flags:
    """The species out of range that would be there if H and S kept their last values."""
    out = np.flatnonzero(~valid.all(axis=0))
    missed = np.zeros(valid.shape, dtype=bool)
    if not len(out):
        return missed
    T = states.T[:, None]
    ends = []
    for edge in (system.t_min[out], system.t_max[out]):
        pieces = system.first[out] + (system.inner[out] < edge[:, None]).sum(axis=1)
        at_edge = (terms(edge) * system.coefficients[pieces]).sum(axis=2)
        ends.append(at_edge[H] * edge / T - at_edge[S])
    mu = np.where(system.t_min[out] > T, *ends) + system.pressure_terms(states.T, states.P)[:, out]
    z = np.maximum(states.potentials, -EXCLUDED) @ system.matrix[:, out] - mu

    gas = states.moles[:, : system.gases].sum(axis=1, keepdims=True)
    most = log_most(Stoichiometry(system.matrix[:, out], 0, system.atomic), b)
    noticeable = z + np.log(np.maximum(gas, 1e-300)) - most > np.log(_MATTERS)
    # A condensed phase whose substance goes on in another phase has merely been succeeded.
    succeeded = valid.astype(float) @ (system.substance[:, None] == system.substance[out]) > 0
    missed[:, out] = ~succeeded & ((z > 0) | (noticeable & (out < system.gases)))
    return missed


def _state(chunk: Chunk, states: States, i: int) -> str:
    return f"state {chunk.first + i} ({states.T[i]:g} K, {states.P[i]:g} Pa)"


def _ranges(system: System, which: Flags) -> str:
    return listing(
        (
            f"{system.names[j]} {system.t_min[j]:g} to {system.t_max[j]:g} K"
            for j in np.flatnonzero(which)
        ),
        4,
    )


def _failure(chunk: Chunk, states: States, i: int, beyond: bool) -> GibbsplugError:
    system, state = chunk.system, _state(chunk, states, i)
    if beyond and chunk.held and chunk.target is not None:
        unit = "J/K" if chunk.held == "S" else "J"
        return RangeError(
            f"state {chunk.first + i}: the {_HELD_NAMES[chunk.held]} of {chunk.target[i]:g} {unit} "
            f"lies beyond the range of the data, which gives out at {states.T[i]:.6g} K"
        )
    if states.feasible[i]:
        cause = (
            "; the condensed phases may not fit in the volume"
            if chunk.conditions.V is not None
            else ""
        )
        return ConvergenceError(f"{state}: no equilibrium could be certified{cause}")
    valid = system.valid(states.T[i : i + 1])[0]
    for element, counts, amount in zip(
        system.elements, system.matrix, chunk.conditions.b[i], strict=True
    ):
        if amount and not counts[valid].any():
            known = (
                f"; the data's ranges are {_ranges(system, counts != 0)}" if counts.any() else ""
            )
            return RangeError(f"{state}: no species that is valid at this T holds {element}{known}")
    known = f"; out of range are {_ranges(system, ~valid)}" if not valid.all() else ""
    return GibbsplugError(
        f"{state}: no amounts of the valid species add up to the feed's elements{known}"
    )
