"""The rows of a printed table, with the precision to which each cell was printed."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..constants import Flags, Floats, Ints, R

# The thermal functions come first. H and PHI count from the table's own zero of enthalpy.
CP, H, S, PHI, DFH, DFG, LOG_KF = range(7)
THERMAL = slice(CP, PHI + 1)
COLUMN_NAMES = ("Cp", "H-H298", "S", "Phi'", "dfH", "dfG", "log Kf")


@dataclass(frozen=True, eq=False)
class Rows:
    """`values` has one column for each of COLUMN_NAMES, in SI units, and NaN for an empty cell.

    `steps` is the worth of each cell's last digit, `lines` says where each row stands in its
    file, and `units` holds the SI worth of the unit that each column was printed in.
    """

    T: Floats
    values: Floats
    steps: Floats
    lines: Ints
    units: tuple[float, ...] = (1.0,) * len(COLUMN_NAMES)

    def __len__(self) -> int:
        return len(self.T)

    def __getitem__(self, which: slice | Ints | Flags) -> Rows:
        return Rows(
            self.T[which], self.values[which], self.steps[which], self.lines[which], self.units
        )

    def times(self, factor: float) -> Rows:
        units = tuple(unit * factor for unit in self.units)
        return replace(self, values=self.values * factor, steps=self.steps * factor, units=units)

    def reduced_units(self) -> Floats:
        """What divides Cp, H, S and Φ to give Cp/R, H/RT, S/R and G/RT: shape (4, rows)."""
        units = np.full((4, len(self)), R)
        units[H] *= self.T
        units[PHI] *= -1
        return units

    def reduced(self) -> tuple[Floats, Floats]:
        """The thermal functions in reduced form, and 1/step as their weights: 0 where empty."""
        units = self.reduced_units()
        values = self.values[:, THERMAL].T / units
        known = np.isfinite(values)
        weights = np.abs(units) / np.where(known, self.steps[:, THERMAL].T, np.inf)
        return np.where(known, values, 0.0), weights

    def identity_misfit(self) -> tuple[Floats, Floats]:
        """Φ − S + H/T in each row, and the most that rounding can make of it."""
        misfit = self.values[:, PHI] - self.values[:, S] + self.values[:, H] / self.T
        rounding = 0.5 * (self.steps[:, PHI] + self.steps[:, S] + self.steps[:, H] / self.T)
        # A transition's temperature is itself rounded.
        fraction = np.where(self.T % 10 == 0, 0.0, np.where(self.T.round(1) == self.T, 0.05, 0.005))
        return misfit, rounding + np.abs(self.values[:, H]) * fraction / self.T**2
