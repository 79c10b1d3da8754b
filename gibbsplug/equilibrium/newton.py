"""Newton's method on the dual, with an active set of condensed phases.

Each balance of the current basis is written as ln(what adds to it) = ln(what takes from it).
That form is close to linear in the potentials, so a species that is wrong by a factor of 1e50
is mended in one step. A condensed phase joins when a step would supersaturate it, and leaves
when its amount turns negative.

Where the condensed phases alone can hold the feed, the state is "closed". The same balances
then fix the vapour over them, whose pressure decides whether a gas forms.
"""

from dataclasses import dataclass

import numpy as np

from ..constants import Flags, Floats, Ints
from ..numerics import groups
from .basis import Bases
from .problem import EXCLUDED, PerState, Point, Problem, Solution, certify

_CONVERGED = 1e-12
_FLOOR = 1e-150  # a species that the feed cannot form is pushed down to this...
_NOTHING = 1e-140  # ...and so is reported as zero
_UNDERFLOW = 1e-280
_ROUNDING = 2e-15
_LONGEST_STEP = 400.0
_MOST_GAS = 0.7  # ln of the moles of gas per mole of atoms: every atom alone, and ionised
_PRESENT = 1e6  # priority of a condensed phase that is present: above any gas


@dataclass(frozen=True)
class Tactics:
    """`rise` bounds, in ln, how far a species may overshoot in one step. A phase may leave once
    the balances are within `leave_within`. `nudge` takes the feed off exact stoichiometry by
    that fraction, which has to stay within what the certificate allows.

    If `nested`, the amount of gas waits until all else has settled. That is slower but surer,
    because at a fixed amount the dual is concave with linear constraints. If `linear`, the
    balances are not put in logarithms: the slowest way, but each step then climbs that dual.
    """

    iterations: int = 60
    rise: float = 2.0
    leave_within: float = 1.0
    nudge: float = 0.0
    nested: bool = False
    linear: bool = False


@dataclass(eq=False)
class _Balances(PerState):
    members: Ints
    inverse: Floats
    feed: Floats  # b in this basis
    adds: Floats  # Σ ν⁺·n over the gas, in the last column, after its derivatives
    takes: Floats  # the same for ν⁻
    fixed: Flags  # rows whose member is a condensed phase
    closed: Flags
    gas: Floats


def from_guess(problem: Problem, guess: Point, bases: Bases) -> tuple[Point, Flags]:
    """A neighbour's answer carried over to these data, and whether it is a feasible start."""
    matrix, gases = problem.shared.matrix, problem.shared.gases
    valid = problem.mu < EXCLUDED / 2
    present = guess.present & valid[:, gases:]
    wanted = np.where(valid, guess.z, -EXCLUDED)
    members, inverse = bases.gather(bases.choose(_priority(wanted, present)))
    lag = np.take_along_axis(wanted - guess.potentials @ matrix + problem.mu, members, axis=1)
    potentials = guess.potentials + np.einsum("bk,bke->be", lag * (members >= 0), inverse)
    z = potentials @ matrix - problem.mu
    log_gas = guess.log_gas if problem.log_gas is None else problem.log_gas
    usable = (z[:, gases:] < 1e-10).all(axis=1) & (z[:, :gases] < 30).all(axis=1)
    return Point(potentials, z, log_gas.copy(), present), usable & (present == guess.present).all(
        axis=1
    )


def refine(problem: Problem, point: Point, bases: Bases, tactics: Tactics) -> Solution:
    """Iterate from a feasible point. States that do not converge come back uncertified."""
    solution = Solution.unsolved(len(problem), problem.shared)
    live, patience = np.arange(len(problem)), np.full(len(problem), tactics.leave_within)
    for _ in range(tactics.iterations):
        balances = _balances(problem, point, bases)
        misfit, jacobian = _equations(point, balances, tactics.linear)
        total = balances.gas.sum(axis=1) + 1e-300
        overfull = np.log(total) - point.log_gas
        free_amount = ~balances.closed & (problem.log_gas is None)
        error = np.abs(misfit).max(axis=1)
        at_limit = (point.log_gas >= _MOST_GAS) & (overfull > 0)
        settled = np.maximum(error, np.abs(overfull) * (free_amount & ~at_limit))

        leaves = _leave(
            problem, point, balances, overfull, (error if tactics.nested else settled) < patience
        )
        patience = np.where(leaves, np.maximum(0.3 * patience, 1e-10), patience)
        done = (settled < _CONVERGED) & ~leaves
        if done.any():
            solution[live[done]] = _finish(problem[done], point[done], balances[done])
            going = ~done
            if not going.any():
                break
            live, patience, problem, point = (
                live[going],
                patience[going],
                problem[going],
                point[going],
            )
            balances, misfit, jacobian = balances[going], misfit[going], jacobian[going]
            total, overfull, free_amount, leaves = (
                total[going],
                overfull[going],
                free_amount[going],
                leaves[going],
            )

        # The step in the members' potentials is u + w·(step in ln of the amount of gas).
        right = -np.stack([misfit, jacobian[:, :, -1]], axis=2)
        u, w = np.linalg.solve(jacobian[:, :, :-1], right).transpose(2, 0, 1)
        makeup = (balances.adds[:, :, -1] - balances.takes[:, :, -1]) / total[:, None]
        slope = np.minimum(np.einsum("bk,bk->b", makeup, w), -1e-30)
        gas_step = -(overfull + np.einsum("bk,bk->b", makeup, u)) / slope
        gas_step = (
            np.clip(gas_step, -10.0, np.minimum(10.0, _MOST_GAS - point.log_gas)) * free_amount
        )
        if tactics.nested:
            gas_step = np.clip(gas_step, -2.0, 2.0) * (error[~done] < 1e-4)
        step = np.einsum("bk,bke->be", u + w * gas_step[:, None], balances.inverse)
        _move(
            problem,
            point,
            step,
            gas_step,
            np.where(leaves, 0.0, 1.0),
            balances.closed,
            tactics.rise,
        )
    return solution


