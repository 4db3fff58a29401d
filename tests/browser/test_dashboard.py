"""The dashboard, added by clicking, on a desk and on a phone."""

import asyncio
import re

import pytest
from playwright.async_api import expect

from tests.helpers import commands

from .clicks import (
    DESK,
    PHONE,
    click,
    in_sight,
    key,
    look,
    no_card_fails,
    nothing_is_clipped,
    press,
    see,
)
from .home import OWN_DASHBOARD, running

pytestmark = pytest.mark.timeout(1200)
MARKED_UP = "*TV* <b>{{ 1 }}"


async def test_one_display(page, tmp_path):
    async with running(page, tmp_path, ["427CMX"]) as home:
        await page.set_viewport_size(DESK)
        await home.name_inputs(input_3="Xbox", hidden_inputs=["input_5"])
        await home.log_in("config/lovelace/dashboards")
        await click(page, "Add dashboard")
        await see(page, "Controls, health and faults")
        await look(page, "dashboard-choice")
        await click(page, "Plasma displays")
        await see(page, "Add to sidebar")
        await look(page, "dashboard-create")
        await click(page, "Create")
        await page.locator("#sidebar-panel-plasma-displays").click()

        await home.sends("Xbox", "IN3")
        await expect(key(page, "Input 5")).to_have_count(0)
        await see(page, "422,950 million")
        await look(page, "dashboard")

        await home.name_inputs(input_3="Xbox", input_4=MARKED_UP)
        await expect(key(page, MARKED_UP)).to_have_count(2)
        await key(page, MARKED_UP).last.click()
        await home.client.until("select.pdp_427cmx_sub_input", "input_4")
        await no_card_fails(page)

        await page.set_viewport_size(PHONE)
        await home.name_inputs(
            input_1="W" * 40, input_2="The computer under the stairs"
        )
        await see(page, "W" * 40)
        await look(page, "long-names")
        await nothing_is_clipped(page)
        home.display.trip("y_sus")
        await in_sight(page, "Shut down on a fault: Y sustain circuit")
        await page.get_by_role("link", name="Details for the repair shop").click()
        await press(page, "PDP-427CMX shut down: Y sustain circuit")
        await in_sight(page, "Never open it.")
        await look(page, "repair")


async def test_overview_of_16(page, tmp_path):
    async with running(page, tmp_path, ["427CMX", "425CMX"] * 8, warm_up=1) as home:
        (wire,) = home.wires
        displays = wire.displays
        displays[15].trip("overheating")
        displays[11].mains = False
        displays[9].state.signal, displays[2].state.lock = "L", 1
        await home.open_dashboard()
        rows = page.locator("pioneer-plasma-overview").get_by_role("listitem")
        await expect(rows).to_have_count(16)
        for number, text in enumerate(
            [
                r"PDP-425CMX 10.*Shut down on a fault: Overheating",
                r"PDP-425CMX 0C.*Does not answer",
                r"PDP-425CMX 0A.*No signal",
                r"PDP-427CMX 03.*Input 1.*Locked: Buttons.*23\s°C",
            ]
        ):
            row = rows.nth(number) if number < 3 else rows.filter(has_text="Locked")
            await expect(row).to_have_text(re.compile(text, re.DOTALL), timeout=60_000)
        for name, size in (("desk", DESK), ("phone", PHONE)):
            await page.set_viewport_size(size)
            await look(page, f"overview-{name}")
            await nothing_is_clipped(page)

        await key(page, "All off").click()
        await home.until_sent("POF", 14)
        await expect(page.locator("[aria-busy=true]")).to_have_count(0)
        await key(page, "All on").click()
        await home.until_sent("PON", 14)
        await in_sight(
            page, "All on leaves out what has shut down on a fault: PDP-425CMX 10"
        )
        await key(page, "PDP-425CMX 10: Turn on").click()
        await in_sight(page, "Never open it.")
        await expect(key(page, "Cancel")).to_be_focused()
        await look(page, "overview-question")
        await nothing_is_clipped(page)
        await page.keyboard.press("Escape")
        await expect(key(page, "PDP-425CMX 10: Turn on")).to_be_focused()
        assert "10PON" not in commands(wire)
        await page.keyboard.press("Enter")
        await home.sends("Turn on anyway", "PON")
        assert "10PON" in commands(wire)

        # What Take control saves.
        config = await page.evaluate(
            """customElements.get("ll-strategy-dashboard-pioneer-plasma")
            .generate({}, document.querySelector("home-assistant").hass)"""
        )
        await home.client.ask(
            "lovelace/config/save", url_path=OWN_DASHBOARD, config=config
        )
        await key(page, "Sidebar toggle").click()
        await page.locator(f"#sidebar-panel-{OWN_DASHBOARD}").click()
        await page.wait_for_url(f"**/{OWN_DASHBOARD}/*")
        await page.get_by_role("button", name="PDP-427CMX 01,").click()
        await page.wait_for_url(f"**/{OWN_DASHBOARD}/display-*")
        await in_sight(page, "Picture in picture")


