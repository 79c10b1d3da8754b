import contextlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gibbsplug import (
    GibbsplugError,
    GibbsplugWarning,
    MissingDataError,
    RangeError,
    Reaction,
    closed_forms,
    compare_methods,
    screen,
    third_law,
    two_term_forms,
    worked_steps,
)
from gibbsplug.handbook.equation import parse_equation
from support import CHLORIDE, CHLORIDE_BOOK, R, janaf_rows, sample

ZINC = """Formula,Phase,dHf298 (J/mol),S298 (J/mol/K),A1,A2,Tmin,Tmax,dHtr (J/mol)
Zn,s,0,41.631,22.384,10.042,298,692.7,
Zn,l,,,31.380,0,692.7,1180,7322
O2,g,0,205.016,29.957,4.184,298,2100,
ZnO,s,-348109,43.514,48.995,5.104,298,2000,
"""


def chloride(file="cp_inorganic"):
    return Reaction.parse(CHLORIDE, sample(file))


def test_yaws_examples():
    data = sample("gibbs_fits")
    assert Reaction.parse("C(s) + 2 H2 -> CH4", data).gibbs(500) == pytest.approx(-32620, abs=5)
    changes = Reaction.parse("CH3OH + 0.5 O2 -> CH2O + H2O", data).at(600)
    assert (changes.dG, changes.verdict) == (pytest.approx(-196630, abs=5.5), "favorable")


def test_the_verdict_changes_at_0_and_50_kilojoules():
    data = sample("gibbs_fits")
    assert Reaction.parse("CH4 -> C(s) + 2 H2", data).at([298.15, 500, 900]).verdict.tolist() == [
        "not favorable",
        "possibly favorable",
        "favorable",
    ]


def test_smith_van_ness_and_abbott_s_ethanol():
    reaction = Reaction.parse("C2H4 + H2O -> C2H5OH", sample("cp_textbook"))
    assert np.exp(reaction.ln_k(298.15)) == pytest.approx(29.37, abs=0.02)
    assert -reaction.ln_k(418.15) == pytest.approx(1.9355, abs=2e-4)  # the book has R = 8.314
    assert np.exp(reaction.ln_k(418.15)) == pytest.approx(0.1443, abs=1e-4)
    assert np.exp(reaction.ln_k(418.15, "vant-hoff")) == pytest.approx(0.1464, abs=1e-4)
    assert (reaction.enthalpy(418.15) + 45792) / R == pytest.approx(-23.121, abs=2e-3)
    (form,) = closed_forms(reaction)
    assert {p: c / R for p, c in form.cp.items()} == pytest.approx(
        {0: -1.376, 1: 4.157e-3, 2: -1.61e-6, -2: -0.121e5}
    )


@pytest.mark.parametrize("file", ["cp_inorganic", "phi_tables"])
@pytest.mark.parametrize(
    ("method", "column", "within"),
    [("exact", 1, 10), ("phi", 1, 10), ("first", 2, 2), ("second", 3, 2)],
)
def test_ye_and_hu_s_chloride_table(file, method, column, within):
    np.testing.assert_allclose(
        chloride(file).gibbs(CHLORIDE_BOOK[:, 0], method),
        CHLORIDE_BOOK[:, column],
        atol=within,
        rtol=0,
    )


def test_ye_and_hu_s_constants_and_range():
    reaction = chloride()
    changes, (form,) = reaction.at(298), closed_forms(reaction)
    assert (changes.dH, changes.dS, changes.dCp) == pytest.approx(
        (-181585, -63.471, -2.176), abs=1e-3
    )
    assert form.h_constant == pytest.approx(-182918, abs=1)
    assert (form.g_linear, form.s_constant) == pytest.approx((64.469, -64.931), abs=5e-3)
    assert (reaction.valid_range.t_max, reaction.valid_range.high_limit) == (2000, "TiCl4")
    comparison = compare_methods(reaction, 2000)
    assert [100 * comparison.error(m)[0] / 61311 for m in ("first", "second")] == pytest.approx(
        [10.87, 18.35], abs=0.02
    )


