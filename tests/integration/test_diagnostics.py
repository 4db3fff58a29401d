import json
from asyncio import sleep

import pytest
from homeassistant.config_entries import ConfigEntryDisabler

from custom_components.pioneer_plasma.diagnostics import (
    async_get_config_entry_diagnostics,
)
from simulator.faults import FAULTS


async def download(user):
    found = await async_get_config_entry_diagnostics(user.hass, user.entry)
    return json.loads(json.dumps(found, default=str))


async def test_holds_what_was_learnt(user, display, wire):
    display.overrides = {"IN2": "ERR", "QSI": "XXX"}
    display.patches["QIP"] = (58, "99")
    await user.set_up()
    await sleep(600)
    wire.plan("lost_reply", "QST")
    await user.select("input", "input_2")
    found = await download(user)
    (shown,) = found["displays"]
    assert shown["checksum_rule"] == "negated"
    assert shown["spellings"] == {"IN2": "unknown (ERR)", "INPS02": "worked"}
    assert shown["failing_queries"] == {"QSI": "RefusedError", "QIP": "GarbledError"}
    link = found["link"]
    replies = link["last_replies"]["01"]
    assert replies["QST"][:-2] == "QST74MPN*IN2IN2200045023038############   *****04321"
    assert (replies["QSI"], len(replies["QIP"])) == ("XXX", 65)
    assert (link["counts"]["silence"], link["counts"]["damaged"]) == (1, 4)
    assert len(link["exchanges"]) == 200
    assert link["exchanges"][-1]["milliseconds"] == pytest.approx(65.6, abs=0.2)


@pytest.mark.parametrize("model", ["427CMX", "504CMX", "5000EX", "5020FD"])
async def test_holds_no_secret(user, port, display, wire):
    display.serial = "ZYXWVUTSRQZYXWV"
    port.url = "memory://plasma-host.lan:6053/?key=c2VjcmV0"
    await user.set_up()
    for _ in range(6):
        for fault in FAULTS:
            wire.plan(fault, "QST")
        await sleep(60)
        text = json.dumps(await download(user))
        for secret in (
            "plasma-host",
            "c2VjcmV0",
            *(display.serial[at : at + 4] for at in range(12)),
        ):
            assert secret not in text


async def test_unreadable_serial_number_is_a_secret_too(user, display, wire):
    display.serial = "ZYXWVU\xe9TSRQ"
    await user.set_up()
    wire.plan(
        lambda request, reply, random: [(0, reply.replace(b"QST", b"QRT"))], "QST"
    )
    await sleep(10)
    text = json.dumps(await download(user))
    assert "QRT74M" in text
    assert "ZYXW" not in text


@pytest.mark.parametrize("why", ["disabled", "unplugged"])
async def test_entry_that_is_not_loaded(user, hass, display, port, why):
    entry = await user.set_up()
    display.trip("overheating")
    await sleep(20)
    if why == "disabled":
        disabler = ConfigEntryDisabler.USER
        await hass.config_entries.async_set_disabled_by(entry.entry_id, disabler)
    else:
        port.unplug()
        await user.reload()
    found = await download(user)
    (shown,) = found["displays"]
    assert (shown["model"], shown["serial"]) == ("PDP-427CMX", "**REDACTED**")
    assert [each["cause"] for each in shown["shutdowns"]] == ["overheating"]
    assert (found["port"], found["baudrate"]) == ("memory://**REDACTED**", 9600)
    await hass.config_entries.async_unload(entry.entry_id)
