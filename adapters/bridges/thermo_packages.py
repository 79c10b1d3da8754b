"""The constants and correlations packages of the `thermo` library."""

from __future__ import annotations

from typing import Any

import numpy as np

from gibbsplug.constants import ATM, T_STANDARD
from gibbsplug.display import listing
from gibbsplug.errors import GibbsplugError, MissingDataError, warn
from gibbsplug.species.dataset import Dataset
from gibbsplug.species.species import Species, warn_if_crude

from ..libraries.identifiers import identify
from ..masses import molar_mass

_METHOD = "gibbsplug"
# What `thermo` derives from ΔHf and S, and so must not keep from `chemicals`.
_DERIVED = ("Hcs", "Hcs_mass", "Hcs_lower", "Hcs_lower_mass", "Hf_STPs_mass")


def to_thermo(data: Dataset, *, condensed: bool = False) -> tuple[Any, Any]:
    """A ChemicalConstantsPackage and a PropertyCorrelationsPackage of the data's gases, in order.

    ΔHf, entropy (restated to thermo's 1 atm) and Cp come from the data, and the rest from
    `chemicals` wherever it can tell the substance. With `condensed`, those species follow the
    gases. They have `Hf_STPs`, and `HeatCapacitySolids` whose integrals take in latent heats.
    """
    import thermo

    usable = [
        Species(s.name, tuple(p for p in s.phases if not p.aside))
        for s in data.values()
        if not s.phases[0].aside
    ]
    gases = [s for s in usable if s.phases[0].is_gas]
    others = [
        s for s in usable if not s.phases[0].is_gas and (condensed or not s.phases[0].supplied)
    ]
    if others and not condensed:
        warn(
            f"The packages hold gases only, so {listing(s.name for s in others)} "
            "is left out; pass condensed=True to keep it."
        )
    species = gases + others * condensed
    if not species:
        raise GibbsplugError(
            f"{data.name} has no gas; pass condensed=True for its condensed species"
        )
    warn_if_crude(phase for one in species for phase in one.phases)

    identities = [identify(one.phases[0]) for one in species]
    unknown = [
        one.name for one, identity in zip(gases, identities, strict=False) if identity is None
    ]
    if unknown:
        warn(
            f"chemicals cannot tell what {listing(unknown)} is, so it has ideal-gas "
            "properties only. A name or CAS number would help."
        )
    known = [i for i, identity in enumerate(identities) if identity]
    values: dict[str, list[Any]] = {}
    if known:
        found = thermo.ChemicalConstantsPackage.constants_from_IDs(
            [identity.cas for identity in identities if identity]
        )
        for name in found.properties:
            column = getattr(found, name)
            if isinstance(column, list) and name not in _DERIVED:
                by_index = dict(zip(known, column, strict=True))
                values[name] = [by_index.get(i) for i in range(len(species))]
    rows = [_own_constants(one, data) for one in species]
    for name in rows[0]:
        values[name] = [row[name] for row in rows]
    values["CASs"] = [identity and identity.cas for identity in identities]
    constants = thermo.ChemicalConstantsPackage(**values)

    own = {
        "HeatCapacityGases": [
            _correlation(thermo.HeatCapacityGas(), one if one.phases[0].is_gas else None)
            for one in species
        ]
    }
    if condensed:
        own["HeatCapacitySolids"] = [
            _correlation(thermo.HeatCapacitySolid(), None if one.phases[0].is_gas else one)
            for one in species
        ]
    return constants, thermo.PropertyCorrelationsPackage(constants, **own)


def _own_constants(species: Species, data: Dataset) -> dict[str, Any]:
    species.phases[0].require("cp")
    species.at_reference("s")  # for its check of the range
    T, mass, gas = np.array(T_STANDARD), molar_mass(species.composition), species.phases[0].is_gas
    h, s = (float(species.restated(quantity, T, ATM, extrapolate=True)) for quantity in ("h", "s"))
    try:
        formation = (
            s - float(data.references.total("s", species.composition, T, ATM))
            if data.references
            else None
        )
    except MissingDataError:
        formation = None
    molar = {
        "Hfgs": h,
        "S0gs": s,
        "Sfgs": formation,
        "Gfgs": None if formation is None else h - T_STANDARD * formation,
    }
    row: dict[str, Any] = {name: value if gas else None for name, value in molar.items()}
    row |= {f"{name}_mass": None if value is None else value / mass for name, value in row.items()}
    atoms = {e: int(n) if n.is_integer() else n for e, n in species.composition.items() if e != "E"}
    return row | {
        "names": species.phases[0].common_name or species.name,
        "formulas": species.composition.formula,
        "atomss": atoms,
        "charges": round(species.composition.charge),
        "MWs": 1e3 * mass,
        "Hf_STPs": None if gas else h,
    }


def _correlation(correlation: Any, species: Species | None) -> Any:
    if species is not None:
        correlation.add_method(
            lambda T: species.cp(T, extrapolate=True),
            Tmin=min(species.t_min, T_STANDARD),
            Tmax=species.t_max,
            f_int=lambda low, high: (
                species.h(high, extrapolate=True) - species.h(low, extrapolate=True)
            ),
            f_int_over_T=lambda low, high: (
                species.s(high, extrapolate=True) - species.s(low, extrapolate=True)
            ),
            name=_METHOD,
        )
    return correlation
