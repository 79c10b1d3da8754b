"""Names for species from handbooks: the formula as written, plus the phase if condensed."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from gibbsplug.species.species import Phase, Species


@dataclass(frozen=True)
class Unnamed:
    """A substance whose phases bear its bare formula as their name so far.

    `tag` tells it from another of the same formula, and `whole` labels it if it has several
    phases. In a collision, the one of lowest `rank` keeps the plain name, if there is only one.
    """

    phases: Sequence[Phase]
    tag: str = ""
    whole: str = ""
    rank: int = 0


def name_all(substances: Sequence[Unnamed]) -> list[Species]:
    """Species with unique names. A tag is added only where two names would collide, or where a
    phase is set aside."""
    parts = [_parts(substance) for substance in substances]
    ranks: dict[tuple[str, str], Counter[int]] = defaultdict(Counter)
    for substance, names in zip(substances, parts, strict=True):
        for name in set(names):
            ranks[name][substance.rank] += 1
    taken: Counter[str] = Counter()

    def unique(formula: str, label: str, substance: Unnamed, aside: bool) -> str:
        rivals = sum(n for rank, n in ranks[formula, label].items() if rank <= substance.rank)
        tag = substance.tag if rivals > 1 or aside else ""
        suffix = ",".join(word for word in (label, re.sub(r"\s+", "-", tag)) if word)
        name = f"{formula}({suffix})" if suffix else formula
        taken[name] += 1
        return name if taken[name] == 1 else f"{name}#{taken[name]}"

    species = []
    for substance, names in zip(substances, parts, strict=True):
        aside = {name for name, phase in zip(names, substance.phases, strict=False) if phase.aside}
        given = {name: unique(*name, substance, name in aside) for name in dict.fromkeys(names)}
        named = [given[name] for name in names]
        phases = tuple(
            replace(p, name=name) for p, name in zip(substance.phases, named, strict=False)
        )
        species.append(Species(named[-1], phases))
    return species


def _parts(substance: Unnamed) -> list[tuple[str, str]]:
    """The (formula, label) of each phase, then of the whole if there are several phases."""
    seen: Counter[str] = Counter()
    names = []
    for phase in substance.phases:
        label = "" if phase.is_gas else re.sub(r"\s+", "-", phase.label)
        seen[label] += 1
        names.append((phase.name, label if seen[label] == 1 else f"{label or 'g'}-{seen[label]}"))
    if len(names) > 1:
        labels = dict.fromkeys(phase.label or "g" for phase in substance.phases)
        whole = substance.whole or (",".join(labels) if len(labels) > 1 else "all")
        names.append((substance.phases[0].name, re.sub(r"\s+", "-", whole)))
    return names
