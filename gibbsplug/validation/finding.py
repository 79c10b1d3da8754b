"""What an audit reports."""

from dataclasses import dataclass, field

from ..species.source import at_line, line_of
from ..species.species import Phase


@dataclass(frozen=True)
class Finding:
    """Something in a source that thermodynamics does not allow.

    `size` is how far off it is, in `unit`. Where the other cells fix the right value, `column`
    names the faulty cell, `printed` and `proposed` are in the unit that the file uses, and `slip`
    says what probably happened.
    """

    source: str
    species: str
    T: float | None
    check: str
    message: str
    size: float
    unit: str
    phase: Phase = field(repr=False, compare=False)
    line: int | None = None
    column: str | None = None
    printed: float | None = None
    proposed: float | None = None
    slip: str | None = None


def finding(
    phase: Phase,
    T: float | None,
    check: str,
    message: str,
    size: float,
    unit: str,
    line: int | None = None,
) -> Finding:
    source = phase.source if line is None else at_line(phase.source, line)
    at = None if T is None else float(T)
    return Finding(
        source,
        phase.name,
        at,
        check,
        message,
        abs(float(size)),
        unit,
        phase,
        line or line_of(source),
    )
