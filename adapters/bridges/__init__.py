"""Live objects of Cantera, thermo and pandas, and the cross-check against Cantera."""
