"""The slips of a typist or typesetter that turn one number into another."""

import math
from collections.abc import Iterator
from dataclasses import dataclass


@dataclass(frozen=True)
class Slip:
    """What was meant, and what happened to it."""

    value: float
    kind: str


def decimals(step: float) -> int:
    """The decimal places of a number whose last digit is worth `step`."""
    return max(0, min(12, -math.floor(math.log10(step) + 1e-6)))


def likely_slip(printed: float, expected: float, uncertainty: float, step: float) -> Slip | None:
    """One slip that makes `printed` of a value within `uncertainty` of `expected`, if any."""
    close = [s for s in _undone(printed, decimals(step)) if abs(s.value - expected) <= uncertainty]
    if not close:
        return None
    # Some digit or other can always be made to fit, so the more telling kinds come first.
    return min((s for s in close if s.kind == close[0].kind), key=lambda s: abs(s.value - expected))


def _undone(printed: float, places: int) -> Iterator[Slip]:
    yield Slip(-printed, "wrong sign")
    for power in (1, -1, 2, -2, 3, -3):
        yield Slip(printed * 10.0**power, "misplaced decimal point")
    digits = f"{abs(printed):.{places}f}".replace(".", "")

    def value(text: str) -> float:
        return math.copysign(int(text) / 10**places, printed)

    for i in range(len(digits) - 1):
        if digits[i] != digits[i + 1]:
            yield Slip(
                value(digits[:i] + digits[i + 1] + digits[i] + digits[i + 2 :]), "swapped digits"
            )
    padded = "0" + digits
    for i, old in enumerate(padded):
        for new in "0123456789".replace(old, ""):
            yield Slip(value(padded[:i] + new + padded[i + 1 :]), "one wrong digit")
