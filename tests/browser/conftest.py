import shutil

import pytest
from playwright.async_api import async_playwright

from .clicks import SCREENSHOTS


@pytest.fixture
async def page(socket_enabled):
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "Install Chromium first: apt-get install chromium"
    async with async_playwright() as playwright:
        # Nothing but this machine is to be reached.
        arguments = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
        browser = await playwright.chromium.launch(
            executable_path=chromium, args=arguments
        )
        page = await browser.new_page(
            viewport={"width": 1400, "height": 900},
            locale="en-GB",
            service_workers="block",
        )
        yield page
        await page.screenshot(path=SCREENSHOTS / "last.png")
        await browser.close()
