"""A new user's first minutes, in Chromium. Run with scripts/test-browser."""

import pytest

from simulator import PtyPort, Wire, chain
from tools.live import demo, home_assistant

from .clicks import ADD_INTEGRATION, click, log_in, look, see


async def submit_port(page, port):
    await click(page, "OK")
    await see(page, "Connect a Pioneer plasma display")
    await look(page, "1-port")
    await page.locator("ha-selector-serial_port").click()
    await click(page, "Enter manually")
    await page.get_by_role("textbox", name="Port").fill(port)
    await click(page, "Submit")
    await see(page, "No display answers")


@pytest.mark.timeout(1200)
async def test_from_a_silent_display_to_its_device_page(page, tmp_path):
    (display,) = displays = chain(["427CMX"])
    display.id = None
    wire = Wire(displays)
    pty = PtyPort(wire)
    await pty.start()
    async with home_assistant.running(tmp_path, demo.CONFIGURATION) as client:
        await page.goto(client.url + ADD_INTEGRATION)
        await log_in(page)
        await submit_port(page, pty.url)
        await click(page, "Search for the display")
        await see(page, "close this dialog to cancel")
        await look(page, "2-search")

        # Leaving the page abandons the search, which must not keep the port.
        await page.goto(client.url + ADD_INTEGRATION)
        await submit_port(page, pty.url)
        await look(page, "2-silent")
        await click(page, "Enter its ID")
        await page.get_by_role("textbox", name="ID").fill("1G")
        await click(page, "Submit")
        await see(page, "hexadecimal digits (0 to 9, A to F)")
        await look(page, "3-bad-id")
        await page.get_by_role("textbox", name="ID").fill("1")
        await click(page, "Submit")
        await click(page, "Give the display an ID")
        await see(page, "The nearest display")
        await look(page, "4-assign")
        await click(page, "Give it this ID")
        await see(page, "PDP-427CMX")
        await see(page, "reload this page")
        await look(page, "5-added")
        assert display.id == "01"

        (device,) = [
            each
            for each in await client.ask("config/device_registry/list")
            if each["manufacturer"] == "Pioneer"
        ]
        await page.set_viewport_size({"width": 1400, "height": 1800})
        await page.goto(f"{client.url}/config/devices/device/{device['id']}")
        await see(page, "Operating hours")
        await look(page, "device")
        await page.goto(f"{client.url}/config/integrations/integration/pioneer_plasma")
        await see(page, "Add display")
        await look(page, "6-integration")
        await page.get_by_role("button", name="Name inputs").click()
        await see(page, "Hide from the sources")
        await look(page, "7-names")
    await pty.stop()
    assert client.log() == []
