"""A key or a volume step is the first frame on the wire, and happens once."""

from asyncio import sleep

import pytest
from homeassistant.exceptions import HomeAssistantError

from simulator.pauses import MANNERS, Pause
from tests.helpers import commands, now, sent, writes


@pytest.fixture
def model():
    return "5020FD"


async def key(user):
    await user.call("remote.remote", "send_command", command="up")


async def quiet_spell(user):
    """Until 2 s after the next poll."""
    user.forget()
    while not user.port.wire.requests:  # noqa: ASYNC110
        await sleep(0.1)
    await sleep(2)
    user.forget()


async def test_key_is_the_only_frame(user, wire):
    await user.set_up()
    await quiet_spell(user)
    await key(user)
    assert sent(wire) == ["**RMCS12"]


@pytest.mark.parametrize(
    ("model", "frames"),
    [
        ("5020FD", ["**VOLUP1", "**VOL"]),
        ("427CMX", ["01VOLUP1", "01QSU"]),
        ("5000EX", ["**VOLUP1"]),
    ],
)
async def test_step_and_its_read_back(user, display, wire, frames):
    await user.set_up()
    for _ in range(3):
        await quiet_spell(user)
        await user.player("volume_up")
        assert sent(wire) == frames
    user.forget()
    await sleep(60)
    assert (commands(wire), display.state.volume, display.state.popups) == ([], 24, 0)


async def test_step_has_mute_read_again_while_muted(user, display):
    display.state.muted = True
    await user.set_up()
    await user.player("volume_up")
    display.state.muted = False
    await sleep(6)
    assert user.attributes("media_player")["is_volume_muted"] is False


@pytest.mark.parametrize(
    ("remote", "after"), [(8, 9), (20, 21), (22, 23), (59, 60), (60, 60)]
)
async def test_step_after_the_remote_changed_the_volume(user, display, remote, after):
    await user.set_up()
    display.state.volume, began = remote, now()
    await user.player("volume_up")
    assert (display.state.volume, user.state("sensor.volume")) == (after, str(after))
    assert now() - began < 0.5


@pytest.mark.parametrize("fault", ["lost_reply", "lost_request"])
async def test_step_from_an_unknown_level_is_not_guessed_at(user, display, wire, fault):
    await user.set_up()
    display.state.volume = 8
    wire.plan(fault, "VOLUP1")
    with pytest.raises(HomeAssistantError, match="No answer"):
        await user.player("volume_up")
    assert writes(wire) == ["VOLUP1"]


async def test_steps_that_are_ignored_fall_back_to_a_level(user, display):
    display.overrides["VOLUP"] = "ECHO"
    await user.set_up()
    for _ in range(3):
        await user.player("volume_up")
    assert display.state.volume == 23


@pytest.mark.parametrize("model", ["427CMX"])
async def test_ignored_step_of_a_polled_volume_says_so(user, display):
    display.overrides["VOLUP"] = "ECHO"
    await user.set_up()
    with pytest.raises(HomeAssistantError, match="ignored"):
        await user.player("volume_up")


async def test_asks_first_only_while_the_link_loses_first_frames(user, display, wire):
    wire.dozes_after = 1.5
    await user.set_up()
    await sleep(10)
    await quiet_spell(user)
    await sleep(1)
    await key(user)
    assert (sent(wire)[-1], display.state.keys) == ("**RMCS12", [12])
    wire.dozes_after = float("inf")
    await sleep(10)
    await quiet_spell(user)
    await key(user)
    assert sent(wire) == ["**RMCS12"]


@pytest.mark.parametrize("manner", MANNERS)
async def test_key_waits_for_a_pause_after_our_input(user, display, manner):
    display.pause = Pause(manner, 6)
    await user.set_up()
    await user.select("input", "input_2")
    await key(user)
    assert display.state.keys == [12]


async def test_refused_key_says_so_at_once(user, display, wire):
    display.overrides["RMC"] = "XXX"
    await user.set_up()
    with pytest.raises(HomeAssistantError, match="refused"):
        await key(user)
    assert writes(wire) == ["RMCS12"]


@pytest.mark.parametrize("model", ["5000EX", "5020FD", "427CMX"])
@pytest.mark.parametrize("seconds", [1, 3, 5, 8])
async def test_step_held_up_by_a_stall_happens_once(user, display, wire, seconds):
    await user.set_up()
    await quiet_spell(user)
    wire.stall(seconds)
    try:
        await user.player("volume_up")
    except HomeAssistantError as error:
        assert error.translation_key == "no_answer"  # noqa: PT017
    await sleep(30)
    assert display.state.volume == 22


@pytest.mark.parametrize("model", ["1140HD"])
@pytest.mark.parametrize("follow_remote", [False, True])
@pytest.mark.parametrize("after", [60, 62, 64])
async def test_steps_on_a_slow_set_are_read_back_afterwards(
    user, display, wire, follow_remote, after
):
    await user.set_up(follow_remote=follow_remote)
    await sleep(after)
    display.state.volume = 30
    for _ in range(5):
        await user.player("volume_up")
    assert commands(wire)[-5:] == ["**VOLUP1"] * 5
    assert display.state.volume == 35
    await sleep(30)
    assert (user.state("sensor.volume"), display.state.popups) == ("35", 0)
    assert display.state.messages_shown != follow_remote
