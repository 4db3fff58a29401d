"""One loaded port: its displays, their polling, and what is stored about them."""
