import pytest


@pytest.fixture(autouse=True)
def loopback(socket_enabled):
    """These tests run real programs in real time, and wait for their events."""
