"""The two cards, on a user's own dashboard."""

import asyncio
from functools import partial

import pytest
from playwright.async_api import expect

from tests.helpers import writes
from tools.live import home_assistant

from .clicks import (
    DESK,
    in_sight,
    key,
    log_in,
    look,
    middle_of,
    no_card_fails,
    nothing_is_clipped,
    press,
    see,
    touch,
)
from .home import OWN_DASHBOARD, running

pytestmark = pytest.mark.timeout(1200)
REMOTE, HEALTH = "custom:pioneer-plasma-remote", "custom:pioneer-plasma-health"


async def show(home, *kinds):
    """Open a masonry view with these cards for the first display."""
    player = home.entity_id("media_player.")
    await home.save_view({"cards": [{"type": it, "entity": player} for it in kinds]})
    await home.log_in(OWN_DASHBOARD)


async def test_added_through_the_picker(page, tmp_path):
    async with running(page, tmp_path, ["5020FD"], ["427CMX"]) as home:
        section = {"type": "grid", "cards": [{"type": "heading", "heading": "Lounge"}]}
        await home.save_view({"type": "sections", "sections": [section, section]})
        await page.set_viewport_size(DESK)
        await home.log_in(f"{OWN_DASHBOARD}/0?edit=1")

        await key(page, "Add card").first.click()
        await page.get_by_role("tab", name="By card").click()
        await page.get_by_placeholder("Search cards").fill("plasma")
        picker = page.locator("hui-card-picker")
        await expect(key(picker, "OK")).to_be_visible()
        await expect(picker.get_by_text("All is well")).to_be_visible()
        await look(page, "picker")
        await picker.locator(".card", has_text="Plasma remote").click()
        await page.get_by_role("button", name="Display Kuro").click()
        await press(page, "PDP-427CMX")
        await see(page, "Picture in picture")
        await look(page, "picker-editor")
        await key(page, "Save").click()

        await key(page, "Add card").last.click()
        await page.get_by_placeholder("Search entities").fill("media_player.kuro")
        dialog = page.locator("hui-dialog-create-card")
        await dialog.get_by_text("Media player").first.click(force=True)
        await dialog.get_by_text("Plasma remote").click(force=True)
        await expect(dialog.get_by_role("dialog")).to_have_count(0)
        await key(page, "Done").click()

        cmx, kuro = (page.locator("pioneer-plasma-remote").nth(n) for n in (0, 1))
        await home.sends("Down", "RMCS13", kuro)
        await home.sends("Volume up", "VOLUP1", kuro)
        await expect(kuro.get_by_role("status", name="Volume")).to_have_text("22")
        await expect(key(cmx, "Swap screens")).to_have_count(0)
        last_layout = cmx.locator("button:has(.layout)").last
        place = await middle_of(last_layout)
        await home.sends("Inset, upper left", "MSTS04", cmx)
        await expect(key(cmx, "Swap screens")).to_be_visible()
        # A second tap would otherwise meet another button.
        assert await middle_of(last_layout) == place
        await home.sends(
            "Input 3", "SSIS03", cmx.get_by_role("group", name="Second picture")
        )
        await home.sends("Swap screens", "MSTS08", cmx)
        await expect(cmx.locator(".head p")).to_have_text("Input 3")
        (display,) = home.wires[1].displays
        display.state.lock = 2
        display.turn_off("W")
        await expect(cmx.locator(".chip")).to_have_text(
            ["No signal", "Locked: Remote control"]
        )
        await look(page, "own-dashboard")


