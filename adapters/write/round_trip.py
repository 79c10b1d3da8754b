"""Loads and dumps a user's YAML so that its comments, order and digits stay as they are."""

import io
import sys
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.constructor import RoundTripConstructor
from ruamel.yaml.representer import RoundTripRepresenter

_FLOAT = "tag:yaml.org,2002:float"


class _Digits(str):
    """A number kept as it was written. The library's own floats can lose a last digit."""


class _Constructor(RoundTripConstructor):
    pass


class _Representer(RoundTripRepresenter):
    pass


_Constructor.add_constructor(_FLOAT, lambda _, node: _Digits(node.value))
_Representer.add_representer(
    _Digits, lambda representer, text: representer.represent_scalar(_FLOAT, str(text))
)


def _yaml() -> YAML:
    yaml = YAML()
    yaml.Constructor, yaml.Representer = _Constructor, _Representer
    yaml.preserve_quotes = True
    yaml.width = sys.maxsize  # a folded line could split an equation
    return yaml


def load(text: str) -> Any:
    return _yaml().load(text)


def dump(document: Any) -> str:
    stream = io.StringIO()
    _yaml().dump(document, stream)
    return stream.getvalue()
