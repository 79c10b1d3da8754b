"""Cantera's multiphase equilibrium, set up from its own files and judged by its own G."""

import contextlib
import io

import cantera as ct
import numpy as np

from gibbsplug import Equilibrium


class CanteraMixtures:
    """The same species as a result of ours, and only those valid at each T."""

    def __init__(self, files: list[str]) -> None:
        self._species = {one.name: one for file in files for one in ct.Species.list_from_file(file)}
        self._phases: dict[tuple[str, ...], ct.Solution] = {}

    def _phase(self, names: tuple[str, ...], gas: bool) -> ct.Solution:
        if names not in self._phases:
            species = [self._species[name] for name in names]
            if not gas and "equation-of-state" not in species[0].input_data:
                # With no density in the file, the core takes none; Cantera would take 0.001 kg/m³.
                state = {"equation-of-state": {"model": "constant-volume", "molar-volume": 1e-18}}
                species = [ct.Species.from_dict(dict(species[0].input_data) | state)]
            self._phases[names] = ct.Solution(
                thermo="ideal-gas" if gas else "fixed-stoichiometry", species=species
            )
        return self._phases[names]

    def mixture(self, result: Equilibrium, T: float, P: float) -> ct.Mixture:
        valid = [phase for phase in result.phases if phase.t_min <= T <= phase.t_max]
        phases = [self._phase(tuple(p.name for p in valid if p.is_gas), True)]
        phases += [self._phase((p.name,), False) for p in valid if not p.is_gas]
        mixture = ct.Mixture([(phase, 0.0) for phase in phases])
        mixture.T, mixture.P = T, P
        return mixture


def solve(mixture: ct.Mixture, feed: dict[str, float], solver: str) -> bool:
    """False if the solver raises an error."""
    mixture.species_moles = [feed.get(name, 0.0) for name in mixture.species_names]
    try:
        with contextlib.redirect_stdout(io.StringIO()):
            mixture.equilibrate("TP", solver=solver)
    except ct.CanteraError:
        return False
    return True


def gibbs(mixture: ct.Mixture, moles: np.ndarray) -> float:
    """G/RT of these amounts."""
    mixture.species_moles = np.maximum(moles, 0.0)
    return float(moles @ mixture.chemical_potentials) / (ct.gas_constant * mixture.T)
