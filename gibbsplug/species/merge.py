"""Several sources as one dataset, in which the first that has a species wins."""

from collections.abc import Sequence
from dataclasses import replace

from ..display import listing
from .dataset import Dataset, Skipped
from .identity import by_formula, counterparts
from .species import Phase, Species

# Of several isomers with nothing but their formula to go by, the nearest in G is taken as the
# same substance. Beyond this it is not even that: sources rarely differ so much.
_SAME_SUBSTANCE = 40e3  # J/mol


def merge(datasets: Sequence[Dataset]) -> Dataset:
    """Each substance once, since a gas that is listed twice would count twice in an equilibrium."""
    if len(datasets) == 1:
        return datasets[0]
    kept: list[Species] = []
    layers: list[Dataset] = []
    skipped = [entry for data in datasets for entry in data.skipped]
    notes = [note for data in datasets for note in data.notes]
    for data in datasets:
        earlier = [phase for species in kept for phase in species.phases]
        beaten, guessed = _beaten(earlier, data.phases)
        if guessed:
            notes.append(f"Taken as the same substance by formula alone: {listing(guessed)}.")
        taken = {phase.name for phase in earlier} | {species.name for species in kept}
        layer = []
        for species in data.values():
            lost = [phase for phase in species.phases if phase in beaten]
            skipped += [Skipped(phase.source, f"{phase.name} {beaten[phase]}") for phase in lost]
            if len(lost) < len(species.phases):
                phases = tuple(
                    replace(p, name=_free(p.name, taken), aside=beaten.get(p, p.aside))
                    for p in species.phases
                )
                layer.append(Species(_free(species.name, taken), phases))
        kept += layer
        layers.append(Dataset(layer))
    name = " + ".join(data.name for data in datasets)
    return Dataset(
        kept, name=name, notes=notes, skipped=skipped, references=datasets[0].references, layers=layers
    )


def _beaten(earlier: Sequence[Phase], later: Sequence[Phase]) -> tuple[dict[Phase, str], list[str]]:
    beaten: dict[Phase, str] = {}
    guessed = []
    winners, candidates = by_formula(earlier), by_formula(later)
    for key, peers in winners.items():
        for winner in peers:
            same, evidence = counterparts(winner, peers, candidates.get(key, ()))
            if evidence == "formula" and winner.is_gas and same:
                if len(same) > 1:
                    nearest = min(same, key=lambda other: _distance(winner, other))
                    same = [nearest] if _distance(winner, nearest) < _SAME_SUBSTANCE else []
                if winner.composition.atoms > 2:
                    guessed += [f"{winner.name} = {p.name}" for p in same if p.name != winner.name]
            for other in same:
                beaten.setdefault(other, f"is already given by {winner.source}")
    return beaten, guessed


def _distance(one: Phase, other: Phase) -> float:
    T = max(one.t_min, other.t_min, one.form.t_ref)
    return abs(float(one.form.curve.at("g", T) - other.form.curve.at("g", T)))


def _free(name: str, taken: set[str]) -> str:
    count = 1
    while (candidate := name if count == 1 else f"{name}#{count}") in taken:
        count += 1
    return candidate
