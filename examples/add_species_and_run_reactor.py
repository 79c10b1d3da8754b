"""Add a handbook's ethanol to GRI-Mech 3.0, and run a reactor with it.

GRI-Mech has no reactions for ethanol, so here it only takes up heat. The reactor stays below
1500 K, where the handbook's Cp equation ends.
"""

import tempfile
from pathlib import Path

import cantera as ct

from gibbsplug.adapters import convert, load

ethanol = load(Path(__file__).parent / "data" / "ethanol.csv")

with tempfile.TemporaryDirectory() as folder:
    mechanism = Path(folder) / "gri30_ethanol.yaml"
    # It warns that ethanol has no transport data, and a narrower range than the phase.
    print(convert(ethanol, mechanism, into="gri30.yaml"))
    gas = ct.Solution(mechanism)

print(f"\n{gas.n_species} species, {gas.n_reactions} reactions")
for added in (0.0, 2.0):
    gas.TPX = 1150, 10 * ct.one_atm, {"CH4": 1, "O2": 4, "N2": 95, "C2H5OH": added}
    reactor = ct.IdealGasConstPressureReactor(gas, clone=True)
    ct.ReactorNet([reactor]).advance(2.0)
    print(f"With {added:g} mol of ethanol, the burnt gas is at {reactor.T:.1f} K")
