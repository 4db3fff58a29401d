"""What real serial links do. The `user` fixture fails on any logged traceback."""

from asyncio import CancelledError, create_task, gather, sleep
from contextlib import asynccontextmanager

import pytest
from homeassistant.config_entries import ConfigEntryState
from homeassistant.exceptions import HomeAssistantError

from simulator import PtyPort
from simulator.faults import FAULTS
from tests.helpers import commands, now, sent

TWO_INTERVALS = 10


@asynccontextmanager
async def outage(user):
    """Inside, cause one and end it. Checks all that must hold in every outage."""
    before, changes = user.states(), user.watch()
    yield
    await sleep(TWO_INTERVALS)
    assert user.states() == before
    assert all(
        each.state in ("unavailable", before[each.entity_id]) for each in changes
    )
    went, returned = user.log()
    assert went.startswith("Error fetching PDP-")
    assert returned.endswith("recovered")


async def stays_away(user, seconds):
    await sleep(seconds)
    assert set(user.states().values()) == {"unavailable"}


async def test_adapter_pulled_mid_reply(user, clock, wire, tmp_path):
    clock.real_io = True
    adapter = PtyPort(wire, tmp_path / "by-id")
    await adapter.start()
    await user.set_up(adapter.url)
    async with outage(user):
        action = create_task(user.select("input", "input_1"))
        await sleep(0.05)
        await adapter.stop()
        with pytest.raises(HomeAssistantError, match="port is not available"):
            await action
        await stays_away(user, 60)
        await adapter.start()
    await adapter.stop()


async def test_bridge_that_hangs_up_costs_nothing(user, bridge):
    changes = user.watch()
    for _ in range(3):
        await sleep(5.013)
        bridge.hang_up()
    await sleep(2)
    await user.select("input", "input_1")
    assert (changes, user.log()) == ([], [])


async def test_bridge_that_is_down(user, bridge):
    async with outage(user):
        await bridge.stop()
        await stays_away(user, 60)
        await bridge.start()


async def test_bridge_that_accepts_and_drops(user, bridge):
    async with outage(user):
        bridge.mode, bridge.connections = "drop", 0
        bridge.hang_up()
        await stays_away(user, 60)
        assert bridge.connections <= 13
        bridge.mode = "serve"


@pytest.mark.parametrize("seconds", [60, 60.5, 62, 64])
async def test_bridge_that_leaves_the_socket_half_open(user, bridge, seconds):
    async with outage(user):
        bridge.lose_power()
        bridge.connections = 0
        await stays_away(user, seconds)
        assert bridge.connections <= 13
        bridge.mode = "serve"


@pytest.mark.parametrize("model", ["427CMX", "425CMX"])
@pytest.mark.parametrize("on", [True, False])
async def test_mains_off_for_hours(user, display, on):
    display.state.on = on
    await user.set_up()
    async with outage(user):
        display.mains = False
        await stays_away(user, 2 * 3600)
        display.mains = True


async def test_mains_off_at_start(user, display):
    entry = await user.set_up()
    before = user.states()
    display.mains = False
    await user.reload()
    assert entry.state is ConfigEntryState.LOADED
    assert user.states() == dict.fromkeys(before, "unavailable")
    display.mains = True
    await sleep(TWO_INTERVALS)
    assert user.states() == before
    assert len(user.log()) == 2


async def test_port_missing_at_start(user, port):
    entry = await user.set_up()
    port.unplug()
    await user.reload()
    assert entry.state is ConfigEntryState.SETUP_RETRY
    assert entry.reason == "The port is not available: No such file or directory"
    port.plugged_in = True
    await sleep(20)
    assert user.state("media_player") == "on"


async def test_another_device_streams_without_end(user, display, wire):
    await user.set_up()
    async with outage(user):
        display.mains = False
        wire.babble(b"\x02" + b"A" * 300)
        await stays_away(user, 60)
        assert "not a Pioneer display" in user.log()[0]
        wire.hush()
        display.mains = True


@pytest.mark.parametrize("how", ["stop", "unload"])
@pytest.mark.parametrize("moment", [4.9, 5.03])
async def test_ending_in_mid_exchange_frees_the_port(user, hass, port, how, moment):
    entry = await user.set_up()
    await sleep(moment)
    action = create_task(user.select("input", "input_2"))
    await sleep(0.005)
    opened = port.times_opened
    await (
        hass.async_stop(force=True)
        if how == "stop"
        else hass.config_entries.async_unload(entry.entry_id)
    )
    with pytest.raises(HomeAssistantError):
        await action
    await sleep(30)
    assert (port.transport, port.times_opened, user.log()) == (None, opened, [])


@pytest.mark.parametrize("moment", [0.001, 0.01, 0.04])
async def test_next_exchange_is_clean_after_a_cancelled_action(user, wire, moment):
    await user.set_up()
    action = create_task(user.select("input", "input_2"))
    await sleep(moment)
    action.cancel()
    with pytest.raises(CancelledError):
        await action
    wire.requests.clear()
    await user.select("input", "input_3")
    assert (sent(wire), user.state("select.input")) == (["01IN3", "01QST"], "input_3")


