"""What the releases with seven families stored and offered. Only add to this."""

import json
from asyncio import sleep
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
from homeassistant.util.yaml import load_yaml_dict
from pytest_homeassistant_custom_component.common import MockConfigEntry

from simulator import Wire, chain
from tests.helpers import sent
from tools.memory_port import MemoryPort

RELEASED = Path("tests/released")
SHIPPED = Path("custom_components/pioneer_plasma")
LINES = [["427CMX", "425CMX", "504CMX"], ["5020FD"], ["LX508"], ["507XD"], ["5000EX"]]


@contextmanager
def plugged_in():
    """A port for each line. A display's serial number is its model."""
    with ExitStack() as stack:
        ports = []
        for number, models in enumerate(LINES):
            wire = Wire(chain(models))
            for display in wire.displays:
                display.serial = display.model_key
            ports.append(stack.enter_context(MemoryPort(wire, f"line{number}")))
        ports[0].wire.displays[1].checksum = "xor"
        yield ports


def offered(hass):
    """Entities and their values, actions, triggers and blueprint inputs, in words."""
    found = set()
    for entity in er.async_get(hass).entities.values():
        name = f"{entity.domain} {entity.unique_id}"
        lists = entity.capabilities or {}
        values = [*lists.get("options", ()), *lists.get("source_list", ())]
        # The causes of a fault are the same for every display.
        is_cause = entity.translation_key in ("fault_cause", "last_fault")
        owner = entity.translation_key if is_cause else name
        found |= {name, *(f"{owner} {value}" for value in values)}
    for kind in ("services", "triggers"):
        for name, each in load_yaml_dict(SHIPPED / f"{kind}.yaml").items():
            fields = each.get("fields", ())
            found |= {f"{kind} {name}", *(f"{kind} {name} {key}" for key in fields)}
    for path in (SHIPPED / "blueprints").glob("*.yaml"):
        for key, each in load_yaml_dict(path)["blueprint"]["input"].items():
            # An input may be a section of inputs.
            found |= {f"{path.name} {name}" for name in each.get("input", [key])}
    return found


def as_at_the_first_release(cmx, kuro, _):
    cmx.state.power_down_log = [("70", 4321, 15)]
    cmx.state.main_board_log = [("A1", 4322, 15)]
    kuro.state.shutdown_log = [("41", 4321, 15)]
    cmx.state.hours, cmx.state.power_ons, kuro.state.power_ons = 4322, 3107, 3106


def as_at_the_later_release(cmx, kuro, european_kuro):
    for display, cause in ((cmx, "y_sus"), (kuro, "overheating")):
        display.trip(cause)
        display.turn_on()
    cmx.trip("scan")
    european_kuro.trip("fan_stopped")


# Each file was written by the released code itself, with the displays in this state.
FIRST, LATER = "stores_1.json", "stores_1_later.json"
STATES = {FIRST: as_at_the_first_release, LATER: as_at_the_later_release}


@pytest.fixture
def release():
    return FIRST


@pytest.fixture
def stored(release):
    return json.loads((RELEASED / release).read_text())


@pytest.fixture
async def ports(all_entities, user, hass, hass_storage, release, stored):
    hass_storage.update(json.loads(json.dumps(stored["storage"])))
    fields = ("entry_id", "version", "minor_version", "title", "data", "options")
    for entry in stored["entries"]:
        MockConfigEntry(
            domain="pioneer_plasma",
            subentries_data=entry["subentries"],
            **{name: entry[name] for name in fields},
        ).add_to_hass(hass)
    with plugged_in() as ports:
        STATES[release](*(port.wire.displays[0] for port in ports[:3]))
        assert await hass.config_entries.async_setup(stored["entries"][0]["entry_id"])
        await sleep(100)
        yield ports
        for entry in stored["entries"]:
            await hass.config_entries.async_unload(entry["entry_id"])


async def test_all_that_was_offered_still_is(hass, ports):
    released = (RELEASED / "offered.txt").read_text().splitlines()[1:]
    assert set(released) - offered(hass) == set()


