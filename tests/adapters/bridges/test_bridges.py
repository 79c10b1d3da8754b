import re

import cantera
import numpy as np
import pytest
import thermo

from gibbsplug import GibbsplugWarning, equilibrate
from gibbsplug.adapters import (
    convert,
    crosscheck,
    load,
    to_cantera_species,
    to_mixture,
    to_solution,
    to_thermo,
)
from gibbsplug.adapters.bridges import cantera_referee
from support import R, by_cantera, sample

CHLORIDE_FEED, SWEEP = {"TiCl4": 1, "O2": 1.2}, np.arange(1000.0, 2001, 250)


def test_one_cantera_species_a_phase():
    solid, liquid = to_cantera_species(sample("phi_melting")["NaCl"])
    assert (solid.name, liquid.name) == ("NaCl(s)", "NaCl(l)")
    assert by_cantera(liquid, 1500)[2] == pytest.approx(192.973, abs=2e-3)


def test_a_mixture_with_graphite_under_pressure_equilibrates_as_the_core_does():
    data = sample("gibbs_fits")
    mixture = to_mixture(data, T=900)
    mixture.P, mixture.species_moles = 5e6, "CH4:1, H2O:0.5"
    mixture.equilibrate("TP", solver="gibbs", rtol=1e-12)
    ours = equilibrate(data, {"CH4": 1, "H2O": 0.5}, 900, 5e6).moles
    assert ours["C(graphite)"] > 0.01
    assert [ours[name] for name in mixture.species_names] == pytest.approx(
        mixture.species_moles, abs=1e-7
    )


@pytest.mark.parametrize(
    ("name", "feed", "T"),
    [
        ("gibbs_fits", {"CH4": 1, "H2O": 2}, [600, 1000]),
        ("cp_inorganic", CHLORIDE_FEED, SWEEP),
        ("cp_textbook", {"C2H4": 1, "H2O": 1}, [400, 600]),
    ],
)
def test_exact_conversions_agree_within_a_millionth(name, feed, T):
    result = crosscheck(sample(name), feed, np.array(T)[:, None], [1e5, 5e6])
    assert result.agree
    assert result.max_difference < 1e-6


def test_a_coarse_fit_agrees_within_what_its_error_explains(janaf):
    result = crosscheck(janaf, {"H2O(g)": 1}, [2500, 3500], model="nasa7")
    assert result.agree
    assert 1e-6 < result.max_difference < 1e-3


def test_many_condensed_phases_ions_and_a_flame(janaf, gri):
    assert crosscheck(janaf, {"Fe2O3": 1, "CO": 5}, [900, 1400]).agree
    assert crosscheck(
        gri, {"CH4": 1, "O2": 2, "N2": 7.52}, 300, hold="HP", mechanism="gri30.yaml"
    ).agree
    assert crosscheck(
        load("airNASA9.yaml"), {"N2": 0.79, "O2": 0.21}, [3000, 12000], mechanism="airNASA9.yaml"
    ).agree


def shifted(text, name, joules):
    """The YAML with one species' enthalpy of formation raised."""
    start = text.index(f'- name: "{name}"', text.index("\nspecies:"))
    end = text.index("note:", start)
    entry = re.sub(
        r"(\S+)(,\s+\S+\]\n    (?:- \[|$))",
        lambda m: f"{float(m[1]) + joules / R!r}{m[2]}",
        text[start:end],
    )
    return text[:start] + entry + text[end:]


@pytest.mark.parametrize("name", ["TiCl4", "TiO2(rutile)"])
def test_a_shifted_enthalpy_is_caught_and_named(run, here, name):
    text = convert(sample("phi_tables")).text
    line = (
        'crosscheck --feed "TiCl4:1, O2:1.2" -T 1000:2000:250 --data '
        "phi_tables.csv --mechanism mech.yaml"
    )
    (here / "mech.yaml").write_text(text)
    assert run(f"{line} --json").json["agree"] is True
    (here / "mech.yaml").write_text(shifted(text, name, 5000))
    answer = run(f"{line} --json", status=1).json
    assert (answer["agree"], answer["differing"], answer["states"][-1]["status"]) == (
        False,
        [name],
        "data differ",
    )
    assert re.search(
        rf"{re.escape(name)}.*off by\s+\+5.00\d kJ/mol", run(line, status=1).out, re.DOTALL
    )