@pytest.mark.parametrize("fault", FAULTS)
async def test_one_damaged_reply_costs_a_retry(user, wire, fault):
    await user.set_up()
    changes = user.watch()
    for request in ("QST", "QSU", "QS2"):
        wire.plan(fault, request)
    await sleep(60)
    assert (changes, len(wire.planned)) == ([], 0)
    for request, option in (("IN", "input_2"), ("QST", "input_3")):
        wire.plan(fault, request)
        await user.select("input", option)
        assert user.state("select.input") == option
    assert user.log() == []


async def test_reply_split_at_any_byte(user, wire):
    await user.set_up()
    for at in range(1, 56):
        wire.plan(
            lambda _, reply, random, at=at: [(0, reply[:at]), (0.3, reply[at:])], "QST"
        )
        user.forget()
        await user.select("input", f"input_{2 + at % 2}")
        assert user.state("select.input") == f"input_{2 + at % 2}"
        assert len(commands(wire)) == 1


@pytest.mark.parametrize("model", ["427CMX", "5000EX"])
async def test_first_request_after_a_quiet_spell_is_lost(user, display, wire):
    wire.dozes_after = 1.8
    await user.set_up()
    changes = user.watch()
    await sleep(33)
    assert changes == []
    await user.select("input", "input_2")
    await sleep(4.5)
    await user.player("volume_up")
    assert (display.state.input, display.state.volume, user.log()) == (2, 22, [])


async def test_slow_display(user, wire):
    await user.set_up()
    wire.latency = 0.9
    changes = user.watch()
    await sleep(120)
    user.forget()
    await sleep(120)
    assert changes == []
    assert len(sent(wire, "QST")) < 30


async def test_twenty_actions_at_once(user, display, wire):
    await user.set_up()
    await gather(
        *(user.player("volume_up") for _ in range(10)),
        *(user.select("input", f"input_{1 + n % 5}") for n in range(10)),
    )
    assert (display.state.volume, display.state.input) == (31, 5)
    assert commands(wire) == ["01VOLUP1"] * 10 + ["01IN5"]


async def test_queue_is_bounded(user):
    await user.set_up()
    results = await gather(
        *(user.select("input", "input_2") for _ in range(200)), return_exceptions=True
    )
    assert [getattr(each, "translation_key", None) for each in results] == [
        None
    ] * 65 + ["busy"] * 135


async def test_actions_that_wait_too_long_are_dropped(user, display):
    display.overrides["MSTS08"], display.state.two_screen = "ECHO", 2
    await user.set_up()
    began = now()
    results = await gather(
        *(user.call("button.swap_screens", "press") for _ in range(40)),
        return_exceptions=True,
    )
    assert {each.translation_key for each in results} == {"ignored", "busy"}
    assert now() - began < 101


async def test_stale_commands_are_not_replayed(user, display, wire):
    await user.set_up()
    display.mains = False
    began = now()
    results = await gather(
        *(user.select("input", "input_2") for _ in range(20)), return_exceptions=True
    )
    assert {each.translation_key for each in results} == {"no_answer"}
    assert now() - began < 18
    display.mains = True
    user.forget()
    await sleep(60)
    assert (commands(wire), user.state("select.input")) == ([], "input_1")


async def test_polling_can_be_switched_off(user, hass, display, wire):
    entry = await user.set_up()
    hass.config_entries.async_update_entry(entry, pref_disable_polling=True)
    await user.reload()
    user.forget()
    await sleep(60)
    assert sent(wire) == []


@pytest.mark.parametrize("model", ["427CMX", "5020FD"])
@pytest.mark.parametrize("found_by", ["set-up", "an action"])
async def test_outage_ends_without_polling(user, hass, display, wire, found_by):
    entry = await user.set_up()
    hass.config_entries.async_update_entry(entry, pref_disable_polling=True)
    display.mains = found_by != "set-up"
    await user.reload()
    if found_by == "an action":
        display.mains = False
        with pytest.raises(HomeAssistantError):
            await user.select("input", "input_2")
    await sleep(60)
    display.mains = True
    await sleep(60)
    await user.player("turn_on")  # A silent television shows as off.
    await user.select("input", "input_3")
    await sleep(10)
    assert (display.state.input, user.state("select.input")) == (3, "input_3")
    await sleep(60)
    user.forget()
    await sleep(60)
    assert sent(wire) == []


async def test_anothers_err_in_place_of_the_echo_of_pon(user, display, wire):
    display.turn_off()
    await user.set_up()
    wire.plan(lambda request, reply, random: [(0, b"\x02ERR\x03")], "PON")
    await user.player("turn_on")
    assert (user.state("media_player"), sent(wire, "PON")) == ("on", ["01PON"])
