"""Fits as Cantera YAML.

The text is put together here, because a YAML library takes longer to write the JANAF library
than it takes to fit it. Every string is quoted, so that a name such as NO stays a name.
"""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict
from typing import Any

from gibbsplug import __version__
from gibbsplug.constants import T_STANDARD
from gibbsplug.fitting.nasa import NasaFit
from gibbsplug.species.species import REACTANT_ONLY

from ..libraries.densities import density
from ..libraries.masses import atomic_weight, cantera_weight
from ..read.cantera_yaml import PROVENANCE, REACTANTS_PHASE

_UNPRINTABLE = re.compile("[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff\ud800-\udfff]")
_NAMES_PER_LINE = 6


def flow(value: Any) -> str:
    """A value on one line."""
    if isinstance(value, str):
        return _UNPRINTABLE.sub(" ", json.dumps(value, ensure_ascii=False))
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{flow(key)}: {flow(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(flow, value)) + "]"
    text = repr(value if isinstance(value, int) else float(value))
    return text.replace("e", ".0e") if "." not in text else text  # YAML 1.1 needs the point


def thermo_text(fit: NasaFit) -> str:
    lines = [
        "  thermo:",
        f"    model: {fit.model.upper()}",
        f"    reference-pressure: {flow(fit.polynomial.p_ref)} Pa",
        f"    temperature-ranges: {flow(fit.polynomial.breaks.tolist())}",
        "    data:",
    ]
    for row in fit.rows:
        parts = (", ".join(map(flow, row[i : i + 3])) for i in range(0, len(row), 3))
        lines.append("    - [" + ",\n      ".join(parts) + "]")
    return "\n".join([*lines, f"    note: {flow(fit.phase.source)}"])


def provenance_text(fit: NasaFit) -> str:
    phase = fit.phase
    fields: dict[str, Any] = {
        "source": phase.source,
        "source-form": phase.form.description,
        "common-name": phase.common_name,
        "CAS": phase.cas,
        "state": phase.state,
        "density-source": phase.volume_source,
        "note": "; ".join(filter(None, (phase.note, *fit.notes))),
        "exact": fit.exact,
        "max-error": {name: float(f"{value:.3e}") for name, value in asdict(fit.error).items()},
    }
    return "\n".join(
        [
            f"  {PROVENANCE}:",
            *(f"    {key}: {flow(value)}" for key, value in fields.items() if value != ""),
        ]
    )


def species_text(fit: NasaFit, extra: str = "") -> str:
    phase = fit.phase
    counts = {element: int(n) if n.is_integer() else n for element, n in phase.composition.items()}
    parts = [f"- name: {flow(phase.name)}", f"  composition: {flow(counts)}", thermo_text(fit)]
    if not phase.is_gas:
        parts += [
            "  equation-of-state:",
            "    model: constant-volume",
            f"    density: {flow(float(f'{density(phase):.10g}'))} kg/m^3",
        ]
    return "\n".join(filter(None, [*parts, extra, provenance_text(fit)]))


def phase_text(name: str, fits: Sequence[NasaFit], section: str = "species") -> str:
    names = [flow(fit.phase.name) for fit in fits]
    listed = (
        "["
        + ",\n    ".join(
            ", ".join(names[i : i + _NAMES_PER_LINE]) for i in range(0, len(names), _NAMES_PER_LINE)
        )
        + "]"
    )
    T = min(
        max(T_STANDARD, *(fit.polynomial.t_min for fit in fits)),
        *(fit.polynomial.t_max for fit in fits),
    )
    lines = [
        f"- name: {flow(name)}",
        f"  thermo: {'ideal-gas' if fits[0].phase.is_gas else 'fixed-stoichiometry'}",
        f"  elements: {flow(elements_of(fits))}",
        f"  species: {listed if section == 'species' else f'[{{{section}: {listed}}}]'}",
        f"  state: {{T: {flow(T)} K, P: 101325.0 Pa}}",
    ]
    return "\n".join(lines)


def elements_of(fits: Iterable[NasaFit]) -> list[str]:
    return list(dict.fromkeys(element for fit in fits for element in fit.phase.composition))


def element_texts(symbols: Iterable[str]) -> list[str]:
    """Definitions of those elements for which Cantera has no weight."""
    return [
        f"- symbol: {flow(e)}\n  atomic-weight: {flow(atomic_weight(e))}"
        for e in symbols
        if cantera_weight(e) is None
    ]


def mechanism_text(fits: Sequence[NasaFit], description: Sequence[str] = ()) -> str:
    """The gas first, then a phase for each condensed species. The gases share one pressure."""
    gases = [fit for fit in fits if fit.phase.is_gas]
    groups = {
        "gas": [fit for fit in gases if fit.phase.aside != REACTANT_ONLY],
        **{fit.phase.name: [fit] for fit in fits if not fit.phase.is_gas},
        REACTANTS_PHASE: [fit for fit in gases if fit.phase.aside == REACTANT_ONLY],
    }
    lines = (
        line
        for text in description
        for line in re.sub(
            r"[^\S\n]+|[\x00-\x09\x0b-\x1f]", " ", _UNPRINTABLE.sub(" ", text)
        ).split("\n")
    )
    sections = {
        "description: |-": [f"  {line.strip()}" for line in lines if line.strip()],
        "generator: gibbsplug": [f"generator-version: {flow(__version__)}"],
        "elements:": element_texts(elements_of(fits)),
        "phases:": [phase_text(name, members) for name, members in groups.items() if members],
        "species:": [species_text(fit) for fit in fits],
    }
    return "\n\n".join("\n".join([head, *body]) for head, body in sections.items() if body) + "\n"
