"""One test for each defence of the link, which fails if that defence is taken out.

Display 01 has volume 21, and display 02 volume 5. Their replies look alike.
"""

from asyncio import create_task, gather, get_running_loop, sleep
from contextlib import suppress

import pytest

from custom_components.pioneer_plasma.pdp import ChecksumRule, Link, Query, errors
from custom_components.pioneer_plasma.pdp.link import (
    FOLLOW_UP,
    NORMAL,
    SINGLE_TRY,
    Expected,
    Priority,
)
from simulator import Wire, chain
from tests.helpers import delayed, now, sent

# Replies to QSU, with the checksums of docs/protocol.md.
OURS, OTHERS = "QSU021002001802000500062", "QSU005002001802000500060"
AUDIO = Expected(19, ChecksumRule.NEGATED)


def frame(text):
    return b"\x02" + text.encode() + b"\x03"


def instead(*deliveries):
    """A fault that gives these texts, each after its delay, in place of the reply."""
    return lambda *_: [(delay, frame(text)) for delay, text in deliveries]


@pytest.fixture
def wire(clock):
    displays = chain(["427CMX"] * 2)
    displays[1].state.volume = 5
    return Wire(displays)


@pytest.fixture
async def link(port):
    async with Link(port.url) as link:
        assert await ask(link) == OURS
        await sleep(1)
        port.wire.requests.clear()
        yield link


@pytest.fixture
async def shared(link, wire):
    """The link, once another controller has shown itself."""
    wire.ask_as_another_controller("02QCI")
    await sleep(1)
    return link


def ask(
    link, at="01", expected=AUDIO, priority=Priority.COMMAND, patience=NORMAL, **more
):
    return link.query(at, Query.AUDIO, expected, priority, patience, **more)


async def times_out(link, wire, at="01"):
    wire.plan("lost_reply")
    with pytest.raises(errors.NoAnswerError):
        await ask(link, at, patience=SINGLE_TRY)


async def seconds_for(call):
    began = now()
    with suppress(errors.PioneerError):
        await call
    return now() - began


# Damage


@pytest.mark.parametrize(
    "damaged", ["QSU099002001802000500062", "QSU02100200180200050092"]
)
async def test_wrong_checksum_or_length_is_asked_again(link, wire, damaged):
    wire.plan(instead((0, damaged)))
    assert await ask(link) == OURS


async def test_reply_without_a_checksum_must_come_twice(link, wire):
    wire.displays = chain(["5020FD"])
    wire.plan(instead((0, "VOL029")))
    assert await link.query("**", Query.VOLUME) == "VOL021"


async def test_reply_without_our_serial_number_must_come_twice(link, wire):
    wire.plan(lambda *_: [(0, frame(wire.displays[1].receive("02", "QST")))])
    reply = await link.query("01", Query.STATUS, Expected(signature="GHMM004567UC"))
    assert "GHMM004567UC" in reply


async def test_frame_that_began_before_the_request_is_no_reply(link, wire):
    wire.send(frame(OTHERS)[:-1])
    wire.plan(lambda _, reply, __: [(0, b"\x03" + reply)])
    assert await ask(link) == OURS


async def test_adapter_that_echoes_our_request_is_no_stray(link, wire):
    wire.plan("adapter_echo")
    assert (await ask(link), link.strays) == (OURS, 0)


async def test_reply_under_way_at_the_deadline_is_awaited(link, wire):
    wire.plan(lambda _, reply, __: [(0.45, reply[:5]), (0.6, reply[5:])])
    assert await ask(link, patience=SINGLE_TRY) == OURS


@pytest.mark.parametrize("damaged", ["VOL029", "V#L020"])
async def test_damaged_echo_ends_the_wait_early(link, wire, damaged):
    wire.plan(instead((0, damaged)))
    assert await seconds_for(link.command("01", "VOL020")) < 0.5


async def test_other_device_is_named(link, wire):
    wire.displays = []
    wire.babble()
    with pytest.raises(errors.ForeignDeviceError):
        await ask(link)


async def test_replies_without_a_frame_are_no_other_device(link, wire):
    for _ in range(3):
        wire.plan(lambda _, reply, __: [(0, reply[1:-1] * 6)])
    with pytest.raises(errors.GarbledError):
        await ask(link)


