"""Runs a real Home Assistant, for the demo, the system tests and the benchmark."""
