"""Reading a television's settings puts nothing over its picture."""

import asyncio
from asyncio import sleep

import pytest
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.setup import async_setup_component

from simulator.pauses import Pause
from tests.helpers import commands, delayed, now, sent, writes

from .user import notifications


@pytest.fixture
def model():
    return "5020FD"


@pytest.fixture(autouse=True)
def nothing_pops_up(display):
    yield
    assert display.state.popups == 0


async def follow_remote(user, on=True):
    options = user.hass.config_entries.options
    form = await options.async_init(user.entry.entry_id)
    await options.async_configure(form["flow_id"], {"follow_remote": on})
    await user.hass.async_block_till_done()


@pytest.mark.parametrize("model", ["5020FD", "507XD", "5000EX", "FHD1"])
async def test_idle_set_gets_nothing_but_queries(user, display, wire):
    await user.set_up()
    display.state.input = 3
    await sleep(7200)
    assert commands(wire) == []


async def test_read_back_under_the_sets_own_message(user, wire):
    await user.set_up()
    await user.player("volume_mute", is_volume_muted=True)
    assert commands(wire) == ["**AMTS01", "**AMT"]


async def test_read_back_without_an_echo_is_wrapped(user, wire):
    await user.set_up()
    wire.plan("lost_reply", "AMTS01")
    await user.player("volume_mute", is_volume_muted=True)
    # With no checksum, a changed reply must come twice.
    assert commands(wire) == ["**AMTS01", "**OSDS00", "**AMT", "**AMT", "**OSDS01"]


async def test_read_after_power_on_and_a_new_input(user, display):
    await user.set_up()
    display.turn_off()
    await sleep(20)
    assert user.state("select.input") == "input_1"
    display.state.input = 4
    display.turn_on()
    await sleep(30)
    assert user.state("select.input") == "input_4"
    display.state.picture_mode = 4
    await user.select("input", "input_2")
    await sleep(6)
    assert user.state("select.picture_mode") == "game"


async def test_follow_remote(user, display):
    await user.set_up()
    await follow_remote(user)
    display.state.input, display.state.volume = 83, 30
    await sleep(6)
    assert user.state("select.input") == "tv_digital"
    assert user.attributes("media_player")["volume_level"] == 0.5


@pytest.mark.parametrize("model", ["5020FD", "507XD"])
@pytest.mark.parametrize("overrides", [{}, {"SZM": None}, {"SZM": "XXX"}])
@pytest.mark.parametrize("ending", ["turn_off", "unload", "stop", "option"])
async def test_following_hides_them_once(user, hass, display, wire, overrides, ending):
    await user.set_up()
    await follow_remote(user)
    display.overrides = overrides
    await user.select("input", "input_2")
    await sleep(600)
    assert sent(wire, "OSD") == ["**OSDS00"]
    display.overrides = {}
    if ending == "turn_off":
        await user.player("turn_off")
    elif ending == "unload":
        await hass.config_entries.async_unload(user.entry.entry_id)
    elif ending == "stop":
        hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
    else:
        await follow_remote(user, on=False)
    await sleep(30)
    assert display.state.messages_shown


@pytest.mark.parametrize("silent", [False, True])
async def test_following_hides_them_again_after_standby(user, display, wire, silent):
    display.silent_in_standby = silent
    await user.set_up()
    await follow_remote(user)
    display.turn_off()
    await sleep(600)
    display.state.messages_shown = True
    display.turn_on()
    await sleep(600)
    assert sent(wire, "OSD") == ["**OSDS00"] * 2


async def hidden(display):
    async with asyncio.timeout(10):
        while display.state.messages_shown:  # noqa: ASYNC110
            await sleep(0.002)


@pytest.mark.parametrize("ending", ["cancel", "outage", "unload", "stop", "crash"])
async def test_messages_are_shown_again(user, hass, display, wire, ending):
    await user.set_up()
    wire.plan("lost_reply", "AVSS03")
    action = asyncio.create_task(user.select("picture_mode", "movie"))
    await hidden(display)
    if ending == "cancel":
        action.cancel()
    elif ending == "unload":
        await hass.config_entries.async_unload(user.entry.entry_id)
    elif ending == "stop":
        hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
    else:
        display.mains = False
        await sleep(60)
        if ending == "crash":
            await user.reload()
        display.mains = True
        await sleep(15)
    await asyncio.gather(action, return_exceptions=True)
    await sleep(0.5)
    assert display.state.messages_shown


async def test_lost_commands_for_the_messages(user, display, wire):
    await user.set_up()
    wire.plan("lost_reply", "AVSS03")
    wire.plan("lost_request", "OSDS00")
    for _ in range(4):
        wire.plan("lost_request", "OSDS01")
    await user.select("picture_mode", "movie")
    await sleep(10)
    assert (display.state.messages_shown, len(wire.planned)) == (True, 0)


async def test_messages_that_the_user_hid_stay_hidden(user, display, wire):
    await user.set_up()
    await user.ask("send_command", command="OSDS00")
    await user.select("input", "input_2")
    await user.reload()
    assert sent(wire, "OSDS01") == []
    await user.ask("send_command", command="OSDS01")
    assert await user.ask("send_command", command="VOL") == {"reply": "VOL021"}
    assert display.state.messages_shown


@pytest.mark.parametrize("reply", ["ERR", None])
async def test_set_that_cannot_hide_them_is_not_read(user, display, reply):
    display.overrides["OSD"] = reply
    await user.set_up()
    await sleep(60)
    await user.select("input", "input_2")
    assert user.state("select.input") == "input_2"
    assert user.attributes("select.input")["assumed_state"]


