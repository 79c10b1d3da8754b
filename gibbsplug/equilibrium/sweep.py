"""`equilibrate`: broadcasts the conditions, and runs them chunk by chunk."""

import math
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Executor, Future
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ..constants import ATM, BAR, Floats
from ..display import listing
from ..errors import GibbsplugError, warn
from ..numerics import floats, positive
from ..species.dataset import Dataset
from ..species.species import Phase, warn_if_crude
from .chunk import Answer, Chunk, solve_chunk
from .feed import Feed, candidates
from .holds import Held
from .result import Equilibrium
from .states import Conditions
from .system import System

Hold = Literal["TP", "HP", "SP", "TV", "UV"]
MAX_STATES = 10_000_000
MAX_AMOUNTS = 1_000_000_000  # states times species: 8 GB

_HELD: dict[str, Held | None] = {"TP": None, "TV": None, "HP": "H", "SP": "S", "UV": "U"}
_CHUNK_AMOUNTS = 200_000  # states times species; keeps a chunk's arrays near the cache
_LONGEST_CHUNK = 8192
_CHUNKS_IN_FLIGHT = 64
_COMPRESSED = 50 * BAR  # from here on, V·(P − P°) of a typical solid exceeds 100 J/mol


def equilibrate(
    data: Dataset,
    feed: Mapping[str, ArrayLike],
    T: ArrayLike,
    P: ArrayLike = ATM,
    *,
    hold: Hold = "TP",
    species: Iterable[str] | None = None,
    H: ArrayLike | None = None,
    S: ArrayLike | None = None,
    U: ArrayLike | None = None,
    V: ArrayLike | None = None,
    extrapolate: bool = False,
    executor: Executor | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Equilibrium:
    """The equilibrium of an ideal gas with pure condensed phases.

    `feed` maps species to moles at T (K) and P (Pa); all of these broadcast. `hold` names what
    stays fixed. A held H (J), S (J/K), U (J) or V (m³) is the feed's own unless it is given.
    Every species that the feed's elements can form and that is valid at T takes part, unless
    `species` names some. `extrapolate` carries the gases and the feed beyond their ranges.

    Chunks of states go to `executor` if there is one, and `progress` is called with the states
    done and their total. A state that cannot be certified raises `ConvergenceError`.
    """
    if hold not in _HELD:
        raise GibbsplugError(f"hold must be one of {', '.join(_HELD)}, not {hold!r}")
    held = _HELD[hold]
    inputs = {"T": positive(T, "T", "K"), "P": positive(P, "P", "Pa")}
    inputs |= _targets(hold, {"H": H, "S": S, "U": U, "V": V})
    from_feed = bool({letter for letter in hold if letter not in "TP"} - set(inputs))
    fed = Feed.of(
        data, feed, float(inputs["T"].flat[0]) if from_feed and inputs["T"].size else None
    )
    phases, elements = candidates(data, fed.elements, species)
    shape = _shape([*inputs.values(), *fed.amounts], len(phases))
    if held:
        for phase in phases:
            phase.require("cp")
        warn_if_crude([*phases, *(phase for one in fed.species for phase in one.phases)])
    system, count = System.of(phases, elements, extrapolate), math.prod(shape)
    size = min(_LONGEST_CHUNK, max(_CHUNK_AMOUNTS // len(phases), 256))

    def chunks() -> Iterator[Chunk]:
        for first in range(0, count, size):
            rows = slice(first, first + size)
            values = {
                name: np.broadcast_to(array, shape).flat[rows] for name, array in inputs.items()
            }
            amounts = np.column_stack(
                [np.broadcast_to(array, shape).flat[rows] for array in fed.amounts]
            )
            b = fed.element_moles(amounts, elements, first)
            if from_feed:
                h, s, v = fed.totals(amounts, values["T"], values["P"], extrapolate)
                values = {"H": h, "S": s, "V": v, "U": h - values["P"] * v} | values
                if hold[1] == "V" and not values["V"].all():
                    raise GibbsplugError(
                        "the feed has no gas and no known density, so V must be given"
                    )
            conditions = Conditions(b, values["P"], values["V"] if hold[1] == "V" else None)
            yield Chunk(
                system, first, values["T"], conditions, held, values[held] if held else None
            )

    answer = Answer.empty(count, system)
    missed: dict[int, float] = {}
    done = 0
    for part, missing in _run(chunks(), executor):
        answer[done : done + len(part)] = part
        missed = missing | missed
        done += len(part)
        if progress:
            progress(done, count)
    _warn_of_limits(phases, answer, missed)
    return Equilibrium(data, phases, system, answer, shape)


def _targets(hold: str, given: Mapping[str, ArrayLike | None]) -> dict[str, Floats]:
    targets = {}
    for name, value in given.items():
        if value is None:
            continue
        if name not in hold:
            raise GibbsplugError(f"{name} is given, but {hold} does not hold it fixed")
        targets[name] = positive(value, "V", "m3") if name == "V" else floats(value, name)
        if not np.isfinite(targets[name]).all():
            raise GibbsplugError(
                f"{name} must be finite (state {np.argmin(np.isfinite(targets[name]))})"
            )
    return targets


def _shape(arrays: list[Floats], species: int) -> tuple[int, ...]:
    try:
        shape = np.broadcast_shapes(*(array.shape for array in arrays))
    except ValueError:
        shapes = ", ".join(str(array.shape) for array in arrays)
        raise GibbsplugError(
            f"T, P and the feed's amounts have shapes that do not broadcast: {shapes}"
        ) from None
    count = math.prod(shape)
    if not count:
        raise GibbsplugError("there are no states: T, P or an amount is an empty array")
    if count > MAX_STATES or count * species > MAX_AMOUNTS:
        raise GibbsplugError(
            f"a grid of {count:,} states of {species} species is past the limit of "
            f"{MAX_STATES:,} states and {MAX_AMOUNTS:,} amounts; split it"
        )
    return shape


def _run(
    chunks: Iterator[Chunk], executor: Executor | None
) -> Iterator[tuple[Answer, dict[int, float]]]:
    """The chunks' answers in order. Only so many are pending at once, which bounds the memory."""
    if executor is None:
        yield from map(solve_chunk, chunks)
        return
    pending: deque[Future[tuple[Answer, dict[int, float]]]] = deque()
    try:
        for chunk in chunks:
            pending.append(executor.submit(solve_chunk, chunk))
            if len(pending) >= _CHUNKS_IN_FLIGHT:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()


def _warn_of_limits(phases: list[Phase], answer: Answer, missed: Mapping[int, float]) -> None:
    if missed:
        names = [
            f"{phases[i].name} at {T:g} K (its data run from "
            f"{phases[i].t_min:g} to {phases[i].t_max:g} K)"
            for i, T in sorted(missed.items(), key=lambda item: item[1])
        ]
        warn(f"Left out for lack of data, though it would matter: {listing(names, 5)}.")
    if answer.P.max() > _COMPRESSED:
        unknown = [
            phase.name
            for phase, moles in zip(phases, answer.moles.T, strict=True)
            if not phase.is_gas and phase.volume is None and moles[answer.P > _COMPRESSED].any()
        ]
        if unknown:
            warn(
                f"The density of {listing(unknown)} is not known, so pressure does not raise its G."
            )
