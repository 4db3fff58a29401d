"""The overview, while its rows change places."""

import asyncio

import pytest
from playwright.async_api import expect

from tests.helpers import commands

from .clicks import DESK, key, middle_of
from .home import running

pytestmark = pytest.mark.timeout(1200)


async def test_rows_that_move(page, tmp_path):
    async with running(page, tmp_path, ["427CMX"] * 3, warm_up=1) as home:
        (wire,) = home.wires
        await page.set_viewport_size(DESK)
        await home.open_dashboard()
        rows = page.locator("pioneer-plasma-overview").get_by_role("listitem")
        await expect(rows).to_contain_text(["Input 1"] * 3)

        await key(page, "All on").click()
        assert await page.get_by_text("Starting…").count() == 0
        await expect(page.locator("[aria-busy=true]")).to_have_count(0)

        await key(page, "PDP-427CMX 02: Turn off").focus()
        wire.displays[2].state.signal = "L"
        await expect(rows.first).to_contain_text("PDP-427CMX 03")
        await expect(key(page, "PDP-427CMX 02: Turn off")).to_be_focused()

        # Turning it off ends its trouble, which would give its place to another.
        place = await middle_of(key(page, "PDP-427CMX 03: Turn off"))
        for _ in range(2):
            await page.mouse.click(*place)
            await asyncio.sleep(0.6)
        await expect(rows.last).to_contain_text("PDP-427CMX 03")
        assert [each for each in commands(wire) if "POF" in each] == ["03POF"]