@pytest.mark.parametrize("model", ["507XD", "FHD1", "1140HD"])
async def test_generation_7_is_read_back_where_it_answers(user, display, wire):
    await user.set_up()
    await sleep(60)
    assert "assumed_state" not in user.attributes("select.input")
    await user.player("volume_set", volume_level=0.5)
    await user.player("volume_up")
    await user.select("input", "input_3")
    await sleep(30)
    assert writes(wire) == ["VOL030", "VOLUP1", "INPS03"]
    assert (user.state("sensor.volume"), display.state.messages_shown) == ("31", True)


@pytest.mark.parametrize("model", ["507XD"])
async def test_set_that_needs_no_gap_is_not_slowed(user):
    await user.set_up()
    began = now()
    await user.player("volume_up")
    assert now() - began < 0.5


@pytest.mark.parametrize("model", ["FHD1"])
async def test_volume_level_appears_once_it_has_answered(user, display):
    display.turn_off()
    await user.set_up()
    assert user.entity_id("sensor.volume") is None
    await user.player("turn_on")
    await user.player("volume_up")
    await user.player("volume_set", volume_level=0.5)
    assert user.state("sensor.volume") == "30"


async def test_late_echo_does_not_pass_for_hidden_messages(user, display, wire):
    display.pause = Pause("deaf", 6)
    await user.set_up()
    wire.plan(delayed(5.3), "OSDS00")
    await user.select("picture_mode", "movie")
    await user.select("input", "input_2")
    assert user.state("select.input") == "input_2"


@pytest.mark.parametrize("model", ["1140HD"])
@pytest.mark.parametrize("seconds", [3, 5.5, 8])
async def test_unload_of_a_set_that_needs_the_gap(user, hass, display, seconds):
    await user.set_up()
    await sleep(60)
    action = asyncio.create_task(user.select("screen_size", "zoom"))
    await sleep(seconds)
    await hass.config_entries.async_unload(user.entry.entry_id)
    await asyncio.gather(action, return_exceptions=True)
    assert display.state.messages_shown


@pytest.mark.parametrize("model", ["507XD"])
@pytest.mark.parametrize("lost", ["INP", "OSDS01"])
async def test_one_lost_frame_teaches_no_gap(user, wire, lost):
    wire.plan("lost_reply", lost)
    await user.set_up()
    await sleep(60)
    began = now()
    await user.player("volume_set", volume_level=0.5)
    assert now() - began < 0.5


@pytest.mark.parametrize("at_first", [True, False])
async def test_refused_read_waits_for_a_new_reason(user, display, wire, at_first):
    refusing = {"AVS": "XXX"}
    display.overrides = refusing if at_first else {}
    await user.set_up()
    display.overrides = refusing
    await user.select("input", "media_gallery")
    await sleep(1000)
    user.forget()
    await sleep(3600)
    assert commands(wire) == []
    display.overrides = {}
    await user.select("input", "input_1")
    await sleep(6)
    assert user.state("select.picture_mode") == "standard"


async def test_size_that_lags_behind_its_input(user, display):
    await user.set_up()
    await user.select("input", "input_2")
    await sleep(7)
    display.state.size = 3
    await sleep(10)
    assert user.state("select.screen_size") == "zoom"


async def test_update_entity_during_a_pause(user, hass, display):
    await async_setup_component(hass, "homeassistant", {})
    display.pause = Pause("XXX", 5)
    await user.set_up()
    with display.changing() as state:
        state.input = 3
    target = {"entity_id": user.entity_id("select.input")}
    await hass.services.async_call("homeassistant", "update_entity", target)
    await sleep(15)
    assert user.state("select.input") == "input_3"


@pytest.mark.parametrize("latency", [0, 1.2])
@pytest.mark.parametrize("delay", [0, 1, 2, 3, 4])
async def test_shown_before_standby_although_a_poll_is_reading(
    user, display, wire, latency, delay
):
    await user.set_up()
    await follow_remote(user)
    wire.latency = latency
    await sleep(40 + delay)
    await asyncio.gather(user.select("input", "input_2"), user.player("turn_off"))
    assert (display.state.on, display.state.messages_shown) == (False, True)


@pytest.mark.parametrize("model", ["5020FD"])
async def test_read_under_a_message_ends_with_that_message(user, hass, display, wire):
    await async_setup_component(hass, "homeassistant", {})
    await user.set_up()
    await user.select("screen_size", "zoom")
    wire.plan("lost_reply", "SZM")
    size = {"entity_id": user.entity_id("select.screen_size")}
    await hass.services.async_call("homeassistant", "update_entity", size)
    await sleep(0.3)
    await user.player("volume_set", volume_level=0.5)
    await sleep(10)
    assert (display.state.popups, display.state.messages_shown) == (0, True)


@pytest.mark.parametrize("model", ["5020FD"])
@pytest.mark.parametrize("deleted", ["port", "display"])
@pytest.mark.parametrize("how", ["on", "standby", "silent standby"])
async def test_deleted_while_they_are_hidden(user, hass, display, deleted, how):
    told = notifications(hass)
    display.silent_in_standby = how == "silent standby"
    entry = await user.set_up(follow_remote=True)
    await user.change_device(name_by_user="Lounge")
    if how != "on":
        display.turn_off()
    await sleep(60)
    await user.reload()
    await sleep(60)
    if deleted == "display":
        hass.config_entries.async_remove_subentry(entry, user.subentry().subentry_id)
        await sleep(30)
    await hass.config_entries.async_remove(entry.entry_id)
    assert display.state.messages_shown == (how == "on")
    assert [text[:21] for _, text in told] == (
        [] if how == "on" else ["Lounge was in standby"]
    )

    # What the notification advises.
    display.turn_on()
    await sleep(30)
    await hass.config_entries.async_remove((await user.set_up()).entry_id)
    assert display.state.messages_shown
