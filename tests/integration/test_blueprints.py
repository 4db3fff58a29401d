from asyncio import sleep
from pathlib import Path
from unittest.mock import patch

import pytest
from homeassistant.core import CoreState
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from homeassistant.util.unit_system import US_CUSTOMARY_SYSTEM
from pytest_homeassistant_custom_component.common import (
    async_capture_events,
    async_mock_service,
)

from custom_components.pioneer_plasma.bundled.blueprint_install import (
    async_install_blueprints,
)
from simulator import SimulatedDisplay, Wire, chain
from tools.memory_port import MemoryPort

from .user import notifications

NAMES = [
    "burn_in_guard",
    "fault_notification",
    "goes_dark",
    "input_changed",
    "opening_hours",
    "too_hot",
]


@pytest.fixture
async def automate(user, hass):
    """Set up the display, and return a way to use a blueprint with it."""
    await user.set_up()
    await async_setup_component(hass, "persistent_notification", {})

    async def use(name, **inputs):
        blueprint = {"path": f"pioneer_plasma/{name}.yaml", "input": inputs}
        assert await async_setup_component(
            hass, "automation", {"automation": {"use_blueprint": blueprint}}
        )
        assert [each.state for each in hass.states.async_all("automation")] == ["on"]

    return use


@pytest.fixture
def notices(user, hass):
    return notifications(hass)


async def test_fault_notification(user, automate, notices, display):
    await automate(
        "fault_notification", fault_sensor=user.entity_id("binary_sensor.fault")
    )
    display.trip("y_sus")
    await sleep(60)
    assert notices == [
        (
            "PDP-427CMX shut down",
            "The display reports a fault. Cause: Y sustain circuit. Before you turn it"
            " on, read what to do under Settings > System > Repairs.\n\n"
            "[Open Repairs](/config/repairs)",
        )
    ]


async def test_input_changed(user, hass, automate, display):
    fired = async_capture_events(hass, "changed")
    await automate(
        "input_changed",
        input_select=user.entity_id("select.input"),
        actions=[
            {
                "event": "changed",
                "event_data": {"change": "{{ from_input }} {{ to_input }}"},
            }
        ],
    )
    await user.player("turn_off")
    await user.player("turn_on")
    await sleep(30)
    display.mains = False
    await sleep(30)
    display.mains = True
    await sleep(30)
    await user.reload()
    assert fired == []
    display.state.input = 3
    await sleep(6)
    assert [each.data["change"] for each in fired] == ["input_1 input_3"]


@pytest.mark.parametrize("recovers", [False, True])
@pytest.mark.parametrize(
    ("field", "bad", "good", "words"),
    [
        ("still_picture", True, False, "a still picture"),
        ("signal", "L", "N", "no signal"),
    ],
)
async def test_burn_in_guard(
    user, automate, notices, display, recovers, field, bad, good, words
):
    await automate(
        "burn_in_guard",
        player=user.entity_id("media_player"),
        sensors=[
            user.entity_id("binary_sensor.still_picture"),
            user.entity_id("sensor.signal"),
        ],
        warn_after={"minutes": 2},
        switch_off_after={"minutes": 1},
    )
    setattr(display.state, field, bad)
    await sleep(115)
    assert notices == []
    await sleep(36)
    assert notices == [
        (
            "PDP-427CMX risks burn-in",
            f"The display has {words}, and will be switched off if that goes on.",
        )
    ]
    assert display.state.on
    if recovers:
        setattr(display.state, field, good)
    await sleep(65)
    assert display.state.on == recovers


async def test_too_hot(user, automate, notices, display):
    await automate(
        "too_hot", temperature_sensor=user.entity_id("sensor.temperature_outside")
    )
    display.state.outside = 54
    await sleep(100)
    assert notices == []
    await sleep(100)
    assert notices == [
        ("PDP-427CMX runs hot", "PDP-427CMX Outside air temperature is 54 °C.")
    ]


async def test_input_changed_to_one_input(user, hass, automate):
    fired = async_capture_events(hass, "changed")
    await automate(
        "input_changed",
        input_select=user.entity_id("select.input"),
        to_input="input_2",
        actions=[{"event": "changed"}],
    )
    for option in ("input_3", "input_2", "input_1"):
        await user.select("input", option)
    assert len(fired) == 1


async def test_phones(user, hass, automate, notices, display):
    sent = async_mock_service(hass, "notify", "send_message")
    await automate(
        "fault_notification",
        fault_sensor=user.entity_id("binary_sensor.fault"),
        phones=["phone"],
    )
    display.trip("y_sus")
    await sleep(10)
    ((title, message),) = notices
    assert [each.data for each in sent] == [
        {"device_id": ["phone"], "title": title, "message": message.split("\n")[0]}
    ]


