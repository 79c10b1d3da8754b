"""The commands that convert, find and tabulate data."""

import io
import math
from dataclasses import asdict
from typing import Any

import click
import numpy as np

from gibbsplug.constants import BAR, Floats
from gibbsplug.display import Sheet, sheet_of
from gibbsplug.fitting.nasa import NasaFit
from gibbsplug.handbook.formation import formation
from gibbsplug.handbook.tables import ThermoTable, thermo_table
from gibbsplug.species.formula import composition_or_none
from gibbsplug.species.labels import split_label
from gibbsplug.species.lookup import resolve
from gibbsplug.species.species import Species, warn_if_crude

from ..conversion import LISTED_IN_ORDER, convert, skipped_sheet
from ..sources import search
from ..write.files import write_atomically
from . import arguments, options
from .checks import finding_record, report_on
from .options import Inputs, command, parsed
from .output import Output, columns_as_records, progress_bar, write_records

_SHOWN = 15  # rows of a long conversion: the worst


@command(
    "convert",
    options.sources,
    click.option(
        "-o",
        "--output",
        required=True,
        metavar="FILE",
        help="The file to write: .yaml (Cantera), .dat (Chemkin) or .inp (CEA).",
    ),
    options.model("auto"),
    options.t_range,
    parsed(
        "--breaks",
        parse=lambda text: arguments.temperatures(text).tolist(),
        metavar="T",
        help="Fix the break temperatures, such as 1000.",
    ),
    click.option(
        "--into", metavar="MECH.yaml", help="Write a copy of this mechanism with the species added."
    ),
    click.option(
        "--replace", is_flag=True, help="With --into: replace the thermo of species that it has."
    ),
    click.option(
        "--to",
        type=click.Choice(["cantera", "chemkin", "cea"]),
        help="The format, if the output's suffix does not tell.",
    ),
    options.species,
    options.report,
)
def convert_command(
    inputs: Inputs, output: str, species: list[str] | None, report: str | None, **how: Any
) -> Output:
    """Write the SOURCEs as NASA polynomials, each with its measured error.

    \b
    gibbsplug convert gibbs_fits.csv -o organics.yaml
    gibbsplug convert chemicals:ethanol --into gri30.yaml -o mine.yaml
    """
    data = inputs.load().select(species) if species else inputs.load()
    with progress_bar("Converting") as progress, report_on(report) as write:
        result = convert(data, output, progress=progress, **how)
        write(result)
    sheet = sheet_of(result)
    long = len(result.fits) > LISTED_IN_ORDER
    return Output(
        [
            Sheet(f"Wrote {output}"),
            sheet.head(_SHOWN, "These are the worst; --csv, --json and --report give them all.")
            if long
            else sheet,
            *([skipped_sheet(result).head(100)] if result.skipped else []),
        ],
        {
            "species": [_fit_record(fit) for fit in result.fits],
            "skipped": [asdict(entry) for entry in result.skipped],
            "replaced": [asdict(entry) for entry in result.replaced],
            "findings": [finding_record(finding) for finding in result.findings],
            "notes": result.notes,
        },
        "species",
    )


def _fit_record(fit: NasaFit) -> dict[str, Any]:
    return {
        "name": fit.phase.name,
        "source": fit.phase.source,
        "model": fit.model,
        "t_min": fit.polynomial.t_min,
        "t_max": fit.polynomial.t_max,
        "p_ref": fit.polynomial.p_ref,
        "exact": fit.exact,
        "max_error": asdict(fit.error),
        "note": fit.remarks,
    }


@command(
    "search",
    click.argument("text", nargs=-1, required=True),
    click.option(
        "--data",
        "sources",
        multiple=True,
        metavar="SOURCE",
        help="Search here. [default: janaf, nasa and chemicals]",
    ),
)
def search_command(inputs: Inputs, text: tuple[str, ...]) -> Output:
    """Find species by name, formula, CAS number or elements.

    \b
    gibbsplug search ethanol
    gibbsplug search Ti O
    """
    result = search(" ".join(text), *inputs.each())
    found = [
        {
            "source": s.source,
            "name": s.name,
            "formula": s.composition.formula,
            "common_name": s.phases[0].common_name,
            "cas": s.phases[0].cas,
            "t_min": s.t_min,
            "t_max": s.t_max,
        }
        for s in result.species
    ]
    return Output([result], {"results": found, "suggestions": result.suggestions}, "results")


