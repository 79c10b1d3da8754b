"""Plants a typist's slips in clean tables, for the audit's test and its benchmark."""

import random
from dataclasses import replace

from gibbsplug import Dataset, Species, audit
from gibbsplug.forms.rows import COLUMN_NAMES
from gibbsplug.forms.slips import decimals


def slipped(value, places, rng):
    """The value with its sign or decimal point wrong, two digits swapped, or one digit wrong."""
    kind, text = rng.randrange(4), list(f"{value:.{places}f}")
    digits = [i for i, character in enumerate(text) if character.isdigit()]
    if kind == 0:
        return -value
    if kind == 1:
        return value * rng.choice([10, 0.1])
    if kind == 2 and len(digits) > 1:
        k = rng.randrange(len(digits) - 1)
        text[digits[k]], text[digits[k + 1]] = text[digits[k + 1]], text[digits[k]]
    else:
        text[rng.choice(digits)] = rng.choice("0123456789")
    return float("".join(text))


def planted_trials(phases, trials, seed=1):
    """The shares of trials in which the audit names the row, and the cell.

    Each trial has one slip, of over ten times the rounding, in one cell of Cp, H, S or Φ'.
    """
    rng, done, rows_found, cells_found = random.Random(seed), 0, 0, 0
    while done < trials:
        (phase,) = rng.choices(phases, [len(phase.form.rows) for phase in phases])
        rows = phase.form.rows
        row, column = rng.randrange(len(rows)), rng.randrange(4)
        unit, step, values = rows.units[column], rows.steps[row, column], rows.values.copy()
        values[row, column] = unit * slipped(values[row, column] / unit, decimals(step / unit), rng)
        if abs(values[row, column] - rows.values[row, column]) <= 5.01 * step:
            continue
        damaged = replace(phase, form=replace(phase.form, rows=replace(rows, values=values)))
        here = [
            f for f in audit(Dataset([Species.of(damaged)])).findings if f.line == rows.lines[row]
        ]
        done += 1
        rows_found += bool(here)
        cells_found += any(f.column == COLUMN_NAMES[column] for f in here)
    return rows_found / trials, cells_found / trials
