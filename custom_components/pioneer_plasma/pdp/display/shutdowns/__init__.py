"""Noticing each shutdown on a fault, and counting it once."""
