"""Reactions, and the calculations that handbooks do with them."""
