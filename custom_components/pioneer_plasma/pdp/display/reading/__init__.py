"""Querying a display, and retrying while it pauses."""
