"""The two NASA files that come with Cantera (McBride, Gordon and Reno, NASA TM-4513, 1993)."""

from dataclasses import replace
from functools import cache
from importlib.resources import files

from gibbsplug.constants import BAR
from gibbsplug.species.dataset import Dataset
from gibbsplug.species.species import Species

from ..read.cantera_yaml import read_cantera
from ..read.options import ReadOptions
from .elements import janaf_references
from .identifiers import synonyms

_NOTE = "The nasa library is taken at its true 1 bar; Cantera loads the same files as 1 atm."


@cache
def library() -> Dataset:
    options = ReadOptions(janaf_references(), janaf_references(), p_ref=BAR)
    phases = []
    for name in ("nasa_gas.yaml", "nasa_condensed.yaml"):
        text = (files("cantera") / "data" / name).read_text(encoding="utf-8")
        phases += [species.phases[0] for species in read_cantera(text, name, options).species]
    return Dataset(
        (Species.of(replace(p, source=f"nasa:{p.name}")) for p in phases),
        name="nasa",
        notes=[_NOTE],
        _synonyms=synonyms,
    )


def entry(text: str) -> Dataset:
    return Dataset([library()[text]], name=f"nasa:{text}", notes=[_NOTE])
