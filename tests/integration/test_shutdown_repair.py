"""The repair after a shutdown says what to do, and is never lost."""

import json
from asyncio import sleep
from contextlib import suppress

import pytest
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
from homeassistant.util.unit_system import US_CUSTOMARY_SYSTEM

from .test_translations import FOLDER
from .user import DOMAIN


def repair(hass):
    (issue,) = ir.async_get(hass).issues.values()
    return issue


def shown(hass):
    """The repair's title and description, as the frontend fills them in."""
    path = FOLDER / f"translations/{hass.config.language}.json"
    issue = repair(hass)
    texts = json.loads(path.read_text())["issues"][issue.translation_key]
    return [each.format(**issue.translation_placeholders) for each in texts.values()]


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
    title, description = shown(hass)
    assert title == "Hall_1 shut down: Sequence processor"
    assert "**If it shuts down again, stop.**" in description
    assert "**Never open it.**" in description
    assert description.split("\n\n")[5].splitlines() == [
        "- **Cause:** Sequence processor",
        "- **Detail:** No communication",
        "- **When:** 21 Dec 2026, 21:01",
        "- **Hour meter:** 4,321 h",
        "- **Last temperatures:** Inside temperature 45 °C; Outside air temperature"
        " 23 °C; Slot temperature 38 °C; Panel temperature 41.5 °C",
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
    assert [each for each in (step, *figures) if each not in shown(hass)[1]] == []


async def test_in_america(user, hass, display):
    hass.config.country, hass.config.units = "US", US_CUSTOMARY_SYSTEM
    await user.set_up()
    await trip(display, "overheating")
    assert "Dec 21, 2026, 08:00 PM" in shown(hass)[1]
    assert "Inside temperature 113 °F" in shown(hass)[1]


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
    title, description = shown(hass)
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
    assert shown(hass)[0] == "PDP-427CMX shut down: Overheating"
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