@pytest.mark.parametrize(
    ("release", "states"), [(FIRST, {"on"}), (LATER, {"on", "off"})]
)
async def test_entries_open_whole(user, hass, ports, stored, states):
    for each in stored["entries"]:
        entry = hass.config_entries.async_get_entry(each["entry_id"])
        kept = [subentry.as_dict() for subentry in entry.subentries.values()]
        assert (kept, entry.options) == (each["subentries"], each["options"])
    shown = {user.state("media_player", each) for line in LINES for each in line}
    assert shown == states


@pytest.mark.parametrize(
    ("release", "serial", "causes"),
    [
        (FIRST, "427CMX", ["fan_stopped", "y_sus"]),
        (FIRST, "5020FD", ["overheating"]),
        (LATER, "427CMX", ["scan", "y_sus"]),
        (LATER, "LX508", ["fan_stopped"]),
    ],
)
async def test_shutdowns_are_kept_and_not_told_again(user, hass, ports, serial, causes):
    player = user.entity_id("media_player", serial)
    history = await hass.services.async_call(
        "pioneer_plasma",
        "get_fault_history",
        {"entity_id": player},
        blocking=True,
        return_response=True,
    )
    assert [each["cause"] for each in history[player]["seen"]] == causes
    assert user.state("sensor.last_fault", serial) == causes[0]
    assert user.state("event.shutdown", serial) == "unknown"


@pytest.mark.parametrize("release", [LATER])
async def test_faults_that_were_present_still_are(user, hass, ports):
    causes = [user.state("sensor.fault_cause", each) for each in ("427CMX", "LX508")]
    assert causes == ["scan", "fan_stopped"]
    severities = [each.severity for each in ir.async_get(hass).issues.values()]
    assert severities.count("critical") == 1  # The CMX had shut down twice in a row.


async def test_messages_that_the_user_hid_are_not_shown(ports):
    assert sent(ports[3].wire, "OSD") == ["**OSDS00"]


async def test_blueprint_that_was_deleted_stays_away(ports, tmp_path):
    assert list(tmp_path.glob("blueprints/automation/pioneer_plasma/too_hot*")) == []


def keys_in(stored):
    """Every path of keys in a record's `memory` and `seen`, less the logs' names."""
    if isinstance(stored, list):
        return {path for each in stored for path in keys_in(each)}
    if not isinstance(stored, dict):
        return set()
    inner = {(key, *path) for key in stored for path in keys_in(stored[key])}
    return {(key,) for key in stored} | inner


@pytest.mark.parametrize("release", [LATER])
async def test_going_back_for_an_evening(user, hass, hass_storage, ports, stored):
    entry = hass.config_entries.async_get_entry(stored["entries"][0]["entry_id"])
    key, user.entry = f"pioneer_plasma.shutdowns.{entry.entry_id}", entry
    cmx = ports[0].wire.displays[0]
    cmx.turn_on()
    await sleep(200)
    cmx.trip("address")
    await sleep(10)
    await hass.config_entries.async_unload(entry.entry_id)

    # That release empties a part that has a key unknown to it, or lacks one.
    file, theirs = hass_storage[key], stored["storage"][key]
    assert (file["version"], file["minor_version"]) == (1, 1)
    for part in ("memory", "seen"):
        ours = keys_in([each[part] for each in file["data"].values()])
        assert ours == keys_in([each[part] for each in theirs["data"].values()])
    # It saves only the parts that it knows.
    for record in file["data"].values():
        del record["judge"]
    cmx.turn_on()
    cmx.trip("x_sus")

    await user.reload()
    await sleep(30)
    player = {"entity_id": user.entity_id("media_player", "427CMX")}
    (history,) = (
        await hass.services.async_call(
            "pioneer_plasma",
            "get_fault_history",
            player,
            blocking=True,
            return_response=True,
        )
    ).values()
    assert [it["cause"] for it in history["seen"]] == [
        "x_sus",
        "address",
        "scan",
        "y_sus",
    ]