async def test_power(page, tmp_path):
    async with running(page, tmp_path, ["427CMX"]) as home:
        await show(home, REMOTE)
        for name, on, command in (("Turn off", False, "POF"), ("Turn on", True, "PON")):
            home.forget()
            await key(page, name).click()
            for pause in (0.1, 0.4):
                await asyncio.sleep(pause)
                await page.mouse.down()
                await page.mouse.up()
            await expect(key(page, "Turn off" if on else "Turn on")).to_have_attribute(
                "aria-busy", "false"
            )
            assert (writes(home.wires[0]), home.display.state.on) == ([command], on)

        await home.sends("Turn off", "POF")
        await see(page, "Standby")
        await key(page, "Input 3").click()
        assert await key(page, "Input 3").first.get_attribute("aria-busy") == "true"
        assert await page.locator(".head p").inner_text() == "Starting…"
        await look(page, "starting", wait=3000)
        await expect(key(page, "Input 3").first).to_have_attribute(
            "aria-pressed", "true"
        )


@pytest.mark.parametrize(
    ("model", "name", "command", "seconds"),
    [
        ("5020FD", "Volume up", "VOLUP1", 2),
        ("5020FD", "Down", "RMCS13", 2),
        ("1140HD", "Volume up", "VOLUP1", 9),
    ],
)
async def test_held_button(page, tmp_path, model, name, command, seconds):
    async with running(page, tmp_path, [model]) as home:
        await show(home, REMOTE)
        await key(page, name).hover(timeout=90_000)

        async def stops(let_go):
            await let_go()
            await asyncio.sleep(0.6)
            count = writes(home.wires[0]).count(command)
            await asyncio.sleep(4)
            assert writes(home.wires[0]).count(command) == count > 1
            home.forget()

        await page.mouse.down()
        await home.until_sent(command, 3)
        await stops(page.mouse.up)
        await page.mouse.down()
        await home.until_sent(command, 2)
        await stops(lambda: page.mouse.move(0, 0))
        await page.mouse.up()
        await key(page, name).focus()
        for each in ("Enter", "Space"):
            for _ in range(seconds * 20):
                await page.keyboard.down(each)
                await asyncio.sleep(0.05)
            await stops(partial(page.keyboard.up, each))
        await expect(page.get_by_role("alert")).to_have_count(0)


async def test_fingers(page, tmp_path):
    async with running(page, tmp_path, ["5020FD"]) as home:
        await show(home, REMOTE, HEALTH)
        await see(page, "All is well")
        browser, wire = await page.context.new_cdp_session(page), home.wires[0]
        x, y = await middle_of(key(page, "Down"))

        async def sent_by(seconds, slide=0):
            home.forget()
            await touch(browser, True, x, y)
            for step in range(1, slide):
                moved = {
                    "type": "touchMove",
                    "touchPoints": [{"x": x, "y": y - 20 * step}],
                }
                await browser.send("Input.dispatchTouchEvent", moved)
            await asyncio.sleep(seconds)
            await touch(browser, False, x, y)
            await asyncio.sleep(1)
            return writes(wire)

        assert await sent_by(0.05) == ["RMCS13"]
        assert (await sent_by(2))[:3] == ["RMCS13"] * 3
        assert await sent_by(0.05) == ["RMCS13"]
        assert await sent_by(0.05, slide=6) == []
        assert await page.evaluate("scrollY") > 0


async def test_keyboard_and_errors(page, tmp_path):
    async with running(page, tmp_path, ["5020FD"]) as home:
        await show(home, REMOTE)
        await key(page, "Turn off").focus()
        for each in ("Tab", "Tab", "Space"):
            await page.keyboard.press(each)
        await expect(key(page, "Input 2")).to_have_attribute("aria-pressed", "true")
        await expect(key(page, "Input 2")).to_be_focused()
        await key(page, "OK").focus()
        await page.keyboard.press("ArrowLeft")
        await home.until_sent("RMCS11")

        home.display.overrides["INPS08"] = "ERR"
        await key(page, "Input 8").click()
        await expect(page.get_by_role("alert")).to_contain_text(
            "INPS08 is not supported"
        )
        await look(page, "error")
        await key(page, "Dismiss").click()
        await expect(page.get_by_role("alert")).to_have_count(0)