def test_the_printed_formulas_give_the_changes(nasa):
    for reaction, T in ((chloride(), 1500.0), (Reaction.parse("CO + 0.5 O2 -> CO2", nasa), 700.0)):
        form = next(form for form in closed_forms(reaction) if form.t_min < T < form.t_max)
        for name, formula in form.formulas.items():
            python = formula.replace(" T", "*T").replace(" ln", "*ln").replace("^", "**")
            assert eval(python, {"T": T, "ln": np.log}) == pytest.approx(
                getattr(reaction.at(T), name), rel=1e-6, abs=1e-4
            )


def test_ulich_asks_only_for_the_heat_capacities_that_it_needs():
    assert chloride().gibbs([1000, 2000], "ulich") == pytest.approx([-118316, -60771], abs=1)
    assert chloride().gibbs(2500, "ulich") > -60771  # beyond the data, as the method intends
    with pytest.raises(MissingDataError, match="Cp of TiCl4 at 2400 K is missing"):
        chloride().gibbs(3000, "ulich")


def test_ulich_s_hottest_band_takes_the_mean_of_three(janaf):
    reaction = Reaction.parse("N2 -> 2 N", janaf)
    cp = reaction.heat_capacity([300, 600, 1200, 2400])
    a = np.mean((cp[1:] + cp[:-1]) / 2)
    expected = reaction.gibbs(4000, "first") - a * 4000 * (
        np.log(4000 / 298.15) + 298.15 / 4000 - 1
    )
    assert reaction.gibbs(4000, "ulich") == pytest.approx(expected)


def test_the_first_approximation_adds_each_transition_passed(read):
    reaction = Reaction.parse("2 Zn + O2 -> 2 ZnO", read(ZINC))
    dH, dS = -2 * 348109, 2 * 43.514 - 2 * 41.631 - 205.016
    assert reaction.gibbs(600, "first") == pytest.approx(dH - 600 * dS)
    assert reaction.gibbs(1000, "first") == pytest.approx(
        dH - 2 * 7322 - 1000 * (dS - 2 * 7322 / 692.7)
    )
    with pytest.warns(GibbsplugWarning, match="ignores the heat"):
        reaction.gibbs(1000, "vant-hoff")
    cold, hot = two_term_forms(reaction)
    assert (cold.t_max, hot.t_min) == (692.7, 692.7)
    T = np.linspace(692.7, 1180, 77)
    assert np.abs(hot.A + hot.B * T - reaction.gibbs(T)).max() == pytest.approx(
        hot.max_error, rel=1e-3
    )
    assert "transitions" in repr(worked_steps(reaction, 1000, "second"))


def test_the_worked_view_shows_the_printed_values():
    text = repr(worked_steps(chloride("phi_tables"), 1000))
    assert all(value in text for value in ("241.051", "220.820", "-181585"))


def test_janaf_s_combustion_of_carbon_monoxide(janaf):
    changes = Reaction.parse("CO + ½ O2 → CO2", janaf).at(298.15)
    assert (changes.dH, changes.dG) == pytest.approx((-282990, -257230), abs=6)


def test_the_zero_of_limestone(nasa):
    (T,) = Reaction.parse("CaCO3(caL) -> CaO(s) + CO2", nasa).zero_crossings()
    assert pytest.approx(1166.3, abs=0.05) == T  # where Cantera's equilibrium changes


def test_gases_at_different_standard_pressures_are_restated(janaf):
    at_bar, at_atm = (
        Reaction.parse("N2O4(g) -> 2 NO2", janaf, p_ref=P).ln_k(400) for P in (1e5, 101325)
    )
    assert at_bar - at_atm == pytest.approx(np.log(1.01325))