@pytest.fixture
def guard(user):
    return lambda: {
        "player": user.entity_id("media_player"),
        "sensors": [user.entity_id("sensor.signal")],
        "warn_after": {"minutes": 2},
        "switch_off_after": {"minutes": 1},
    }


@pytest.fixture(params=["before", "after"])
def restart(request, user, hass, automate):
    """Start with this automation, which is ready before or after the display is."""

    async def start(name, **inputs):
        await hass.config_entries.async_unload(user.entry.entry_id)
        hass.set_state(CoreState.not_running)
        await automate(name, **inputs)
        if request.param == "after":
            await user.reload()
        await hass.async_start()
        if request.param == "before":
            # Not `user.reload`, which would wait for the automation to end.
            await hass.config_entries.async_reload(user.entry.entry_id)

    return start


async def test_restart_without_a_signal(restart, guard, notices, display):
    display.state.signal = "L"
    await restart("burn_in_guard", **guard())
    await sleep(130)
    assert (len(notices), display.state.on) == (1, True)
    await sleep(60)
    assert (len(notices), display.state.on) == (1, False)


async def test_restart_while_too_hot(user, restart, notices, display):
    display.state.outside = 54
    await restart(
        "too_hot", temperature_sensor=user.entity_id("sensor.temperature_outside")
    )
    for degrees in (55, 54, 56):
        await sleep(200)
        display.mains = False
        await sleep(60)
        display.mains, display.state.outside = True, degrees
    assert len(notices) == 1
    for degrees in (30, 54):
        display.state.outside = degrees
        await sleep(200)
    assert len(notices) == 2


async def test_trip_during_a_restart(user, restart, notices, display):
    display.trip("y_sus")
    await restart(
        "fault_notification", fault_sensor=user.entity_id("binary_sensor.fault")
    )
    await sleep(30)
    await user.reload()
    await sleep(30)
    assert len(notices) == 1


@pytest.mark.parametrize("seconds_up", [20, 35, 50])
async def test_outages_do_not_reset_the_guard(
    automate, guard, notices, display, seconds_up
):
    await automate("burn_in_guard", **guard())
    display.state.signal = "L"
    for _ in range(5):
        await sleep(seconds_up)
        display.mains = False
        await sleep(40)
        display.mains = True
    assert (len(notices), display.state.on) == (1, False)


@pytest.mark.parametrize("minutes", [20, -20, 90])
async def test_wall_clock_steps(hass, automate, notices, display, freezer, minutes):
    await automate("burn_in_guard", displays=displays(hass))
    display.state.signal = "L"
    await sleep(60)
    loop_time = hass.loop.time
    freezer.tick(minutes * 60)
    with patch.object(hass.loop, "time", lambda: loop_time() - minutes * 60):
        await sleep(13 * 60)
        assert notices == []
        await sleep(2 * 60)
        assert len(notices) == 1


def displays(hass):
    return [each.id for each in dr.async_get(hass).devices]


@pytest.fixture
def pair(wire):
    wire.displays = chain(["427CMX", "507CMX"])
    return wire.displays


@pytest.fixture
def fahrenheit(user, hass):
    hass.config.units = US_CUSTOMARY_SYSTEM


@pytest.mark.parametrize("model", ["5020FD", "507XD", "425CMX"])
@pytest.mark.parametrize("by", ["display", "sensor"])
async def test_heat_by_default(user, hass, automate, notices, display, by):
    panel = user.entity_id("sensor.temperature_panel")
    chosen = {"displays": displays(hass)} if by == "display" else {}
    await automate("too_hot", **(chosen or {"temperature_sensor": panel}))
    await sleep(900)
    assert notices == []
    display.state.warning = True
    await sleep(300)
    ((_, message),) = notices
    assert message.startswith("The display warns that it is about to shut down.")


async def test_heat_in_fahrenheit(fahrenheit, pair, hass, automate, notices):
    await automate("too_hot", displays=displays(hass))
    pair[0].state.outside, pair[1].state.outside = 53, 55
    await sleep(300)
    assert [message for _, message in notices] == [
        "PDP-507CMX 02 Outside air temperature is 131 °F."
    ]


@pytest.mark.parametrize("model", ["5020FD"])
@pytest.mark.parametrize(("limit", "warnings"), [(41, 1), (42, 0)])
async def test_own_limit_for_a_television(hass, automate, notices, limit, warnings):
    await automate("too_hot", displays=displays(hass), limit=limit)
    await sleep(900)
    assert len(notices) == warnings


@pytest.mark.parametrize(
    "name", ["sensor.power_state", "binary_sensor.lock", "sensor.signal"]
)
async def test_no_other_sensor_trips_the_guard(
    user, automate, guard, notices, display, name
):
    await automate("burn_in_guard", **guard() | {"sensors": [user.entity_id(name)]})
    display.state.still_picture = name == "sensor.signal"
    await user.player("turn_off")
    await user.player("turn_on")
    await sleep(900)
    assert (notices, display.state.on) == ([], True)


