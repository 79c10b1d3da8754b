"""Stand-in transport data, without which a phase with a transport model would not load."""

from gibbsplug.species.species import Phase

from ..libraries.identifiers import identity_of
from ..masses import molar_mass

# A rough power law in the molar mass (g/mol), for species with no tabulated Lennard-Jones values.
_DIAMETER, _WELL_DEPTH = (1.234, 0.33), (37.15, 0.58)
_METHODS = ("Poling et al. (2001)", "Magalhães, Lito, Da Silva, and Silva (2013)")


def transport_entry(phase: Phase) -> tuple[dict[str, str | float], str]:
    """The YAML entry, and where its Lennard-Jones parameters come from."""
    from chemicals.lennard_jones import Stockmayer, molecular_diameter

    mass, identity = 1e3 * molar_mass(phase.composition), identity_of(phase)
    depth, diameter = (factor * mass**power for factor, power in (_WELL_DEPTH, _DIAMETER))
    origin = "estimated from the molar mass"
    for method in _METHODS if identity else ():
        assert identity
        found = [
            function(identity.cas, method=method) for function in (Stockmayer, molecular_diameter)
        ]
        if None not in found:
            (depth, diameter), origin = found, "Lennard-Jones values from chemicals, with no dipole"
            break
    geometry = {1: "atom", 2: "linear"}.get(max(1, round(phase.composition.atoms)), "nonlinear")
    fields: dict[str, str | float] = {
        "model": "gas",
        "geometry": geometry,
        "well-depth": round(depth, 1),
        "diameter": round(diameter, 3),
        "note": f"stand-in: {origin}",
    }
    return fields, origin
