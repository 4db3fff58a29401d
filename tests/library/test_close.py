"""After `Display.close` nothing is sent, no task is left, and callers have errors."""

import asyncio

import pytest

from custom_components.pioneer_plasma.pdp import Display, Link, errors, probe
from tests.helpers import now, sent


@pytest.mark.parametrize("model", ["427CMX", "5020FD", "1140HD"])
@pytest.mark.parametrize("after", [0, 0.01, 0.3, 3])
@pytest.mark.parametrize("answers", [True, False])
async def test_close(port, display, wire, after, answers):
    async with Link(port.url) as link:
        before = asyncio.all_tasks()
        async with Display(link, *await probe(link), follow_remote=True) as ours:
            await ours.poll()
            display.mains, display.overrides["SZMS"] = answers, "ECHO"
            calls = [
                ours.set("screen_size", "zoom"),
                ours.step_volume(1),
                ours.turn_off(),
            ]
            waiting = asyncio.gather(*calls, return_exceptions=True)
            polling = asyncio.gather(ours.poll(), return_exceptions=True)
            await asyncio.sleep(after)
            began = now()
        assert now() - began <= 12.01
        assert asyncio.all_tasks() == before
        assert {type(each) for each in await waiting} == {errors.ClosedError}
        await polling
        assert display.state.messages_shown or not answers
        wire.requests.clear()
        for call in (ours.poll, ours.turn_on, ours.auto_setup, ours.fault_history):
            with pytest.raises((errors.ClosedError, errors.NotSupportedError)):
                await call()
        await ours.restore_messages()
        await ours.close()
        await asyncio.sleep(60)
        assert (sent(wire), display.state.on, link.closed) == ([], True, False)
