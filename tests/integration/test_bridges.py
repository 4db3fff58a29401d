"""Network bridges that are late, slow, forgetful, or shared."""

from asyncio import sleep
from unittest.mock import patch

import pytest
from homeassistant.config_entries import ConfigEntryState

from simulator import SimulatedDisplay, chain
from simulator.pauses import Pause
from tests.helpers import now, sent
from tools.memory_port import MemoryPort

from .user import history


@pytest.mark.parametrize("seconds", [78, 83, 700])
async def test_bridge_that_is_off_at_the_start(user, hass, bridge, seconds):
    await hass.config_entries.async_unload(user.entry.entry_id)
    await bridge.stop()
    await user.reload()
    await sleep(seconds)
    assert user.entry.reason == "The port is not available: Connection refused"
    await bridge.start()
    await sleep(8)
    assert user.state("media_player") == "on"


async def test_disabled_entry_leaves_its_port_alone(user, hass, port):
    entry = await user.set_up()
    port.unplug()
    await user.reload()
    await hass.config_entries.async_unload(entry.entry_id)
    port.plugged_in, opened = True, port.times_opened
    await sleep(60)
    assert (entry.state, port.times_opened) == (ConfigEntryState.NOT_LOADED, opened)


@pytest.mark.parametrize("model", ["427CMX", "5000EX"])
@pytest.mark.parametrize("how", ["reset", "no reset", "refused for 6 s"])
@pytest.mark.parametrize("action", ["turn_off", "volume_up"])
async def test_action_just_after_a_reboot(user, hass, bridge, display, how, action):
    changes = user.watch()
    await sleep(2)
    if how == "reset":
        bridge.reboot()
    elif how == "no reset":
        bridge.lose_power()
        bridge.mode = "serve"
    else:
        await bridge.stop()
        hass.loop.call_later(6, lambda: hass.async_create_task(bridge.start()))
    await user.player(action)
    assert (display.state.on, display.state.volume) == (
        (False, 21) if action == "turn_off" else (True, 22)
    )
    await sleep(20)
    assert ("unavailable" in {each.state for each in changes}, user.log()) == (
        False,
        [],
    )


@pytest.mark.parametrize("when", ["on connect", "on request"])
@pytest.mark.parametrize("kept", [1, 4])
async def test_reply_that_a_bridge_kept_is_no_answer(
    user, bridge, display, wire, when, kept
):
    bridge.hands_over = when
    bridge.lose_power()
    for _ in range(kept):
        wire.ask_as_another_controller("01QST")
    bridge.mode = "drop"
    bridge.hang_up()
    changes = user.watch()
    await sleep(60)
    display.turn_off()
    bridge.mode = "serve"
    await sleep(30)
    assert history(changes, user.entity_id("media_player")) == ["unavailable", "off"]


@pytest.mark.parametrize("seconds", [0.3, 1.2, 2])
async def test_bridge_with_one_slot(user, bridge, seconds):
    bridge.slot_frees_after = seconds
    await user.reload()
    before = user.states()
    other_name = bridge.url + "?name=other"
    assert (await user.reconfigure(device=other_name))[
        "reason"
    ] == "reconfigure_successful"
    assert (user.entry.data["device"], user.states()) == (other_name, before)
    await user.reload()
    assert (user.states(), user.log()) == (before, [])


@pytest.mark.parametrize("seconds", [4, 20])
async def test_bridge_that_is_slow_to_free_its_slot(user, bridge, seconds):
    bridge.slot_frees_after = seconds
    await user.reload()
    assert user.entry.state is ConfigEntryState.SETUP_RETRY
    await sleep(seconds + 10)
    assert user.state("media_player") == "on"


@pytest.mark.parametrize("model", ["5020FD"])
async def test_silent_standby_behind_a_bridge_with_one_slot(user, bridge, display):
    bridge.slot_frees_after, display.silent_in_standby = 2, True
    await user.player("turn_off")
    changes = user.watch()
    await sleep(120)
    await user.player("turn_on")
    assert history(changes, user.entity_id("media_player")) in (["on"], ["off", "on"])


async def test_port_that_was_opened_for_nothing_is_closed(user, hass, port):
    entry = await user.set_up()
    port.unplug()
    await user.reload()
    with patch.object(hass.config_entries, "async_schedule_reload"):
        port.plugged_in = True
        await sleep(4)
        assert port.transport
        await hass.config_entries.async_unload(entry.entry_id)
        await sleep(11)
    assert port.transport is None


