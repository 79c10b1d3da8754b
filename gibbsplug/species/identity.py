"""Whether phases from two sources are the same substance. A formula alone is no identity."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Literal

from .formula import Composition
from .labels import generic_state, label_key, name_key, split_label
from .species import Phase, State

Evidence = Literal["CAS number", "name", "formula"]
_STRENGTH: tuple[Evidence, ...] = ("CAS number", "name", "formula")
# One-letter labels of Cantera's and CEA's files, and the words that they may stand for.
_INITIALS = {"a": "alpha", "b": "beta", "d": "delta", "rd": "red", "yw": "yellow"}


def by_formula(phases: Iterable[Phase]) -> dict[tuple[Composition, State], list[Phase]]:
    found = defaultdict(list)
    for phase in phases:
        found[phase.composition, phase.state].append(phase)
    return found


def _polymorph(phase: Phase) -> str:
    key = "" if generic_state(phase.label) else label_key(phase.label)
    return _INITIALS.get(key, key)


def _spelling(phase: Phase) -> str:
    return split_label(phase.name.split(",")[0])[0].casefold()


def evidence(one: Phase, other: Phase) -> Evidence | None:
    """What shows two phases of one formula and state to be the same; None if they are not."""
    if one.cas and other.cas and one.cas != other.cas and one.state != "solid":
        return None
    if not one.is_gas:
        first, second = sorted((_polymorph(one), _polymorph(other)), key=len)
        if first:
            abbreviated = len(first) > 1 and first.strip("iv") != "" and second.startswith(first)
            return "name" if first == second or abbreviated else None
        if second:
            return "formula"
    if one.cas and one.cas == other.cas:
        return "CAS number"
    if one.common_name and name_key(one.common_name) == name_key(other.common_name):
        return "name"
    if one.common_name and other.common_name:
        return "formula"
    # A structural formula such as CH3OCH3 is a name. One that lists each element once is not.
    spelled = _spelling(one) == _spelling(other) != one.composition.formula.casefold()
    return "name" if spelled or one.name == other.name else "formula"


def counterparts(phase: Phase, peers: Sequence[Phase], others: Sequence[Phase]) -> tuple[list[Phase], Evidence]:
    """Those of `others` that are, on the best evidence at hand, the same as `phase`.

    `peers` are the phases of that formula in its own source. One of `others` that is better
    matched by a peer is not offered.
    """
    for strength in _STRENGTH:
        stronger = _STRENGTH[: _STRENGTH.index(strength)]
        found = [
            other
            for other in others
            if evidence(phase, other) == strength
            and not any(evidence(peer, other) in stronger and overlap(peer, phase) for peer in peers)
        ]
        if found:
            return found, strength
    return [], "formula"


def overlap(one: Phase, other: Phase) -> bool:
    return max(one.t_min, other.t_min) < min(one.t_max, other.t_max)
