"""One reaction by several sources, and the species that makes them differ."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..constants import BAR, Floats, R
from ..display import Column, Printable, Sheet
from ..errors import GibbsplugError
from ..handbook.reaction import Reaction, power_of_e
from ..numerics import positive
from ..species.dataset import Dataset
from .causes import AGREEMENT


@dataclass(frozen=True, eq=False, repr=False)
class ReactionSpread(Printable):
    """`dG` is sources by temperatures, in J/mol with gases at 1 bar. `shares` is species by
    temperatures: what each adds to the gap between the highest ΔG and the lowest."""

    reactions: tuple[Reaction, ...]
    sources: tuple[str, ...]
    T: Floats
    dG: Floats
    shares: Floats

    @property
    def equation(self) -> str:
        return self.reactions[0].equation

    @property
    def species(self) -> list[str]:
        return [species.name for _, species in self.reactions[0].terms]

    @property
    def lnK(self) -> Floats:
        return -self.dG / (R * self.T)

    @property
    def spread(self) -> Floats:
        return np.asarray(np.ptp(self.dG, axis=0))

    @property
    def agree(self) -> bool:
        return bool((self.spread <= AGREEMENT * R * self.T * len(self.species)).all())

    @property
    def culprits(self) -> list[str]:
        """At each T, the species that adds most to the spread."""
        return [self.species[i] for i in np.abs(self.shares).argmax(axis=0)]

    def _sheet(self) -> Sheet:
        columns = [
            Column("T", "K", "g"),
            Column("dG", "kJ/mol", ".3f"),
            Column("K", "", "s"),
            Column("source"),
        ]
        spread, culprits, lnK = self.spread, self.culprits, self.lnK
        rows = [
            (T, self.dG[i, j] / 1e3, power_of_e(lnK[i, j]), name)
            for j, T in enumerate(self.T)
            for i, name in enumerate(self.sources)
        ]
        notes = [
            f"At {T:g} K the spread is {spread[j] / 1e3:.3f} kJ/mol, "
            f"most of it from {culprits[j]} ("
            + ", ".join(
                f"{name} {share / 1e3:+.3f}"
                for name, share in zip(self.species, self.shares[:, j], strict=True)
            )
            + ")."
            for j, T in enumerate(self.T)
        ]
        return Sheet(f"{self.equation}  (gases at 1 bar)", columns, rows, notes)


def compare_reaction(equation: str, datasets: Sequence[Dataset], T: ArrayLike) -> ReactionSpread:
    """ΔG and K by each dataset, at one standard pressure."""
    if len(datasets) < 2:
        raise GibbsplugError("a comparison needs two or more sources")
    T = positive(T, "T", "K").ravel()
    reactions = [Reaction.parse(equation, data, p_ref=BAR) for data in datasets]
    dG = np.array([reaction.gibbs(T) for reaction in reactions])
    terms = np.array(
        [[nu * s.restated("g", T, BAR) for nu, s in reaction.terms] for reaction in reactions]
    )
    points = np.arange(len(T))
    shares = (terms[dG.argmax(axis=0), :, points] - terms[dG.argmin(axis=0), :, points]).T
    return ReactionSpread(tuple(reactions), tuple(data.name for data in datasets), T, dG, shares)