async def test_replies_that_never_agree_end_in_an_error(link, wire):
    wire.displays = chain(["5020FD"])
    for level in range(40):
        wire.plan(instead((0, f"VOL{level:03d}")))
    with pytest.raises(errors.GarbledError):
        await link.query("**", Query.VOLUME)


# Late replies


async def test_late_reply_does_not_pass_for_the_next_display(link, wire):
    await times_out(link, wire, "02")
    wire.plan(instead((0, OTHERS)))
    assert await ask(link) == OURS


async def test_reply_that_comes_twice_does_not_pass_for_the_next_display(link, wire):
    assert await ask(link, "02") == OTHERS
    wire.plan(instead((0, OTHERS)))
    assert await ask(link) == OURS


async def test_late_reply_from_before_a_command_is_not_its_result(link, wire):
    await times_out(link, wire)
    await link.command("01", "VOL005")
    wire.plan(instead((0, OURS)))
    assert await ask(link) == OTHERS


async def test_late_echo_is_not_the_next_displays(link, wire):
    wire.plan("lost_reply")
    with suppress(errors.NoAnswerError):
        await link.command("02", "VOL020")
    with pytest.raises(errors.NoAnswerError):
        await link.command("01", "VOL020")


async def test_late_reply_is_no_sign_of_life(link, wire):
    await times_out(link, wire, "02")
    wire.plan(instead((0, OTHERS)))
    wire.plan("lost_reply")
    heard = []
    with suppress(errors.NoAnswerError):
        await ask(link, patience=SINGLE_TRY, on_heard=lambda: heard.append(True))
    assert heard == []


async def test_late_reply_may_be_another_controllers(link, wire):
    await times_out(link, wire)
    wire.send(frame(OTHERS))
    assert link.in_doubt


async def test_timeout_grows_with_timely_replies(link, wire):
    for latency in (0.4, 0.8):
        wire.latency = latency
        assert await ask(link, patience=SINGLE_TRY) == OURS


async def test_timeout_grows_with_late_replies(link, wire):
    wire.plan(delayed(0.9))
    await seconds_for(ask(link, patience=SINGLE_TRY))
    await sleep(10)
    wire.plan(delayed(0.9))
    assert await ask(link, patience=SINGLE_TRY) == OURS


async def test_reply_that_may_be_late_does_not_shorten_the_timeout(link, wire):
    wire.latency = 0.45
    await ask(link)
    await times_out(link, wire)
    wire.latency = 0
    for _ in range(10):
        await ask(link)
    wire.latency = 0.8
    assert await ask(link, patience=SINGLE_TRY) == OURS


# Other controllers


async def test_poll_on_a_bridge_listens_for_a_second_reply(link, wire):
    wire.plan(instead((0, OTHERS), (0, OURS)))
    assert await ask(link, priority=Priority.POLL) == OURS


async def test_action_does_not_wait_for_that(link, wire):
    poll = create_task(ask(link, priority=Priority.POLL))
    await sleep(0.04)
    assert await seconds_for(link.command("01", "VOL020")) < 0.025
    await poll


async def test_change_must_come_twice(shared, wire):
    wire.plan(instead((0, OTHERS)))
    assert await ask(shared) == OURS


async def test_change_must_come_twice_in_a_row(shared, wire):
    for text in (OTHERS, None, OTHERS):
        wire.plan(instead((0, text)) if text else "lost_reply")
    assert await ask(shared) == OURS


async def test_late_reply_and_anothers_do_not_confirm_each_other(shared, wire):
    await times_out(shared, wire, "02")
    for _ in range(2):
        wire.plan(instead((0, OTHERS)))
    assert await ask(shared) == OURS


async def test_change_must_come_promptly(shared, wire):
    for _ in range(2):
        wire.plan(instead((0.4, OTHERS)))
    assert await ask(shared) == OURS


async def test_change_must_come_alone(shared, wire):
    for _ in range(2):
        wire.plan(instead((0, OTHERS), (0, OURS)))
    assert await ask(shared) == OURS


async def test_two_replies_are_no_failure(shared, wire):
    wire.plan(instead((0, OTHERS), (0, OURS)))
    assert await ask(shared, patience=SINGLE_TRY) == OURS


