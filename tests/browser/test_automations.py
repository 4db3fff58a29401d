"""Automations on a fault and on an input, made by clicking alone."""

import pytest
from playwright.async_api import expect

from simulator import PtyPort, Wire, chain
from tools.live import demo, home_assistant

from .clicks import PHONE, log_in, look, press, see

PLAYER = "media_player.pdp_427cmx"


@pytest.mark.timeout(1200)
async def test_shutdown_and_input(page, tmp_path):
    (display,) = displays = chain(["427CMX"], warm_up=0)
    wire = Wire(displays)
    pty = PtyPort(wire)
    await pty.start()
    async with home_assistant.running(tmp_path, demo.CONFIGURATION) as client:
        await client.add_port(pty.url)
        await page.goto(f"{client.url}/config/blueprint/dashboard")
        await log_in(page)
        await see(page, "Plasma display: burn-in guard")
        await press(page, "Plasma display: warn when it runs too hot")
        await expect(page.locator("ha-selector-number input")).to_be_visible()
        await look(page, "automation-0-heat")
        await page.goto(f"{client.url}/config/blueprint/dashboard")
        await press(page, "Plasma display: opening hours")
        await expect(page.locator("ha-selector-number input")).to_be_visible()
        await look(page, "automation-0-opening-hours")
        await page.goto(f"{client.url}/config/blueprint/dashboard")
        await press(page, "Plasma display: notify on a fault")
        await page.get_by_text("Select a device").first.click(force=True)
        await press(page, "PDP-427CMX")
        await look(page, "automation-1-blueprint")
        await press(page, "Save")
        await client.until("automation.plasma_display_notify_on_a_fault", "on")

        await page.goto(f"{client.url}/config/automation/edit/new")
        await press(page, "Add trigger")
        await page.wait_for_timeout(1500)
        await page.keyboard.type("plasma")
        await see(page, "Plasma display shut down")
        await look(page, "automation-2-triggers")
        await press(page, "Plasma display input changed")
        await press(page, "Add target")
        await press(page, "PDP-427CMX")
        await page.locator("ha-selector-state ha-picker-field").last.click()
        await see(page, "Input 5")
        await look(page, "automation-2-inputs")
        await press(page, "Input 2")
        await press(page, "Add action")
        await page.wait_for_timeout(1500)
        await page.keyboard.type("turn off media player")
        await press(page, "Turn off media player")
        await press(page, "Add target")
        await press(page, "PDP-427CMX")
        await press(page, "Save")
        await see(page, "Add description")
        await page.locator("ha-dialog-footer").get_by_text("Save").last.click()
        await client.until("automation.new_automation", "on")
        await look(page, "automation-3-saved")

        display.state.input = 3
        await client.until("select.pdp_427cmx_input", "input_3")
        await page.wait_for_timeout(1000)
        assert display.state.on
        display.state.input = 2
        await client.until(PLAYER, "off")
        await client.call("media_player.turn_on", PLAYER)
        await client.until("sensor.pdp_427cmx_signal", "normal")
        display.trip("fan_stopped")
        await client.until("sensor.pdp_427cmx_last_fault", "fan_stopped")
        await client.call("media_player.turn_on", PLAYER)

        await page.set_viewport_size(PHONE)
        await page.goto(f"{client.url}/config/repairs")
        await press(page, "PDP-427CMX shut down: Fan stopped")
        await see(page, "Look at the fans")
        await look(page, "automation-4-repair")
        await press(page, "Next")
        await see(page, "Hour meter")
        await look(page, "automation-4-repair-details")
        await press(page, "Next")
        await see(page, "they may turn it on with nobody watching")
        await look(page, "automation-4-repair-confirm")
        await press(page, "It is fit to run")
        await see(page, "The issue is repaired")
        await page.goto(f"{client.url}/config/dashboard")
        await page.set_viewport_size({"width": 1400, "height": 900})
        await press(page, "Notifications")
        await see(page, "Cause: Fan stopped.")
        await see(page, "Open Repairs")
        await look(page, "automation-5-notice")
        await demo.add_dashboard(client)
        await page.set_viewport_size(PHONE)
        await page.goto(client.url)
        await see(page, "Fan stopped")
        await look(page, "automation-6-last-fault")
    await pty.stop()
    assert client.log() == []
