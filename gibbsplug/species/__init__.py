"""Formulas, phases, species and the datasets that hold them."""
