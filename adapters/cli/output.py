"""A command's answer as text, JSON or CSV. Warnings and progress go to standard error."""

from __future__ import annotations

import json
import math
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from gibbsplug.display import Printable, Sheet, sheet_of, wrap

from ..write.files import write_csv

_MOST_ROWS = 500
_WORTH_A_BAR = 300  # steps


@dataclass(frozen=True)
class Output:
    """`fields` is the JSON object, in which an iterator is written as it comes.

    The CSV is `records`, or else the list in `fields` that `rows` names, flattened.
    """

    sheets: Sequence[Sheet | Printable]
    fields: Mapping[str, Any]
    rows: str = ""
    records: Iterable[Mapping[str, Any]] | None = None
    status: int = 0


def columns_as_records(**columns: Any) -> list[dict[str, Any]]:
    lists = (np.ravel(column).tolist() for column in columns.values())
    return [dict(zip(columns, values, strict=True)) for values in zip(*lists, strict=True)]


def emit(
    output: Output, form: Literal["text", "json", "csv"], notes: list[str], warnings: list[str]
) -> None:
    if form == "json":
        _write_json(
            {
                **output.fields,
                "notes": list(dict.fromkeys([*notes, *output.fields.get("notes", ())])),
                "warnings": warnings,
            }
        )
    elif form == "csv":
        write_records(
            sys.stdout, output.records if output.records is not None else output.fields[output.rows]
        )
    else:
        sheets = [sheet if isinstance(sheet, Sheet) else sheet_of(sheet) for sheet in output.sheets]
        said = {note for sheet in sheets for note in sheet.notes}
        sheets.append(Sheet("", notes=[note for note in dict.fromkeys(notes) if note not in said]))
        texts = (
            sheet.head(_MOST_ROWS, "--csv and --json give them all.").text() for sheet in sheets
        )
        print("\n\n".join(filter(None, texts)))
    sys.stdout.flush()
    for message in warnings:
        print(wrap(f"warning: {message}"), file=sys.stderr)


def write_records(stream: Any, records: Iterable[Mapping[str, Any]]) -> None:
    flat = (_flattened(record) for record in records)
    first = next(flat, None)
    if first is not None:
        write_csv(stream, list(first), (row.values() for rows in ([first], flat) for row in rows))


def _flattened(record: Mapping[str, Any]) -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for key, value in record.items():
        if isinstance(value, Mapping):
            flat |= {
                f"{key}.{name}" if name in flat or name in record else name: item
                for name, item in value.items()
            }
        else:
            flat[key] = "; ".join(map(str, value)) if isinstance(value, list | tuple) else value
    return flat


def _write_json(fields: Mapping[str, Any]) -> None:
    """One line for each field, and for each item of a list."""
    write = sys.stdout.write
    for i, (key, value) in enumerate(fields.items()):
        write(f"{',' if i else '{'}\n  {json.dumps(key)}: ")
        if not isinstance(value, list | tuple | Iterator):
            write(_dumps(value))
            continue
        write("[")
        count = 0
        for count, item in enumerate(value, 1):
            write(f"{',' * (count > 1)}\n    {_dumps(item)}")
        write("\n  ]" if count else "]")
    write("\n}\n")


def _dumps(value: Any) -> str:
    try:
        return json.dumps(value, allow_nan=False)
    except ValueError:
        return json.dumps(_finite(value))


def _finite(value: Any) -> Any:
    """JSON has no NaN: what the data do not give is null."""
    if isinstance(value, Mapping):
        return {key: _finite(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_finite(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None] | None]:
    """A bar on a terminal, once the work turns out to be long."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    bar = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
    task = bar.add_task(label)

    def update(done: int, total: int) -> None:
        if total >= _WORTH_A_BAR:
            bar.update(task, completed=done, total=total)
            if not bar.live.is_started:
                bar.start()

    try:
        yield update
    finally:
        if bar.live.is_started:
            bar.stop()
