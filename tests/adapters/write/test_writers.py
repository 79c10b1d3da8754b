import os
import warnings
from pathlib import Path

import cantera
import numpy as np
import pytest
from cantera import ck2yaml
from ruamel.yaml import YAML

from gibbsplug import GibbsplugError, GibbsplugWarning
from gibbsplug.adapters import convert, load
from support import SAMPLES, R, by_cantera, cantera_species, sample, text_of

quiet = pytest.mark.filterwarnings("ignore::gibbsplug.GibbsplugWarning")
CP_HEADER = "Formula,Name,Phase,dHf298 (J/mol),S298 (J/mol/K),A1,Tmax\n"

SMALL = """# my mechanism
phases:
- name: mine  # the only phase
  thermo: ideal-gas
  elements: [H, O]
  species: [H2,  # fuel
    O2]
species:
# hydrogen first
- name: H2
  composition: {H: 2}
  thermo: {model: constant-cp, s0: 130.68 J/mol/K, cp0: 28.8360000000000001 J/mol/K,
    reference-pressure: 1 bar}
- name: O2
  composition: {O: 2}
  thermo:
    model: constant-cp
    cp0: 2.93760e+04
    reference-pressure: 1 bar
    T-max: 3000  # at most
# after oxygen
  transport: {model: gas, geometry: linear, well-depth: 107.4, diameter: 3.458}
"""


def test_the_yaml_records_source_pressure_range_error_and_density():
    document = YAML(typ="safe").load(convert(sample("phi_tables")).text)
    rutile = document["species"][-1]
    assert [phase["name"] for phase in document["phases"]] == ["gas", "TiO2(rutile)"]
    assert rutile["gibbsplug"]["source"].endswith("phi_tables.csv, line 61")
    assert 0 < rutile["gibbsplug"]["max-error"]["g_RT"] < 1e-4
    assert rutile["thermo"]["reference-pressure"] == "101325.0 Pa"
    assert float(rutile["equation-of-state"]["density"].split()[0]) == pytest.approx(
        4200, rel=0.03
    )  # CRC


def test_gases_of_two_standard_pressures_share_one_in_the_file():
    result = convert(load(SAMPLES / "phi_tables.csv", "janaf:CO2(g)"))
    gas = cantera.Solution(yaml=result.text)
    gas.TPX = 298.15, 1e5, "CO2:1"
    assert (gas.reference_pressure, gas.entropy_mole / 1e3) == pytest.approx(
        (101325, 213.795), abs=1e-3
    )  # JANAF
    assert any("restated to it: CO2" in note for note in result.notes)


def test_names_stay_text_and_odd_elements_get_weights(read):
    rows = [
        "NO,,g,90291,210.7,30,2000",
        "Y,=1+1,g,421000,179.4,25,2000",
        'C2H2,"<b>a: #b ""c""",g,226700,200.9,44,2000',
        "C2H2,NO,g,414000,221.0,42,2000",
        "PuO2,,s,-1055800,66.1,66,2000",
        "Ar+,,g,1526800,166.4,21,2000",
    ]
    result = convert(read(CP_HEADER + "\n".join(rows)), "out.yaml")
    old_yaml = YAML(typ="safe", pure=True)
    old_yaml.version = (1, 1)
    species = old_yaml.load(Path("out.yaml"))["species"]
    assert (
        [one["name"] for one in species]
        == [fit.phase.name for fit in result.fits]
        == [*cantera.Solution("out.yaml").species_names[:4], "PuO2(s)", "Ar+"]
    )
    assert (list(species[0]["composition"]), species[1]["gibbsplug"]["common-name"]) == (
        ["N", "O"],
        "=1+1",
    )
    assert cantera.Solution("out.yaml", "PuO2(s)").mean_molecular_weight == pytest.approx(
        276, abs=1
    )
    assert load("out.yaml")["=1+1"].name == "Y"


