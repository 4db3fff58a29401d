"""`scripts/benchmark-taps`: the time from a tap to its command on the wire."""

import asyncio
import time
from functools import partial
from statistics import quantiles

import pytest

from tools.benchmark.table import row

from .clicks import key, middle_of, touch
from .home import OWN_DASHBOARD, running

ROUNDS = 50
DOWN = "RMCS13"


@pytest.mark.timeout(1200)
async def test_taps(page, tmp_path):
    async with running(page, tmp_path, ["5020FD"]) as home:
        remote = home.entity_id("remote.")
        press = {
            "action": "perform-action",
            "perform_action": "remote.send_command",
            "target": {"entity_id": remote},
            "data": {"command": "down"},
        }
        tile = {"type": "tile", "entity": remote, "tap_action": press}
        card = {"type": "custom:pioneer-plasma-remote", "entity": remote}
        await home.save_view({"cards": [tile, card]})
        await home.log_in(OWN_DASHBOARD)
        targets = {"tile": page.locator("hui-tile-card"), "card": key(page, "Down")}
        # The page may still be loading and moving, so the first tap is not timed.
        for times, target in enumerate(targets.values(), 1):
            await target.click()
            await home.until_sent(DOWN, times)
        browser = await page.context.new_cdp_session(page)

        async def mouse(is_down, x, y):
            kind = "mousePressed" if is_down else "mouseReleased"
            event = {"type": kind, "x": x, "y": y, "button": "left", "clickCount": 1}
            await browser.send("Input.dispatchMouseEvent", event)

        finger = partial(touch, browser)

        for way, pointer in (("mouse", mouse), ("finger", finger)):
            seconds = {name: [] for name in targets}
            for name in [*targets] * ROUNDS:
                middle = await middle_of(targets[name])
                await pointer(True, *middle)
                await asyncio.sleep(0.08)
                home.forget()
                began = time.monotonic()
                await pointer(False, *middle)
                # A tile's ripple delays the next touch until it has faded.
                await asyncio.sleep(1)
                sent = [at for at, it in home.wires[0].requests if it.endswith(DOWN)]
                assert len(sent) == 1, f"A tap on the {name}, by {way}"
                seconds[name].append(sent[0] - began)
            for name, each in seconds.items():
                low, median, high = (1000 * it for it in quantiles(each))
                row(f"{name}, by {way}", f"{median:.1f} ms ({low:.1f} to {high:.1f})")
