"""One species that Cantera has parsed, as a phase that the core evaluates by its own code."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import numpy as np

from gibbsplug.constants import ATM, T_STANDARD, R
from gibbsplug.errors import GibbsplugError
from gibbsplug.forms.polynomial import Polynomial, series, through
from gibbsplug.species.dataset import Skipped
from gibbsplug.species.labels import generic_state
from gibbsplug.species.species import Phase

from ..masses import INERTS, molar_mass
from .options import Contents, ReadOptions
from .polynomials import name_parts, phase_of
from .text import FileError, located

PROVENANCE = "gibbsplug"  # the key under which a species that we wrote records its origin
_UNBOUNDED = (1.0, 1e5)  # K, for a constant Cp that states no range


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


def phase_from(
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
                    f"{species.name} has the thermo model "
                    f"{thermo.get('model', 'none')}, which is not supported",
                )
            )
            return None
        counts = {
            symbol if len(symbol) > 2 or symbol in INERTS else symbol.capitalize(): n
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
        if not 1e-3 < T0 < 1e6:
            raise GibbsplugError("T0 is not a plausible temperature")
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