def _priority(z: Floats, present: Flags) -> Floats:
    if not present.shape[1]:
        return z
    return np.hstack(
        [z[:, : z.shape[1] - present.shape[1]], np.where(present, _PRESENT, -EXCLUDED)]
    )


def _balances(problem: Problem, point: Point, bases: Bases) -> _Balances:
    gases, elements = problem.shared.gases, problem.b.shape[1]
    chosen = bases.choose(_priority(point.z, point.present))
    members, inverse = bases.gather(chosen)
    feed = _feed_in_basis(problem, members, inverse)
    fixed = members >= gases
    closed = ((feed == 0) | fixed).all(axis=1) & (problem.log_gas is None)
    point.log_gas[closed] = 0.0
    gas = np.exp(np.clip(point.z[:, :gases] + point.log_gas[:, None], -700.0, 200.0))
    sums = np.empty((len(gas), 2 * elements * (elements + 1)))
    for number, rows in groups(chosen):
        nu = bases.all[number].tableau[:, :gases]
        parts = np.maximum(np.concatenate([nu, -nu]), 0.0)
        factors = np.concatenate([nu, np.ones((1, gases))])
        sums[rows] = gas[rows] @ (parts[:, None] * factors).reshape(sums.shape[1], gases).T
    adds, takes = sums.reshape(-1, 2, elements, elements + 1).swapaxes(0, 1)
    return _Balances(members, inverse, feed, adds, takes, fixed, closed, gas)


def _feed_in_basis(problem: Problem, members: Ints, inverse: Floats) -> Floats:
    """Zero where the feed is stoichiometric to within rounding, yet true to each trace element."""
    feed = np.einsum("bke,be->bk", inverse, problem.b)
    feed[
        np.abs(feed) <= _ROUNDING * np.einsum("bke,be->bk", np.abs(inverse), np.abs(problem.b))
    ] = 0.0
    if problem.b[:, problem.shared.atomic].min() > 1e-3:
        return np.asarray(feed)
    columns = problem.shared.matrix.T[members] * (members >= 0)[:, :, None]
    spans = ((members >= 0) | (feed == 0)).all(axis=1)
    lost = _lost(problem, np.einsum("bk,bke->be", feed, columns))
    states = np.flatnonzero(lost.any(axis=1) & spans & (feed == 0).any(axis=1))
    if len(states):  # first try to mend it with the members that are fed, so that zeros stay
        weights = problem.shared.atomic / np.maximum(np.abs(problem.b[states]), 1e-300)
        scaled = (feed[states, :, None] * columns[states] * weights[:, None, :]).swapaxes(1, 2)
        feed[states] *= 1 + np.einsum("bke,be->bk", np.linalg.pinv(scaled), lost[states] * weights)
        lost = _lost(problem, np.einsum("bk,bke->be", feed, columns))
    return np.asarray(
        feed + np.einsum("bke,be->bk", inverse, lost) * (members >= 0) * spans[:, None]
    )


def _lost(problem: Problem, held: Floats) -> Floats:
    """What a trace element's balance lacks where a major element's rounding has spoilt it."""
    lost = (problem.b - held) * problem.shared.atomic
    lost[np.abs(lost) < 2 * _CONVERGED * problem.b] = 0.0
    return lost


def _equations(point: Point, balances: _Balances, linear: bool) -> tuple[Floats, Floats]:
    """The balances' misfits, and their derivatives by the members' potentials and ln(gas)."""
    members, feed = balances.members, balances.feed
    own = np.take_along_axis(point.z, members, axis=1)
    adds = balances.adds[:, :, -1] + np.maximum(-feed, 0.0)
    takes = balances.takes[:, :, -1] + np.maximum(feed, 0.0)
    faint, unopposed = adds < _UNDERFLOW, takes < _UNDERFLOW
    resting = np.maximum(adds, takes) < 3 * _FLOOR
    adds, takes = np.maximum(adds, _UNDERFLOW), np.where(unopposed, _FLOOR, takes)
    misfit = np.where(faint, own + point.log_gas[:, None], np.log(adds)) - np.log(takes)
    if linear:
        mean = 0.5 * (adds + takes)
        misfit = np.where(faint, misfit, (adds - takes) / mean)
        adds = takes = mean

    # The other rows set a potential outright: that of a phase present, of a species too rare to
    # count, or of a direction that only absent phases can serve.
    spare = members < 0
    plain = balances.fixed | spare | resting
    misfit = np.where(
        balances.fixed, own, np.where(spare, -np.sign(feed) * _LONGEST_STEP, misfit * ~resting)
    )
    jacobian = balances.adds * (~(plain | faint) / adds)[:, :, None]
    jacobian -= balances.takes * (~(plain | unopposed) / takes)[:, :, None]
    diagonal = np.einsum("bkk->bk", jacobian[:, :, :-1])
    diagonal += np.where(
        plain | faint, 1.0, np.where(unopposed, np.maximum(1 - diagonal, 0.0), 1e-13)
    )
    return misfit, jacobian