def test_a_failed_write_leaves_the_old_file(here, monkeypatch):
    (here / "out.yaml").write_text("old")
    before = set(here.iterdir())

    def full_disk(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(GibbsplugError, match="No space left"):
        convert(sample("gibbs_fits"), "out.yaml")
    assert ((here / "out.yaml").read_text(), set(here.iterdir())) == ("old", before)


@quiet
def test_chemkin_output_passes_ck2yaml_with_the_same_properties(here, janaf, read):
    big = read(CP_HEADER + "CHBrClF,,g,-230000,304,63,1500\nCBrClFIS,,g,-100000,350,90,1500\n")
    data = load(
        big, janaf.select(["CO2", "Ar+", "e-", "TiO2(rutile)", "NaCl(l)", "SF6", "Fe(gamma)"])
    )
    result = convert(data, "therm.dat")
    ck2yaml.convert(None, thermo_file="therm.dat", out_name="back.yaml", quiet=True)
    species = cantera_species((here / "back.yaml").read_text())
    assert len(species) == len(result.fits) == len(data.phases)
    for fit in result.fits:
        T = np.linspace(fit.polynomial.t_min, fit.polynomial.t_max, 9)
        one, restating = (
            species[fit.phase.name],
            np.log(101325 / fit.phase.p_ref) * fit.phase.is_gas,
        )
        assert one.composition == dict(fit.phase.composition)
        np.testing.assert_allclose(
            by_cantera(one, T)[3] / (R * T),
            fit.phase.g(T) / (R * T) + restating,
            atol=1.5 * fit.error.g_RT + 1e-9,
            rtol=0,
        )
        np.testing.assert_allclose(
            load("therm.dat")[one.name].h(T), by_cantera(one, T)[1], atol=1e-4
        )


def test_what_chemkin_cannot_hold_is_refused(janaf):
    with pytest.raises(GibbsplugError, match="fractional count"):
        convert(load("janaf:C-001"), to="chemkin")
    with pytest.warns(GibbsplugWarning, match="at most 18"):
        assert (
            len(convert(janaf.select(["CO", "SiO2(cristobalite-high)"]), to="chemkin").skipped) == 1
        )


def test_nasa9_to_nasa7_is_a_refit_with_its_true_error():
    (fit,) = convert(load("airNASA9.yaml").select(["N2"]), model="nasa7", t_range=(300, 6000)).fits
    source, T = cantera.Species.list_from_file("airNASA9.yaml")[0], np.linspace(300, 6000, 3000)
    assert not fit.exact
    assert fit.error.g_RT == pytest.approx(
        np.abs((fit.polynomial.g(T) - by_cantera(source, T)[3]) / (R * T)).max(), rel=0.01
    )


@quiet
def test_cea_output_reads_back_and_has_cea_s_common_breaks(here, janaf):
    data = janaf.select(["NbC0.98", "CO2", "Ar+", "NaCl(l)"])
    convert(data, "thermo.inp")
    back = load("thermo.inp")
    assert [phase.is_gas for phase in back.phases] == [True, True, False, False, False]
    assert back["CO2"].phases[0].form.breaks.tolist() == [298.15, 1000, 6000]
    assert max(map(len, (here / "thermo.inp").read_text().split("\n"))) == 80
    for name in ("NbC0.98", "CO2", "Ar+", "NaCl(l)"):
        assert back[name].g(1100) == pytest.approx(data[name].g(1100), abs=3)


def ignition_delay(file):
    gas = cantera.Solution(file)
    gas.TPX = 1400, 101325, "CH4:1, O2:2, N2:7.52"
    reactor = cantera.IdealGasReactor(
        gas, **({"clone": False} if cantera.__version__ >= "3.2" else {})
    )
    network, history = cantera.ReactorNet([reactor]), []
    while reactor.T < 1900:
        history.append((network.step(), reactor.T))
    return np.interp(1800, *np.array(history).T[::-1])


def test_gri30_with_ethanol_keeps_its_reactions_and_its_ignition(here):
    with pytest.warns(GibbsplugWarning, match="No transport data"):
        result = convert(load("chemicals:ethanol"), "mine.yaml", into="gri30.yaml")
    gas, original = cantera.Solution("mine.yaml"), cantera.Solution("gri30.yaml")
    assert (gas.n_species, gas.n_reactions, gas.transport_model) == (54, 325, "mixture-averaged")
    assert [r.input_data for r in gas.reactions()] == [r.input_data for r in original.reactions()]
    assert ignition_delay("mine.yaml") == pytest.approx(ignition_delay("gri30.yaml"), rel=1e-5)
    lines = (Path(cantera.__file__).parent / "data" / "gri30.yaml").read_text().splitlines()
    assert set(lines) - set(result.text.splitlines()) == {
        "    CH3CHO]"
    }  # the end of the species list
    gas.TPX = 298.15, 1e5, "C2H6O:1"
    assert gas.entropy_mole / 1e3 == pytest.approx(281.6, abs=0.01)  # CRC, at 1 bar


@quiet
def test_replacing_keeps_the_name_and_reports_the_change(here, gri):
    data = load("gibbs_fits.csv")
    with pytest.raises(GibbsplugError, match="--replace"):
        convert(data, "mine.yaml", into="gri30.yaml")
    with pytest.warns(GibbsplugWarning, match="narrower range"):
        result = convert(data, "mine.yaml", into="gri30.yaml", replace=True)
    change = next(one for one in result.replaced if one.name == "CH3OH")
    assert change.max_dG == pytest.approx(data["CH4O"].g(change.T) - gri["CH3OH"].g(change.T))
    methanol = cantera.Solution("mine.yaml").species("CH3OH")
    assert by_cantera(methanol, 700)[3] == pytest.approx(data["CH4O"].g(700))
    assert methanol.transport.diameter == pytest.approx(3.626e-10)


@quiet
def test_comments_digits_and_pressure_of_a_mechanism_stay(here):
    (here / "small.yaml").write_text(SMALL)
    result = convert(load("phi_tables.csv"), "out.yaml", into="small.yaml", replace=True)
    for kept in (
        "# my mechanism",
        "# the only phase",
        "# fuel",
        "# hydrogen first",
        "# after oxygen",
        "28.8360000000000001",
        "well-depth: 107.4",
    ):
        assert kept in result.text
    gas = cantera.Solution("out.yaml")
    gas.TPX = 298, 101325, "Cl2:1"
    assert (gas.reference_pressure, gas.entropy_mole / 1e3) == pytest.approx((1e5, 223.007))
    assert (gas.element_names, gas.species_names) == (
        ["H", "O", "Cl", "Ti"],
        ["H2", "O2", "Cl2", "TiCl4"],
    )
    assert cantera.Solution("out.yaml", "TiO2(rutile)").density > 3000


@quiet
@pytest.mark.parametrize(
    "species", ["all", "[{gri30.yaml/species: [H2, O2]}]", "[{base.yaml/species: all}]"]
)
def test_a_phase_may_take_its_species_in_any_way(here, species):
    (here / "sub").mkdir()
    (here / "base.yaml").write_text(SMALL)
    own = SMALL[SMALL.index("species:\n#") :] if species == "all" else ""
    (here / "mech.yaml").write_text(
        f"phases:\n- name: g\n  thermo: ideal-gas\n  species: {species}\n{own}"
    )
    convert(load("phi_tables.csv"), "sub/out.yaml", into="mech.yaml")
    assert cantera.Solution(here / "sub" / "out.yaml").species_names == ["H2", "O2", "Cl2", "TiCl4"]


def test_an_input_is_never_overwritten(here):
    (here / "small.yaml").write_text(SMALL)
    with warnings.catch_warnings(), pytest.raises(GibbsplugError, match="also an input"):
        convert(load("phi_tables.csv"), "small.yaml", into="small.yaml")
    assert (here / "phi_tables.csv").read_text() == text_of("phi_tables")
