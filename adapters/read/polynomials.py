"""What the readers of Cantera, Chemkin and CEA files share. Their species keep their names."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace

from gibbsplug.display import quoted
from gibbsplug.errors import GibbsplugError
from gibbsplug.forms.polynomial import Polynomial
from gibbsplug.species.formula import ELECTRON, ELEMENTS, Composition
from gibbsplug.species.labels import state_of
from gibbsplug.species.species import Phase, Species, State

from ..masses import INERTS
from .numbers import fortran_number
from .text import FileError

_NAME = re.compile(r"(.+?)(?:\(([^()]+)\))?(?:,([^()]*[a-z].*))?")


def name_parts(name: str) -> tuple[str, str]:
    """The phase label and the common name in a name such as "C8H18(L),n-octane"."""
    match = _NAME.fullmatch(name[:200])
    return (match[2] or "", match[3] or "") if match else ("", "")


def phase_of(
    name: str,
    counts: Mapping[str, float],
    gas: bool,
    form: Polynomial,
    source: str,
    liquid: bool = False,
) -> Phase:
    composition = Composition(counts)
    if not composition or any(n < 0 and element != ELECTRON for element, n in composition.items()):
        raise GibbsplugError(f"{name} has no elements, or a negative count of one")
    label, common_name = name_parts(name)
    if gas:
        return Phase(name, composition, "gas", form, source, common_name=common_name)
    state: State = "liquid" if liquid or (label and state_of(label) == "liquid") else "solid"
    return Phase(name, composition, state, form, source, label or state[0], common_name)


def element_counts(fields: Iterable[tuple[str, str]]) -> dict[str, float]:
    """From (symbol, count) fields, in any letter case. Unused fields are blank or zero."""
    counts: dict[str, float] = {}
    for symbol, text in fields:
        symbol, count = symbol.strip(), fortran_number(text)
        if count is None:
            raise GibbsplugError(
                f"the count of {symbol} is {quoted(text.strip())}, which is not a number"
            )
        if count and symbol not in ("", "0", "00"):
            symbol = symbol.upper() if symbol.upper() in INERTS else symbol.capitalize()
            if symbol not in ELEMENTS and symbol not in (ELECTRON, "T", *INERTS):
                raise GibbsplugError(f"{quoted(symbol)} is not an element")
            counts[symbol] = counts.get(symbol, 0.0) + count
    return counts


def fields(line: str, width: int, count: int, where: str, start: int = 0) -> list[float]:
    """So many numbers from fixed columns. A blank field means that the line was cut short."""
    texts = [line[start + i * width : start + (i + 1) * width] for i in range(count)]
    values = [
        fortran_number(text) if text.strip() and len(text) == width else None for text in texts
    ]
    if None in values:
        i = values.index(None)
        columns = f"columns {start + i * width + 1} to {start + (i + 1) * width}"
        raise FileError(
            f"{where}: {columns} hold {quoted(texts[i].strip())}, which "
            "is not a number that fills its field"
        )
    return [value or 0.0 for value in values]


def named_apart(phases: Iterable[Phase]) -> list[Species]:
    """A name that comes again gets a number. The first entry counts, as it does in Chemkin."""
    seen: Counter[str] = Counter()
    first: dict[str, Phase] = {}
    species = []
    for phase in phases:
        name = phase.name
        seen[name] += 1
        original = first.setdefault(name, phase)
        if seen[name] > 1:
            same = (original.composition, original.state) == (phase.composition, phase.state)
            again = same and max(original.t_min, phase.t_min) < min(original.t_max, phase.t_max)
            phase = replace(
                phase,
                name=f"{name}#{seen[name]}",
                aside=f"repeats {original.source}" if again else phase.aside,
            )
        species.append(Species.of(phase))
    return species
