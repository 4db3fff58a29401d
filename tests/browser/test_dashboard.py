"""The dashboard, added by clicking, on a desk and on a phone."""

import pytest
from playwright.async_api import expect

from simulator import PtyPort, Wire, chain
from tools.live import demo, home_assistant

from .clicks import PHONE, click, key, log_in, look, no_card_fails, press, see

MARKED_UP = "*TV* <b>{{ 1 }}"


async def name_inputs(client, entry_id, **answers):
    flows = "/api/config/config_entries/subentries/flow"
    subentry, *_ = await client.ask("config_entries/subentries/list", entry_id=entry_id)
    start = {"handler": [entry_id, "display"], "subentry_id": subentry["subentry_id"]}
    form = await client.http("POST", flows, start)
    await client.http("POST", f"{flows}/{form['flow_id']}", answers)


async def in_sight(page, text):
    await expect(page.get_by_text(text).filter(visible=True).first).to_be_in_viewport()


@pytest.mark.timeout(1200)
async def test_one_display(page, tmp_path):
    (display,) = displays = chain(["427CMX"])
    pty = PtyPort(Wire(displays))
    await pty.start()
    async with home_assistant.running(tmp_path, demo.CONFIGURATION) as client:
        entry_id = await client.add_port(pty.url)
        await name_inputs(client, entry_id, input_3="Xbox", hidden_inputs=["input_5"])
        await page.goto(f"{client.url}/config/lovelace/dashboards")
        await log_in(page)
        await click(page, "Add dashboard")
        await see(page, "Controls, health and faults")
        await look(page, "dashboard-choice")
        await click(page, "Plasma displays")
        await see(page, "Add to sidebar")
        await look(page, "dashboard-create")
        await click(page, "Create")
        await page.locator("#sidebar-panel-plasma-displays").click()

        await key(page, "Xbox").click()
        await expect(key(page, "Input 5")).to_have_count(0)
        await client.until("select.pdp_427cmx_input", "input_3")
        await see(page, "422,950 million")
        await look(page, "dashboard")

        await name_inputs(client, entry_id, input_3="Xbox", input_4=MARKED_UP)
        display.state.two_screen = 2
        await see(page, "Second picture")
        await expect(key(page, MARKED_UP)).to_have_count(2)
        await look(page, "dashboard-two-screens")
        await key(page, MARKED_UP).last.click()
        await client.until("select.pdp_427cmx_sub_input", "input_4")
        await no_card_fails(page)

        await page.set_viewport_size(PHONE)
        await page.reload()
        display.trip("y_sus")
        await in_sight(page, "Shut down on a fault")
        await in_sight(page, "Y sustain circuit")
        await look(page, "dashboard-fault")
        await page.locator("hui-tile-card", has_text="What to do?").click()
        await press(page, "PDP-427CMX shut down: Y sustain circuit")
        await in_sight(page, "Never open it.")
        await look(page, "repair")
    await pty.stop()
    assert client.log() == []


@pytest.mark.timeout(1200)
async def test_chain_of_160(page, tmp_path):
    displays = chain(["427CMX", "425CMX"] * 80)
    wire = Wire(displays, paced=False)
    pty = PtyPort(wire)
    await pty.start()
    async with home_assistant.running(tmp_path, demo.CONFIGURATION) as client:
        await client.add_port(pty.url)
        await demo.add_dashboard(client)
        displays[-1].trip("overheating")
        await client.until("binary_sensor.pdp_425cmx_a0_fault", "on", 300)
        await page.goto(client.url)
        await log_in(page)
        await in_sight(page, "Overheating")
        await look(page, "dashboard-160")
        await page.set_viewport_size(PHONE)
        await in_sight(page, "PDP-425CMX A0")
        await look(page, "dashboard-160-phone")
        await page.locator("hui-tile-card", has_text="Overheating").last.click()
        await in_sight(page, "Shut down on a fault")
        await no_card_fails(page)
    await pty.stop()


@pytest.mark.timeout(1200)
@pytest.mark.parametrize(
    ("language", "name", "heading", "cause"),
    [
        ("de", "Plasmadisplays", "Zustand", "Zu kalt"),
        ("fr", "Écrans plasma", "État", "Trop froid"),
        ("es", "Pantallas de plasma", "Estado", "Demasiado frío"),
    ],
)
async def test_in_another_language(page, tmp_path, language, name, heading, cause):
    (display,) = displays = chain(["5020FD"])
    pty = PtyPort(Wire(displays))
    await pty.start()
    async with home_assistant.running(tmp_path, demo.CONFIGURATION) as client:
        await client.ask("config/core/update", language=language)
        await client.ask(
            "frontend/set_user_data", key="language", value={"language": language}
        )
        await client.add_port(pty.url)
        await demo.add_dashboard(client)
        display.trip("too_cold")
        await page.goto(client.url)
        await log_in(page)
        await see(page, heading)
        await see(page, cause)
        assert await page.evaluate("customStrategies[0].name") == name
        await look(page, f"dashboard-{language}")
        await page.locator("hui-tile-card", has_text=cause).first.click()
        await press(page, f".+: {cause}")
        await see(page, "GHMM004567UC")
        await look(page, f"repair-{language}")
    await pty.stop()
    assert client.log() == []


@pytest.mark.timeout(1200)
async def test_pictures_for_the_readme(page, tmp_path):
    (display,) = displays = chain(["5020FD"])
    pty = PtyPort(Wire(displays))
    await pty.start()
    # Without history there is no temperature chart, which would still be empty.
    async with home_assistant.running(tmp_path, {}) as client:
        entry_id = await client.add_port(pty.url)
        names = {"input_4": "Blu-ray", "input_5": "PlayStation", "input_6": "Cable"}
        hidden = ["input_1", "input_2", "input_3", "input_7", "input_8", "tv_analog"]
        await name_inputs(client, entry_id, hidden_inputs=hidden, **names)
        (player,) = (each for each in client.states if "media_player." in each)
        await client.call("media_player.select_source", player, source="Blu-ray")
        await demo.add_dashboard(client)
        await page.set_viewport_size({"width": 1400, "height": 646})
        await page.goto(client.url)
        await log_in(page)
        await see(page, "422,950 million")
        await look(page, "readme-dashboard")
        await page.set_viewport_size(PHONE)
        await page.reload()
        await in_sight(page, "PlayStation")
        await look(page, "readme-remote")
        display.trip("overheating")
        await page.locator("hui-tile-card", has_text="What to do?").click()
        await press(page, ".+ shut down: Overheating")
        await in_sight(page, "Never open it.")
        await look(page, "readme-repair")
    await pty.stop()
