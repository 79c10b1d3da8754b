"""The lines above a block of rows: its formula, phase, ΔHf298 and units."""

import re
from dataclasses import dataclass, field

from gibbsplug.species.formula import composition_or_none
from gibbsplug.species.labels import generic_state, split_label

from ..grid import Line
from ..numbers import looks_numeric
from ..options import PRESSURE_UNITS
from .headings import Heading, is_unit, parse_heading, plain

_TEXT_FIELDS = ("formula", "substance", "name", "cas", "phase")
_NUMBER_FIELDS = ("dfH", "dfH298", "dfH0", "dfG298", "s298", "h298_from_0", "p_ref", "density")
_FOOTNOTE = re.compile(
    r"[*†‡!%]|//|#|(?:foot)?notes?\b|sources?\b|references?\b|comments?\b|"
    r"table\b|page\b|注|примеч|источник|\[\d+\]|\(?[a-z]\) ",
    re.IGNORECASE,
)
_VALUE = re.compile(r"([-+−–]?\s?\d[\d.,]*(?: \d{3})*(?:[eEdD][-+]?\d+)?)\s*(.*)")
_PHASE_TITLE = re.compile(r"\b(gas|liquid|solid) phase heat capacity", re.IGNORECASE)
_ENERGY_MENTION = re.compile(
    r"(?<![a-z])(kcal|kj|cal|j)\s?[/·* ]\s?\(?(k[ ·*/]?mol|mol[e]?(?:\^?-1)?(?:[ ·*/]k(?![a-z]))?)"
)
_PRESSURE_MENTION = re.compile(r"(?<![\d.])(1|0\.1|100|101\.325)\s?(atm|bar|mpa|kpa)(?![a-z])")


@dataclass
class Caption:
    """Each field with its heading, which carries the unit, and its text."""

    fields: dict[str, tuple[Heading, str]] = field(default_factory=dict)


def is_footnote(line: Line) -> bool:
    return bool(_FOOTNOTE.match(next(cell for cell in line.cells if cell)))


def caption_fields(line: Line) -> dict[str, tuple[Heading, str]]:
    """The fields of a line such as "TiCl4(g)  dHf298 = -763162 J/mol" or "Formula,TiCl4"."""
    text = (line.text or "\t".join(line.cells)).strip().lstrip("#").strip()
    if len(text) > 300:
        return {}
    words = re.findall(
        r"[=:：]|[^\s=:：;]+", re.sub(r",(?!\d)|(?<!\d),", " ", text).replace("**", "")
    )
    fields: dict[str, tuple[Heading, str]] = {}
    loose: list[str] = []
    while words:
        taken = _field(words)
        if taken:
            count, heading, value = taken
            fields[heading.key] = heading, value
            words = words[count:]
        else:
            loose.append(words.pop(0))
    title = _PHASE_TITLE.search(text)
    if title:
        fields["phase"] = Heading("phase", "Phase"), title[1][0].lower()
    elif "formula" not in fields:
        fields = _loose_fields(loose, titled=not fields) | fields
    return fields


def _field(words: list[str]) -> tuple[int, Heading, str] | None:
    """The field that the words start with, and how many words it takes."""
    for count in range(min(5, len(words) - 1), 0, -1):
        name = " ".join(words[:count])
        heading = parse_heading(name)
        rest = words[count + (words[count] in "=:：") :]
        if (
            not heading
            or heading.problem
            or not rest
            or set(name) & set("=:：")
            or name.count("(") != name.count(")")
        ):
            continue
        used = len(words) - len(rest)
        if heading.key in _TEXT_FIELDS:
            if heading.key == "name" or (heading.key == "substance" and not _formula(rest[0])):
                length = next((i for i in range(1, len(rest)) if _field(rest[i:])), len(rest))
                return (
                    (used + length, Heading("name", name), " ".join(rest[:length]))
                    if used > count or len(rest) == 1
                    else None
                )
            if heading.key in ("formula", "substance"):
                labelled = len(rest) > 1 and bool(re.fullmatch(r"\(\w+\)", rest[1]))
                if used > count or _formula(rest[0]):
                    return (
                        used + 1 + labelled,
                        Heading("formula", name),
                        "".join(rest[: 1 + labelled]),
                    )
            elif used > count or len(rest) == 1 or _field(rest[1:]):
                return used + 1, heading, rest[0]
        elif heading.key in _NUMBER_FIELDS:
            for length in range(min(5, len(rest)), 0, -1):
                value = _VALUE.fullmatch(" ".join(rest[:length]))
                if value and looks_numeric(value[1]) and (not value[2] or is_unit(value[2])):
                    full = parse_heading(f"{name} ({value[2]})") if value[2] else heading
                    return used + length, full or heading, value[1]
    return None


def _formula(word: str) -> bool:
    return composition_or_none(split_label(word)[0]) is not None


def _loose_fields(words: list[str], titled: bool) -> dict[str, tuple[Heading, str]]:
    """A formula among other words, as in "Titanium dioxide TiO2 (rutile)"."""
    words = re.sub(r" (?=\(\w+\))(?!\([A-Z][A-Za-z]*\d)", "", " ".join(words)).split()
    words = [
        word[1:-1] if word[0] + word[-1] == "()" and _formula(word[1:-1]) else word
        for word in words
    ]
    formulas = [
        i
        for i, word in enumerate(words)
        if _formula(word)
        and (len(words) == 1 or not titled or not word.isalpha() or not word.istitle())
    ]
    if (
        len(formulas) != 1
        or len(words) > 6
        or (titled and any(looks_numeric(w.rstrip(".")) for w in words[1:]))
    ):
        return {}
    fields = {"formula": (Heading("formula", "Formula"), words.pop(formulas[0]))}
    for word in words:
        if generic_state(word.strip("()")):
            fields["phase"] = Heading("phase", "Phase"), word.strip("()")
    return fields


def mentioned_units(text: str) -> tuple[set[str], set[str], set[float]]:
    """The units of energy and of entropy, and the standard pressures, that a remark names."""
    text = plain(text[:1000])
    energies: set[str] = set()
    entropies: set[str] = set()
    for unit, per in _ENERGY_MENTION.findall(text):
        if per != "kmol":
            (entropies if "k" in per else energies).add(unit)
    return (
        energies,
        entropies,
        {float(n) * PRESSURE_UNITS[unit] for n, unit in _PRESSURE_MENTION.findall(text)},
    )
