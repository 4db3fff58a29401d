"""One line, shared fairly. All times are the simulated clock's."""

from asyncio import create_task, gather, sleep
from itertools import pairwise

import pytest

from simulator import chain
from tests.helpers import delayed, now, sent

from .user import history


async def set_up_chain(user, wire, count, **quirks):
    wire.displays = chain((["427CMX", "425CMX"] * count)[:count], **quirks)
    await user.set_up()
    await sleep(count)
    user.forget()
    return wire.displays


def status_times(wire, display_id=""):
    return [
        at
        for at, text in wire.requests
        if text.startswith(display_id) and text[2:] == "QST"
    ]


async def test_polls_are_spread(user, wire):
    await set_up_chain(user, wire, 4)
    await sleep(30)
    assert [b - a for a, b in pairwise(status_times(wire))] == pytest.approx(
        [1.25] * 23, abs=0.01
    )


async def test_polls_stretch_to_leave_room(user, wire):
    wire.baudrate = 1200
    wire.displays = chain(["427CMX"] * 8)
    await user.begin(baudrate=1200)
    await sleep(60)
    before = wire.bytes_carried
    await sleep(120)
    assert 0.6 < (wire.bytes_carried - before) * 10 / 1200 / 120 <= 0.7


async def test_command_and_read_back_go_ahead_of_polls(user, wire):
    displays = await set_up_chain(user, wire, 16)
    for step in range(20):
        await sleep(0.37)
        began = now()
        await user.select("input", f"input_{2 + step % 2}", displays[3].serial)
        assert sent(wire)[-2:] == [f"04IN{2 + step % 2}", "04QST"]
        assert now() - began < 0.078 + 0.085


async def test_polls_are_never_starved(user, wire):
    *busy, quiet = await set_up_chain(user, wire, 4)

    async def hammer(display):
        for step in range(100):
            await user.select("input", f"input_{1 + step % 2}", display.serial)

    hammering = gather(*map(hammer, busy))
    quiet.state.input = 5
    await sleep(10)
    assert not hammering.done()
    assert user.state("select.input", quiet.serial) == "input_5"
    await hammering


async def test_warming_up_holds_nobody_else_up(user, wire):
    first, second = await set_up_chain(user, wire, 2, warm_up=15)
    await user.player("turn_off")
    await user.player("turn_on")
    waiting = create_task(user.select("input", "input_2"))
    for step in range(25):
        await sleep(0.31)
        began = now()
        await user.select("input", f"input_{2 + step % 2}", second.serial)
        assert now() - began < 0.2
    assert not waiting.done()
    await waiting
    assert first.state.input == 2


async def test_turning_on_sixteen(user, hass, wire):
    displays = await set_up_chain(user, wire, 16)
    for each in displays:
        each.turn_off()
    await sleep(10)
    began = now()
    await hass.services.async_call(
        "media_player", "turn_on", {"entity_id": "all"}, blocking=True
    )
    assert now() - began < 2
    assert all(each.state.on for each in displays)
    await sleep(40)
    assert {user.state("media_player", each.serial) for each in displays} == {"on"}
    assert user.log() == []


async def test_dead_display_is_tried_ever_more_rarely(user, wire):
    _, dead, _ = await set_up_chain(user, wire, 3)
    dead.mains = False
    await sleep(400)
    times = status_times(wire, "02")
    gaps = [round(b - a) for a, b in pairwise(times) if b - a > 2]
    assert gaps[0] <= 10
    assert all(50 <= gap <= 60 for gap in gaps[-3:])
    assert len(status_times(wire, "01")) >= 78
    dead.mains = True
    await sleep(60)
    assert user.state("media_player", dead.serial) == "on"
    assert len(user.log()) == 2


async def test_whole_chain_returns_together(user, wire):
    displays = await set_up_chain(user, wire, 4)
    displays[0].mains = False
    await sleep(200)
    for each in displays:
        each.mains = False
    await sleep(200)
    for each in displays:
        each.mains = True
    await sleep(10)
    assert {user.state("media_player", each.serial) for each in displays} == {"on"}


@pytest.mark.parametrize("query", ["QST", "QSU"])
@pytest.mark.parametrize("serials", [("A", "B"), ("-" * 15,) * 2])
async def test_late_reply_is_never_anothers_state(user, wire, query, serials):
    wire.displays = first, second = chain(["427CMX"] * 2)
    first.serial, second.serial = serials
    second.state.input, second.state.volume = 2, 5
    await user.set_up()
    held = []

    def hold(request, reply, random):
        held.append(reply)
        return []

    def deliver_at_the_worst_moment(text):
        if text == f"01{query}" and not held:
            wire.plan(hold, query)
        elif text == f"02{query}" and held:
            wire.send(held.pop())

    changes = user.watch()
    wire.on_request = deliver_at_the_worst_moment
    await sleep(60)
    assert len(sent(wire, query)) > 40
    assert changes == []


async def test_late_echo_is_not_anothers(user, wire):
    first, second = await set_up_chain(user, wire, 2)
    first.turn_off()
    second.turn_off()
    await sleep(6)
    changes = user.watch()
    second.overrides["PON"] = None
    wire.plan(delayed(2.2), "PON")
    results = await gather(
        user.player("turn_on"),
        user.player("turn_on", second.serial),
        return_exceptions=True,
    )
    assert [result is None for result in results] == [True, False]
    assert history(changes, user.entity_id("media_player", second.serial)) == []


async def test_chain_that_loses_its_mains_shows_it_soon(user, wire):
    displays = await set_up_chain(user, wire, 16)
    for each in displays:
        each.mains = False
    await sleep(45)
    assert set(user.states().values()) == {"unavailable"}


async def test_own_late_reply_does_not_undo_a_change(user, wire):
    await user.set_up()
    held = []
    wire.plan(lambda request, reply, random: held.append(reply) or [], "QST")
    await sleep(6)
    await user.select("input", "input_2")
    changes = user.watch()
    wire.on_request = lambda text: text == "01QST" and held and wire.send(held.pop())
    await sleep(15)
    assert (held, changes) == ([], [])
