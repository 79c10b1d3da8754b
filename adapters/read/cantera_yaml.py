"""Cantera YAML files and live Cantera objects. Cantera parses them; the core evaluates them."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from gibbsplug.constants import ATM, T_STANDARD, R
from gibbsplug.display import listing
from gibbsplug.errors import GibbsplugError
from gibbsplug.forms.polynomial import Polynomial, series, through
from gibbsplug.species.dataset import Skipped
from gibbsplug.species.labels import generic_state
from gibbsplug.species.source import place
from gibbsplug.species.species import REACTANT_ONLY, Phase

from ..masses import molar_mass
from .options import Contents, ReadOptions
from .polynomials import name_parts, named_apart, phase_of
from .text import FileError, decode, located, read_bytes
from .yaml_outline import Node, outline

PROVENANCE = "gibbsplug"  # the key under which a species that we wrote records its origin
REACTANTS_PHASE = "reactants"
GAS_MODELS = ("ideal-gas", "plasma", "Redlich-Kwong", "Peng-Robinson")
_PURE_MODELS = ("fixed-stoichiometry",)
_UNBOUNDED = (1.0, 1e5)  # K, for a constant Cp that states no range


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


@contextmanager
def cantera_errors(where: str) -> Iterator[None]:
    """Cantera's framed, many-line errors as one of ours."""
    import cantera

    try:
        yield
    except (cantera.CanteraError, UnicodeError) as error:
        lines = [
            line.strip()
            for line in str(error).split("\n")
            if line.strip() and line[0] not in "*|>" and " thrown by " not in line
        ]
        cause = re.sub(r" of (input string|\S+):", ":", " ".join(lines))[:400]
        raise FileError(f"{where}: Cantera cannot use it: {cause}") from None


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
                    f"{species.name} belongs to a phase of the model {model}, which is no ideal gas or pure phase",
                )
            )
            continue
        found = _phase(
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
            f"{file}: no phase claims them, so by name or density taken as condensed: {listing(by_name, 4)}."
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
                f"the Cantera phase {one.name} has the model {model}, which is no ideal gas or pure phase"
            )
        for species in one.species() if model else [one]:
            found = _phase(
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


def _phase(
    species: Any,
    source: str,
    gas: bool | None,
    all_labelled: bool,
    options: ReadOptions,
    contents: Contents,
) -> Phase | None:
    with cantera_errors(source):
        data = species.input_data
    thermo = data.get("thermo", {})
    with located(f"{source}: {species.name}"):
        form = _form(thermo, species.thermo, options)
        if form is None:
            contents.skipped.append(
                Skipped(
                    source,
                    f"{species.name} has the thermo model {thermo.get('model', 'none')}, which is not supported",
                )
            )
            return None
        counts = {
            symbol if len(symbol) > 2 or symbol in ("IC", "IH", "IO") else symbol.capitalize(): n
            for symbol, n in species.composition.items()
        }
        volume = _volume(species, data)
        if gas is None:
            gas = volume is None and not _looks_condensed(species, form, all_labelled)
        origin = data.get(PROVENANCE, {}) if isinstance(data.get(PROVENANCE), dict) else {}
        phase = phase_of(
            species.name, counts, gas, form, source, liquid=origin.get("state") == "liquid"
        )
    return replace(
        phase,
        common_name=str(origin.get("common-name", phase.common_name)),
        cas=str(origin.get("CAS", "")),
        volume=None if gas else volume,
        volume_source="" if gas or volume is None else source,
    )


def _form(thermo: dict[str, Any], parsed: Any, options: ReadOptions) -> Polynomial | None:
    model = thermo.get("model")
    if model not in ("NASA7", "NASA9", "Shomate", "constant-cp"):
        return None
    p_ref = (
        options.p_ref
        if options.p_ref and parsed.reference_pressure == ATM
        else parsed.reference_pressure
    )
    if not 0 < p_ref < np.inf:
        raise GibbsplugError("the reference pressure must be positive")
    if model == "constant-cp":
        T0, h0, s0, cp = parsed.coeffs
        if not T0 > 0:
            raise GibbsplugError("T0 must be positive")
        row = through(series({0: cp / 1e3}), T0, h0 / 1e3, s0 / 1e3)
        return Polynomial(
            np.clip([parsed.min_temp, parsed.max_temp], *_UNBOUNDED),
            row[None],
            p_ref,
            "constant Cp",
        )
    make = Polynomial.shomate if model == "Shomate" else Polynomial.nasa
    breaks = thermo["temperature-ranges"]
    return make(breaks, thermo["data"][: len(breaks) - 1], p_ref)


def _volume(species: Any, data: dict[str, Any]) -> float | None:
    """m³/mol. Cantera does the units, in a phase of this species alone."""
    import cantera

    states = data.get("equation-of-state", [])
    if not any(
        state.get("model") == "constant-volume"
        for state in (states if isinstance(states, list) else [states])
    ):
        return None
    try:
        return (
            float(cantera.ThermoPhase(thermo="fixed-stoichiometry", species=[species]).volume_mole)
            / 1e3
        )
    except cantera.CanteraError:  # an element that only the file defines
        density = (states[0] if isinstance(states, list) else states).get("density")
        return (
            molar_mass(species.composition) / float(density)
            if isinstance(density, int | float)
            else None
        )


def _looks_condensed(species: Any, form: Polynomial, all_labelled: bool) -> bool:
    """For a species that no phase claims: by its label, or by an entropy too low for any gas."""
    label = name_parts(species.name)[0]
    if not label or generic_state(label) == "gas":
        return False
    if all_labelled or (generic_state(label) and label != "S"):  # CH2(S) is a singlet
        return True
    T = min(max(T_STANDARD, form.t_min), form.t_max)
    # Sackur and Tetrode's entropy of translation at 1 bar, with the molar mass in g/mol.
    translation = R * (
        1.5 * np.log(1e3 * molar_mass(species.composition)) + 2.5 * np.log(T) - 1.1517
    )
    return bool(form.at("s", T) < translation - 1.0)
