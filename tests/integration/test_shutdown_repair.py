"""The repair after a shutdown says what to do, and is never lost."""

import json
import re
from asyncio import sleep
from contextlib import suppress

import pytest
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
from homeassistant.util.unit_system import US_CUSTOMARY_SYSTEM

from simulator.guesses import WrongGuesses

from .test_hold import ALL, starts
from .test_translations import FOLDER
from .user import DOMAIN, away


def repair(hass):
    (issue,) = ir.async_get(hass).issues.values()
    return issue


async def shown(user, language=None):
    """The repair's title, and the text of its steps, as the frontend fills them in."""
    path = FOLDER / f"translations/{language or user.hass.config.language}.json"
    issue = repair(user.hass)
    texts = json.loads(path.read_text())["issues"][issue.translation_key]
    steps = [await user.open_repair("shutdown")]
    while not steps[-1]["last_step"]:
        steps.append(await user.go_on(steps[-1]))
    pages = [
        texts["fix_flow"]["step"][each["step_id"]]["description"].format(
            **each["description_placeholders"]
        )
        for each in steps
    ]
    return texts["title"].format(**issue.translation_placeholders), "\n\n".join(pages)


async def trip(display, cause):
    display.trip(cause)
    await sleep(6)


async def test_whole_text(user, hass, display):
    display.state.shutdown_log.append(("41", 1200, 5))
    entry = await user.set_up()
    hass.config_entries.async_update_subentry(entry, user.subentry(), title="Hall_1")
    await trip(display, "scan")
    ir.async_ignore_issue(hass, DOMAIN, repair(hass).issue_id, True)
    await user.player("turn_on")
    await sleep(3700)
    await trip(display, "sequence_ic")
    await user.reload()
    assert repair(hass).dismissed_version is None
    title, description = await shown(user)
    assert title == "Hall_1 shut down: Sequence processor"
    assert "**If it shuts down again, stop.**" in description
    assert "**Never open it.**" in description
    assert description.split("\n\n")[4].splitlines() == [
        "- **Cause:** Sequence processor",
        "- **Detail:** No communication",
        "- **When:** 21 Dec 2026, 21:01",
        "- **Hour meter:** 4,321 h",
        "- **Last temperatures:** Inside temperature 45 °C (6 s earlier); Outside air"
        " temperature 23 °C (6 s earlier); Slot temperature 38 °C (6 s earlier); Panel"
        " temperature 41.5 °C (5 min earlier)",
        r"- **Model:** PDP\-427CMX",
        "- **Serial number:** GHMM004567UC",
        "- **Firmware:** 105M",
    ]
    earlier = "- Scan circuit, 4,321 h, 21 Dec 2026, 20:00\n- Overheating, 1,200 h"
    assert earlier in description


@pytest.mark.parametrize("model", ["5020FD"])
@pytest.mark.parametrize(
    ("language", "cause", "step", "figures"),
    [
        ("en", "overheating", "let it cool", ("21 Dec 2026, 20:00", "41.5 °C")),
        ("de", "too_cold", "Raum warm werden", ("21.12.2026, 20:00", "4.321 h")),
        ("fr", "fan_stopped", "les ventilateurs", ("21/12/2026, 20:00", "41,5 °C")),
        ("es", "y_sus", "huele a quemado", ("21/12/2026, 20:00", "41,5 °C")),
    ],
)
async def test_steps_for_the_cause(user, hass, display, language, cause, step, figures):
    await hass.config.async_update(language=language, country="GB")
    await user.set_up()
    await trip(display, cause)
    _, text = await shown(user)
    assert [each for each in (step, *figures) if each not in text] == []


async def test_in_america(user, hass, display):
    hass.config.country, hass.config.units = "US", US_CUSTOMARY_SYSTEM
    await user.set_up()
    await trip(display, "overheating")
    assert "Dec 21, 2026, 08:00 PM" in (await shown(user))[1]
    assert "Inside temperature 113 °F" in (await shown(user))[1]


@pytest.mark.parametrize("model", ["425CMX", "427CMX", "5000EX", "5020FD"])
@pytest.mark.parametrize("first", ["seen", "before set-up"])
@pytest.mark.parametrize("runs_for", [0, 600])
async def test_second_shutdown(user, hass, display, first, runs_for):
    if first == "seen":
        await user.set_up()
    await trip(display, "y_sus")
    await (user.reload() if user.entry else user.set_up())
    await sleep(10)
    display.trips_on_start = None if runs_for else "y_sus"
    with suppress(HomeAssistantError):
        await user.player("turn_on")
    if runs_for:
        await sleep(runs_for)
        await user.reload()
        display.trip("y_sus")
    await sleep(60)
    title, description = await shown(user)
    assert title.endswith("shut down again: Y sustain circuit")
    assert "Do not turn it on again" in description
    assert "turn it on once" not in description
    assert repair(hass).severity == "critical"


@pytest.mark.parametrize("saved", ["nothing", "an ignored one"])
async def test_power_cut_before_the_repair_was_saved(user, hass, display, port, saved):
    entry = await user.set_up()
    await trip(display, "scan")
    ir.async_ignore_issue(hass, DOMAIN, repair(hass).issue_id, True)
    await user.reload()
    assert repair(hass).dismissed_version
    issues = ir.async_get(hass).issues
    on_disk = {} if saved == "nothing" else dict(issues)
    await user.player("turn_on")
    await sleep(3700)
    await trip(display, "overheating")
    await hass.config_entries.async_unload(entry.entry_id)
    issues.clear()
    issues.update(on_disk)
    port.unplug()
    await user.reload()
    assert (await shown(user))[0] == "PDP-427CMX shut down: Overheating"
    assert repair(hass).dismissed_version is None


