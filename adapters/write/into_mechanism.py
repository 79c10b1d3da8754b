"""A copy of a Cantera mechanism with species added, or with their thermo replaced."""

from __future__ import annotations

import os
import re
import uuid
import warnings
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from gibbsplug.display import listing, pressure_text
from gibbsplug.errors import GibbsplugError, warn
from gibbsplug.fitting.nasa import NasaFit
from gibbsplug.species.dataset import Dataset, Skipped
from gibbsplug.species.identity import pair_up
from gibbsplug.species.source import place
from gibbsplug.species.species import Phase, Species
from gibbsplug.validation.causes import Difference

from ..libraries.identifiers import identified
from ..read.cantera_species import PROVENANCE, cantera_errors
from ..read.cantera_yaml import GAS_MODELS, find_data_file, species_sections
from ..read.text import decode, read_bytes
from ..read.yaml_outline import Node, outline
from ..sources import load_one, read_options, source_path
from .cantera_yaml import Entry, element_entries, elements_of, phase_entry, species_entry
from .files import write_atomically
from .transport import transport_entry
from .yaml_text import Editor

_OWN_SECTION = "gibbsplug-species"


@dataclass(frozen=True)
class Replacement:
    """What replacing a species' thermo changed, new minus old: H and S at the coldest common T,
    and the largest change in G, which is at T. J/mol and J/mol/K."""

    name: str
    dH: float
    dS: float
    max_dG: float
    T: float


@dataclass
class Merged:
    text: str = ""
    fits: list[NasaFit] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    replaced: list[Replacement] = field(default_factory=list)


def merged_mechanism(
    fits: Sequence[NasaFit], mechanism: str | os.PathLike[str], replacing: bool, folder: Path | None
) -> Merged:
    """Gases join the first gas phase. Each condensed species gets a phase of its own.

    `folder` is where the copy will stand, which matters if the mechanism draws on other files.
    """
    name, path = os.fspath(mechanism), source_path(os.fspath(mechanism))
    text, _ = decode(read_bytes(path), name)
    root = outline(text, name)
    index = next(
        (i for i, phase in enumerate(root.items("phases")) if phase.text("thermo") in GAS_MODELS),
        None,
    )
    if index is None and any(fit.phase.is_gas for fit in fits):
        raise GibbsplugError(f"{name} defines no gas phase for the gases to join")
    target = load_one(mechanism, read_options(format="cantera"))
    members = _members(root.items("phases")[index], target) if index is not None else []
    merged = Merged()
    added, replacements = _sort_out(fits, target, replacing, merged)
    if not added and not replacements:
        raise GibbsplugError(
            f"nothing to write into {name}"
            + "".join(f": {entry.reason}" for entry in merged.skipped[:1])
        )

    p_ref = members[0].p_ref if members else fits[0].polynomial.p_ref
    restated = [
        fit.phase.name
        for fit in (*added, *replacements.values())
        if fit.phase.is_gas and fit.polynomial.p_ref != p_ref
    ]
    if restated:
        merged.notes.append(
            f"Restated to {pressure_text(p_ref)}, the reference "
            f"pressure of {name}: {listing(restated)}."
        )
    added = [fit.at_pressure(p_ref) for fit in added]
    editor = Editor(text)
    for old, fit in replacements.items():
        fit = replace(fit, phase=replace(fit.phase, name=old.name)).at_pressure(old.p_ref)
        node, entry = _node_of(root, old, name), species_entry(fit)
        editor.set(node, "thermo", entry["thermo"])
        editor.set(node, PROVENANCE, entry[PROVENANCE])
        merged.fits.append(fit)
        merged.replaced.append(_change(old, fit))
    merged.notes += _add(editor, root, index, added)
    merged.fits += added
    _warn_of_ranges(merged.fits, members)
    merged.text = _with_imports_mended(editor.result(), path.parent, folder)
    _check_it_loads(merged.text, folder, index)
    return merged


