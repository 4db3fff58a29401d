"""A display that pauses, and outages too short to show."""

from asyncio import gather, sleep
from itertools import groupby, pairwise

import pytest
from homeassistant.exceptions import HomeAssistantError

from simulator import chain
from simulator.pauses import MANNERS, Pause
from tests.helpers import commands, now, sent

from .user import history

MODELS = pytest.mark.parametrize("model", ["427CMX", "5000EX"])
PAUSES = pytest.mark.parametrize(
    "pause",
    [Pause(manner, seconds) for manner in MANNERS for seconds in (4, 10)],
    ids=str,
)


@pytest.fixture
async def changes(user, display, pause):
    """Every new state, with a display that pauses. None may be an outage."""
    display.warm_up, display.pause = 0, pause
    await user.set_up()
    changes = user.watch()
    yield changes
    assert [each for each in changes if each.state == "unavailable"] == []


def states(user, changes, name="media_player"):
    """Without the changes of attributes alone."""
    return [state for state, _ in groupby(history(changes, user.entity_id(name)))]


@MODELS
@PAUSES
@pytest.mark.parametrize("between", [0, 30])
async def test_off_and_on_again(user, display, changes, between):
    await user.player("turn_off")
    assert (user.state("media_player"), display.state.on) == ("off", False)
    await sleep(between)
    await user.player("turn_on")
    assert (user.state("media_player"), display.state.on) == ("on", True)
    await user.select("input", "input_2")
    await sleep(30)
    assert states(user, changes) == ["off", "on"]
    assert (display.state.input, display.state.power_ons, user.log()) == (2, 3106, [])


@MODELS
@PAUSES
async def test_settings_after_a_change_of_input(user, display, wire, changes):
    await user.select("input", "input_2")
    assert (user.state("select.input"), commands(wire)[1:]) == ("input_2", [])
    await user.player("volume_mute", is_volume_muted=True)
    await user.select("input", "input_3")
    await user.player("volume_up")
    await user.select("input", "input_4")
    assert (await user.ask("get_fault_history"))["shutdowns"] == []
    await sleep(30)
    assert states(user, changes, "select.input") == ["input_2", "input_3", "input_4"]
    assert states(user, changes) == ["on"]
    assert (display.state.muted, display.state.volume, user.log()) == (True, 22, [])


@pytest.mark.parametrize(
    "pause", [Pause(manner, 6, after=("size", "volume")) for manner in MANNERS], ids=str
)
async def test_any_command_may_be_followed_by_a_pause(user, wire, changes):
    await user.select("screen_size", "zoom")
    await user.player("volume_up")
    assert commands(wire) == ["01SZMS03", "01VOLUP1"]
    assert user.state("sensor.volume") == "22"


@MODELS
@PAUSES
@pytest.mark.parametrize("moment", [1, 4.6])
async def test_changes_by_the_remote(user, display, changes, moment):
    await sleep(moment)
    for change in (
        lambda: setattr(display.state, "input", 3),
        display.turn_off,
        display.turn_on,
    ):
        with display.changing():
            change()
        await sleep(40)
    assert states(user, changes)[-2:] == ["off", "on"]
    assert states(user, changes, "sensor.power_state") == ["standby", "on"]
    assert user.log() == []


@MODELS
@PAUSES
@pytest.mark.parametrize("action", ["turn_off", "volume_up", "volume_mute"])
async def test_action_just_after_the_remote(user, display, changes, action):
    await sleep(2)
    with display.changing() as state:
        state.input = 3
    data = {"is_volume_muted": True} if action == "volume_mute" else {}
    await user.player(action, **data)
    assert (not state.on, state.volume == 22, bool(state.muted)) == (
        action == "turn_off",
        action == "volume_up",
        action == "volume_mute",
    )
    assert user.log() == []


@MODELS
@PAUSES
async def test_turn_on_just_after_the_remote_did(user, display, changes):
    display.turn_off()
    await sleep(30)
    with display.changing():
        display.turn_on()
    await user.player("turn_on")
    await sleep(30)
    assert states(user, changes) == ["off", "on"]


