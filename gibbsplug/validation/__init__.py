"""Checks of one dataset against thermodynamics, and of datasets against each other."""
