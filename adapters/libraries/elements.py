"""Reference states of the elements, from JANAF or from any dataset."""

import math
from dataclasses import replace
from functools import cache

from gibbsplug.constants import T_STANDARD
from gibbsplug.fitting.nasa import fit_with_breaks
from gibbsplug.forms.table import Table
from gibbsplug.species.dataset import Dataset
from gibbsplug.species.references import ReferenceStates
from gibbsplug.species.species import REACH_TO_REFERENCE, Phase, Species

from ..read.handbook.supplied import ELEMENT_BREAKS
from . import janaf

_ZERO = 50.0  # J/mol: what a fit may leave of a reference state's zero enthalpy


@cache
def janaf_references() -> ReferenceStates:
    return ReferenceStates("janaf", janaf.reference_state)


def references_in(data: Dataset) -> ReferenceStates:
    """For each element, the phase with no enthalpy at 298.15 K and the phases that adjoin it."""

    def find(element: str) -> Species | None:
        own = [
            s
            for s in data.values()
            if set(s.composition) == {element} and not s.phases[0].form.missing
        ]
        warm = [s for s in own if s.t_min - REACH_TO_REFERENCE <= T_STANDARD <= s.t_max]
        zero = max(
            (s for s in warm if abs(s.at_reference("h")) < _ZERO),
            key=lambda s: s.t_max,
            default=None,
        )
        if zero is None:
            return None
        phases = list(zero.phases)
        rest = [
            p for s in own for p in s.phases if p.composition == zero.composition and not p.is_gas
        ]
        while not phases[-1].is_gas and (
            hot := [p for p in rest if math.isclose(p.t_min, phases[-1].t_max)]
        ):
            phases.append(hot[0])
        while cold := [p for p in rest if math.isclose(p.t_max, phases[0].t_min)]:
            phases.insert(0, cold[0])
        if phases[0].t_min > T_STANDARD:  # a polynomial that starts at 300 K
            phases[0] = replace(
                phases[0], form=phases[0].form.curve.between(T_STANDARD, phases[0].t_max)
            )
        return Species(zero.name, tuple(phases))

    return ReferenceStates(data.name, find)


@cache
def as_polynomials(references: ReferenceStates) -> ReferenceStates:
    """The same states with each table fitted, so that adding a ΔGf fit to them is exact."""

    def fitted(phase: Phase) -> Phase:
        if not isinstance(phase.form, Table):
            return phase
        inner = [T for T in ELEMENT_BREAKS if phase.t_min * 1.03 < T < phase.t_max / 1.03]
        return replace(phase, form=fit_with_breaks(phase.form, [phase.t_min, *inner, phase.t_max]))

    def find(element: str) -> Species | None:
        species = references.get(element)
        return species and Species(species.name, tuple(map(fitted, species.phases)))

    return ReferenceStates(references.name, find)
