"""Finds the species that a calculation names, and speaks up where the name may mislead."""

from ..errors import warn
from .dataset import Dataset
from .labels import split_label
from .species import Species


def resolve(data: Dataset, name: str, T: float | None) -> Species:
    """The species of this name. A bare "Fe" or "H2O" names the gas, which may not be meant."""
    species = data[name]
    if T is not None:
        warn_if_condensed(data, name, species, T)
    return species


def warn_if_condensed(data: Dataset, name: str, species: Species, T: float) -> None:
    gas = species.phase_at(T)
    if (
        split_label(name)[1]
        or not gas.is_gas
        or not gas.t_min <= T <= gas.t_max
        or gas.form.missing
    ):
        return
    rivals = [
        phase
        for other in data.of_composition(gas.composition)
        for phase in other.phases
        if not (phase.is_gas or phase.aside or phase.form.missing)
        and phase.t_min <= T <= phase.t_max
    ]
    stable = min([gas, *rivals], key=lambda phase: phase.g(T))
    if stable is not gas:
        warn(
            f"{name} is taken as the gas, though {stable.name} is more stable at {T:g} K. "
            f"Write {name}(g) or {stable.name} to say which is meant."
        )