async def test_guard_times_each_display(pair, hass, automate, notices):
    await automate("burn_in_guard", displays=displays(hass))
    pair[1].state.signal = "L"
    await sleep(120)
    pair[0].state.still_picture = True
    await sleep(19 * 60)
    assert [each.state.on for each in pair] == [True, False]
    await sleep(120)
    assert (len(notices), pair[0].state.on) == (2, False)


async def test_input_of_either_display(pair, user, hass, automate):
    fired = async_capture_events(hass, "changed")
    action = {"event": "changed", "event_data": {"to": "{{ to_input }}"}}
    await automate(
        "input_changed",
        displays=displays(hass),
        input_select=user.entity_id("select.input"),
        actions=[action],
    )
    for number, each in enumerate(pair, start=2):
        each.state.input = number
        await sleep(12)
    assert [each.data["to"] for each in fired] == ["input_2", "input_3"]


@pytest.mark.parametrize(
    "inputs",
    [
        {"notify_actions": [{"action": "notify.old_phone"}]},
        {"notify_actions": [{"event": "told", "event_data": {"to": "{{ 1 / 0 }}"}}]},
        {"notify_actions": [{"stop": "No need"}]},
        {"notify_actions": [{"delay": 7200}]},
        {"phones": ["gone"]},
    ],
)
async def test_guard_outlives_its_messages(automate, notices, display, inputs):
    await automate("burn_in_guard", **inputs)
    display.state.still_picture = True
    await sleep(21 * 60)
    assert (display.state.on, len(notices)) == (False, "phones" in inputs)


TELL = [{"action": "persistent_notification.create", "data": {"message": "changed"}}]


@pytest.mark.parametrize(
    ("name", "inputs", "provoke"),
    [
        ("burn_in_guard", {}, lambda each: setattr(each.state, "signal", "L")),
        ("fault_notification", {}, lambda each: each.trip("scan")),
        (
            "input_changed",
            {"actions": TELL},
            lambda each: setattr(each.state, "input", 3),
        ),
        ("too_hot", {}, lambda each: setattr(each.state, "warning", True)),
    ],
)
async def test_no_display_means_all(
    user, automate, notices, display, name, inputs, provoke
):
    await automate(name, **inputs)
    later = SimulatedDisplay(serial="LATER")
    with MemoryPort(Wire([later]), "other") as other:
        await user.set_up(other.url)
        for each in (display, later):
            provoke(each)
        await sleep(1000)
        await user.hass.config_entries.async_unload(user.entry.entry_id)
        await sleep(1)
    assert (len(notices), user.log()) == (2, [])


async def test_sensors_stand_for_their_displays(pair, user, automate):
    await automate("burn_in_guard", sensors=[user.entity_id("sensor.signal")])
    for each in pair:
        each.state.signal = "L"
    await sleep(1300)
    assert [each.state.on for each in pair] == [False, True]


@pytest.mark.parametrize("why", ["model", "disabled sensor", "refused query"])
async def test_guard_names_the_displays_that_it_cannot_see(
    user, hass, wire, notices, why
):
    wire.displays = chain(["425CMX" if why == "model" else "427CMX", "427CMX"])
    if why == "refused query":
        wire.displays[0].overrides["QS2"] = "ERR"
    await user.set_up()
    await user.change_device(name_by_user="Left")
    if why == "disabled sensor":
        er.async_get(hass).async_update_entity(
            user.entity_id("binary_sensor.still_picture"),
            disabled_by=er.RegistryEntryDisabler.USER,
        )
    await sleep(200)
    assert user.issues() == {}
    blueprint = {"use_blueprint": {"path": "pioneer_plasma/burn_in_guard.yaml"}}
    await async_setup_component(hass, "persistent_notification", {})
    await async_setup_component(hass, "automation", {"automation": blueprint})
    assert user.issues() == {"no_still_picture": {"name": "Left"}}
    automation = {"entity_id": hass.states.async_entity_ids("automation")}
    for action in ("trigger", "turn_off"):
        await hass.services.async_call("automation", action, automation, blocking=True)
    ((_, message),) = notices
    assert message.endswith("off. These cannot report a still picture: Left.")
    assert user.issues() == {}


@pytest.mark.parametrize("model", ["425CMX"])
async def test_guard_of_the_signal_alone_misses_nothing(user, automate, guard):
    await automate("burn_in_guard", **guard())
    await sleep(20)
    assert user.issues() == {}


