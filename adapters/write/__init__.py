"""Files for Cantera, Chemkin and CEA."""
