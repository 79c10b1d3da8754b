"""Cantera's species for each phase of a cross-check: freshly converted, or from a mechanism."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from gibbsplug.constants import Floats
from gibbsplug.display import listing
from gibbsplug.errors import GibbsplugError, warn
from gibbsplug.fitting.nasa import Model
from gibbsplug.species.dataset import Dataset
from gibbsplug.species.identity import pair_up
from gibbsplug.species.species import Phase, Species

from ..libraries.identifiers import identified
from ..read.cantera_species import PROVENANCE
from ..read.cantera_yaml import parsed_species
from ..read.text import decode, read_bytes
from ..sources import load_one, read_options, source_path
from ..write.cantera_yaml import mechanism_text
from ..write.fits import fit_phases
from .cantera_referee import Counterpart

# An equilibrium may fall between the points at which a fit's error was recorded.
_MARGIN = 1.5
_ROUNDING = np.array([1e-3, 5e-4, 2e-4, 2e-4])  # in Cp, H/RT, S/R and G/RT
_EXACT = 1e-7
# With no error on record: how much more than G/RT the other properties of a good fit stray.
_RATIOS = np.array([50.0, 20.0, 20.0, 1.0])


def converted(phases: Sequence[Phase], model: Model | None, coldest: float) -> list[Counterpart]:
    """The phases as Cantera reads them from the YAML that we write."""
    import cantera

    fits, _ = fit_phases(
        [replace(p, aside="") for p in phases], model, (coldest, 1e5) if coldest < 298.0 else None
    )
    fitted = {fit.phase.name for fit in fits}
    if len(fitted) < len(phases):  # those that lie wholly below the coldest T
        fits += fit_phases([replace(p, aside="") for p in phases if p.name not in fitted], model)[0]
    species = cantera.Species.list_from_yaml(mechanism_text(fits), "species")
    return [
        Counterpart(fit.phase, one, _allowed(asdict(fit.error), fit.exact), fit.phase.volume)
        for fit, one in zip(fits, species, strict=True)
    ]


def from_mechanism(
    phases: Sequence[Phase], mechanism: str | os.PathLike[str], tolerance: float
) -> tuple[list[Counterpart], list[str]]:
    """The mechanism's species for those phases that it has, and notes on the matching."""
    name, path = os.fspath(mechanism), source_path(os.fspath(mechanism))
    ours, theirs = identified(
        [Dataset(map(Species.of, phases)), load_one(mechanism, read_options(format="cantera"))]
    )
    objects = parsed_species(decode(read_bytes(path), name)[0], name, path.parent)
    namesakes = {(p.name, p.composition, p.is_gas): p for p in theirs.phases}
    paired = {
        p.name: found[0]
        for p, found, evidence in pair_up(ours.phases, theirs.phases)
        if evidence and len(found) == 1
    }
    counterparts, absent, taken = [], [], set()
    for phase in phases:
        other = namesakes.get((phase.name, phase.composition, phase.is_gas)) or paired.get(
            phase.name
        )
        if (
            other is None
            or other in taken
            or max(phase.t_min, other.t_min) >= min(phase.t_max, other.t_max)
        ):
            absent.append(phase.name)
            continue
        taken.add(other)
        species = objects[other.name]
        record = species.input_data.get(PROVENANCE)
        try:
            allowed = _allowed(record["max-error"], record["exact"] is True)
        except (KeyError, TypeError, ValueError):
            allowed = tolerance * _RATIOS
        counterparts.append(Counterpart(phase, species, allowed, other.volume or phase.volume))
    if not counterparts:
        raise GibbsplugError(f"{name} has none of the species that the feed can form")
    if absent:
        warn(f"Not in {name}, and so left out on both sides: {listing(absent)}.")
    renamed = [
        f"{one.phase.name} = {one.species.name}"
        for one in counterparts
        if one.phase.name != one.species.name
    ]
    return counterparts, [f"Matched in {name}: {listing(renamed)}."] * bool(renamed)


def _allowed(error: Mapping[str, Any], exact: bool) -> Floats:
    recorded = np.array([float(error[key]) for key in ("cp_rel", "h_RT", "s_R", "g_RT")])
    return np.asarray(_MARGIN * recorded + (_EXACT if exact else _ROUNDING))
