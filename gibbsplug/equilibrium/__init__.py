"""Equilibrium of an ideal gas with pure condensed phases."""
