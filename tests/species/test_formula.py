import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gibbsplug import GibbsplugError, parse_formula


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        ("CH3OH", {"C": 1, "H": 4, "O": 1}),
        ("K4[Fe(CN)6]", {"K": 4, "Fe": 1, "C": 6, "N": 6}),
        ("CuSO4.5H2O", {"Cu": 1, "S": 1, "O": 9, "H": 10}),
        ("CaSO4·0.5H2O", {"Ca": 1, "S": 1, "O": 4.5, "H": 1}),
        ("H2SO4.6.5H2O", {"H": 15, "S": 1, "O": 10.5}),
        ("3Al2O3*2SiO2", {"Al": 6, "Si": 2, "O": 13}),
        ("Fe0.947O", {"Fe": 0.947, "O": 1}),
        ("WO2.72", {"W": 1, "O": 2.72}),
        ("H₂O", {"H": 2, "O": 1}),
        ("O2+", {"O": 2, "E": -1}),
        ("Fe³⁺", {"Fe": 1, "E": -3}),
        ("SO4^2-", {"S": 1, "O": 4, "E": 2}),
        ("e-", {"E": 1}),
        ("Co", {"Co": 1}),
    ],
)
def test_formulas_give_their_atoms(text, counts):
    assert dict(parse_formula(text)) == counts


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Xx2", "not an element"),
        ("Ca(OH2", "brackets"),
        ("Ca(OH]2", "brackets"),
        ("C02", "letter O"),
        ("", "no element"),
        ("H0", "above 0"),
        ("Al2O3.2SiO2", "decimal point"),
        ("(" * 17 + "H" + ")" * 17, "deeper than 16"),
        ("CH2" * 200, "longer than"),
    ],
)
def test_a_bad_formula_says_why(text, cause):
    with pytest.raises(GibbsplugError, match=cause):
        parse_formula(text)


@given(
    st.lists(
        st.tuples(st.sampled_from(["C", "H", "O", "Cl", "Co"]), st.integers(1, 40)),
        min_size=1,
        max_size=6,
    ),
    st.integers(2, 9),
)
def test_order_is_nothing_and_a_bracket_multiplies(parts, factor):
    forward, backward = ("".join(f"{e}{n}" for e, n in order) for order in (parts, parts[::-1]))
    assert parse_formula(f"({forward}){factor}") == parse_formula(backward).times(factor)
    assert parse_formula(parse_formula(forward).formula) == parse_formula(backward)


@given(st.text("CHOlae()[].·+-^0129²₂ ", max_size=14))
def test_any_text_is_a_formula_or_our_own_error(text):
    with contextlib.suppress(GibbsplugError):
        assert all(n > 0 for element, n in parse_formula(text).items() if element != "E")