def _named(inputs: Inputs, name: str, T: Floats | None) -> Species:
    data, name = inputs.one_species(name)
    return resolve(data, name, None if T is None else float(T.min()))


@command(
    "table",
    click.argument("species"),
    options.temperatures(
        required=False, text="As in 298.15,400:2000:100. [default: every 100 K of the range]"
    ),
    options.data,
    click.option(
        "--layout",
        type=click.Choice(["janaf", "phi"]),
        default="janaf",
        help="JANAF's columns, or the Phi' handbook's. [default: janaf]",
    ),
    click.option(
        "-o",
        "--output",
        metavar="FILE.csv",
        help="Also save it as CSV, which reads back as a source.",
    ),
    options.extrapolate,
)
def table_command(
    inputs: Inputs,
    species: str,
    T: Floats | None,
    layout: str,
    output: str | None,
    extrapolate: bool,
) -> Output:
    """The table of SPECIES, with two rows at each transition.

    \b
    gibbsplug table CO2 -T 298.15,500:2000:500
    gibbsplug table "NaCl(cr,l)" --layout phi -o nacl.csv
    """
    one = _named(inputs, species, T)
    if T is None:
        hundreds = np.arange(
            100.0 * math.ceil(max(one.t_min, 300) / 100), min(one.t_max, 6000) + 1, 100
        )
        T = np.array(
            [
                np.clip(one.t_ref, one.t_min, one.t_max),
                *hundreds,
                min(one.t_max, max(6000, one.t_min)),
            ]
        )
    warn_if_crude(one.phases)
    table = thermo_table(one, T, inputs.options.references, extrapolate=extrapolate)
    records = _as_source(table, layout)
    if output:
        write_records(text := io.StringIO(), records)
        write_atomically(output, text.getvalue())
    fields = {
        "species": one.name,
        "source": one.source,
        "p_ref": one.p_ref,
        "elements": table.elements,
        "rows": [asdict(row) for row in table.rows],
    }
    return Output([table.sheet(layout)], fields, records=records)


def _as_source(table: ThermoTable, layout: str) -> list[dict[str, Any]]:
    """The rows under headings that the table reader knows."""
    one = table.species
    formula = split_label(one.name)[0]
    if composition_or_none(formula) != one.composition:
        formula = one.composition.formula
    records = []
    for row in table.rows:
        record = {
            "Formula": formula,
            "Name": one.phases[0].common_name,
            "Phase": row.phase,
            "dHf298 (J/mol)": table.h298,
            "P0 (bar)": one.p_ref / BAR,
        }
        record |= {
            "T (K)": row.T,
            "Cp (J/mol/K)": row.cp,
            "H-H298 (J/mol)": row.h_h298,
            "S (J/mol/K)": row.s,
            "Phi' (J/mol/K)": row.gef,
        }
        if layout == "janaf":
            record |= {"dfH (J/mol)": row.dfH, "dfG (J/mol)": row.dfG, "log Kf": row.logKf}
        records.append(record)
    return records


@command(
    "formation",
    click.argument("species"),
    options.temperatures("298.15"),
    options.data,
    options.extrapolate,
)
def formation_command(inputs: Inputs, species: str, T: Floats, extrapolate: bool) -> Output:
    """Enthalpy, Gibbs energy, Helmholtz energy and entropy of formation of SPECIES.

    \b
    gibbsplug formation NH3
    """
    one = _named(inputs, species, T)
    warn_if_crude(one.phases)
    found = formation(one, T, inputs.options.references, extrapolate=extrapolate)
    points = columns_as_records(
        T=found.T, dfH=found.dfH, dfG=found.dfG, dfA=found.dfA, dfS=found.dfS, logKf=found.logKf
    )
    return Output(
        [found],
        {"species": one.name, "source": one.source, "p_ref": one.p_ref, "points": points},
        "points",
    )