@pytest.mark.parametrize("model", ["427CMX", "5020FD"])
@pytest.mark.parametrize("off_for", [0, 200])
async def test_usb_adapter_that_is_open_and_dead(user, wire, display, off_for):
    with MemoryPort(wire, "usb", local=True) as adapter:
        await user.set_up(adapter.url)
        display.mains, changes = False, user.watch()
        await sleep(off_for)
        display.mains, display.state.input, adapter.is_stuck = True, 3, True
        await sleep(100)
        assert (user.state("media_player"), adapter.is_stuck) == ("on", False)
        states = set(history(changes, user.entity_id("media_player")))
        assert off_for or states <= {"on"}
        assert adapter.times_opened <= 7
        await user.hass.config_entries.async_unload(user.entry.entry_id)


@pytest.mark.parametrize("on", [True, False])
async def test_two_displays_with_one_id(user, wire, on):
    await user.set_up()
    wire.displays.append(SimulatedDisplay(serial="OTHER"))
    for each in wire.displays:
        each.state.on = on
    for _ in range(30):
        await sleep(10)
        assert "shared_port" not in user.issues()
    assert user.issues() == {"doubled_id": {"port": r"memory\:\/\/bench", "id": "01"}}
    wire.displays.pop()
    await sleep(60)
    assert user.issues() == {}


@pytest.mark.parametrize("models", [["427CMX", "425CMX"], ["5000EX"]])
@pytest.mark.parametrize("latency", [0.7, 1.5, 2.3])
async def test_bridge_that_holds_each_reply(user, wire, models, latency):
    wire.displays, wire.latency = chain(models), latency
    entry = await user.set_up()
    assert [each.data["model"] for each in entry.subentries.values()] == [
        f"PDP-{each}" for each in models
    ]
    await sleep(120)
    assert "unavailable" not in user.states().values()
    await user.select("input", "input_2")
    await user.player("turn_off")
    assert (wire.displays[0].state.input, user.state("media_player")) == (2, "off")
    assert (user.log(), user.issues()) == ([], {})


@pytest.fixture(params=[("A", "B"), ("-" * 15,) * 2], ids=["serials", "no serials"])
async def ours(request, user, hass, wire):
    """Display 01, on a chain with a display 02 that is in another state."""
    wire.displays = first, second = chain(["427CMX"] * 2)
    first.serial, second.serial = request.param
    second.state.input, second.state.volume = 2, 5
    entry = await user.set_up()
    hass.config_entries.async_remove_subentry(entry, user.subentry(1).subentry_id)
    await sleep(20)
    return user.subentry().unique_id or user.subentry().subentry_id


@pytest.mark.parametrize("query", ["QST", "QSU"])
@pytest.mark.parametrize("times", [1, 1000])
async def test_others_reply_at_the_worst_moment(user, wire, ours, query, times):
    moments = iter(range(times))
    wire.on_request = lambda text: (
        text == f"01{query}"
        and next(moments, None) is not None
        and wire.ask_as_another_controller(f"02{query}")
    )
    changes = user.watch()
    await sleep(120)
    assert (changes, len(sent(wire, query)) > 20) == ([], True)


@pytest.mark.parametrize("interval", [0.37, 1.01, 4.99])
async def test_another_controller_polls_display_02(user, wire, ours, interval):
    changes = user.watch()
    wire.poll_as_another_controller(["02QST", "02QSU"], interval, int(600 / interval))
    began = now()
    for volume in range(22, 32):
        await sleep(20)
        wire.displays[0].state.volume = volume
        await sleep(20)
        await user.select("screen_size", ("zoom", "wide")[volume % 2], ours)
    assert history(changes, user.entity_id("sensor.volume", ours)) == [
        str(volume) for volume in range(22, 32)
    ]
    assert history(changes, user.entity_id("select.input", ours)) == []
    assert list(user.issues()) == ["shared_port"]
    await sleep(began + 1210 - now())
    assert user.issues() == {}


async def test_anothers_replies_do_not_keep_a_dead_display_alive(user, wire, ours):
    changes = user.watch()
    wire.poll_as_another_controller(["02QST", "02QSU"], 1.01, 200)
    await sleep(10)
    wire.displays[0].mains = False
    await sleep(120)
    assert {each.state for each in changes} == {"unavailable"}
    assert list(user.issues()) == ["shared_port"]


async def test_noisy_line_is_not_taken_for_another_controller(user, wire):
    await user.set_up()
    wire.fault_rate = 0.2
    for _ in range(60):
        await sleep(30)
        assert user.issues() == {}


async def test_anothers_errs_in_place_of_the_echo(user, display, wire):
    display.pause = Pause("old", 6)
    await user.set_up()
    wire.ask_as_another_controller("01QS1")
    await sleep(1)
    for _ in range(2):
        wire.plan(lambda request, reply, random: [(0, b"\x02ERR\x03" * 2)], "IN")
    await user.select("input", "input_3")
    assert user.state("select.input") == "input_3"
