"""Least squares for a piecewise power series, on Cp, H, S and G together.

Equality constraints keep Cp, H and S continuous at each break and pin H and S at given
temperatures. The solution is linear in the data, so one `Regression` serves every species that
has the same temperatures, and it solves for several candidate sets of breaks at once.
"""

from collections.abc import Sequence

import numpy as np

from ..constants import Floats
from .polynomial import H_CONSTANT, POWERS, S_CONSTANT, WIDTH, terms

# Damps combinations of terms that the data do not determine, as on a narrow range. Without it
# they cancel in huge coefficients, which fixed-column formats cannot hold.
_RIDGE = 2e-9


class Regression:
    """Fits values of Cp/R, H/RT, S/R and G/RT, shape (4, len(T)), with the given weights.

    `breaks` has one row of inner breaks for each candidate. `pins` names the (quantity index, T)
    pairs that are met exactly.
    """

    def __init__(
        self,
        T: Floats,
        weights: Floats,
        breaks: Floats,
        powers: Sequence[int],
        pins: Sequence[tuple[int, float]],
    ) -> None:
        self._columns = [*(POWERS.index(power) for power in powers), H_CONSTANT, S_CONSTANT]
        self._weights = weights
        self.breaks = breaks
        candidates, self._pieces = len(breaks), breaks.shape[1] + 1

        basis = terms(T)[..., self._columns]
        self._design = self._spread(basis, T).reshape(candidates, 4 * len(T), -1)
        weighted = self._design * weights.reshape(-1, 1)
        norms = np.sqrt(np.einsum("cij,cij->cj", weighted, weighted))
        self._scale = 1 / np.where(norms > 0, norms, 1.0)
        weighted *= self._scale[:, None, :]

        constraints = self._constraints(pins) * self._scale[:, None, :]
        count = constraints.shape[1]
        q, r = np.linalg.qr(constraints.swapaxes(1, 2), mode="complete")
        particular = q[:, :, :count] @ np.linalg.inv(r[:, :count].swapaxes(1, 2))
        self._from_pins = particular[:, :, : len(pins)]
        self._free = q[:, :, count:]
        free = self._free.shape[2]
        ridge = np.broadcast_to(_RIDGE * np.eye(free), (candidates, free, free))
        q, self._r = np.linalg.qr(np.concatenate([weighted @ self._free, ridge], axis=1))
        self._q = q[:, : weights.size]
        self._pin_effect = weighted @ self._from_pins

    @property
    def free_terms(self) -> int:
        return int(self._free.shape[2])

    def _spread(self, basis: Floats, T: Floats) -> Floats:
        """Put each point's terms in the columns of its piece: (candidates, 4, points, columns)."""
        piece = (T[None, :, None] > self.breaks[:, None, :]).sum(axis=2)
        chosen = piece[:, None, :, None] == np.arange(self._pieces)
        spread = chosen[..., None] * basis[None, :, :, None, :]
        return np.asarray(spread.reshape(*spread.shape[:3], -1))

    def _constraints(self, pins: Sequence[tuple[int, float]]) -> Floats:
        candidates, size = len(self.breaks), len(self._columns)
        T = np.array([T for _, T in pins], dtype=float)
        quantities = np.array([quantity for quantity, _ in pins], dtype=int)
        pinned = np.zeros((candidates, 0, self._pieces * size))
        if pins:
            pinned = self._spread(terms(T)[..., self._columns], T)[:, quantities, np.arange(len(T))]
        smooth = np.zeros((candidates, self._pieces - 1, 3, self._pieces, size))
        at_breaks = terms(self.breaks)[:3][..., self._columns].transpose(1, 2, 0, 3)
        for i in range(self._pieces - 1):
            smooth[:, i, :, i], smooth[:, i, :, i + 1] = at_breaks[:, i], -at_breaks[:, i]
        rows = smooth.reshape(candidates, 3 * (self._pieces - 1), self._pieces * size)
        return np.concatenate([pinned, rows], axis=1)

    def solve(self, values: Floats, pinned: Floats) -> tuple[Floats, Floats]:
        """Each candidate's coefficients (pieces, WIDTH) and its misfit, shaped like `values`."""
        target = (values * self._weights).ravel() - self._pin_effect @ pinned
        step = np.linalg.solve(self._r, (target[:, None, :] @ self._q).swapaxes(1, 2))
        solution = (self._from_pins @ pinned + (self._free @ step)[..., 0]) * self._scale
        misfit = (self._design @ solution[..., None]).reshape(-1, *values.shape) - values
        coefficients = np.zeros((len(solution), self._pieces, WIDTH))
        coefficients[..., self._columns] = solution.reshape(len(solution), self._pieces, -1)
        return coefficients, misfit