def test_k_never_overflows(janaf):
    assert "e+" in repr(Reaction.parse("40 H2 + 20 O2 -> 40 H2O(g)", janaf).at(100))


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("2H2+O2=2H2O", [(-2, "H2"), (-1, "O2"), (2, "H2O")]),
        ("Ar <=> Ar+ + e-", [(-1, "Ar"), (1, "Ar+"), (1, "e-")]),
        ("Cl + e- -> Cl-", [(-1, "Cl"), (-1, "e-"), (1, "Cl-")]),
        ("2 1-butene -> 3/2 carbon dioxide", [(-2, "1-butene"), (1.5, "carbon dioxide")]),
        ("64-17-5 --> 2*C2H2,acetylene", [(-1, "64-17-5"), (2, "C2H2,acetylene")]),
    ],
)
def test_equations_as_people_write_them(text, terms):
    assert parse_equation(text) == terms


@given(st.text("2 +-=>/.0HO½*", max_size=16))
def test_any_text_is_an_equation_or_our_own_error(text):
    with contextlib.suppress(GibbsplugError):
        assert all(nu and np.isfinite(nu) for nu, _ in parse_equation(text))


def test_balancing(janaf):
    assert (
        str(Reaction.parse("NH3 + O2 -> NO + H2O", janaf, balance=True))
        == "4 NH3 + 5 O2 -> 4 NO + 6 H2O"
    )
    with pytest.raises(GibbsplugError, match="2 independent reactions"):
        Reaction.parse("CH4 + O2 -> CO + CO2 + H2O", janaf, balance=True)
    with pytest.raises(GibbsplugError, match="cannot be balanced"):
        Reaction.parse("CO2 + O2 -> CO", janaf, balance=True)
    with pytest.raises(GibbsplugError, match="O is 3 on the left and 2 on the right"):
        Reaction.parse("CO + O2 -> CO2", janaf)
    with pytest.raises(GibbsplugError, match="charge is 0 on the left and 1 on the right"):
        Reaction.parse("Ar -> Ar+", janaf)


def test_a_method_says_which_value_of_which_species_it_lacks(read):
    data = read("Formula,dHf298,dGf298\nCO,-110.527,-137.163\nCO2,-393.522,-394.389\nNO,,86.6\n")
    reaction = Reaction.parse("CO + 0.5 O2 -> CO2", data)
    assert reaction.gibbs(298.15) == pytest.approx(-257226, abs=0.01)
    assert reaction.gibbs(1000, "first") == pytest.approx(
        -282995 + 1000 * (282995 - 257226) / 298.15, abs=0.1
    )
    for method in ("exact", "second", "ulich"):
        with pytest.raises(MissingDataError, match="Cp of CO is missing"):
            reaction.gibbs(1000, method)
    with pytest.raises(MissingDataError, match="dHf298 of NO is missing"):
        Reaction.parse("N2 + O2 -> 2 NO", data).gibbs(1000, "first")
    assert set(compare_methods(reaction, 1000).missing) == {
        "exact",
        "phi",
        "second",
        "second-mean",
        "ulich",
    }


def test_a_shortcut_keeps_to_the_range():
    with pytest.raises(RangeError, match="TiCl4"):
        chloride().gibbs(2050, "first")


def test_the_third_law_recovers_janaf_s_enthalpy_and_sees_a_drift(janaf):
    reaction = Reaction.parse("CO + 0.5 O2 -> CO2", janaf)
    T, lnK = (
        janaf_rows("C-095")[5:15, 0],
        np.log(10) * (janaf_rows("C-095")[5:15, 7] - janaf_rows("C-093")[5:15, 7]),
    )
    sound, biased = third_law(reaction, T, lnK), third_law(reaction, T, lnK + 0.1)
    assert (sound.dH298, sound.second_law) == pytest.approx((-282995, -282995), abs=30)
    assert not sound.drifts
    assert biased.drifts
    assert (biased.drift, biased.second_law) == (
        pytest.approx(-0.1 * R, abs=0.02),
        pytest.approx(sound.second_law),
    )


def test_screening_ranks_by_gibbs_energy():
    texts = ["CH4O -> CH2O + H2", "CH4 + 0.5 O2 -> CH4O", "CH4O + 0.5 O2 -> CH2O + H2O"]
    ranked = screen([Reaction.parse(text, sample("gibbs_fits")) for text in texts], 600).ranked
    assert [str(reaction) for reaction, _ in ranked] == texts[::-1]
