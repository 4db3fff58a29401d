"""The wanted state, presses, and how one write is confirmed."""
