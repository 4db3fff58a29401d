"""Set-up leaves alone a port that another integration has, and names a proxy."""

from unittest.mock import patch

import pytest
from homeassistant.components import usb
from homeassistant.config_entries import ConfigEntryState
from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    MockModule,
    mock_integration,
)

from simulator import Wire, chain
from tools.memory_port import MemoryPort

BOARD = "esphome-hass://esphome/board"
NO_DETAILS = dict.fromkeys(("serial_number", "manufacturer", "description"))


@pytest.fixture
async def proxy(user, hass):
    MockConfigEntry(domain="esphome", entry_id="board", title="Attic").add_to_hass(hass)
    with MemoryPort(Wire(chain(["427CMX"])), "esphome-hass") as proxy:
        yield proxy


@pytest.fixture
def other_user(user, hass):
    mock_integration(hass, MockModule("meter", dependencies=["usb"]))

    def add(port, state=ConfigEntryState.SETUP_RETRY):
        entry = MockConfigEntry(domain="meter", title="Cellar", data={"device": port})
        entry.add_to_hass(hass)
        entry.mock_state(hass, state)

    return add


def refusal(form):
    return form["errors"], form["description_placeholders"]


NAMED = ({"base": "port_used_by"}, {"users": "meter (Cellar)"})


@pytest.mark.parametrize(
    "typed", ["port_name=Port+A", "port_name=Port%20A&mode=raw", "port_udev_id=usb-X"]
)
async def test_proxy_in_use(user, proxy, other_user, typed):
    other_user(f"{BOARD}?port_name=Port+A&port_udev_id=usb-X")
    assert refusal(await user.begin(f"{BOARD}?{typed}")) == NAMED
    assert proxy.times_opened == 0


@pytest.mark.parametrize(
    "query", ["port_name", "port_serial_number", "port_udev_id=usb-X&port_name"]
)
async def test_another_proxy_of_that_board_gets_its_own_title(
    user, proxy, other_user, query
):
    other_user(f"{BOARD}?{query}=Port+A")
    assert (await user.set_up(f"{BOARD}?{query}=Port+B")).title == "Attic Port B"


BY_NAME, BY_ADAPTER = f"{BOARD}?port_name=A", f"{BOARD}?port_udev_id=usb-X"


@pytest.mark.parametrize("ports", [(BY_NAME, BY_ADAPTER), (BY_ADAPTER, BY_NAME)])
@pytest.mark.parametrize("listed", [[], [BY_ADAPTER], [BY_ADAPTER, BY_NAME]])
async def test_proxy_by_name_and_by_adapter(user, proxy, other_user, ports, listed):
    devices = [usb.SerialDevice(device=each, **NO_DETAILS) for each in listed]
    other_user(ports[0])
    with patch.object(usb, "async_scan_serial_ports", return_value=devices):
        result = await user.begin(ports[1])
    if len(listed) == 2:
        assert result["type"] == "create_entry"
    else:
        assert (refusal(result), proxy.times_opened) == (NAMED, 0)


async def test_disabled_user_is_no_user(user, proxy, other_user):
    other_user(f"{BOARD}?port_name=A", ConfigEntryState.NOT_LOADED)
    assert (await user.begin(f"{BOARD}?port_name=A"))["type"] == "create_entry"


async def test_bridge_and_local_port_under_other_names(user, other_user, tmp_path):
    other_user("tcp://127.0.0.1:9")
    assert refusal(await user.begin("127.0.0.1:9/")) == NAMED
    other_user("/dev/null")
    (tmp_path / "link").symlink_to("/dev/null")
    assert refusal(await user.begin(str(tmp_path / "link"))) == NAMED


@pytest.mark.parametrize("way_on", ["retry", "search"])
async def test_port_taken_while_the_menu_was_open(user, proxy, other_user, way_on):
    proxy.wire.displays = []
    menu = await user.begin(f"{BOARD}?port_name=A")
    other_user(f"{BOARD}?port_name=A")
    assert refusal(await user.choose(menu, way_on)) == NAMED
    assert proxy.times_opened == 1


async def test_reconfigure(user, hass, proxy, other_user):
    entry = await user.set_up(f"{BOARD}?port_name=A")
    other_user(f"{BOARD}?port_name=B")
    opened = proxy.times_opened
    assert refusal(await user.reconfigure(device=f"{BOARD}?port_name=B")) == NAMED
    assert proxy.times_opened == opened
    hass.config_entries.async_update_entry(entry, title=BOARD)
    await user.reconfigure(device=f"{BOARD}?port_name=C")
    assert entry.title == "Attic C"
