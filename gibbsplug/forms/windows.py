"""How well each cell of a table agrees with one smooth Cp through the rows around it."""

import numpy as np

from ..constants import Flags, Floats
from .polynomial import H_CONSTANT, POWERS, S_CONSTANT, terms
from .rows import Rows

COLD = 290.0  # K. Below this Cp plunges too fast for a power series on a 100 K grid.

_WINDOW = 10  # rows, where several columns back each other
_LONE_WINDOW = 11  # rows, for a single column
_TERM_ORDER = (0, 1, -2, 2, -1, 3, -3, 4)
_MOST_CACHED = 10_000

_projectors: dict[bytes, Floats] = {}


class Windows:
    """Least-squares residuals of each row's window, in units of each cell's last digit.

    For row i, `own[i]` holds the residuals of its four cells, `share[i]` how much of an error in
    each would show there, `total[i]` the window's sum of squares and `freedom[i]` its degrees
    of freedom.
    """

    def __init__(self, rows: Rows, most_terms: int = len(_TERM_ORDER)) -> None:
        values, weights = rows.reduced()
        self.known: Flags = (weights > 0).T
        count = len(rows)
        lone = np.count_nonzero(self.known.sum(axis=0) > count / 2) < 2
        cold = int((rows.T < COLD).sum())
        if count - cold < 4:
            cold = 0
        size = min(count - cold, _LONE_WINDOW if lone else _WINDOW)
        index = np.arange(count)
        self._starts = np.clip(index - size // 2, np.where(index < cold, 0, cold), count - size)
        windows = np.arange(count - size + 1)[:, None] + np.arange(size)
        window_weights = weights.T[windows]
        series = min(most_terms, max(1, min(6, size - 5)) if lone else size + 1)
        self._projectors = _projectors_for(rows.T[windows], window_weights, series)
        data = (values.T[windows] * window_weights).reshape(len(windows), -1)
        residuals = (self._projectors @ data[..., None])[..., 0]

        starts = self._starts[:, None]
        self._cells = 4 * (index[:, None] - starts) + np.arange(4)
        self.own: Floats = residuals[starts, self._cells]
        self.share: Floats = np.maximum(self._projectors[starts, self._cells, self._cells], 1e-9)
        self.total: Floats = (residuals**2).sum(axis=1)[self._starts]
        self.freedom: Floats = np.einsum("wii->w", self._projectors)[self._starts]

    def row_covariance(self, row: int) -> Floats:
        """The covariance of the errors of a row's cells, were all of them left out."""
        cells = self._cells[row]
        return np.linalg.pinv(self._projectors[self._starts[row]][np.ix_(cells, cells)], 1e-9)


def _projectors_for(T: Floats, weights: Floats, series: int) -> Floats:
    """For each window, the matrix that turns its weighted cells into their residuals.

    Most tables share their temperatures and digits, so these are kept.
    """
    keys = [bytes(series) + t.tobytes() + w.tobytes() for t, w in zip(T, weights, strict=True)]
    if len(_projectors) > _MOST_CACHED:
        _projectors.clear()
    new = [i for i, key in enumerate(keys) if key not in _projectors]
    if new:
        size = T.shape[1]
        powers = _TERM_ORDER[:series]
        columns = [*(POWERS.index(power) for power in powers), H_CONSTANT, S_CONSTANT]
        design = terms(T[new])[..., columns].transpose(1, 2, 0, 3) * weights[new][..., None]
        design = design.reshape(len(new), 4 * size, -1)
        design /= np.maximum(np.linalg.norm(design, axis=1, keepdims=True), 1e-300)
        u, singular, _ = np.linalg.svd(design, full_matrices=False)
        u *= (singular > 1e-13)[:, None, :]
        known = (weights[new] > 0).reshape(len(new), -1)
        matrices = known[:, :, None] * np.eye(4 * size) - u @ u.swapaxes(1, 2)
        _projectors.update(zip((keys[i] for i in new), matrices, strict=True))
    return np.stack([_projectors[key] for key in keys])
