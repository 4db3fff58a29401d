"""Measures speed, in real time."""
