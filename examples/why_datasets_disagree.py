"""Find out why two datasets give different K for the oxidation of TiCl4."""

from pathlib import Path

from gibbsplug import audit, compare, compare_reaction
from gibbsplug.adapters import load

handbook = load(Path(__file__).parent / "data" / "phi_tables.csv")
janaf = load("janaf")

# First: is the handbook's table at odds with itself? A misprint would show here.
print(audit(handbook), end="\n\n")

# Then: how far apart are the two, and which species is behind it?
spread = compare_reaction("TiCl4 + O2 -> TiO2(rutile) + 2 Cl2", [handbook, janaf], [1000, 2000])
print(spread, end="\n\n")

# Last: what about each species differs?
comparison = compare(handbook, janaf)
print(comparison, end="\n\n")

culprit = next(pair for pair in comparison.pairs if pair.left == spread.culprits[-1])
print(f"At 2000 K, look at {culprit.left}. Cause: {culprit.cause}.\n{culprit.detail}.")
