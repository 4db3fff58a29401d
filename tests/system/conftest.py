import pytest

from tools.live import home_assistant


@pytest.fixture(autouse=True)
def loopback(socket_enabled):
    """These tests run real programs in real time, and wait for their events."""


@pytest.fixture(autouse=True)
def home_assistant_installs_nothing():
    """The tests share its environment, so an install can break another's imports."""
    environment = home_assistant.environment()

    def packages():
        return {each.stem for each in environment.glob("lib/*/*/*.dist-info")}

    before = packages()
    assert before
    yield
    assert packages() - before == set(), "Pin these in pyproject.toml"
