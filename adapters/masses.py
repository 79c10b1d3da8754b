"""Atomic weights: Cantera's own, so that a density means the same to it and to the core."""

from collections.abc import Mapping
from functools import cache

from gibbsplug.errors import GibbsplugError

INERTS = {"IC": "C", "IH": "H", "IO": "O"}  # CEA's stand-ins for atoms that may not react


@cache
def cantera_weight(symbol: str) -> float | None:
    """kg/kmol, or None for an element that a file has to define."""
    import cantera

    try:
        return None if symbol in INERTS else float(cantera.Element(symbol).weight)
    except cantera.CanteraError:
        return None


@cache
def atomic_weight(symbol: str) -> float:
    """kg/kmol. For an element with no stable isotope it is that of `chemicals`."""
    weight = cantera_weight({**INERTS, "T": "Tr"}.get(symbol, symbol))
    if weight is not None:
        return weight
    from chemicals.elements import periodic_table

    if symbol not in periodic_table:
        raise GibbsplugError(f"the atomic weight of {symbol} is not known")
    return float(periodic_table[symbol].MW)


def molar_mass(composition: Mapping[str, float]) -> float:
    """kg/mol."""
    return sum(n * atomic_weight(symbol) for symbol, n in composition.items()) / 1e3