async def test_goes_dark(user, automate, notices, display):
    await automate("goes_dark")
    for signal in "LNON":
        display.state.signal = signal
        await sleep(320)
    for seconds in (200, 400):
        display.mains = False
        await sleep(seconds)
        display.mains = True
        await sleep(30)
    display.turn_off("W")
    await sleep(320)
    assert notices == [
        ("PDP-427CMX has no signal", "Check the source and its cable."),
        ("PDP-427CMX is back", "It shows a picture again."),
        ("PDP-427CMX has no picture", "It cannot show the signal that it gets."),
        ("PDP-427CMX is back", "It shows a picture again."),
        (
            "PDP-427CMX does not answer",
            "Check its mains and its cable, and any adapter or bridge.",
        ),
        ("PDP-427CMX is back", "It answers again."),
        (
            "PDP-427CMX has gone dark",
            "It saves power, because its computer sends no signal.",
        ),
    ]


async def test_a_reload_is_not_a_return(user, automate, notices):
    await automate("goes_dark", silent_for={"seconds": 0})
    await user.reload()
    await sleep(100)
    assert notices == []


@pytest.mark.parametrize(
    "name", ["burn_in_guard", "fault_notification", "goes_dark", "too_hot"]
)
async def test_run_actions_is_a_test(user, hass, automate, notices, display, name):
    await automate(name, displays=displays(hass))
    automation = {"entity_id": hass.states.async_entity_ids("automation")}
    await hass.services.async_call("automation", "trigger", automation, blocking=True)
    await sleep(3600)
    ((title, message),) = notices
    assert (title[:8], message[:15]) == ("Test of ", "This is a test.")
    assert (display.state.on, user.log()) == (True, [])


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "blueprints/automation/pioneer_plasma"


async def test_offered_after_set_up(user, folder):
    await user.set_up()
    assert sorted(each.stem for each in folder.iterdir()) == NAMES
    assert (folder.parent / "homeassistant/motion_light.yaml").exists()


async def test_update_spares_what_the_user_did(
    user, hass, folder, tmp_path, monkeypatch
):
    await user.set_up()
    (folder / "too_hot.yaml").unlink()
    edited = (folder / "input_changed.yaml").read_text() + "# mine\n"
    (folder / "input_changed.yaml").write_text(edited)
    (newer := tmp_path / "newer").mkdir()
    for name in NAMES:
        text = (folder / "burn_in_guard.yaml").read_text()
        (newer / f"{name}.yaml").write_text(text.replace("burn-in guard", "newer"))
    monkeypatch.setattr(
        "custom_components.pioneer_plasma.bundled.blueprint_install.SHIPPED", newer
    )
    for _ in range(2):
        await async_install_blueprints(hass)
        assert not (folder / "too_hot.yaml").exists()
        assert (folder / "input_changed.yaml").read_text() == edited
        assert "newer" in (folder / "fault_notification.yaml").read_text()


async def test_added_again_has_all_blueprints(user, hass, folder):
    entry = await user.set_up()
    await hass.config_entries.async_remove(entry.entry_id)
    assert not folder.exists()
    await user.set_up()
    assert sorted(each.stem for each in folder.iterdir()) == NAMES


async def test_last_port_takes_the_untouched_ones(
    user, hass, hass_storage, automate, folder
):
    await automate("too_hot")
    (folder / "input_changed.yaml").write_text("# mine")
    (folder / "my_own.yaml").write_text("# mine")
    first = user.entry
    with MemoryPort(Wire([SimulatedDisplay(serial="OTHER")]), "other") as other:
        await hass.config_entries.async_remove((await user.set_up(other.url)).entry_id)
    assert len(list(folder.iterdir())) == len(NAMES) + 1
    await hass.config_entries.async_remove(first.entry_id)
    await sleep(10)
    kept = sorted(each.stem for each in folder.iterdir())
    assert kept == ["input_changed", "my_own", "too_hot"]
    assert [key for key in hass_storage if "pioneer" in key] == []


async def test_second_port_brings_no_blueprint_back(user, folder):
    await user.set_up()
    (folder / "too_hot.yaml").unlink()
    with MemoryPort(Wire([SimulatedDisplay(serial="OTHER")]), "other") as other:
        await user.set_up(other.url)
    assert not (folder / "too_hot.yaml").exists()


RELEASED = Path("tests/released/too_hot.yaml").read_text()


@pytest.mark.parametrize("edit", ["", "# mine\n"])
async def test_copy_from_the_first_release(user, folder, edit):
    folder.mkdir(parents=True)
    (folder / "too_hot.yaml").write_text(RELEASED + edit)
    await user.set_up()
    assert ("phones" in (folder / "too_hot.yaml").read_text()) == (not edit)


async def test_folder_that_cannot_be_written_costs_only_the_blueprints(user, tmp_path):
    (tmp_path / "blueprints").touch()
    await user.set_up()
    assert user.state("media_player") == "on"
