"""Names and CAS numbers from `chemicals`, to tell isomers apart and to find synonyms."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from gibbsplug.species.dataset import Dataset
from gibbsplug.species.formula import Composition, composition_or_none
from gibbsplug.species.identity import may_be_isomers
from gibbsplug.species.labels import split_label
from gibbsplug.species.species import Phase, Species

CAS_NUMBER = re.compile(r"[0-9]{2,7}-[0-9]{2}-[0-9]")
# Condensed structural formulas that mechanisms use as names, for formulas that have isomers.
_STRUCTURES = {
    "CH3OH": "methanol",
    "C2H5OH": "ethanol",
    "CH3CH2OH": "ethanol",
    "CH3OCH3": "dimethyl ether",
    "CH3CHO": "acetaldehyde",
    "CH3COOH": "acetic acid",
    "CH3COCH3": "acetone",
    "HCOOH": "formic acid",
    "CH2CO": "ketene",
    "CH3CN": "acetonitrile",
    "CH3OCHO": "methyl formate",
    "HCOOCH3": "methyl formate",
}


@dataclass(frozen=True)
class Identity:
    cas: str
    name: str
    composition: Composition


@cache
def look_up(text: str, thorough: bool = False) -> Identity | None:
    """By CAS number or name. `thorough` also searches the large database, which takes seconds."""
    from chemicals.identifiers import get_pubchem_db

    database: Any = get_pubchem_db()
    if CAS_NUMBER.fullmatch(text):
        found = database.search_CAS(text, autoload=thorough)
    else:
        spellings = dict.fromkeys(
            (text, text.lower(), text.lower().replace("-", " ").replace("_", " "))
        )
        found = next(
            filter(None, (database.search_name(name, autoload=thorough) for name in spellings)),
            None,
        )
    composition = composition_or_none(found.formula) if found else None
    return Identity(found.CASs, found.common_name, composition) if composition else None


def identity_of(phase: Phase) -> Identity | None:
    """What the phase's CAS number or name stands for, if that has its formula."""
    names = (phase.cas, phase.common_name, _STRUCTURES.get(split_label(phase.name)[0].upper(), ""))
    found = (look_up(name) for name in names if name)
    return next((one for one in found if one and one.composition == phase.composition), None)


def identify(phase: Phase) -> Identity | None:
    """The same, but also by the formula where that leaves no choice."""
    from chemicals.identifiers import get_pubchem_db

    identity = identity_of(phase)
    if identity is None and (phase.cas or phase.common_name):
        identity = look_up(phase.cas or phase.common_name, thorough=True)
    if identity and identity.composition == phase.composition:
        return identity
    found = get_pubchem_db().search_formula(phase.composition.formula, autoload=False)
    identity = look_up(found.CASs) if found else None
    # A label such as CH2(S), or a structural formula such as HOCN, means one form among several.
    plain = not split_label(phase.name)[1] or not phase.is_gas
    unique = (
        identity
        and identity.composition == phase.composition
        and (not may_be_isomers(phase) or is_only_isomer(identity))
    )
    return identity if unique and plain else None


def identified(datasets: Sequence[Dataset]) -> list[Dataset]:
    """The datasets with CAS numbers where several of them hold a formula that has isomers."""
    holders: dict[Composition, set[int]] = defaultdict(set)
    for i, data in enumerate(datasets):
        for phase in data.phases:
            if may_be_isomers(phase):
                holders[phase.composition].add(i)

    def with_cas(phase: Phase) -> Phase:
        doubtful = not phase.cas and phase.is_gas and len(holders.get(phase.composition, ())) > 1
        identity = identity_of(phase) if doubtful else None
        return replace(phase, cas=identity.cas) if identity else phase

    return [data.with_phases(with_cas) for data in datasets]


def synonyms(text: str, data: Dataset) -> list[Species]:
    """The species that a CAS number or a name from `chemicals` stands for beyond doubt."""
    identity = look_up(text) if composition_or_none(text) is None and 3 < len(text) < 200 else None
    if identity is None:
        return []
    found = []
    for species in data.of_composition(identity.composition):
        own = identity_of(species.phases[0])
        if (
            own.cas == identity.cas
            if own
            else not may_be_isomers(species.phases[0]) or is_only_isomer(identity)
        ):
            found.append(species)
    return found


def is_only_isomer(identity: Identity) -> bool:
    """Few atoms leave no choice: CH2O, H2O2 and C2H4 each have one stable form."""
    composition = identity.composition
    heavy = sum(n for element, n in composition.items() if element != "H")
    if "C" not in composition:
        return True
    return heavy <= 2 and (composition.get("H", 0) + composition.get("N", 0)) % 2 == 0  # no radical
