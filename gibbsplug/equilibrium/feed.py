"""What goes into an equilibrium, and which species may come out."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..constants import Floats
from ..errors import GibbsplugError, SpeciesError
from ..numerics import floats
from ..species.dataset import Dataset
from ..species.formula import ELECTRON
from ..species.lookup import resolve
from ..species.species import Phase, Species
from .system import System

_LARGEST_AMOUNT = 1e100  # mol
_SMALLEST_SHARE = 1e-100  # the solver resolves species down to 1e-140 of the feed


@dataclass(frozen=True, eq=False)
class Feed:
    species: tuple[Species, ...]
    amounts: tuple[Floats, ...]

    @classmethod
    def of(cls, data: Dataset, feed: Mapping[str, ArrayLike], T: float | None) -> Feed:
        """Without T only the feed's elements count, so a name need not single out one phase."""
        if not isinstance(feed, Mapping):
            raise GibbsplugError('the feed must map species to moles, such as {"CH4": 1, "O2": 2}')
        if not feed:
            raise GibbsplugError("the feed is empty")
        species, amounts = [], []
        for name, amount in feed.items():
            found = data.matches(name)
            alike = T is None and len({one.composition for one in found}) == 1
            species.append(found[0] if alike else resolve(data, name, T))
            amounts.append(floats(amount, f"the amount of {name}"))
            bad = ~((amounts[-1] >= 0) & (amounts[-1] < _LARGEST_AMOUNT))
            if bad.any():
                i = int(np.argmax(bad))
                where = f" (state {i})" if bad.size > 1 else ""
                raise GibbsplugError(
                    f"the amount of {name} must be finite and not negative, "
                    f"but is {amounts[-1].flat[i]:g}{where}"
                )
        return cls(tuple(species), tuple(amounts))

    @property
    def elements(self) -> list[str]:
        fed = (
            species
            for species, amount in zip(self.species, self.amounts, strict=True)
            if amount.any()
        )
        return list(dict.fromkeys(element for species in fed for element in species.composition))

    def element_moles(self, amounts: Floats, elements: Iterable[str], first: int) -> Floats:
        """States by elements, from states by feed species. `first` numbers the first state."""
        elements = list(elements)
        b = amounts @ np.array(
            [[s.composition.get(e, 0.0) for e in elements] for s in self.species]
        )
        atoms = b[:, [element != ELECTRON for element in elements]]
        total = atoms.sum(axis=1, keepdims=True)
        if (total < _SMALLEST_SHARE).any():
            raise GibbsplugError(f"the feed is empty in state {first + int(np.argmin(total))}")
        faint = ((atoms > 0) & (atoms < _SMALLEST_SHARE * total)).any(axis=1)
        if faint.any():
            raise GibbsplugError(
                f"state {first + int(np.argmax(faint))}: an element is "
                f"below {_SMALLEST_SHARE:g} of the feed"
            )
        return np.asarray(b)

    def totals(
        self, amounts: Floats, T: Floats, P: Floats, extrapolate: bool
    ) -> tuple[Floats, Floats, Floats]:
        """The enthalpy, entropy and volume of the feed as it is, before any reaction."""
        moles: dict[Phase, Floats] = {}
        for species, amount in zip(self.species, amounts.T, strict=True):
            species.h(T[amount > 0], extrapolate=extrapolate)  # for its check of the range
            index = species.phase_index(T)
            for i, (share, phase) in enumerate(zip(species.shares, species.phases, strict=True)):
                moles[phase] = moles.get(phase, 0.0) + share * amount * (index == i)
        phases = sorted(moles, key=lambda phase: not phase.is_gas)
        return System.of(phases, ()).totals(
            T, P, np.column_stack([moles[phase] for phase in phases])
        )


def candidates(
    data: Dataset, elements: list[str], names: Iterable[str] | None
) -> tuple[list[Phase], list[str]]:
    """The phases that these elements can form, gases first, and the elements with any charge."""
    if not elements:
        raise GibbsplugError("the feed is empty: every amount is zero")
    if names is None:
        phases = [
            phase for phase in data.phases if not phase.aside and "g" not in phase.form.missing
        ]
    elif isinstance(names, str):
        raise SpeciesError(f'species must be a list of names, such as ["{names}"]')
    else:
        phases = list({phase.name: phase for name in names for phase in data[name].phases}.values())
    allowed = {*elements, ELECTRON}
    phases = sorted(
        (p for p in phases if allowed.issuperset(p.composition)), key=lambda p: not p.is_gas
    )
    for phase in phases:
        phase.require("g")
    held = {element for phase in phases for element in phase.composition}
    for element in elements:
        if element not in held and (element != ELECTRON or not phases):
            among = data.name if names is None else "those named"
            raise GibbsplugError(f"no species in {among} that the feed can form holds {element}")
    return phases, list(dict.fromkeys([*elements, *(held & {ELECTRON})]))
