"""Ideal gases from the `chemicals` package, with each method chosen on purpose and recorded."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial

import numpy as np

from gibbsplug.constants import BAR, T_STANDARD, R
from gibbsplug.display import listing, quoted
from gibbsplug.errors import MissingDataError, SpeciesError
from gibbsplug.forms.rows import COLUMN_NAMES, CP, H, Rows, S
from gibbsplug.forms.table import Sampled
from gibbsplug.species.dataset import Dataset, Skipped
from gibbsplug.species.formula import composition_or_none
from gibbsplug.species.labels import generic_state, split_label
from gibbsplug.species.species import Phase

from ..read.naming import Unnamed, name_all
from .identifiers import Identity, look_up

# TRC's ΔHf is for 0 K and JOBACK is an estimate, so neither is here. Yaws' has outliers of over
# 30 kJ/mol, so it comes last.
_ENTHALPY_METHODS = ("ATCT_G", "CRC", "API_TDB_G", "WEBBOOK", "JANAF", "YAWS")
_ENTROPY_METHODS = ("CRC", "JANAF", "WEBBOOK", "YAWS")
_NOTE = "Entropies from chemicals are taken at 1 bar."
_POINTS = 48
_STEPS = (1e-4, 1e-2, 1e-5)  # how closely the interpolant is held to Cp, H and S


@dataclass(frozen=True)
class HeatCapacity:
    """Cp of an ideal gas, and integrals of Cp and Cp/T, over a range."""

    method: str
    t_min: float
    t_max: float
    functions: tuple[Callable[[float], float], ...]

    def sampled(
        self, h298: float, s298: float, p_ref: float, t_range: tuple[float, float] | None = None
    ) -> Sampled:
        t_min, t_max = t_range or (self.t_min, self.t_max)
        grid = np.geomspace(t_min, t_max, _POINTS)
        grid[[0, -1]] = t_min, t_max
        if t_min + 1 < T_STANDARD < t_max - 1:
            grid[np.clip(np.argmin(np.abs(grid - T_STANDARD)), 1, _POINTS - 2)] = T_STANDARD
        values, steps = np.full((2, _POINTS, len(COLUMN_NAMES)), np.nan)
        values[:, [CP, H, S]] = [
            [function(T) for function in self.functions] for T in grid.tolist()
        ]
        values[:, H] -= self.functions[1](T_STANDARD)
        values[:, S] += s298 - self.functions[2](T_STANDARD)
        steps[:, [CP, H, S]] = _STEPS
        return Sampled(
            Rows(grid, values, steps, np.zeros(_POINTS, dtype=np.intp)), h298, T_STANDARD, p_ref
        )


def heat_capacity(cas: str) -> HeatCapacity:
    """TRC's correlation, or else Poling's polynomial."""
    from chemicals import heat_capacity as source

    options = (
        (
            "TRC",
            source.TRC_gas_data,
            8,
            (source.TRCCp, source.TRCCp_integral, source.TRCCp_integral_over_T),
        ),
        (
            "POLING",
            source.Cp_data_Poling,
            5,
            (source.Poling, source.Poling_integral, source.Poling_integral_over_T),
        ),
    )
    for method, table, count, functions in options:
        if cas not in table.index:
            continue
        t_min, t_max, *a = (
            float(table.at[cas, key]) for key in ("Tmin", "Tmax", *(f"a{i}" for i in range(count)))
        )
        found = HeatCapacity(
            method, max(t_min, 50.0), t_max, tuple(partial(_call, f, a) for f in functions)
        )
        if np.isfinite([t_min, t_max, *a]).all() and t_min <= 300 < t_max and _is_sound(found):
            return found
    raise MissingDataError("chemicals has no sound ideal-gas Cp for it")


def _call(function: Callable[..., float], coefficients: list[float], T: float) -> float:
    return function(T, *coefficients)


def _is_sound(cp: HeatCapacity) -> bool:
    """A few of the published coefficient sets give a Cp that no gas has."""
    try:
        values = np.array(
            [[f(T) for f in cp.functions] for T in np.geomspace(cp.t_min, cp.t_max, 12).tolist()]
        )
    except (ArithmeticError, ValueError):
        return False
    return bool(
        np.isfinite(values).all()
        and values[:, 0].min() > 2.4 * R
        and (np.diff(values[:, 1:], axis=0) > 0).all()
    )


def enthalpy(cas: str) -> tuple[float, str]:
    """ΔHf of the gas at 298.15 K, and its method."""
    from chemicals.reaction import Hfg

    return _first(Hfg, cas, _ENTHALPY_METHODS, "enthalpy of formation")


def _first(
    function: Callable[..., float | None], cas: str, methods: tuple[str, ...], what: str
) -> tuple[float, str]:
    for method in methods:
        value = function(cas, method=method)
        if value is not None:
            return float(value), method
    raise MissingDataError(f"chemicals has no measured {what} for it")


def _gas(identity: Identity) -> Unnamed:
    from chemicals.reaction import S0g

    cp, (h, h_method) = heat_capacity(identity.cas), enthalpy(identity.cas)
    s, s_method = _first(S0g, identity.cas, _ENTROPY_METHODS, "entropy")
    note = f"Cp by {cp.method}, dHf by {h_method}, S by {s_method}"
    if h_method == "YAWS":
        note += "; no other source confirms this dHf"
    composition, source = identity.composition, f"chemicals:{identity.cas}"
    phase = Phase(
        composition.formula,
        composition,
        "gas",
        cp.sampled(h, s, BAR),
        source,
        "g",
        identity.name,
        identity.cas,
        note=note,
    )
    return Unnamed([phase], identity.name)


@cache
def known_gases() -> tuple[Identity, ...]:
    """Every substance that has an ideal-gas Cp."""
    from chemicals import heat_capacity as source

    numbers = dict.fromkeys([*source.TRC_gas_data.index, *source.Cp_data_Poling.index])
    return tuple(filter(None, (look_up(cas, thorough=True) for cas in numbers)))


def _dataset(identities: list[Identity], name: str) -> Dataset:
    gases, skipped = [], []
    for identity in dict.fromkeys(identities):
        try:
            gases.append(_gas(identity))
        except MissingDataError as error:
            skipped.append(
                Skipped(f"chemicals:{identity.cas}", f"{identity.name} cannot be used: {error}")
            )
    return Dataset(name_all(gases), name=name, notes=[_NOTE], skipped=skipped)


@cache
def library() -> Dataset:
    return _dataset(list(known_gases()), "chemicals")


def entry(text: str) -> Dataset:
    """One gas by name, CAS number or formula."""
    base, label = split_label(text)
    if label and generic_state(label) != "gas":
        base = text
        if generic_state(label):
            raise SpeciesError(f"chemicals is used for gases only, so it has no {text}")
    composition = composition_or_none(base)
    if composition:
        identities = [identity for identity in known_gases() if identity.composition == composition]
    else:
        identities = list(filter(None, [look_up(base) or look_up(base, thorough=True)]))
    data = _dataset(identities, f"chemicals:{text}")
    if len(data) > 1:
        names = [phase.common_name for phase in data.phases]
        raise SpeciesError(
            f"{quoted(text)} is ambiguous in chemicals; name one of: {listing(names, 20)}",
            tuple(names),
        )
    if not data:
        raise SpeciesError(
            data.skipped[0].reason
            if data.skipped
            else f"{quoted(text)} is not in chemicals; try `gibbsplug search`"
        )
    return data
