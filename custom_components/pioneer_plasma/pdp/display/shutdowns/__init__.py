"""Detects each shutdown on a fault, and counts it once."""
