"""Names the cause of a difference in G between two sources' data for one substance."""

from __future__ import annotations

import itertools
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..constants import ATM, BAR, CALORIE, T_STANDARD, Floats, R
from ..errors import MissingDataError
from ..species.references import ReferenceStates
from ..species.species import Phase

Cause = Literal[
    "none",
    "standard-pressure",
    "units",
    "reference-state",
    "enthalpy",
    "entropy",
    "heat-capacity",
    "other",
]

AGREEMENT = 4e-3  # in G/RT, so 0.4 % in K: good fits of the same table differ by less
_ATMOSPHERE = float(np.log(ATM / BAR))
_DOMINANT = 0.8  # share of the difference that one cause has to explain
_POINTS = 60
# ΔHf298 in J per mole of atoms of the other states that books take as an element's zero (JANAF).
_OTHER_ZEROS = {
    "P": (("red phosphorus", -17460.0), ("P2 gas", 71827.0)),
    "S": (("S2 gas", 64300.0),),
    "Br": (("Br2 gas", 15455.0),),
    "I": (("I2 gas", 31210.5),),
    "Hg": (("Hg gas", 61380.0),),
    "E": (("the electron at rest", 6197.0),),
}
_ZERO_SLACK = 0.012  # of that offset: books differ a little on it


@dataclass(frozen=True, eq=False)
class Difference:
    """Cp, H, S and G of both sides over their common range, gases at 1 bar: shape (4, T)."""

    phase: Phase
    T: Floats
    left: Floats
    right: Floats

    @classmethod
    def of(cls, left: Phase, right: Phase) -> Difference:
        low, high = max(left.t_min, right.t_min), min(left.t_max, right.t_max)
        if high > T_STANDARD + 50:  # colder than this, most fits are extrapolations
            low = max(low, T_STANDARD)
        T = np.geomspace(low, high, _POINTS)
        units = R * np.array([T**0, T, T**0, T])
        return cls(left, T, *(phase.curve_at(BAR).reduced(T) * units for phase in (left, right)))

    @property
    def dG(self) -> Floats:
        return np.asarray(self.left[3] - self.right[3])

    def parts(self, pressure: float = 0.0) -> dict[Cause, Floats]:
        """ΔG as the sum of what H and S at the coldest T give, and what Cp adds from there."""
        _, h, s, _ = (self.left - self.right)[:, 0]
        entropy = -self.T * s
        rest = self.dG - h - entropy
        return {
            "enthalpy": h + 0 * rest,
            "entropy": entropy - pressure * R * self.T,
            "heat-capacity": rest,
        }


def cause_of(difference: Difference, references: ReferenceStates | None) -> tuple[Cause, str]:
    """The cause, and a few words on it. Signs are left minus right."""
    T, dG = difference.T, difference.dG
    reduced = dG / (R * T)
    if np.abs(reduced).max() <= AGREEMENT:
        return "none", ""
    _, h, s, _ = (difference.left - difference.right)[:, 0]
    # The pressure label shifts S by an amount known beforehand, whatever else differs.
    pressure = next(
        (
            p
            for p in (_ATMOSPHERE, -_ATMOSPHERE)
            if difference.phase.is_gas and abs(s / R + p) < 0.25 * _ATMOSPHERE
        ),
        0.0,
    )
    label = f"the {'right' if pressure > 0 else 'left'} side seems 1 bar data taken as 1 atm"
    if pressure and np.abs(reduced - pressure).max() <= 0.6 * _ATMOSPHERE:
        return "standard-pressure", label
    explained = (
        _other_zero(difference) or _units(difference) or _by_elements(difference, references)
    )
    if explained:
        return explained

    sizes = {cause: float(np.abs(part).max()) for cause, part in difference.parts(pressure).items()}
    cause = max(sizes, key=lambda cause: sizes[cause])
    worst = int(np.argmax(np.abs(difference.left[0] - difference.right[0])))
    details: dict[Cause, str] = {
        "enthalpy": f"H differs by {h / 1e3:+.3f} kJ/mol",
        "entropy": f"S differs by {s:+.3f} J/mol/K",
        "heat-capacity": (
            f"Cp is {difference.left[0, worst]:.1f} against "
            f"{difference.right[0, worst]:.1f} J/mol/K at {T[worst]:.0f} K"
        ),
    }
    also = f"; besides, {label}" if pressure else ""
    if sizes[cause] >= _DOMINANT * sum(sizes.values()):
        return cause, details[cause] + also
    return "other", ", ".join(details[c] for c in sizes if sizes[c] > 0.1 * sizes[cause]) + also


def _units(difference: Difference) -> tuple[Cause, str] | None:
    """One side is a unit's factor times the other, in all values or in ΔHf or S alone."""
    (_, h_left, s_left, _), (_, h_right, s_right, _) = difference.left[:, 0], difference.right[:, 0]
    for factor, units in ((CALORIE, "cal and J"), (1e3, "kJ and J"), (1e3 * CALORIE, "kcal and J")):
        for what, one, other, least in (("S", s_left, s_right, 1.0), ("H", h_left, h_right, 2e3)):
            small, large = sorted((one, other), key=abs)
            if abs(large) > least and abs(small * factor - large) < 0.01 * abs(large):
                return "units", f"{what} differs by a factor of {factor:g}, as between {units}"
    return None


def _other_zero(difference: Difference) -> tuple[Cause, str] | None:
    """The sides count some element's enthalpy from different states of it."""
    composition, h = difference.phase.composition, difference.left[1, 0] - difference.right[1, 0]
    same_entropy = np.isclose(difference.left[2, 0], difference.right[2, 0], rtol=0.5)
    options = [
        [("", 0.0), *_OTHER_ZEROS[e]] if e in _OTHER_ZEROS else [("", 0.0)] for e in composition
    ]
    for choice in itertools.product(*options):
        offset = sum(n * zero for n, (_, zero) in zip(composition.values(), choice, strict=True))
        if offset and same_entropy and abs(abs(h) - abs(offset)) < _ZERO_SLACK * abs(offset):
            names = " and ".join(name for name, _ in choice if name)
            return (
                "reference-state",
                f"H differs by {h / 1e3:+.3f} kJ/mol, as if one side counted from {names}",
            )
    return None


def _by_elements(
    difference: Difference, references: ReferenceStates | None
) -> tuple[Cause, str] | None:
    """The causes that show in ΔGf, which is G less that of the elements."""
    if references is None or abs(difference.left[2, 0] - difference.right[2, 0]) < 1.0:
        return None
    try:
        parts = references.parts(difference.phase.composition)
    except MissingDataError:
        return None
    elements, dG = (
        sum(n * e.restated("g", difference.T, BAR, True) for n, e in parts),
        np.abs(difference.dG),
    )
    if np.abs(dG - np.abs(elements)).max() < 0.02 * dG.max():
        return (
            "reference-state",
            "one side holds dGf, counted from the elements at each T, in place of H - T S",
        )
    small, large = sorted(
        (side[3] - elements for side in (difference.left, difference.right)),
        key=lambda g: np.abs(g).max(),
    )
    if np.abs(small * CALORIE - large).max() < 0.03 * np.abs(large).max():
        return "units", f"dGf differs by a factor of {CALORIE:g}, as between cal and J"
    return None
