"""`convert`: a dataset to a Cantera, Chemkin or CEA file, with the error of each species."""

from __future__ import annotations

import os
import warnings
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import numpy as np

from gibbsplug.constants import ATM, BAR
from gibbsplug.display import Column, Printable, Sheet, listing, pressure_text
from gibbsplug.errors import GibbsplugError, MisprintWarning, warn
from gibbsplug.fitting.nasa import AUTO_LIMIT, Model, NasaFit, rounded
from gibbsplug.forms.table import Table
from gibbsplug.species.dataset import Dataset, Skipped
from gibbsplug.species.species import Phase
from gibbsplug.validation.audit import audit
from gibbsplug.validation.finding import Finding

from .write import fixed_columns
from .write.cantera_yaml import mechanism_text
from .write.files import refuse_overwriting, write_atomically
from .write.fits import fit_phases
from .write.into_mechanism import Replacement, merged_mechanism

Target = Literal["cantera", "chemkin", "cea"]
LISTED_IN_ORDER = 40  # fits; a longer conversion lists the worst first
_SUFFIXES: dict[str, Target] = {
    ".yaml": "cantera",
    ".yml": "cantera",
    ".dat": "chemkin",
    ".ck": "chemkin",
    ".therm": "chemkin",
    ".inp": "cea",
}


@dataclass(frozen=True, eq=False, repr=False)
class Conversion(Printable):
    """The file's `text`, the `fits` in it, what was `skipped`, and the audit's `findings`.

    `replaced` says what changed at each species that was replaced in a mechanism.
    """

    text: str
    fits: tuple[NasaFit, ...]
    skipped: tuple[Skipped, ...]
    findings: tuple[Finding, ...]
    notes: tuple[str, ...]
    replaced: tuple[Replacement, ...] = ()

    @property
    def verdict(self) -> str:
        errors = [fit.error.g_RT for fit in self.fits]
        models = ", ".join(
            f"{count} {kind}"
            for kind, count in Counter(fit.polynomial.kind for fit in self.fits).items()
        )
        accuracy = (
            f"the error in G/RT is at most {max(errors):.1e} (median {np.median(errors):.1e})"
        )
        if all(map(_shows_as_exact, self.fits)):
            accuracy = "all are exact"
        return (
            f"{len(self.fits)} species converted ({models}), "
            f"{len(self.skipped)} skipped; {accuracy}."
        )

    def _sheet(self) -> Sheet:
        columns = [
            Column("species"),
            Column("model"),
            Column("from", "K", "g"),
            Column("to", "K", "g"),
        ]
        columns += [
            Column("error", "G/RT", ".1e"),
            Column("error", "Cp, %", ".2g"),
            Column("source"),
        ]
        rows = [
            (
                fit.phase.name,
                fit.polynomial.kind,
                fit.polynomial.t_min,
                fit.polynomial.t_max,
                *(
                    ("exact", "exact")
                    if _shows_as_exact(fit)
                    else (fit.error.g_RT, 100 * fit.error.cp_rel)
                ),
                fit.phase.source,
            )
            for fit in (
                self.fits
                if len(self.fits) <= LISTED_IN_ORDER
                else sorted(self.fits, key=lambda fit: -fit.error.g_RT)
            )
        ]
        notes = [
            f"Replaced {r.name}: H changes by {r.dH / 1e3:+.3f} kJ/mol, S by {r.dS:+.3f} "
            f"J/mol/K, and G by up to {r.max_dG / 1e3:+.3f} kJ/mol at {r.T:.0f} K."
            for r in self.replaced
        ]
        remarks = [f"{fit.phase.name}: {fit.remarks}." for fit in self.fits if fit.remarks]
        return Sheet(self.verdict, columns, rows, [*notes, *remarks[:12], *self.notes])


def _shows_as_exact(fit: NasaFit) -> bool:
    return fit.exact and fit.error.g_RT < 1e-9


def skipped_sheet(result: Conversion) -> Sheet:
    rows = [(entry.source, entry.reason) for entry in result.skipped]
    return Sheet("Skipped", [Column("source"), Column("reason")], rows)


def convert(
    data: Dataset,
    output: str | os.PathLike[str] | None = None,
    *,
    model: Model = "auto",
    t_range: tuple[float, float] | None = None,
    breaks: Sequence[float] | None = None,
    to: Target | None = None,
    into: str | os.PathLike[str] | None = None,
    replace: bool = False,
    progress: Callable[[int, int], None] | None = None,
) -> Conversion:
    """Fit every phase, audit the data, and write `output` if it is given.

    `to` is the format, by default from the output's suffix: .yaml, .dat (Chemkin) or .inp (CEA).
    `into` names a Cantera mechanism, of which a copy with these species is written; with
    `replace`, they take the place of those that it has. See `fit_nasa` for the rest.
    """
    target = _target(output, to, into, replace)
    refuse_overwriting(output, [into, *data.name.split(" + ")])
    if {"chemkin": "nasa9", "cea": "nasa7"}.get(target) == model:
        raise GibbsplugError(f"a {target} file cannot hold the model {model}")
    models: dict[Target, Model] = {"cantera": model, "chemkin": "nasa7", "cea": "nasa9"}

    def breaks_of(phase: Phase) -> Sequence[float] | None:
        return fixed_columns.CEA_GAS_BREAKS if target == "cea" and phase.is_gas else breaks

    def half(offset: int) -> Callable[[int, int], None] | None:
        return progress and (lambda done, total: progress(done + offset * total, 2 * total))

    phases = [phase for phase in data.phases if not (into and phase.supplied)]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", MisprintWarning)  # the findings say it in full
        findings = audit(data, progress=half(0)).findings
        fits, skipped = fit_phases(
            phases, models[target], t_range, breaks=breaks_of, progress=half(1)
        )
    notes = [*data.notes, *_notes(fits, t_range)]
    replaced: list[Replacement] = []
    if into:
        merged = merged_mechanism(fits, into, replace, Path(output).parent if output else None)
        text, fits, replaced = merged.text, merged.fits, merged.replaced
        skipped, notes = skipped + merged.skipped, notes + merged.notes
    elif target == "cantera":
        notes += _restated(fits)
        text = mechanism_text(fits, [f"Converted from {data.name}.", *notes])
    else:
        text, fits = _fixed_columns(target, fits, skipped)
        notes += _restated(fits)
    _warn(fits, findings, t_range)
    if output is not None:
        write_atomically(output, text)
    return Conversion(
        text, tuple(fits), (*data.skipped, *skipped), findings, tuple(notes), tuple(replaced)
    )


