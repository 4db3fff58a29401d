import logging
from unittest.mock import PropertyMock, patch

import pytest
from freezegun import freeze_time
from pytest_homeassistant_custom_component.common import MockUser
from pytest_homeassistant_custom_component.syrupy import HomeAssistantSnapshotExtension

from simulator import TcpPort

from .user import User


@pytest.fixture(scope="package")
def freezer():
    """Frozen once for all tests, since freezing searches every loaded module."""
    with freeze_time(ignore=["_pytest.terminal", "_pytest.runner"]) as frozen:
        yield frozen


@pytest.fixture
def snapshot(snapshot):
    return snapshot.use_extension(HomeAssistantSnapshotExtension)


@pytest.fixture
def all_entities():
    with patch(
        "homeassistant.helpers.entity.Entity.entity_registry_enabled_default",
        new_callable=PropertyMock,
        return_value=True,
    ):
        yield


@pytest.fixture
async def user(clock, port, hass, enable_custom_integrations, caplog, tmp_path):
    hass.config.config_dir = str(tmp_path)
    # It would log a line for each entity, which no test reads.
    logging.getLogger("homeassistant").setLevel(logging.WARNING)
    await hass.config.async_set_time_zone("UTC")
    # Watching this machine's USB ports is no part of any test.
    hass.config.components.add("usb")
    yield User(hass, port, caplog, MockUser(is_owner=True).add_to_hass(hass).id)
    assert [
        each
        for each in caplog.get_records("call")
        if each.exc_info and each.levelname != "DEBUG"
    ] == []


@pytest.fixture
async def bridge(user, clock, wire, socket_enabled):
    clock.real_io = True
    bridge = TcpPort(wire)
    await bridge.start()
    await user.set_up(bridge.url)
    yield bridge
    await bridge.stop()


@pytest.fixture
def events(user):
    """Gives the attributes of each event so far. Its state is its time."""
    changes = user.watch()

    def so_far(*names):
        found = {
            each.state: each.attributes
            for each in changes
            if each.domain == "event" and each.state not in ("unknown", "unavailable")
        }
        return [
            tuple(each[name] for name in names) if names else each["event_type"]
            for each in found.values()
        ]

    return so_far
