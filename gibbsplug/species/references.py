"""The elements' reference states, which formation values count from."""

from __future__ import annotations

from collections.abc import Callable, Mapping

import numpy as np

from ..constants import Floats
from ..errors import MissingDataError
from ..forms.base import Quantity
from ..forms.formation import ElementSum
from ..forms.polynomial import Polynomial, weighted_sum
from .formula import ELECTRON, Composition
from .species import Species


class ReferenceStates:
    """Each element's reference species, through its phase changes.

    `find` gives the species for a symbol, or None. It is asked once for each element.
    """

    def __init__(self, name: str, find: Callable[[str], Species | None]) -> None:
        self.name = name
        self._find = find
        self._found: dict[str, Species | None] = {}
        self._curves: dict[tuple[str, float], Polynomial] = {}

    def get(self, element: str) -> Species | None:
        if element not in self._found:
            self._found[element] = self._find(element)
        return self._found[element]

    def __getitem__(self, element: str) -> Species:
        species = self.get(element)
        if species is None:
            what = "the electron" if element == ELECTRON else element
            raise MissingDataError(
                f"the reference state of {what} is missing from {self.name}; "
                "name a source that has it with --elements"
            )
        return species

    def parts(self, composition: Mapping[str, float]) -> list[tuple[float, Species]]:
        """Moles of each reference species that make up a composition."""
        return [(n / self[e].composition[e], self[e]) for e, n in composition.items()]

    def total(
        self, quantity: Quantity, composition: Composition, T: Floats, p_ref: float
    ) -> Floats:
        """Σ nₑ·Xₑ(T) over the elements, each in its reference phase at that T."""
        values = [
            n * species.restated(quantity, T, p_ref) for n, species in self.parts(composition)
        ]
        return np.asarray(sum(values))

    def element_sum(self, composition: Composition, p_ref: float) -> ElementSum:
        parts, kinks = [], []
        for element, (moles, species) in zip(composition, self.parts(composition), strict=True):
            if (element, p_ref) not in self._curves:
                self._curves[element, p_ref] = species.curve_at(p_ref)
            parts.append((moles, self._curves[element, p_ref]))
            kinks += [(phase.t_max, phase.name) for phase in species.phases[:-1]]
        t_min, t_max = max(c.t_min for _, c in parts), min(c.t_max for _, c in parts)
        return ElementSum(weighted_sum(parts, t_min, t_max), tuple(sorted(kinks)))
