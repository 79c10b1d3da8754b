"""Small numerical helpers that several jobs share."""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import ArrayLike

from .constants import Floats, Ints, Values
from .errors import GibbsplugError


def floats(values: ArrayLike, what: str) -> Floats:
    try:
        return np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        raise GibbsplugError(f"{what} must be a number or an array of numbers") from None


def positive(values: ArrayLike, what: str, unit: str) -> Floats:
    """The values as an array, refused unless each is positive and finite."""
    array = floats(values, what)
    bad = ~(np.isfinite(array) & (array > 0))
    if bad.any():
        index = int(np.argmax(bad))
        where = f" (state {index})" if array.size > 1 else ""
        raise GibbsplugError(
            f"{what} must be positive and finite, but is {array.flat[index]:g} {unit}{where}"
        )
    return array


def check_amount(name: str, moles: float) -> None:
    if not 0 <= moles < np.inf:
        raise GibbsplugError(
            f"the amount of {name} must be finite and not negative, but is {moles:g}"
        )


def unwrap(array: ArrayLike) -> Values:
    """A Python scalar for an array without dimensions, else the array."""
    array = np.asarray(array)
    return array.item() if array.ndim == 0 else array


def bisect(is_past: Callable[[float], bool], low: float, high: float, rtol: float = 1e-13) -> float:
    """Where `is_past` turns true between `low` and `high`. It copes with jumps."""
    while abs(high - low) > rtol * max(abs(low), abs(high), 1.0):
        middle = 0.5 * (low + high)
        if is_past(middle):
            high = middle
        else:
            low = middle
    return 0.5 * (low + high)


def groups(keys: Ints) -> Iterator[tuple[int, Ints | slice]]:
    """Each distinct key with the positions that hold it."""
    if not len(keys):
        return
    if (keys == keys[0]).all():
        yield int(keys[0]), slice(None)
        return
    order = np.argsort(keys, kind="stable")
    for positions in np.split(order, np.flatnonzero(np.diff(keys[order])) + 1):
        yield int(keys[positions[0]]), positions