def _target(
    output: str | os.PathLike[str] | None, to: Target | None, into: object, replace: bool
) -> Target:
    target = to or (_SUFFIXES.get(Path(output).suffix.lower()) if output is not None else "cantera")
    if target not in ("cantera", "chemkin", "cea"):
        raise GibbsplugError(
            "name the output .yaml (Cantera), .dat (Chemkin) or .inp "
            "(CEA), or give the format with --to"
        )
    if (into and target != "cantera") or (replace and not into):
        raise GibbsplugError("--into writes a Cantera file, and --replace goes with --into")
    return target


def _fixed_columns(
    target: Target, fits: list[NasaFit], skipped: list[Skipped]
) -> tuple[str, list[NasaFit]]:
    written, records, reasons = [], [], []
    numbers: Counter[object] = Counter()
    for fit in fits:
        numbers[fit.phase.composition] += not fit.phase.is_gas
        try:
            if target == "chemkin":
                fit = rounded(fit.at_pressure(ATM), fixed_columns.CHEMKIN_DIGITS)
                records.append(fixed_columns.chemkin_record(fit))
            else:
                fit = rounded(fit.at_pressure(BAR), fixed_columns.CEA_DIGITS)
                records.append(fixed_columns.cea_record(fit, numbers[fit.phase.composition]))
            written.append(fit)
        except fixed_columns.DoesNotFit as error:
            reasons.append(Skipped(fit.phase.source, str(error)))
    if reasons and all(fit.phase.supplied for fit in written):
        raise GibbsplugError(f"{reasons[0].source}: {reasons[0].reason}")
    if reasons:
        warn(f"Not written: {listing((entry.reason for entry in reasons), 3)}.")
    skipped += reasons
    return fixed_columns.chemkin_text(records) if target == "chemkin" else fixed_columns.cea_text(
        written, records
    ), written


def _notes(fits: list[NasaFit], t_range: tuple[float, float] | None) -> list[str]:
    notes = []
    if any(fit.phase.form.crude_enthalpy or fit.phase.form.missing for fit in fits):
        notes.append(
            "The H and Cp that dGf implies are crude: fit for equilibrium at a "
            "given T, not for heat balances. See --anchor."
        )
    if t_range is None and any(
        isinstance(fit.phase.form, Table) and fit.polynomial.t_min > fit.phase.t_min for fit in fits
    ):
        notes.append("Tables are fitted from 298.15 K up; --range takes in their colder rows.")
    inexact = [
        fit.phase.name
        for fit in fits
        if not fit.exact
        and fit.model == "nasa7"
        and fit.phase.form.description in ("Cp equation", "Shomate")
    ]
    if inexact:
        notes.append(f"--model nasa9 would be closer, or exact, for {listing(inexact, 4)}.")
    estimated = [fit.phase.name for fit in fits if fit.phase.volume_source.startswith("estimate")]
    if estimated:
        notes.append(f"The density is an estimate for {listing(estimated, 4)}.")
    return notes


def _restated(fits: list[NasaFit]) -> list[str]:
    gases = [fit for fit in fits if fit.phase.is_gas]
    moved = [fit.phase.name for fit in gases if fit.polynomial.p_ref != fit.phase.p_ref]
    also = f"; restated to it: {listing(moved, 4)}" * bool(moved)
    return (
        [f"The gases' reference pressure is {pressure_text(gases[0].polynomial.p_ref)}{also}."]
        if gases
        else []
    )


def _warn(
    fits: list[NasaFit], findings: Sequence[Finding], t_range: tuple[float, float] | None
) -> None:
    for finding in findings[:5]:
        warn(f"{finding.source}: {finding.species}: {finding.message}.")
    if len(findings) > 5:
        warn(f"The audit has {len(findings) - 5} more findings: see `gibbsplug audit`.")
    poor = sorted(
        (fit for fit in fits if fit.error.g_RT > 10 * AUTO_LIMIT and not fit.phase.anchored_from),
        key=lambda fit: -fit.error.g_RT,
    )
    if poor:
        warn(
            "Off by over 1 % in K: "
            f"{listing((f'{fit.phase.name} ({fit.error.g_RT:.2g} in G/RT)' for fit in poor), 5)}."
        )
    if t_range:
        short = [
            fit.phase.name
            for fit in fits
            if fit.phase.is_gas
            and (fit.polynomial.t_min > t_range[0] + 2 or fit.polynomial.t_max < t_range[1])
        ]
        if short:
            warn(
                "The data do not cover the whole range asked for, and are "
                f"not extrapolated: {listing(short, 5)}."
            )
