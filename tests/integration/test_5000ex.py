"""The PDP-5000EX, which reports neither its power nor its settings."""

from asyncio import sleep

import pytest
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from tests.helpers import commands, sent, writes


@pytest.fixture
def model():
    return "5000EX"


async def test_settings_are_assumed(user, display, wire):
    await user.set_up()
    assert user.state("select.input") == "unknown"
    await user.select("input", "input_6")
    await user.select("screen_size", "wide")
    await user.player("volume_mute", is_volume_muted=True)
    await user.player("volume_down")
    await sleep(6)
    assert commands(wire) == ["**INPS06", "**SZMS05", "**AMTS01", "**VOLDW1"]
    assert (user.state("select.input"), user.state("select.screen_size")) == (
        "input_6",
        "wide",
    )
    assert user.attributes("select.input")["assumed_state"]
    assert user.attributes("media_player")["is_volume_muted"]


async def test_polls_operation_and_drive(user, wire):
    await user.set_up()
    await sleep(11)
    assert sent(wire) == ["**QS2", "**QSI"] * 2


@pytest.mark.parametrize("overrides", [{}, {"QSI": "XXX"}, {"Q": "XXX"}])
async def test_standby_is_inferred(user, display, overrides):
    await user.set_up()
    display.turn_off()
    display.overrides = overrides
    await sleep(30)
    assert user.state("sensor.power_state") == "standby"
    with pytest.raises(ServiceValidationError, match="in standby"):
        await user.select("input", "input_2")
    assert user.state("select.input") == "unknown"


async def test_wrongly_inferred_standby_does_not_lock_the_owner_out(user, display):
    display.overrides["QSI"] = "XXX"
    await user.set_up()
    await user.select("input", "input_2")
    await user.player("turn_off")
    assert (display.state.input, display.state.on) == (2, False)


@pytest.mark.parametrize("reply", ["ERR", None])
async def test_power_is_assumed_without_qsi(user, display, reply):
    display.overrides["QSI"] = reply
    await user.set_up()
    assert user.state("media_player") == "unknown"
    for action, state in (("turn_on", "on"), ("turn_off", "off"), ("turn_on", "on")):
        await user.player(action)
        await sleep(30)
        assert (user.state("media_player"), display.state.on) == (state, state == "on")


async def test_only_a_setting_is_sent_again(user, display, wire):
    await user.set_up()
    wire.plan("lost_request", "INP")
    await user.select("input", "input_2")
    wire.plan("lost_reply", "VOLUP1")
    with pytest.raises(HomeAssistantError, match="No answer"):
        await user.player("volume_up")
    assert (display.state.input, display.state.volume) == (2, 22)


async def test_plain_checksum_is_settled_and_held_to(user, display):
    display.plain_checksum = True
    await user.set_up()
    assert user.subentry().data["checksum"] == "plain"
    assert user.state("media_player") == "on"
    display.plain_checksum = False
    await sleep(25)
    assert user.state("media_player") == "unavailable"


async def test_another_5000ex_on_the_cable(user, display):
    await user.set_up()
    display.mains = False
    await sleep(15)
    changes = user.watch()
    display.mains, display.serial = True, "OTHER"
    await sleep(30)
    assert changes == []


async def test_takes_no_cmx_command(user, wire):
    await user.set_up()
    for command in ("VOL020", "QST", "AST"):
        with pytest.raises(ServiceValidationError, match="not supported"):
            await user.ask("send_command", command=command)
    assert sent(wire) == []


@pytest.mark.parametrize("fault", ["lost_reply", "lost_request"])
async def test_pon_is_never_sent_again_since_a_trip_may_not_show(
    user, display, wire, fault
):
    display.turn_off()
    display.trips_on_start = "fan_stopped"
    await user.set_up()
    wire.plan(fault, "PON")
    with pytest.raises(HomeAssistantError, match="No answer"):
        await user.player("turn_on")
    assert commands(wire) == ["**PON"]


async def test_lost_echo_and_xxx_while_warming(user, display, wire):
    display.turn_off()
    display.reply_while_warming = "XXX"
    await user.set_up()
    wire.plan("lost_reply", "PON")
    await user.player("turn_on")
    assert (user.state("media_player"), writes(wire)) == ("on", ["PON"])


async def test_qsi_that_is_silent_in_standby(user, display, wire):
    await user.set_up()
    wire.on_request = lambda _: display.overrides.update(
        {} if display.state.on else {"QSI": None}
    )
    await user.player("turn_off")
    await sleep(100)
    assert user.state("media_player") == "off"


async def test_qsi_that_stops_answering(user, display):
    await user.set_up()
    display.overrides["QSI"] = None
    await sleep(20)
    assert user.state("media_player") == "unknown"


async def test_replies_correct_an_assumed_power_state(user, display):
    display.overrides["QSI"] = "ERR"
    await user.set_up()
    await user.player("turn_on")
    display.turn_off()
    await user.player("turn_on")
    await user.select("input", "input_2")
    await sleep(30)
    display.turn_off()
    await user.player("turn_off")
    assert (user.state("media_player"), display.state.input) == ("off", 2)