def _members(phase: Node, target: Dataset) -> list[Phase]:
    listed = [names for _, names in species_sections(phase)]
    names = {name for some in listed for name in some or ()}
    return [p for p in target.phases if p.is_gas and (None in listed or p.name in names)]


def _sort_out(
    fits: Sequence[NasaFit], target: Dataset, replacing: bool, merged: Merged
) -> tuple[list[NasaFit], dict[Phase, NasaFit]]:
    """The fits to add, and those that replace a species of the mechanism."""
    ours, theirs = identified([Dataset(Species.of(fit.phase) for fit in fits), target])
    paired = {
        phase.name: (found, evidence)
        for phase, found, evidence in pair_up(ours.phases, theirs.phases)
    }
    by_name = {phase.name: phase for phase in theirs.phases}
    added: list[NasaFit] = []
    replacements: dict[Phase, NasaFit] = {}
    for fit, phase in zip(fits, ours.phases, strict=True):
        found, evidence = paired.get(phase.name, ([], "none"))
        namesake = by_name.get(phase.name)
        reason = ""
        if namesake and namesake not in found:
            reason = f"has the name of another substance or range in {target.name}"
        elif not found:
            added.append(fit)
        elif (evidence is None or len(found) > 1) and not namesake:
            reason = (
                f"may or may not be {listing(p.name for p in found)} of "
                f"{target.name}; give it that name, or a CAS number"
            )
        elif not replacing:
            reason = (
                f"is already in {target.name} as "
                f"{(namesake or found[0]).name}; --replace takes the new "
                "thermo"
            )
        elif replacements.setdefault(namesake or found[0], fit) is not fit:
            reason = f"would replace {(namesake or found[0]).name} a second time"
        elif evidence == "formula":
            merged.notes.append(
                f"{phase.name} is taken to be {found[0].name} by its formula alone."
            )
        if reason:
            merged.skipped.append(Skipped(phase.source, f"{phase.name} {reason}"))
    return added, replacements


def _node_of(root: Node, old: Phase, file: str) -> Node:
    for node in (node for section in root.value for node in root.items(section)):
        if place(file, node.line) == old.source and node.text("name") == old.name:
            return node
    raise GibbsplugError(
        f"{old.name} is defined in {old.source}, not in {file}; write into that file"
    )


def _change(old: Phase, fit: NasaFit) -> Replacement:
    new = replace(fit.phase, form=fit.polynomial)
    difference = Difference.of(new, old)
    _, h, s, _ = (difference.left - difference.right)[:, 0]
    worst = int(np.abs(difference.dG).argmax())
    return Replacement(
        old.name, float(h), float(s), float(difference.dG[worst]), float(difference.T[worst])
    )


def _add(editor: Editor, root: Node, index: int | None, fits: list[NasaFit]) -> list[str]:
    """Add the species and their phases and elements. Returns notes on what else changed."""
    gas = None if index is None else root.items("phases")[index]
    # A phase that takes all of `species` would swallow whatever is put there.
    greedy = [
        phase for phase in root.items("phases") if ("species", None) in species_sections(phase)
    ]
    gas_section = "species" if all(phase is gas for phase in greedy) else _OWN_SECTION
    new: dict[str, list[Entry]] = defaultdict(list)
    stand_ins = []
    for fit in fits:
        entry = species_entry(fit)
        section = (
            gas_section
            if fit.phase.is_gas
            else _OWN_SECTION + "-condensed"
            if greedy
            else "species"
        )
        if not fit.phase.is_gas:
            new["phases"].append(phase_entry(fit.phase.name, [fit], section))
        elif gas and gas.text("transport") not in ("", "none"):
            entry["transport"], origin = transport_entry(fit.phase)
            stand_ins.append(f"{fit.phase.name} ({origin})")
        new[section].append(entry)
    if stand_ins:
        warn(
            "No transport data come with the source. So that the phase loads, "
            f"stand-ins are written for {listing(stand_ins)}."
        )
    defined = {node.text("symbol") for node in root.items("elements")}
    new["elements"] = element_entries(e for e in elements_of(fits) if e not in defined)
    for section, entries in new.items():
        if entries and (node := root.get(section)):
            editor.extend(node, entries)
        elif entries:
            editor.set(root, section, entries)
    gases = [fit for fit in fits if fit.phase.is_gas]
    if not gas or not gases:
        return []
    if (gas_section, None) not in species_sections(gas):
        _enlist(editor, gas, "species", {gas_section: [fit.phase.name for fit in gases]})
    listed = gas.get("elements")
    known = re.findall(r"\w+", str(listed.plain()).lower()) if listed else []
    lacking = [e for e in elements_of(gases) if listed and e.lower() not in known]
    if not lacking:
        return []
    grouped: dict[str, list[str]] = defaultdict(list)
    for element in lacking:
        grouped["elements" if element_entries([element]) else "default"].append(element)
    _enlist(editor, gas, "elements", grouped)
    return [f"Elements added to the phase {gas.text('name')}: {', '.join(lacking)}."]


