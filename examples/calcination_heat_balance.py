"""The heat balance of a lime kiln, and a `thermo` package for its gas."""

from thermo import IdealGas

from gibbsplug import Stream, heat_balance, phase_boundaries
from gibbsplug.adapters import load, to_thermo

data = load("nasa").select(["CO2", "N2", "CaCO3", "CaO(s)"])

(calcination,) = phase_boundaries(data, {"CaCO3": 1}, [900, 1200])
print(f"Under 1 atm of its own CO2, limestone calcines at {calcination.T:.0f} K\n")

off_gas = Stream({"CO2": 1, "N2": 2}, 700)
balance = heat_balance(
    data,
    inputs=[Stream({"CaCO3": 1}, 298.15), Stream({"N2": 2}, 298.15)],
    outputs=[Stream({"CaO(s)": 1}, 1200), off_gas],
)
print(balance, end="\n\n")

# The same data in thermo, for the rest of the process model: here, cooling the off-gas.
constants, correlations = to_thermo(data.select(off_gas.moles))
gas = IdealGas(
    HeatCapacityGases=correlations.HeatCapacityGases, Hfs=constants.Hfgs, Gfs=constants.Gfgs
)
total = sum(off_gas.moles.values())
fractions = [moles / total for moles in off_gas.moles.values()]
hot, cold = (gas.to(zs=fractions, T=T, P=101325).H() for T in (off_gas.T, 298.15))
print(f"By thermo, cooling the off-gas to 25 C gives back {total * (hot - cold) / 1e3:.3f} kJ")