async def test_chain_of_160(page, tmp_path):
    async with running(page, tmp_path, ["427CMX", "425CMX"] * 80, paced=False) as home:
        home.wires[0].displays[-1].trip("overheating")
        await home.client.until("binary_sensor.pdp_425cmx_a0_fault", "on", 300)
        await home.open_dashboard()
        await in_sight(page, "Overheating")
        await look(page, "overview-160")
        await page.get_by_role("button", name="PDP-425CMX A0,").click()
        await in_sight(page, "Never open it.")
        await no_card_fails(page)


@pytest.mark.parametrize(
    ("language", "name", "second_input", "cause", "step"),
    [
        ("de", "Plasmadisplays", "Eingang 2", "Zu kalt", "Werkstatt"),
        ("fr", "Écrans plasma", "Entrée 2", "Trop froid", "réparateur"),
        ("es", "Pantallas de plasma", "Entrada 2", "Demasiado frío", "taller"),
    ],
)
async def test_in_the_readers_language(
    page, tmp_path, language, name, second_input, cause, step
):
    async with running(page, tmp_path, ["5020FD"]) as home:
        await home.client.ask(
            "frontend/set_user_data", key="language", value={"language": language}
        )
        await home.open_dashboard()
        await home.sends(second_input, "INPS02")
        assert await page.evaluate("customStrategies[0].name") == name
        for width in (320, 390):
            await page.set_viewport_size({"width": width, "height": 1300})
            await look(page, f"dashboard-{language}-{width}")
            await nothing_is_clipped(page)
        home.display.trip("too_cold")
        await see(page, cause)
        await expect(page.locator("pioneer-plasma-remote ol")).to_contain_text(step)
        await look(page, f"dashboard-{language}-fault")


async def test_pictures_for_the_readme(page, tmp_path):
    async with running(page, tmp_path, ["5020FD"]) as home:
        names = {"input_4": "Blu-ray", "input_5": "PlayStation", "input_6": "Cable"}
        hidden = [
            "input_1",
            "input_2",
            "input_3",
            "input_7",
            "input_8",
            "tv_analog",
            "media_gallery",
        ]
        await home.name_inputs(hidden_inputs=hidden, **names)
        (device,) = await home.devices()
        await home.client.ask(
            "config/device_registry/update", device_id=device, name_by_user="Kuro"
        )
        # The graph gets a panel that warms up.
        sensor = home.entity_id("sensor.", "panel_temperature")
        for step in range(24):
            home.display.state.panel = round(47 - 5.5 * 0.85**step, 1)
            await home.client.call("homeassistant.update_entity", sensor)
            await asyncio.sleep(1)
        await page.set_viewport_size({"width": 1200, "height": 600})
        await home.open_dashboard()
        await home.sends("Blu-ray", "INPS04")
        await page.mouse.move(0, 0)
        await see(page, "Since")
        await look(page, "readme-dashboard")
        await page.set_viewport_size({"width": 390, "height": 585})
        await page.emulate_media(color_scheme="dark")
        await look(page, "readme-remote")
        await page.emulate_media(color_scheme="light")
        home.display.trip("overheating")
        await in_sight(page, "Never open it.")
        await look(page, "readme-fault")
