"""Cantera YAML files and live Cantera objects. Cantera parses them; the core evaluates them."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from gibbsplug.constants import ATM
from gibbsplug.display import listing
from gibbsplug.errors import GibbsplugError
from gibbsplug.species.dataset import Skipped
from gibbsplug.species.source import place
from gibbsplug.species.species import REACTANT_ONLY, Phase

from .cantera_species import PROVENANCE, cantera_errors, phase_from
from .options import Contents, ReadOptions
from .polynomials import name_parts, named_apart
from .text import FileError, decode, read_bytes
from .yaml_outline import Node, outline

REACTANTS_PHASE = "reactants"
GAS_MODELS = ("ideal-gas", "plasma", "Redlich-Kwong", "Peng-Robinson")
_PURE_MODELS = ("fixed-stoichiometry",)


def is_cantera(text: str) -> bool:
    return (
        re.search(
            r"""^["']?(?:phases|species)["']?\s*:|^\{.{0,200}"(?:phases|species)":""",
            text,
            re.MULTILINE,
        )
        is not None
    )


def find_data_file(name: str, beside: Path | None = None) -> Path | None:
    """A file as Cantera would find it: beside another, or on its data path."""
    import cantera

    folders = [*([beside] if beside else []), *map(Path, cantera.get_data_directories())]
    return next((folder / name for folder in folders if (folder / name).is_file()), None)


def parsed_species(text: str, file: str, folder: Path | None) -> dict[str, Any]:
    """The file's cantera.Species objects by name."""
    return {species.name: species for species, _, _ in reversed(_entries(text, file, folder))}


def _entries(text: str, file: str, folder: Path | None) -> list[tuple[Any, str, Node | None]]:
    """Each species with its place, and the phase that claims it, if any."""
    root = outline(text, file)
    sections = {"species": _section(root, text, file, "species")}
    owners: dict[tuple[str, str], Node] = {}
    for phase in root.items("phases"):
        for section, names in species_sections(phase):
            if section not in sections:
                sections[section] = (
                    _imported(section, file, folder)
                    if "/" in section
                    else _section(root, text, file, section)
                )
            for name in sections[section] if names is None else names:
                known = owners.get((section, name))
                if known is None or known.text("thermo") not in GAS_MODELS + _PURE_MODELS:
                    owners[section, name] = phase
    entries = [
        (species, source, owners.get((section, name)))
        for section, found in sections.items()
        for name, (species, source) in found.items()
        if section == "species" or (section, name) in owners
    ]
    if not entries:
        raise FileError(f"{place(file, 1)}: the file defines no species")
    return entries


def read_cantera(
    text: str, file: str, options: ReadOptions, folder: Path | None = None
) -> Contents:
    """The species of the file's ideal gases and pure phases, and those that no phase claims."""
    entries = _entries(text, file, folder)
    contents, phases = Contents(), []
    free = [species.name for species, _, phase in entries if phase is None]
    all_labelled = sum(bool(name_parts(name)[0]) for name in free) > 0.8 * len(free) > 3
    for species, source, phase_node in entries:
        model = phase_node.text("thermo") if phase_node else ""
        if model and model not in GAS_MODELS + _PURE_MODELS:
            contents.skipped.append(
                Skipped(
                    source,
                    f"{species.name} belongs to a phase of the model {model}, "
                    "which is no ideal gas or pure phase",
                )
            )
            continue
        found = phase_from(
            species, source, model in GAS_MODELS if model else None, all_labelled, options, contents
        )
        if found:
            reactant = (
                phase_node is not None
                and phase_node.text("name") == REACTANTS_PHASE
                and PROVENANCE in species.input_data
            )
            phases.append(replace(found, aside=REACTANT_ONLY) if reactant else found)
            if model in GAS_MODELS[2:]:
                contents.notes.append(f"{file}: the {model} phase is taken as an ideal gas.")
    unclaimed = set(free)
    by_name = [phase.name for phase in phases if phase.name in unclaimed and not phase.is_gas]
    if by_name:
        contents.notes.append(
            f"{file}: no phase claims them, so by name or density taken "
            f"as condensed: {listing(by_name, 4)}."
        )
    if any(phase.p_ref == ATM for phase in phases) and not options.p_ref:
        contents.notes.append(
            f"{file}: taken as Cantera reads it, at 1 atm unless a species says otherwise."
        )
    return _finished(phases, contents, file)


def read_objects(objects: Iterable[Any], options: ReadOptions) -> Contents:
    """From cantera.Solution and cantera.Species objects."""
    contents, phases = Contents(), []
    for one in objects:
        model = getattr(one, "thermo_model", None)
        if model is not None and model not in GAS_MODELS + _PURE_MODELS:
            raise GibbsplugError(
                f"the Cantera phase {one.name} has the model {model}, "
                "which is no ideal gas or pure phase"
            )
        for species in one.species() if model else [one]:
            found = phase_from(
                species,
                f"cantera:{one.name}",
                model in GAS_MODELS if model else None,
                False,
                options,
                contents,
            )
            phases += [found] if found else []
    return _finished(phases, contents, "the Cantera objects")


def _finished(phases: list[Phase], contents: Contents, file: str) -> Contents:
    if not phases:
        raise FileError(
            f"{file}: no species can be used"
            + "".join(f": {entry.reason}" for entry in contents.skipped[:1])
        )
    contents.species = named_apart(phases)
    return contents


def species_sections(phase: Node) -> Iterator[tuple[str, list[str] | None]]:
    """Each section that a phase draws on, with the names that it takes, or None for all."""
    entries = phase.items("species")
    if not entries:
        yield "species", None
    for entry in entries:
        if isinstance(entry.value, dict):
            for section in entry.value:
                yield section, [str(name.value) for name in entry.items(section)] or None
        else:
            yield "species", [str(entry.value)]


def _section(root: Node, text: str, file: str, section: str) -> dict[str, tuple[Any, str]]:
    import cantera

    nodes = root.items(section)
    if not nodes:
        return {}
    with cantera_errors(file), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of jumps at the breaks, which the audit reports
        species = cantera.Species.list_from_yaml(text, section)
    found: dict[str, tuple[Any, str]] = {}
    for one, node in zip(species, nodes, strict=True):
        found[one.name if one.name not in found else f"{one.name}#{node.line}"] = (
            one,
            place(file, node.line),
        )
    return found


def _imported(section: str, file: str, folder: Path | None) -> dict[str, tuple[Any, str]]:
    name, _, key = section.rpartition("/")
    path = find_data_file(name, folder)
    if path is None:
        raise FileError(f"{file}: it takes species from {name}, which cannot be found")
    text, _ = decode(read_bytes(path), name)
    return _section(outline(text, name), text, name, key)