def _enlist(editor: Editor, phase: Node, key: str, sections: dict[str, list[str]]) -> None:
    """Add names to a phase's list, which is either plain or grouped by section."""
    node, listed = phase.get(key), phase.items(key)
    by_section = [{section: names} for section, names in sections.items()]
    if node and listed and isinstance(listed[0].value, dict):
        editor.extend(node, by_section)
    elif node and listed and (key == "elements" or list(sections) == [key]):
        editor.extend(node, [name for names in sections.values() for name in names])
    else:
        editor.set(phase, key, [{key: node.plain() if node else "all"}, *by_section])


def _warn_of_ranges(fits: list[NasaFit], members: list[Phase]) -> None:
    if not members:
        return
    low, high = max(p.t_min for p in members), min(p.t_max for p in members)
    narrow = [
        f"{fit.phase.name} ({fit.polynomial.t_min:g} to {fit.polynomial.t_max:g} K)"
        for fit in fits
        if fit.phase.is_gas and (fit.polynomial.t_min > low or fit.polynomial.t_max < high)
    ]
    if narrow:
        warn(
            f"A narrower range than the phase's {low:g} to {high:g} K, beyond which "
            f"Cantera extrapolates silently: {listing(narrow)}."
        )


def _with_imports_mended(text: str, origin: Path, folder: Path | None) -> str:
    """Keep references to files beside the mechanism working from where the copy will stand."""

    def mended(reference: str) -> str:
        file, slash, section = reference.rpartition("/")
        if not slash or not (origin / file).is_file():
            return reference
        found = find_data_file(file, folder)
        if found and found.samefile(origin / file) and not Path(file).exists():
            return reference
        return f"{Path(os.path.relpath(origin / file, folder or '.')).as_posix()}/{section}"

    editor = Editor(text)
    for phase in outline(text, "the merged mechanism").items("phases"):
        for node in (
            node for key in ("elements", "species", "reactions") for node in phase.items(key)
        ):
            old = node.plain()
            new = (
                {mended(name): value for name, value in old.items()}
                if isinstance(old, dict)
                else mended(str(old))
            )
            if new != old:
                editor.replace(node, new)
    return editor.result()


def _check_it_loads(text: str, folder: Path | None, index: int | None) -> None:
    """Cantera has to accept the copy before it is written."""
    import cantera

    if index is None:
        return
    phase = outline(text, "the copy").items("phases")[index].text("name")
    with cantera_errors("the merged mechanism"), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        if folder is None or not folder.is_dir():
            cantera.Solution(yaml=text, name=phase)
            return
        # It is tried in its own folder, from which Cantera follows its references to other files.
        trial = folder / f".{uuid.uuid4().hex}.yaml"
        write_atomically(trial, text)
        try:
            cantera.Solution(trial, phase)
        finally:
            trial.unlink()
