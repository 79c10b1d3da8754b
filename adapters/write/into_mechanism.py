"""A copy of a Cantera mechanism with species added, or with their thermo replaced."""

from __future__ import annotations

import os
import uuid
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
from ruamel.yaml.error import YAMLError

from gibbsplug.display import listing, pressure_text
from gibbsplug.errors import GibbsplugError, warn
from gibbsplug.fitting.nasa import NasaFit
from gibbsplug.species.dataset import Dataset, Skipped
from gibbsplug.species.identity import pair_up
from gibbsplug.species.source import line_of
from gibbsplug.species.species import Phase, Species
from gibbsplug.validation.causes import Difference

from ..libraries.identifiers import identified
from ..read.cantera_yaml import (
    GAS_MODELS,
    PROVENANCE,
    cantera_errors,
    find_data_file,
    species_sections,
)
from ..read.text import decode, read_bytes
from ..read.yaml_outline import Node, outline
from ..sources import load_one, read_options, source_path
from . import round_trip
from .cantera_yaml import element_texts, elements_of, flow, phase_text, species_text
from .files import write_atomically
from .transport import transport_text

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
            f"Restated to {pressure_text(p_ref)}, the reference pressure of {name}: {listing(restated)}."
        )
    added = [fit.at_pressure(p_ref) for fit in added]
    try:
        document = round_trip.load(text)
    except YAMLError as error:
        raise GibbsplugError(
            f"{name}: it cannot be copied faithfully: {getattr(error, 'problem', error)}"
        ) from None
    for old, fit in replacements.items():
        fit = replace(fit, phase=replace(fit.phase, name=old.name)).at_pressure(old.p_ref)
        _replace_thermo(document, root, old, fit, name)
        merged.fits.append(fit)
        merged.replaced.append(_change(old, fit))
    if added:
        _add(document, index, added, merged)
        merged.fits += added
    _warn_of_ranges(merged.fits, members)
    _mend_imports(document, path.parent, folder)
    merged.text = round_trip.dump(document)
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
            reason = f"may or may not be {listing(p.name for p in found)} of {target.name}; give it that name, or a CAS number"
        elif not replacing:
            reason = f"is already in {target.name} as {(namesake or found[0]).name}; --replace takes the new thermo"
        elif replacements.setdefault(namesake or found[0], fit) is not fit:
            reason = f"would replace {(namesake or found[0]).name} a second time"
        elif evidence == "formula":
            merged.notes.append(
                f"{phase.name} is taken to be {found[0].name} by its formula alone."
            )
        if reason:
            merged.skipped.append(Skipped(phase.source, f"{phase.name} {reason}"))
    return added, replacements


def _replace_thermo(document: Any, root: Node, old: Phase, fit: NasaFit, file: str) -> None:
    new = round_trip.load(species_text(fit))[0]
    for section in root.value:
        for node, entry in zip(
            root.items(section), document[section] if root.items(section) else (), strict=False
        ):
            if (
                node.line == line_of(old.source)
                and node.text("name") == old.name
                and old.source.startswith(file)
            ):
                entry["thermo"], entry[PROVENANCE] = new["thermo"], new[PROVENANCE]
                return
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


def _add(document: Any, index: int | None, fits: list[NasaFit], merged: Merged) -> None:
    phases = document.setdefault("phases", [])
    gases = [fit for fit in fits if fit.phase.is_gas]
    gas = phases[index] if index is not None else {}
    # A phase that takes all of `species` would swallow whatever is put there.
    takes_all = [phase for phase in phases if _takes_all(phase)]
    stand_ins = []
    for fit in fits:
        section = (
            _OWN_SECTION
            if takes_all and not (fit.phase.is_gas and takes_all == [gas])
            else "species"
        )
        transport = ""
        if fit.phase.is_gas and gas.get("transport", "none") != "none":
            transport, origin = transport_text(fit.phase)
            stand_ins.append(f"{fit.phase.name} ({origin})")
        document.setdefault(section, []).extend(round_trip.load(species_text(fit, transport)))
        if not fit.phase.is_gas:
            phases.extend(round_trip.load(phase_text(fit.phase.name, [fit], section)))
        elif section != "species" or not _takes_all(gas):
            _enlist(gas, section, round_trip.load(flow(fit.phase.name)))
    if stand_ins:
        warn(
            f"No transport data come with the source. So that the phase loads, stand-ins are written for {listing(stand_ins)}."
        )

    defined = {element["symbol"] for element in document.get("elements", ())}
    for text in element_texts(e for e in elements_of(fits) if e not in defined):
        document.setdefault("elements", []).extend(round_trip.load(text))
    listed = gas.get("elements")
    if listed is not None:
        known = {
            str(e).lower()
            for entry in listed
            for e in (next(iter(entry.values())) if isinstance(entry, dict) else [entry])
        }
        new = [e for e in elements_of(gases) if e.lower() not in known]
        if new:
            grouped = any(isinstance(entry, dict) for entry in listed)
            by_section = [{"elements" if element_texts([e]) else "default": [e]} for e in new]
            listed.extend(round_trip.load(flow(by_section if grouped else new)))
            merged.notes.append(f"Elements added to the phase {gas['name']}: {', '.join(new)}.")


def _takes_all(phase: Any) -> bool:
    listed = phase.get("species", "all")
    return listed == "all" or any(
        isinstance(entry, dict) and entry.get("species") == "all" for entry in listed
    )


def _enlist(phase: Any, section: str, name: str) -> None:
    listed = phase.get("species", "all")
    if listed == "all":
        listed = phase["species"] = [{"species": "all"}]
    plain = not any(isinstance(entry, dict) for entry in listed)
    if plain and section == "species":
        listed.append(name)
        return
    if plain:
        listed = phase["species"] = [{"species": listed}]
    if not isinstance(listed[-1].get(section), list):
        listed.append({section: []})
    listed[-1][section].append(name)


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
            f"A narrower range than the phase's {low:g} to {high:g} K, beyond which Cantera extrapolates silently: {listing(narrow)}."
        )


def _mend_imports(document: Any, origin: Path, folder: Path | None) -> None:
    """Keep references to files beside the mechanism working from where the copy will stand."""

    def mended(reference: Any) -> Any:
        file, slash, section = str(reference).rpartition("/")
        if not slash or not (origin / file).is_file():
            return reference
        found = find_data_file(file, folder)
        if found and found.samefile(origin / file) and not Path(file).exists():
            return reference
        return f"{Path(os.path.relpath(origin / file, folder or '.')).as_posix()}/{section}"

    for phase in document.get("phases", ()):
        for key in ("elements", "species", "reactions"):
            entries = phase.get(key)
            for i, entry in enumerate(entries if isinstance(entries, list) else ()):
                if isinstance(entry, dict) and any(mended(name) != name for name in entry):
                    entries[i] = {mended(name): value for name, value in entry.items()}
                elif key == "reactions" and isinstance(entry, str):
                    entries[i] = mended(entry)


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
