"""Cantera's side of a cross-check: its species, and its equilibrium solvers tried in turn."""

from __future__ import annotations

import contextlib
import io
import warnings
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from gibbsplug.constants import Flags, Floats, R
from gibbsplug.species.species import Phase

from ..write.cantera_yaml import element_entries
from ..write.yaml_text import flow

_TIGHT: dict[str, Any] = {"rtol": 1e-12, "max_steps": 5000}


@dataclass(frozen=True, eq=False)
class Counterpart:
    """A phase of the core with Cantera's species for it, and how far that may lie from the
    source in Cp (as a fraction), H/RT, S/R and G/RT. `volume` is Cantera's, in m³/mol."""

    phase: Phase
    species: Any
    allowed: Floats
    volume: float | None

    def entry(self) -> dict[str, Any]:
        """The species as Cantera gives it back in SI units, without what an equilibrium ignores."""
        data = self.species.input_data
        entry = {key: data[key] for key in ("name", "composition", "thermo")}
        if self.volume:
            entry["equation-of-state"] = {
                "model": "constant-volume",
                "molar-volume": 1e3 * self.volume,
            }
        return entry

    @property
    def t_min(self) -> float:
        return float(max(self.phase.t_min, self.species.thermo.min_temp))

    @property
    def t_max(self) -> float:
        return float(min(self.phase.t_max, self.species.thermo.max_temp))

    def reduced(self, T: Floats) -> Floats:
        """Cp/R, H/RT, S/R and G/RT by Cantera, at the phase's own reference pressure."""
        thermo = self.species.thermo
        cp, h, s = np.array(
            [(thermo.cp(t), thermo.h(t) / t, thermo.s(t)) for t in T.tolist()]
        ).T / (1e3 * R)
        if self.phase.is_gas:
            s = s - np.log(self.phase.p_ref / thermo.reference_pressure)
        return np.array([cp, h, s, h - s])


class Referee:
    """Solves states with Cantera. The counterparts have their gases first."""

    def __init__(self, counterparts: Sequence[Counterpart]) -> None:
        self._counterparts = counterparts
        self._gas = np.array([one.phase.is_gas for one in counterparts])
        self._phases: dict[tuple[int, ...], Any] = {}

    def phases(self, valid: Flags) -> list[Any]:
        """Only what is valid at T, because the vcs solver ignores ranges."""
        gases = tuple(np.flatnonzero(valid & self._gas).tolist())
        groups = [gases] * bool(gases) + [(int(i),) for i in np.flatnonzero(valid & ~self._gas)]
        return [self._phase(group) for group in groups]

    def _phase(self, group: tuple[int, ...]) -> Any:
        import cantera

        if group not in self._phases:
            species = [self._counterparts[i].species for i in group]
            model = "ideal-gas" if self._gas[group[0]] else "fixed-stoichiometry"
            # Going through YAML lets the phase define the elements that Cantera has no weight for.
            symbols = list(dict.fromkeys(symbol for one in species for symbol in one.composition))
            document = {
                "elements": element_entries(symbols),
                "phases": [{"name": "phase", "thermo": model, "elements": symbols}],
                "species": [self._counterparts[i].entry() for i in group],
            }
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # of a user's own discontinuous polynomials
                self._phases[group] = cantera.Solution(yaml=flow(document))
        return self._phases[group]

    def potentials(self, valid: Flags, T: float, P: float) -> Floats:
        """μ/RT of each valid pure species, by Cantera."""
        phases = self.phases(valid)
        for phase in phases:
            phase.TP = T, P
        return np.concatenate([phase.standard_gibbs_RT for phase in phases])

    def answers(
        self, valid: Flags, T: float, P: float, starts: Iterable[Floats]
    ) -> Iterator[tuple[str, Floats]]:
        """Each solver's amounts, from each start. A solver that raises is passed over."""
        import cantera

        phases = self.phases(valid)
        for start in starts:
            for solver in ("element_potential",) * (
                len(phases) == 1 and bool(self._gas[valid][0])
            ) + ("vcs", "gibbs"):
                try:
                    with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings():
                        warnings.simplefilter("ignore")
                        amounts = _solve(phases, solver, T, P, start)
                except cantera.CanteraError:
                    continue
                yield solver, amounts


def _solve(phases: list[Any], solver: str, T: float, P: float, start: Floats) -> Floats:
    import cantera

    if solver == "element_potential":
        gas = phases[0]
        gas.TPX = T, P, start
        mass = gas.mean_molecular_weight * start.sum()
        gas.equilibrate("TP", solver=solver, **_TIGHT)
        return np.asarray(gas.X * mass / gas.mean_molecular_weight)
    mixture = cantera.Mixture([(phase, 0.0) for phase in phases])
    mixture.T, mixture.P, mixture.species_moles = T, P, start
    mixture.equilibrate("TP", solver=solver, **_TIGHT)
    return np.array(mixture.species_moles)
