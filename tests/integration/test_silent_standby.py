"""A set without an ID may answer nothing in standby, and must still be turned on."""

from asyncio import gather, sleep

import pytest
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from tests.helpers import now, writes

from .user import history

pytestmark = pytest.mark.parametrize("model", ["5000EX", "507XD", "5020FD", "KRP-600M"])


@pytest.fixture(autouse=True)
async def silent(user, display):
    display.silent_in_standby = True
    await user.set_up()


@pytest.mark.parametrize("seconds", [0, 5, 3600])
async def test_off_and_on(user, display, wire, seconds):
    changes, began = user.watch(), now()
    await user.player("turn_off")
    assert (user.state("media_player"), now() - began < 3) == ("off", True)
    await sleep(seconds)
    await user.player("turn_on")
    await sleep(40)
    assert writes(wire) == ["POF", "PON"]
    states = history(changes, user.entity_id("media_player"))
    assert list(dict.fromkeys(states)) == ["off", "on"]
    assert (states[-1], user.state("binary_sensor.fault")) == ("on", "off")
    assert [each for each in user.log() if "silent" not in each] in (
        [],
        [f"{user.subentry().title} answers again"],
    )


@pytest.mark.parametrize("restart", [False, True])
async def test_scene_after_the_remote_turned_it_off(user, display, restart):
    display.turn_off()
    await sleep(30)
    if restart:
        await user.reload()
    assert user.state("media_player") == "off"
    assert user.state("sensor.operating_hours") == "unavailable"
    with pytest.raises(ServiceValidationError, match="is off"):
        await user.select("input", "input_3")
    await user.player("turn_off")

    async def player():
        await user.player("turn_on")
        assert user.state("media_player") == "on"
        await sleep(4)
        await user.player("select_source", source="Input 2")

    await gather(user.select("screen_size", "zoom"), player())
    assert (display.state.on, display.state.input, display.state.size) == (True, 2, 3)


async def test_turned_on_before_its_silence_has_lasted(user, display):
    display.turn_off()
    await user.player("turn_on")
    assert display.state.on


async def test_pon_without_an_echo_that_wakes_it(user, display, wire):
    await user.player("turn_off")
    await sleep(30)
    wire.plan("lost_reply", "PON")
    await user.player("turn_on")
    await sleep(6)
    assert (user.state("media_player"), writes(wire)) == ("on", ["POF", "PON"])


async def test_without_mains_it_gets_one_pon_and_says_so(user, display, wire):
    display.mains = False
    await sleep(30)
    with pytest.raises(HomeAssistantError, match="No answer"):
        await user.player("turn_on")
    assert (user.state("media_player"), writes(wire)) == ("off", ["PON"])


async def test_lost_port_is_still_an_outage(user, port):
    await user.player("turn_off")
    await sleep(30)
    port.unplug()
    await sleep(30)
    assert user.state("media_player") == "unavailable"


async def test_remote_turns_it_on_with_wrong_temperatures(user, display):
    display.turn_off()
    await sleep(600)
    display.patches = dict.fromkeys(("QIP", "QS3"), (39, "+99.9"))
    display.turn_on()
    await sleep(60)
    assert user.state("sensor.temperature_panel") == "unknown"


async def test_brief_standby_has_the_settings_read_again(user, display, model):
    display.warm_up = 0
    display.turn_off()
    await sleep(10)
    display.state.input = 3
    display.turn_on()
    await sleep(30)
    assert user.state("select.input") == ("unknown" if model == "5000EX" else "input_3")


async def test_mains_off_for_hours(user, display):
    before = user.states()
    display.mains = False
    await sleep(7200)
    assert user.state("binary_sensor.fault") == "unavailable"
    display.mains = True
    await sleep(200)
    assert (user.states(), len(user.log())) == (before, 2)


async def restart(user):
    await user.hass.config_entries.async_unload(user.entry.entry_id)
    await sleep(60)
    await user.reload()


@pytest.mark.parametrize("seconds", [4, 12])
@pytest.mark.parametrize("before", ["playing", "asleep", "port lost"])
async def test_playing_set_behind_a_stalled_link_is_never_off(
    user, port, display, wire, before, seconds
):
    if before == "port lost":
        port.unplug()
        await sleep(60)
        port.plugged_in = True
    else:
        display.state.on = before == "playing"
        await sleep(60)
        await user.hass.config_entries.async_unload(user.entry.entry_id)
        display.state.on = True
        await sleep(60)
    changes = user.watch()
    wire.stall(seconds)
    if before != "port lost":
        await user.reload()
    await sleep(40)
    states = history(changes, user.entity_id("media_player"))
    assert ("off" in states, states[-1]) == (False, "on")


async def test_turned_on_right_after_a_restart(user, display, wire):
    await user.player("turn_off")
    await restart(user)
    began = now()
    await user.player("turn_on")
    assert (user.state("media_player"), now() - began < 4) == ("on", True)
    await user.select("input", "input_2")
    assert (writes(wire), display.state.input) == (["POF", "PON", "INPS02"], 2)


async def test_off_once_the_silence_after_a_restart_has_lasted(user):
    await user.player("turn_off")
    await restart(user)
    assert user.state("media_player") == "unknown"
    await sleep(20)
    assert user.state("media_player") == "off"


async def test_turn_off_is_not_lost_in_a_stall_at_the_start(user, display, wire):
    await user.hass.config_entries.async_unload(user.entry.entry_id)
    wire.stall(12)
    await user.reload()
    await user.player("turn_off")
    assert not display.state.on