@pytest.mark.parametrize("pause", [Pause("old", 6)])
async def test_old_state_hides_no_trip_from_a_second_pon(user, display, wire, changes):
    display.turn_off()
    display.trips_on_start = "y_sus"
    display.pause = Pause("old", 6, after=("power_ons",))
    await sleep(30)
    wire.plan("lost_reply", "PON")
    with pytest.raises(HomeAssistantError):
        await user.player("turn_on")
    assert (commands(wire), user.state("sensor.power_state")) == (["01PON"], "fault")


@pytest.mark.parametrize("pause", [Pause("old", 6)])
async def test_swap_without_an_echo_is_not_repeated(user, display, wire, changes):
    display.state.two_screen = 2
    wire.plan("lost_reply", "MSTS08")
    await user.call("button.swap_screens", "press")
    assert (commands(wire), user.state("select.input")) == (["01MSTS08"], "input_2")


async def test_group_that_pauses(user, hass, wire):
    wire.displays = chain(["427CMX"] * 16, pause=Pause("deaf", 8))
    await user.set_up()
    await sleep(40)
    changes, began = user.watch(), now()
    await gather(
        *(user.select("input", "input_2", each.serial) for each in wire.displays)
    )
    assert now() - began < 25
    assert {each.state for each in changes} == {"on", "input_2"}


@MODELS
async def test_every_third_reply_is_damaged(user, display, wire):
    await user.set_up()
    changes, wire.damages_every = user.watch(), 3
    for step in range(60):
        await sleep(2.3)
        await user.select("input", f"input_{2 + step % 2}")
        assert display.state.input == 2 + step % 2
    assert "unavailable" not in {each.state for each in changes}
    assert user.log() == []


@MODELS
@pytest.mark.parametrize("seconds", [4, 14])
@pytest.mark.parametrize("how", ["stall", "mains", "port"])
async def test_short_silence_does_not_show(
    user, port, display, wire, how, seconds, hass
):
    await user.set_up()
    await sleep(4.4)
    changes = user.watch()
    if how == "stall":
        wire.stall(seconds)
    elif how == "mains":
        display.mains = False
        hass.loop.call_later(seconds, setattr, display, "mains", True)
    else:
        port.unplug()
        hass.loop.call_later(seconds, setattr, port, "plugged_in", True)
    await sleep(3)
    await user.select("screen_size", "zoom")
    await sleep(30)
    assert ([each.state for each in changes], display.state.size) == (["zoom"], 3)
    assert user.log() == []


@pytest.mark.parametrize("interval", [5, 300])
@pytest.mark.parametrize("noticed_by", ["poll", "action"])
async def test_gone_15_s_after_the_first_silence(
    user, hass, display, wire, interval, noticed_by
):
    entry = await user.set_up()
    hass.config_entries.async_update_entry(entry, options={"scan_interval": interval})
    await sleep(3)
    display.mains = False
    user.forget()
    changes = user.watch()
    if noticed_by == "action":
        with pytest.raises(HomeAssistantError, match="No answer"):
            await user.select("input", "input_2")
    await sleep(interval + 20)
    assert 15 < changes[0].last_changed_timestamp - wire.requests[0][0] < 20
    assert (user.state("media_player"), len(user.log())) == ("unavailable", 1)
    times = [at for at, _ in wire.requests if at < changes[0].last_changed_timestamp]
    assert max(b - a for a, b in pairwise(times)) < 5


@pytest.mark.parametrize("reply", ["XXX", "ERR"])
async def test_refusals_show_that_it_is_there(user, display, wire, reply):
    await user.set_up()
    before, changes = user.states(), user.watch()
    display.overrides[""] = reply
    await sleep(120)
    assert (user.state("media_player"), user.state("select.input")) == ("unknown",) * 2
    assert len(sent(wire)) < 30
    with pytest.raises(HomeAssistantError, match="IN2"):
        await user.select("input", "input_2")
    display.overrides.clear()
    await sleep(40)
    assert user.states() == before
    assert "unavailable" not in history(changes, user.entity_id("media_player"))
