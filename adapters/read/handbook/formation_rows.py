"""Layouts with one row a substance, relative to the elements: ΔGf fits and values at 298.15 K."""

from gibbsplug.constants import ATM, T_STANDARD, R
from gibbsplug.errors import MissingDataError
from gibbsplug.forms.formation import ElementSum, GibbsFit, SpotValue, StandardValues
from gibbsplug.species.dataset import Skipped
from gibbsplug.species.labels import state_of

from ..naming import Unnamed
from ..numbers import Number
from ..text import FileError, located
from .records import Record
from .substance import Substance, wrong_unit

_KILOJOULE = 1e3
_LARGEST_SLOPE = 400.0  # J/mol/K for each atom: about three times the entropy of an atom


def read_gibbs_fits(records: list[Record], skipped: list[Skipped]) -> list[Unnamed]:
    """ΔGf = A + B·T + C·T², in kJ/mol for the ideal gas at 1 atm unless the file says otherwise."""
    found = []
    for record in records:
        who = Substance.of(record)
        unit, _ = record.unit("A", _KILOJOULE)
        A, B, C = (
            coefficient(record, key, power, who.formula, required=True)
            for power, key in enumerate("ABC")
        )
        unit *= 10.0 ** record.header.columns["A"][1].exponent
        units = [
            record.header.columns[key][1].energy or unit if record.has(key) else unit
            for key in "ABC"
        ]
        (a, b, c), steps = (
            tuple(n[i] * u for n, u in zip((A, B, C), units, strict=True)) for i in (0, 1)
        )
        t_min, t_max = record.temperature_range(who.formula)
        if t_min is None or t_max is None:
            raise FileError(
                f"{record.where}: the range of {who.formula} is missing; it needs Tmin and Tmax"
            )
        who.check_energy(record, "A", a)
        if max(abs(b), abs(c) * (t_min + t_max)) > _LARGEST_SLOPE * max(who.composition.atoms, 1):
            name, value = (
                ("B", b) if abs(b) > abs(c) * (t_min + t_max) else ("C", c * (t_min + t_max))
            )
            raise FileError(
                f"{record.where}: {name} of {who.formula} implies an entropy of formation of "
                f"{-value:.4g} J/mol/K, {wrong_unit()}, or a scale such as B x 10^3"
            )
        p_ref = record.pressure(ATM, who.formula)
        elements = element_sum(record, who, p_ref, skipped)
        if elements:
            with located(f"{record.where}: {who.formula}"):
                fit = GibbsFit(
                    a,
                    b,
                    c,
                    t_min,
                    t_max,
                    p_ref,
                    elements,
                    _spots(record, who, unit),
                    (steps[0], steps[1], steps[2]),
                )
            found.append(
                Unnamed(
                    [who.phase(record, fit, who.phase_label(record, gas_by_default=True))], who.name
                )
            )
    return found


def coefficient(record: Record, key: str, power: int, of: str, required: bool = False) -> Number:
    """A coefficient of Tᵖᵒʷᵉʳ, freed of its column's scale but still in its column's unit.

    Books write "B×10³" and "B×10⁻³" for the same thing: a scale always makes the number handy.
    """
    number = record.number(key, of)
    if number is None:
        if required and record.has(key):
            raise FileError(
                f"{record.where}: {record.header.columns[key][1].text} of "
                f"{of} is empty; write 0 if it is zero"
            )
        return Number(0.0, 0.0)
    exponent = record.header.columns[key][1].exponent
    scale = 10.0 ** (-abs(exponent) if power > 0 else abs(exponent) if power else -exponent)
    return Number(number.value * scale, number.step * scale)


def element_sum(
    record: Record, who: Substance, p_ref: float, skipped: list[Skipped]
) -> ElementSum | None:
    """None, and an entry in `skipped`, if an element has no reference state."""
    try:
        return record.sheet.options.basis.element_sum(who.composition, p_ref)
    except MissingDataError as error:
        skipped.append(Skipped(record.where, f"{who.formula} cannot be used: {error}"))
        return None


def _spots(record: Record, who: Substance, unit: float) -> tuple[SpotValue, ...]:
    spots = []
    for key, (_, heading) in record.header.columns.items():
        if (
            key.startswith(("dfG", "dfH"))
            and key != "dfH0"
            and (number := record.energy(key, unit, who.formula))
        ):
            spots.append(
                SpotValue("g" if key.startswith("dfG") else "h", heading.T or T_STANDARD, *number)
            )
    return tuple(spots)


def read_standard_values(records: list[Record], skipped: list[Skipped]) -> list[Unnamed]:
    """Any of ΔHf, ΔGf, ΔAf, ΔSf and S at 298.15 K, by default in kJ/mol and J/mol/K."""
    found, T = [], T_STANDARD
    for record in records:
        who = Substance.of(record)
        label, p_ref = (
            who.phase_label(record, gas_by_default=True),
            record.pressure(ATM, who.formula),
        )
        printed = {}
        for name, keys in {
            "dHf": ("dfH298", "dfH"),
            "dGf": ("dfG298", "dfG"),
            "dAf": ("dfA298",),
            "dSf": ("dfS298",),
            "S": ("s298", "s"),
        }.items():
            entropy = "S" in name
            number = next(
                filter(
                    None,
                    (
                        record.energy(key, 1.0 if entropy else _KILOJOULE, who.formula, entropy)
                        for key in keys
                    ),
                ),
                None,
            )
            if number:
                who.check_energy(record, name, number.value * (T if entropy else 1.0))
                printed[name] = number
        elements = element_sum(record, who, p_ref, skipped)
        if elements is None:
            continue
        value = {name: number.value for name, number in printed.items()}
        if "S" in value:
            value.setdefault("dSf", value["S"] - float(elements.curve.at("s", T)))
        if "dAf" in value:
            used = sum(
                n * float(e.gas_moles(T))
                for n, e in record.sheet.options.basis.parts(who.composition)
            )
            value.setdefault("dGf", value["dAf"] + ((state_of(label) == "gas") - used) * R * T)
        if "dSf" in value and "dHf" in value:
            value.setdefault("dGf", value["dHf"] - T * value["dSf"])
        if "dSf" in value and "dGf" in value:
            value.setdefault("dHf", value["dGf"] + T * value["dSf"])
        if not {"dHf", "dGf"} & set(value):
            skipped.append(Skipped(record.where, f"{who.formula} has neither dHf nor dGf"))
            continue
        row = StandardValues(
            value.get("dHf"),
            value.get("dGf"),
            p_ref,
            elements,
            tuple((name, *n) for name, n in printed.items()),
        )
        found.append(Unnamed([who.phase(record, row, label)], who.name))
    return found
