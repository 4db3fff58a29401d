"""Tells whether a display has shut down on a fault, and counts each shutdown once.

Start at `judge.py`. Only `watch.py` has state or awaits anything.
"""
