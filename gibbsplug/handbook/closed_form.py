"""A reaction's changes as formulas in T: exact ones, and the two-term line ΔG = A + B·T."""

from dataclasses import dataclass

import numpy as np

from ..constants import R
from ..display import Printable, Sheet
from ..errors import MissingDataError
from ..forms.polynomial import H_CONSTANT, POWERS, S_CONSTANT, weighted_sum
from ..forms.table import Table
from .reaction import Reaction

_CANCELLED = 1e-11  # of the largest term summed: what rounding leaves of the elements' own Cp
_LINE_POINTS = 1001


@dataclass(frozen=True, repr=False)
class ClosedForm(Printable):
    """ΔCp = Σ cp[p]·Tᵖ in J/mol/K over a range. The constants are those that integrating adds:
    the Φ' handbook's A6 to ΔH, and its A6″ to ΔS."""

    t_min: float
    t_max: float
    cp: dict[int, float]
    h_constant: float
    s_constant: float

    @property
    def g_linear(self) -> float:
        """The coefficient of T in ΔG: the handbook's A6′."""
        return self.cp.get(0, 0.0) - self.s_constant

    @property
    def formulas(self) -> dict[str, str]:
        """ΔCp, ΔH, ΔS and ΔG as text."""
        cp, constant, inverse = self.cp, self.cp.get(0, 0.0), self.cp.get(-1, 0.0)
        h = [(c / (p + 1), _power(p + 1)) if p != -1 else (c, " ln(T)") for p, c in cp.items()]
        s = [(c / p, _power(p)) if p else (c, " ln(T)") for p, c in cp.items()]
        g = [(-c / (p * (p + 1)), _power(p + 1)) for p, c in cp.items() if p not in (0, -1)]
        lead = [
            (self.h_constant + inverse, ""),
            (self.g_linear, " T"),
            (-constant, " T ln(T)"),
            (inverse, " ln(T)"),
        ]
        return {
            "dCp": _sum([(c, _power(p)) for p, c in cp.items()]),
            "dH": _sum([(self.h_constant, ""), *h]),
            "dS": _sum([(self.s_constant, ""), *s]),
            "dG": _sum(lead + g),
        }

    def _sheet(self) -> Sheet:
        notes = [f"{name} = {text}" for name, text in self.formulas.items()]
        notes.append(
            f"Constants: A6 = {self.h_constant:.8g}, A6' = "
            f"{self.g_linear:.7g}, A6'' = {self.s_constant:.7g}"
        )
        return Sheet(
            f"Closed forms from {self.t_min:g} to {self.t_max:g} K (J/mol, J/mol/K)", notes=notes
        )


@dataclass(frozen=True)
class TwoTermForm:
    """ΔG ≈ A + B·T in J/mol over a range, wrong by at most `max_error`."""

    t_min: float
    t_max: float
    A: float
    B: float
    max_error: float


def closed_forms(
    reaction: Reaction, t_min: float | None = None, t_max: float | None = None
) -> list[ClosedForm]:
    """One set of formulas for each range in which every species keeps one equation."""
    for _, species in reaction.terms:
        for phase in species.phases:
            phase.require("cp")
            if isinstance(phase.form, Table):
                raise MissingDataError(
                    f"the Cp equation of {species.name} is missing: {phase.source} is a table. "
                    "Convert it, and give the written file as the data"
                )
    stretches = reaction.stretches(t_min, t_max)
    parts = [(nu, species.curve_at(reaction.p_ref)) for nu, species in reaction.terms]
    total = weighted_sum(parts, stretches[0][0], stretches[-1][1])
    scale = np.max([np.abs(nu * part.coefficients).max(axis=0) for nu, part in parts], axis=0)
    rows = np.where(np.abs(total.coefficients) > _CANCELLED * scale, R * total.coefficients, 0.0)
    starts = [
        i
        for i in range(len(rows))
        if not i or not np.allclose(rows[i], rows[i - 1], rtol=1e-7, atol=0)
    ]
    edges = total.breaks[[*starts, -1]].tolist()
    return [
        ClosedForm(
            low,
            high,
            {p: row[POWERS.index(p)] for p in (0, 1, -2, 2, -3, -1, 3, 4) if row[POWERS.index(p)]},
            row[H_CONSTANT],
            row[S_CONSTANT],
        )
        for low, high, row in zip(edges, edges[1:], rows[starts].tolist(), strict=False)
    ]


def two_term_forms(
    reaction: Reaction, t_min: float | None = None, t_max: float | None = None
) -> list[TwoTermForm]:
    """The least-squares line through the exact ΔG between each two transitions."""
    lines = []
    for low, high in reaction.stretches(t_min, t_max):
        T = np.linspace(low, high, _LINE_POINTS)
        dG = reaction.gibbs(T)
        B, A = np.polyfit(T, dG, 1)
        lines.append(
            TwoTermForm(low, high, float(A), float(B), float(np.abs(A + B * T - dG).max()))
        )
    return lines


def _power(p: int) -> str:
    return {0: "", 1: " T"}.get(p, f" T^{p}")


def _sum(terms: list[tuple[float, str]]) -> str:
    text = " ".join(f"{'-' if c < 0 else '+'} {abs(c):.8g}{factor}" for c, factor in terms if c)
    return (text[2:] if text.startswith("+") else text.replace("- ", "-", 1)) or "0"