@pytest.mark.parametrize("answer", [lambda start: start * 1.01, lambda start: start])
def test_an_unbalanced_or_unconverged_answer_is_neither_a_pass_nor_a_disagreement(
    monkeypatch, answer
):
    monkeypatch.setattr(
        cantera_referee, "_solve", lambda phases, solver, T, P, start: answer(start)
    )
    result = crosscheck(sample("phi_tables"), CHLORIDE_FEED, 2000)
    assert (result.agree, result.states[0].status, result.max_difference) == (
        None,
        "no valid minimum",
        None,
    )


def ideal_gas(constants, correlations):
    return thermo.IdealGas(
        HeatCapacityGases=correlations.HeatCapacityGases, Hfs=constants.Hfgs, Gfs=constants.Gfgs
    )


def test_thermo_and_cantera_give_the_same_enthalpies():
    data = sample("cp_textbook")
    constants, correlations = to_thermo(data)
    phase, gas = ideal_gas(constants, correlations), to_solution(data)
    assert (constants.CASs, constants.Tcs[1]) == (
        ["74-85-1", "7732-18-5", "64-17-5"],
        pytest.approx(647.1, abs=0.1),
    )
    for T, zs in ((400, [0.5, 0.5, 0]), (900, [0.2, 0.3, 0.5]), (418.15, [0, 0, 1])):
        gas.TPX = T, 1e5, zs
        assert phase.to(zs=zs, T=T, P=1e5).H_reactive() == pytest.approx(
            gas.enthalpy_mole / 1e3, abs=1e-3
        )
    assert constants.Sfgs[1] == pytest.approx(
        (-241818 + 228572) / 298.15 + 0.5 * R * np.log(1.01325)
    )


def test_the_packages_are_ready_for_a_flash():
    constants, correlations = to_thermo(sample("cp_textbook"))
    critical = {"Tcs": constants.Tcs, "Pcs": constants.Pcs, "omegas": constants.omegas}
    gas, liquid = (
        kind(thermo.PRMIX, critical, HeatCapacityGases=correlations.HeatCapacityGases)
        for kind in (thermo.CEOSGas, thermo.CEOSLiquid)
    )
    flasher = thermo.FlashVL(constants, correlations, gas=gas, liquid=liquid)
    state = flasher.flash(T=330, P=1e5, zs=[0.3, 0.4, 0.3])
    assert 0.3 < state.VF < 0.9
    assert pytest.approx(330) == flasher.flash(H=state.H(), P=1e5, zs=[0.3, 0.4, 0.3]).T


def test_condensed_species_join_on_request():
    with pytest.warns(GibbsplugWarning, match=r"TiO2\(rutile\) is left out"):
        assert to_thermo(sample("phi_tables"))[0].N == 3
    constants, correlations = to_thermo(sample("phi_melting"), condensed=True)
    assert constants.Hf_STPs == pytest.approx([-411120])
    assert correlations.HeatCapacitySolids[0].T_dependent_property_integral(
        298.15, 1200
    ) == pytest.approx(81661, abs=1)


def test_a_substance_that_chemicals_cannot_tell_keeps_our_properties(gri):
    with pytest.warns(GibbsplugWarning, match=r"cannot tell what CH2\(S\)"):
        constants, correlations = to_thermo(gri.select(["CH2(S)", "H2O"]))
    species = cantera.Solution("gri30.yaml").species("CH2(S)")
    assert (constants.Tcs[0], correlations.HeatCapacityGases[0](900)) == (
        None,
        pytest.approx(by_cantera(species, 900)[0][0]),
    )