async def test_fault_as_a_guest(page, tmp_path):
    async with running(page, tmp_path, ["427CMX"], warm_up=1) as home:
        client, display = home.client, home.display
        made = await client.ask(
            "config/auth/create", name="Guest", group_ids=["system-users"]
        )
        await client.ask(
            "config/auth_provider/homeassistant/create",
            user_id=made["user"]["id"],
            username="guest",
            password=home_assistant.PASSWORD,
        )
        await home.save_view(
            {"cards": [{"type": REMOTE, "entity": "media_player.pdp_427cmx"}]}
        )
        await page.goto(f"{client.url}/{OWN_DASHBOARD}")
        await log_in(page, "guest")
        display.trips_on_start = "y_sus"
        display.trip("y_sus")
        await in_sight(page, "Shut down on a fault: Y sustain circuit")
        await in_sight(page, "Unplug it for a few minutes.")
        await expect(page.get_by_role("link", name="repair shop")).to_have_count(0)

        await key(page, "Turn on").dblclick()
        await expect(key(page, "Cancel")).to_be_focused()
        await look(page, "fault-question")
        await page.keyboard.press("Escape")
        await expect(key(page, "Turn on anyway")).to_have_count(0)
        assert writes(home.wires[0]) == []
        await key(page, "Turn on").click()
        await home.sends("Turn on anyway", "PON")
        await in_sight(page, "Do not turn it on again.")

        display.mains = False
        await in_sight(page, "Does not answer")
        await in_sight(page, "Do not turn it on again.")
        await look(page, "fault-unplugged")


async def test_page_follows_a_restart(page, tmp_path):
    async with running(page, tmp_path, ["427CMX"]) as home:
        await show(home, REMOTE)
        await see(page, "Picture in picture")
        news = asyncio.Queue()
        following = asyncio.create_task(home.client.stay_connected(news.put_nowait))
        await asyncio.sleep(1)
        await page.evaluate("""void document.querySelector("home-assistant").hass
            .callService("homeassistant", "restart").catch(() => {})""")
        await news.get()
        await news.get()
        home.display.trip("scan")
        await expect(page.get_by_text("Never open it.")).to_be_visible(timeout=90_000)
        following.cancel()


async def test_missing_entities(page, tmp_path):
    async with running(page, tmp_path, ["5020FD"]) as home:
        player = home.entity_id("media_player.")
        others = ("", "media_player.gone", "person.demo")
        cards = [{"type": REMOTE, "entity": it} for it in (player, *others)]
        await home.save_view({"cards": [*cards, {"type": HEALTH}]})
        await home.log_in(OWN_DASHBOARD)
        await expect(page.get_by_text("Choose a plasma display")).to_have_count(2)
        for each in others[1:]:
            await see(page, f"No Pioneer plasma display has the entity {each}.")
        await no_card_fails(page)

        await home.change_entity(player, hidden_by="user")
        await home.change_entity(home.entity_id("remote."), hidden_by="user")
        await home.change_entity(home.entity_id("select.", "input"), hidden_by="user")
        await expect(key(page, "OK")).to_have_count(0)
        await home.sends("Input 2", "INPS02")
        await home.sends("Volume up", "VOLUP1")

        await home.change_entity(home.entity_id("remote."), hidden_by=None)
        await home.change_entity(home.entity_id("select.", "input"), hidden_by=None)
        await home.change_entity(player, disabled_by="user")
        await expect(key(page, "Volume up")).to_have_count(0)
        await home.sends("Input 3", "INPS03")
        await home.sends("Turn off", "POF")

        (device,) = await home.devices()
        await home.client.ask(
            "config/device_registry/update", device_id=device, disabled_by="user"
        )
        await see(page, "This display is disabled.")


