"""One self-contained HTML page for a conversion, cross-check, audit or comparison."""

from __future__ import annotations

import base64
import os
from html import escape
from importlib.resources import files

from gibbsplug import __version__
from gibbsplug.display import Sheet

from ..write.files import write_atomically
from .report_pages import Page, Result, page_of
from .style import rendered


def write_report(result: Result, path: str | os.PathLike[str]) -> None:
    """The verdict, then a table to sort and filter, then plots of the worst cases.

    `result` comes from `convert`, `crosscheck`, `audit`, `compare` or `compare_reaction`.
    """
    write_atomically(path, _html(page_of(result)))


def _html(page: Page) -> str:
    style, script = (
        (files(__package__) / name).read_text(encoding="utf-8")
        for name in ("report.css", "report.js")
    )
    notes = "".join(f"<li>{escape(note)}</li>" for note in page.notes)
    figures = "".join(
        f'<figure><img alt="{escape(caption)}" src="data:image/png;base64,'
        f'{base64.b64encode(rendered(figure, "png")).decode()}">'
        f"<figcaption>{escape(caption)}</figcaption></figure>"
        for caption, figure in page.figures
    )
    parts = [
        '<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(page.title)}</title><style>{style}</style></head><body><main>",
        f'<h1>{escape(page.title)}</h1><p class="verdict {page.mood}">{escape(page.verdict)}</p>',
        *(_table(sheet) for sheet in page.sheets if len(sheet.rows)),
        f'<h2>Worst cases</h2><div class="figures">{figures}</div>' * bool(figures),
        f"<h2>Notes</h2><ul>{notes}</ul>" * bool(notes),
        "<footer>Made by gibbsplug "
        f"{__version__}</footer></main><script>{script}</script></body></html>",
    ]
    return "\n".join(parts)


def _table(sheet: Sheet) -> str:
    kinds = [' class="number"' * bool(column.spec) for column in sheet.columns]
    head = "".join(
        f'<th{kind} scope="col"><button>{escape(c.heading)}</button></th>'
        for c, kind in zip(sheet.columns, kinds, strict=True)
    )
    body = "\n".join(
        "<tr>"
        + "".join(f"<td{kind}>{escape(cell)}</td>" for cell, kind in zip(row, kinds, strict=True))
        + "</tr>"
        for row in sheet.cells()
    )
    return (
        f"<section><header><h2>{escape(sheet.title)}</h2><span "
        f'class="count">{len(sheet.rows)} rows</span>'
        f'<input type="search" placeholder="Filter" aria-label="Filter the rows"></header>'
        "<div "
        f'class="scroll"><table><thead><tr>{head}</tr></thead><tbody>\n'
        f"{body}\n</tbody></table></div>"
        + "".join(f'<p class="note">{escape(note)}</p>' for note in sheet.notes)
        + "</section>"
    )
