"""Asking a display, and waiting for one that pauses."""