async def test_drawn_only_for_its_own_display(page, tmp_path):
    async with running(page, tmp_path, ["425CMX", "425CMX"]) as home:
        await show(home, REMOTE)
        await see(page, "Picture in picture")
        card = page.locator("pioneer-plasma-remote")
        await card.evaluate(
            "(card) => { card.draws = 0; card.redraw = () => card.draws++ }"
        )
        for number, has_drawn in (("02", False), ("01", True)):
            select = f"select.pdp_425cmx_{number}_input"
            await home.client.call("select.select_option", select, option="input_4")
            await home.change_entity(
                "sensor.pdp_425cmx_02_volume", icon=f"mdi:numeric-{number[1]}"
            )
            await asyncio.sleep(1.5)
            assert await card.evaluate("(card) => card.draws > 0") == has_drawn


@pytest.mark.parametrize("has_clipboard", [True, False])
async def test_health(page, tmp_path, has_clipboard):
    await page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    async with running(page, tmp_path, ["427CMX"], warm_up=1) as home:
        await show(home, HEALTH)
        for text in (
            "All is well",
            "4,321",
            "3,105",
            "422,950 million",
            "None on record",
        ):
            await see(page, text)
        home.display.trip("fan_stopped")
        await see(page, "Shut down on a fault: Fan stopped")
        home.display.turn_on()
        await see(page, "Shut down recently: Fan stopped")
        await expect(page.locator("pioneer-plasma-health li")).to_contain_text(
            "at 4,321 h · seen on"
        )
        await page.reload()
        await expect(page.get_by_role("img", name="23 °C")).to_be_visible()
        await page.evaluate("window.board = navigator.clipboard")
        if not has_clipboard:  # As on any page without HTTPS.
            await page.evaluate(
                "Object.defineProperty(navigator, 'clipboard', {value: null})"
            )
        await key(page, "Copy the health report").click()
        await see(page, "Copied")
        copied = await page.evaluate("board.readText()")
        assert copied.startswith("# PDP-427CMX\n\n1 shutdown on record: Fan stopped.")
        await look(page, "health")
        await nothing_is_clipped(page)


async def test_silent_television_is_not_called_well(page, tmp_path):
    async with running(page, tmp_path, ["5020FD"], silent_in_standby=True) as home:
        await show(home, REMOTE, HEALTH)
        await see(page, "All is well")
        home.display.trip("y_sus")
        await see(page, "Its health is not known at the moment")
        await expect(key(page, "Turn on")).to_be_enabled()


async def test_contrast(page, tmp_path):
    async with running(page, tmp_path, ["427CMX"], warm_up=1) as home:
        await home.change_entity("number.pdp_427cmx_contrast", disabled_by=None)
        reload = f"/api/config/config_entries/entry/{home.entry_ids[0]}/reload"
        await home.client.http("POST", reload)
        await show(home, REMOTE)
        await key(page, "Picture").click()
        await key(page, "Contrast 128").click()
        await page.get_by_role("slider").press("ArrowRight")
        await home.until_sent("CNT129")


async def test_in_too_few_rows(page, tmp_path):
    async with running(page, tmp_path, ["5020FD"]) as home:
        player = {"entity": home.entity_id("media_player.")}
        low = {"type": REMOTE, "grid_options": {"rows": 5}}
        section = {"type": "grid", "cards": [low | player, {"type": HEALTH} | player]}
        await home.save_view({"type": "sections", "sections": [section]})
        await home.log_in(OWN_DASHBOARD)
        await key(page, "Numbers").click()
        await home.sends("7", "RMCS07")


async def test_graph_after_a_change_of_unit(page, tmp_path):
    async with running(page, tmp_path, ["427CMX"], warm_up=1) as home:
        sensor = home.entity_id("sensor.", "outside_air_temperature")
        await home.client.until(sensor, "23")
        await home.change_entity(
            sensor, options_domain="sensor", options={"unit_of_measurement": "°F"}
        )
        await asyncio.sleep(7)  # Until the recorder has written both.
        await show(home, HEALTH)
        await see(page, "None on record")
        await look(page, "fahrenheit")
        caption = await page.locator("figcaption").inner_text()
        assert caption.endswith(": 73\N{NO-BREAK SPACE}°F")