async def test_known_reply_is_picked_from_two(shared, wire):
    wire.plan(instead((0, OTHERS), (0, OURS)))
    expected = Expected(19, ChecksumRule.NEGATED, known=lambda: OURS)
    assert (await ask(shared, expected=expected), sent(wire)) == (OURS, ["01QSU"])


async def test_refusal_may_be_anothers(shared, wire):
    wire.plan(instead((0, "XXX"), (0.1, "VOL020")))
    assert await shared.command("01", "VOL020") is None


async def test_doubtful_echo_goes_before_a_doubtful_refusal(link, wire):
    wire.plan("lost_reply")
    await seconds_for(link.command("02", "VOL020"))
    wire.ask_as_another_controller("02QCI")
    await sleep(1)
    wire.plan(instead((0, "XXX"), (0.1, "VOL020")))
    with pytest.raises(errors.NoAnswerError):
        await link.command("01", "VOL020")


async def test_copies_of_our_replies_are_no_other_controller(link, wire):
    for _ in range(6):
        await ask(link)
        wire.send(frame(OURS))
        await sleep(5)
    assert not link.shared


async def test_two_displays_with_one_id_are_no_other_controller(link, wire):
    wire.displays[1].id = "01"
    for _ in range(12):
        await ask(link, expected=Expected(known=lambda: OURS))
        await sleep(5)
    assert (link.doubled_ids, link.shared) == ({"01"}, False)


# The connection


async def test_what_a_bridge_kept_is_thrown_away(port):
    port.kept = frame(OTHERS) * 3
    async with Link(port.url) as link:
        assert (await ask(link), link.in_doubt) == (OURS, False)


async def test_first_reply_through_a_bridge_is_asked_again(port, wire):
    wire.plan(instead((0, OTHERS)))
    async with Link(port.url) as link:
        assert await ask(link) == OURS


async def test_connection_that_passes_nothing_is_made_anew(link, port):
    port.is_stuck = True
    await sleep(5)
    await seconds_for(ask(link))
    assert await ask(link) == OURS


async def test_bytes_from_an_old_connection_are_ignored(link, port):
    old = port.transport.get_protocol()
    port.transport.end()
    await sleep(1)
    await ask(link)
    old.data_received(frame(OTHERS))
    assert link.strays == 0


async def test_write_to_a_connection_that_is_closing_fails_at_once(link, port):
    port.transport.is_closing = lambda: True
    port.is_stuck = True
    assert await seconds_for(link.command("01", "VOL020")) < 0.1


async def test_port_is_free_once_the_link_has_closed(link, port):
    transport = port.transport
    transport.abort = lambda: get_running_loop().call_later(0.3, transport.end)
    await link.close()
    assert port.transport is None


async def test_attempts_to_connect_are_spaced(link, port):
    began = now()
    for _ in range(3):
        port.transport.end()
        await sleep(0.01)
        await link.open()
    assert now() - began > 2.3


async def test_first_request_after_a_rest_is_known_to_be_lost(link, wire):
    wire.dozes_after = 1.5
    await sleep(2)
    await ask(link)
    await sleep(2)
    assert link.may_lose_next


async def test_gap_is_learnt(link, wire):
    wire.displays = chain(["1140HD"])
    for _ in range(5):
        await seconds_for(link.command("**", "VOLUP1", gap=2.5))
    for level in ("VOL010", "VOL020"):
        await link.command("**", level, gap=2.5)
    assert wire.displays[0].state.volume == 20


# Turns


async def test_poll_of_a_silent_display_gives_way(link, wire):
    wire.plan("lost_reply")
    poll = create_task(ask(link, priority=Priority.POLL, patience=FOLLOW_UP))
    await sleep(0.01)
    assert await seconds_for(link.command("01", "VOL020")) < 0.25
    await poll


async def test_commands_do_not_starve_a_poll(link):
    flood = gather(*(link.command("01", "VOL020") for _ in range(300)))
    await sleep(0.01)
    assert await seconds_for(ask(link, priority=Priority.POLL)) < 2.5
    await flood


async def test_command_that_has_waited_too_long_is_not_sent(link, wire):
    wire.displays = []
    calls = (link.command("01", "VOL020") for _ in range(20))
    results = await gather(*calls, return_exceptions=True)
    assert (type(results[-1]), len(sent(wire))) == (errors.BusyError, 15)
