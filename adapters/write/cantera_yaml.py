"""Fits as the entries of a Cantera YAML file."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict
from typing import Any

from gibbsplug import __version__
from gibbsplug.constants import ATM, T_STANDARD
from gibbsplug.fitting.nasa import NasaFit
from gibbsplug.species.species import REACTANT_ONLY

from ..libraries.densities import density
from ..masses import atomic_weight, cantera_weight
from ..read.cantera_species import PROVENANCE
from ..read.cantera_yaml import REACTANTS_PHASE
from .yaml_text import Inline, Word, block, flow

Entry = dict[str, Any]


def _quantity(value: float, unit: str) -> Word:
    """With its unit, so that it means the same under any mechanism's `units`."""
    return Word(f"{flow(value)} {unit}")


def species_entry(fit: NasaFit) -> Entry:
    phase = fit.phase
    entry: Entry = {
        "name": phase.name,
        "composition": Inline(
            {e: int(n) if n.is_integer() else n for e, n in phase.composition.items()}
        ),
        "thermo": {
            "model": Word(fit.model.upper()),
            "reference-pressure": _quantity(fit.polynomial.p_ref, "Pa"),
            "temperature-ranges": fit.polynomial.breaks.tolist(),
            "data": fit.rows,
            "note": phase.source,
        },
    }
    if not phase.is_gas:
        entry["equation-of-state"] = {
            "model": Word("constant-volume"),
            "density": _quantity(float(f"{density(phase):.10g}"), "kg/m^3"),
        }
    provenance = {
        "source": phase.source,
        "source-form": phase.form.description,
        "common-name": phase.common_name,
        "CAS": phase.cas,
        "state": phase.state,
        "density-source": phase.volume_source,
        "note": fit.remarks,
        "exact": fit.exact,
        "max-error": Inline(
            {Word(name): float(f"{value:.3e}") for name, value in asdict(fit.error).items()}
        ),
    }
    return entry | {PROVENANCE: {key: value for key, value in provenance.items() if value != ""}}


def phase_entry(name: str, fits: Sequence[NasaFit], section: str = "species") -> Entry:
    names = [fit.phase.name for fit in fits]
    T = min(
        max(T_STANDARD, *(fit.polynomial.t_min for fit in fits)),
        *(fit.polynomial.t_max for fit in fits),
    )
    return {
        "name": name,
        "thermo": Word("ideal-gas" if fits[0].phase.is_gas else "fixed-stoichiometry"),
        "elements": elements_of(fits),
        "species": names if section == "species" else [{section: names}],
        "state": Inline(T=_quantity(T, "K"), P=_quantity(ATM, "Pa")),
    }


def elements_of(fits: Iterable[NasaFit]) -> list[str]:
    return list(dict.fromkeys(element for fit in fits for element in fit.phase.composition))


def element_entries(symbols: Iterable[str]) -> list[Entry]:
    """Definitions of those elements for which Cantera has no weight."""
    return [
        {"symbol": e, "atomic-weight": atomic_weight(e)}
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
        " ".join("".join(c if c.isprintable() else " " for c in text).split())
        for text in description
    )
    sections = {
        "description": Word("".join(["|-", *(f"\n  {line}" for line in lines)]))
        if description
        else None,
        "generator": Word(f"gibbsplug {__version__}"),
        "elements": element_entries(elements_of(fits)),
        "phases": [phase_entry(name, members) for name, members in groups.items() if members],
        "species": [species_entry(fit) for fit in fits],
    }
    return "\n\n".join(block({key: value}) for key, value in sections.items() if value) + "\n"
