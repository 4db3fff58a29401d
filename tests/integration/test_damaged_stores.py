"""Whatever a stored file holds, the port loads and keeps all that can be read."""

import json
from asyncio import sleep
from copy import deepcopy

import pytest

from .user import away


@pytest.fixture
async def spoil(user, hass_storage, display, events):
    """After two shutdowns. Returns a way to change a file during a restart."""
    entry = await user.set_up()
    for cause in ("scan", "address"):
        display.trip(cause)
        await sleep(10)
        display.turn_on()
        await sleep(30)

    async def change(name, damage):
        key = f"pioneer_plasma.{name}.{entry.entry_id}"
        async with away(user, display, "restart"):
            damage(hass_storage[key], *hass_storage[key]["data"].values())
            spoilt = deepcopy(hass_storage[key])
        await user.reload()
        assert (user.state("media_player"), events()) == ("on", ["scan", "address"])
        copies = [each for name, each in hass_storage.items() if ".copy." in name]
        return spoilt, copies

    return change


async def seen(user, *fields):
    found = (await user.ask("get_fault_history"))["seen"]
    return [" ".join(str(each[name]) for name in fields or ["cause"]) for each in found]


BOTH = ["address", "scan"]


@pytest.mark.parametrize(
    ("damage", "kept"),
    [
        (lambda file, _: file.update(version=0), BOTH),
        (lambda file, _: file.update(version=99), BOTH),
        (lambda file, _: file.update(minor_version=2), BOTH),
        (lambda _, record: record.update(colour="red"), BOTH),
        (lambda _, record: record["seen"][0].update(colour="red"), BOTH),
        (lambda _, record: record["seen"][0]["shutdown"].update(colour="red"), BOTH),
        (lambda _, record: record["seen"][0]["shutdown"].update(hours="many"), BOTH),
        (lambda _, record: record["seen"][0].update(temperatures=[1]), BOTH),
        (lambda _, record: record["seen"][0].update(time="2026-12-21 20:01"), BOTH),
        (lambda _, record: record["seen"][0].update(time="noon"), ["scan"]),
        (lambda _, record: record["seen"][1].update(shutdown=7), ["address"]),
        (lambda _, record: record["seen"].insert(1, None), BOTH),
        (lambda _, record: record.update(seen="none"), []),
        (lambda _, record: record.update(memory=[]), BOTH),
        (lambda _, record: record["memory"].update(colour="red"), BOTH),
        (lambda _, record: record["memory"]["logs"]["power_downs"].insert(0, 1), BOTH),
        (lambda _, record: record["judge"].update(awaited=[{"logs": 1}]), BOTH),
        (lambda file, _: file["data"].update(other=7), BOTH),
        (lambda file, _: file.update(data=["?"]), []),
    ],
)
async def test_shutdowns(user, display, events, spoil, damage, kept):
    spoilt, (copy,) = await spoil("shutdowns", damage)
    assert copy | {"key": spoilt["key"]} == spoilt
    assert await seen(user) == kept
    display.trip("y_sus")
    await sleep(10)
    assert events()[2:] == ["y_sus"]


async def test_cause_from_a_later_release(user, spoil):
    def rename(_, record):
        record["seen"][0]["shutdown"]["cause"] = "gremlins"
        record["memory"]["last"]["cause"] = "gremlins"

    await spoil("shutdowns", rename)
    assert await seen(user, "cause", "detail") == ["unidentified gremlins", "scan None"]


async def test_sound_file_is_not_copied(user, spoil):
    assert (await spoil("shutdowns", lambda *_: None))[1] == []
    assert user.log() == []


@pytest.mark.parametrize("model", ["5020FD"])
@pytest.mark.parametrize(
    "damage",
    [
        lambda file, _: file.update(version=0),
        lambda file, _: file.update(version=2),
        lambda _, memory: memory.update(region=["A"]),
        lambda _, memory: memory.update(proven_fields=[[]], settled_at="soon"),
        lambda _, memory: memory.pop("settled_at"),
    ],
)
async def test_hidden_messages_are_remembered(user, display, hass_storage, damage):
    entry = await user.set_up()
    await user.ask("send_command", command="OSDS00")
    async with away(user, display, "restart"):
        file = hass_storage[f"pioneer_plasma.displays.{entry.entry_id}"]
        damage(file, *file["data"].values())
    assert (user.state("media_player"), display.state.messages_shown) == ("on", False)


@pytest.mark.parametrize("version", [0, 2])
async def test_blueprints(user, hass_storage, version):
    key = "pioneer_plasma.blueprints"
    hass_storage[key] = {"version": version, "key": key, "data": {"later.yaml": [1]}}
    await user.set_up()
    assert {"later.yaml", "too_hot.yaml"} <= hass_storage[key]["data"].keys()


async def test_version_that_is_no_number(user, tmp_path, spoil):
    def damage(file, _):
        file["version"] = "one"
        (tmp_path / ".storage").mkdir()
        (tmp_path / ".storage" / file["key"]).write_text(json.dumps(file))

    _, (copy,) = await spoil("shutdowns", damage)
    assert "address" in str(copy)
    assert await seen(user) == BOTH