def _leave(
    problem: Problem, point: Point, balances: _Balances, overfull: Floats, ready: Flags
) -> Flags:
    """Remove, in each state that is ready, the phase that runs out first. Says where one left."""
    if not balances.fixed.any():
        return np.zeros(len(ready), dtype=bool)
    adds, takes, feed = balances.adds[:, :, -1], balances.takes[:, :, -1], balances.feed
    drawn, scale = adds - takes, adds + takes + np.abs(feed)
    shortfall = (drawn - feed) / np.maximum(scale, _NOTHING)
    # In a closed state a phase has feed − N·drawn. The amount of gas N grows if the vapour's
    # pressure exceeds P and shrinks otherwise, until it is `limit` and that phase is gone.
    boils = (overfull > _CONVERGED)[:, None]
    draws = (drawn > 1e-11 * (adds + takes)) & (drawn > _NOTHING)
    limit = np.log(np.maximum(np.abs(feed), 1e-30) / np.maximum(np.abs(drawn), _NOTHING))
    hopeless = ((feed < 0) & (drawn >= -_NOTHING)) | ((feed == 0) & draws)
    in_turn = np.where(boils, draws * (1e3 - limit), (feed < 0) * (1e3 + limit))
    urgency = np.where(balances.closed[:, None], np.where(hopeless, 1e4, in_turn), shortfall)
    urgency *= balances.fixed
    leaves = ready & (urgency.max(axis=1) > _CONVERGED)
    states = np.flatnonzero(leaves)
    rows = urgency[states].argmax(axis=1)
    point.present[states, balances.members[states, rows] - problem.shared.gases] = False
    opens = balances.closed[states] & (feed[states, rows] != 0)
    point.log_gas[states[opens]] = np.minimum(limit[states, rows][opens], _MOST_GAS)
    return np.asarray(leaves)


def _move(
    problem: Problem,
    point: Point,
    step: Floats,
    gas_step: Floats,
    length: Floats,
    closed: Flags,
    rise: float,
) -> None:
    """Go along the step until a gas overshoots or a phase saturates, which then joins."""
    gases = problem.shared.gases
    change = step @ problem.shared.matrix
    length = np.minimum(length, _LONGEST_STEP / np.maximum(np.abs(step).max(axis=1), 1e-300))
    if change.max() > rise:
        ceiling = (problem.log_most[:, :gases] - point.log_gas[:, None]) * ~closed[:, None]
        room = np.maximum(ceiling - point.z[:, :gases], 0.0) + rise
        length = np.minimum(length, 1 / (change[:, :gases] / room).max(axis=1, initial=1.0))
    if point.present.shape[1]:
        z, rate = point.z[:, gases:], change[:, gases:]
        noise = 1e-11 * (1 + np.abs(step).max(axis=1, keepdims=True))
        breaks = (z + length[:, None] * rate > 1e-11) & (rate > noise) & ~point.present
        reach = np.where(breaks, np.maximum(-z, 0.0) / np.maximum(rate, 1e-11), np.inf)
        states = np.flatnonzero(breaks.any(axis=1))
        first = reach[states].argmin(axis=1)
        length[states] = reach[states, first]
        point.present[states, first] = True
    point.z += length[:, None] * change  # kept apart from λ, whose rounding would stall the traces
    point.potentials += length[:, None] * step
    point.log_gas += length * gas_step


def _finish(problem: Problem, point: Point, balances: _Balances) -> Solution:
    matrix, gases = problem.shared.matrix, problem.shared.gases
    is_open = ~balances.closed[:, None]
    moles = np.zeros(point.z.shape)
    moles[:, :gases] = balances.gas * is_open
    states, rows = np.nonzero(balances.fixed)
    if len(states):
        phases = balances.members[states, rows]
        amounts = balances.feed - (balances.adds[:, :, -1] - balances.takes[:, :, -1]) * is_open
        moles[states, phases] = np.maximum(amounts[states, rows], 0.0)
        mending = np.einsum("bke,be->bk", balances.inverse, _lost(problem, moles @ matrix.T))
        moles[states, phases] += mending[states, rows]
    moles[moles < _NOTHING] = 0.0
    residual, gap = certify(problem, point.potentials, moles)
    return Solution(point.potentials, point.z, point.log_gas, point.present, moles, residual, gap)