@pytest.mark.parametrize("ignored", [False, True])
async def test_restart(user, hass, display, ignored):
    entry = await user.set_up()
    await trip(display, "scan")
    ir.async_ignore_issue(hass, DOMAIN, repair(hass).issue_id, ignored)
    assert display.serial not in json.dumps(repair(hass).to_json())
    await hass.config_entries.async_unload(entry.entry_id)
    await sleep(200)
    saved = ir.IssueRegistry(hass)
    await saved.async_load()
    ir.async_get(hass).issues = saved.issues
    assert not repair(hass).active
    await user.reload()
    assert (repair(hass).active, bool(repair(hass).dismissed_version)) == (
        True,
        ignored,
    )


async def test_steps_are_in_the_readers_language(user, display):
    await user.set_up()
    await trip(display, "overheating")
    title, text = await shown(user, "de")
    assert title == "PDP-427CMX hat sich abgeschaltet: Overheating"
    assert "Zieh den Netzstecker und lass es abkühlen." in text
    assert "**Öffne es niemals.**" in text


async def test_another_fault_is_not_called_the_same(user, display):
    await user.set_up()
    await trip(display, "overheating")
    await user.player("turn_on")
    await sleep(600)
    await trip(display, "fan_stopped")
    title, text = await shown(user)
    assert title == "PDP-427CMX shut down again: Fan stopped"
    assert "still there" not in text


@pytest.mark.parametrize("options", [{}, {"hold_after_fault": True}])
async def test_port_without_the_hold_is_told_of_it(user, hass, display, options):
    hass.config_entries.async_update_entry(await user.set_up(), options=options)
    await sleep(20)
    await trip(display, "scan")
    _, text = await shown(user)
    assert ("**Keep a display off after a fault**" in text) == (not options)


@ALL
@pytest.mark.parametrize("first", ["seen", "before set-up"])
async def test_confirming_is_for_good(user, wire, display, first):
    if first == "seen":
        await user.set_up()
    await trip(display, "y_sus")
    await (sleep(30) if user.entry else user.set_up())
    title, text = await shown(user)
    assert title.endswith(" shut down: Y sustain circuit")
    assert "**Earlier shutdowns**\n\n- None" in text
    await user.confirm_shutdown()
    for how in ("outage", "restart"):
        async with away(user, display, how):
            pass
    await user.change_device(name_by_user="Hall")
    assert user.issues() == {}
    assert (await starts(user, wire), display.state.on, user.issues()) == (1, True, {})


async def test_confirming_while_the_port_is_missing(user, wire, display, port):
    await user.set_up()
    await trip(display, "scan")
    port.unplug()
    await user.reload()
    await user.confirm_shutdown()
    port.plugged_in = True
    await sleep(30)
    assert (user.issues(), await starts(user, wire)) == ({}, 1)


@ALL
@pytest.mark.parametrize("leaves_a_trace", [True, False])
async def test_confirming_allows_one_start(user, wire, display, leaves_a_trace):
    if not leaves_a_trace:
        display.wrong_guesses = WrongGuesses(
            counts_only_good_starts=True, no_logs_in_standby=True
        )
    await user.set_up()
    display.trips_on_start = "y_sus"
    await trip(display, "y_sus")
    await sleep(30)
    await user.confirm_shutdown()
    assert [await starts(user, wire) for _ in range(3)] == [1, 0, 0]
    assert len(user.issues()) == 1


async def test_open_dialog_does_not_confirm_a_later_shutdown(user, wire, display):
    await user.set_up()
    await trip(display, "scan")
    last = await user.go_on(await user.go_on(await user.open_repair("shutdown")))
    first = await user.open_repair("shutdown")
    display.turn_on()
    await sleep(30)
    await trip(display, "y_sus")
    for step in (first, last):
        assert (await user.go_on(step))["reason"] == "outdated"
    assert (list(user.issues()), await starts(user, wire)) == (["shutdown_again"], 0)


async def test_goes_after_an_hours_run(user, display):
    await user.set_up()
    await trip(display, "scan")
    await user.player("turn_on")
    await sleep(60)
    display.mains = False
    await sleep(3600)
    display.mains = True
    await sleep(3590)
    assert list(user.issues()) == ["shutdown"]
    await sleep(30)
    assert user.issues() == {}
    await user.reload()
    assert user.issues() == {}


async def test_deleted_and_added_again(user, hass, display):
    entry = await user.set_up()
    await trip(display, "overheating")
    await user.confirm_shutdown()
    await hass.config_entries.async_remove(entry.entry_id)
    await user.set_up()
    _, text = await shown(user)
    assert "Clear its vents" in text
    assert "**When:** Some time before 21 Dec 2026, 20:00" in text


@pytest.mark.parametrize("model", ["427CMX", "507XD", "LX508", "5020FD"])
@pytest.mark.parametrize(
    ("warns", "reading"),
    [(True, r"75 °C \(\d+ s earlier"), (False, r"41.5 °C \(3 min earlier")],
)
async def test_age_of_the_panel_temperature(user, display, warns, reading):
    await user.set_up()
    await sleep(100)
    display.state.panel, display.state.warning = 75, warns
    await sleep(45)
    await trip(display, "overheating")
    assert re.search(f"Panel temperature {reading}", (await shown(user))[1])
