"""A display that has shut down is not started again with nobody watching."""

from asyncio import sleep
from contextlib import suppress
from types import SimpleNamespace

import pytest
from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.pioneer_plasma import logbook
from simulator import chain
from tests.helpers import commands, sent

from .user import away

ALL = pytest.mark.parametrize(
    "model", ["427CMX", "425CMX", "504CMX", "5000EX", "507XD", "LX508", "5020FD"]
)


@pytest.fixture
def kept_off(user, hass):
    return async_capture_events(hass, "pioneer_plasma_kept_off")


@pytest.fixture
async def held(all_entities, user, display, kept_off):
    """The display has tripped, and trips at each start."""
    await user.set_up()
    display.trips_on_start = "y_sus"
    display.trip("y_sus")
    await sleep(40)
    user.forget()


async def unattended(user, name, action, **data):
    person, user.user_id = user.user_id, None
    try:
        await user.call(name, action, **data)
    finally:
        user.user_id = person


async def starts(user, wire):
    """How many PON an automation's turn_on sends."""
    before = len(sent(wire, "PON"))
    await unattended(user, "media_player", "turn_on")
    await sleep(40)
    return len(sent(wire, "PON")) - before


@pytest.mark.parametrize(
    ("model", "name", "action", "data"),
    [
        ("427CMX", "media_player", "turn_on", {}),
        ("427CMX", "media_player", "toggle", {}),
        ("427CMX", "media_player", "select_source", {"source": "Input 2"}),
        ("427CMX", "media_player", "volume_set", {"volume_level": 0.5}),
        ("427CMX", "media_player", "volume_up", {}),
        ("427CMX", "select.lock_mode", "select_option", {"option": "buttons"}),
        ("427CMX", "select.input", "select_next", {}),
        ("427CMX", "number.contrast", "set_value", {"value": 9}),
        ("427CMX", "switch.picture_mute", "turn_on", {}),
        ("427CMX", "button.sync_clock", "press", {}),
        ("5020FD", "remote", "turn_on", {}),
        ("5020FD", "remote", "toggle", {}),
        ("5020FD", "remote", "send_command", {"command": ["power", "menu"]}),
        ("5020FD", "remote", "send_command", {"command": "power_on"}),
        ("5020FD", "media_player", "media_next_track", {}),
        ("507XD", "media_player", "volume_mute", {"is_volume_muted": True}),
    ],
)
async def test_nothing_is_sent(user, wire, held, kept_off, name, action, data):
    await unattended(user, name, action, **data)
    await sleep(30)
    assert (commands(wire), user.log()) == ([], [])
    assert [each.data for each in kept_off] == [
        {
            "device_id": user.device().id,
            "entity_id": user.entity_id("media_player"),
            "cause": "y_sus",
        }
    ]


async def test_commands_queries_and_mistakes(user, wire, held, kept_off):
    user.user_id = None
    await user.player("turn_off")
    assert (await user.ask("send_command", command="QST"))["reply"][:5] == "QST74"
    assert (await user.ask("get_fault_history"))["power_downs"][0]["cause"] == "y_sus"
    with pytest.raises(HomeAssistantError, match="not on the list"):
        await user.ask("send_command", command="FAY")
    assert kept_off == []
    assert await user.ask("send_command", command="PON") == {"reply": None}
    assert (commands(wire), len(kept_off)) == ([], 1)


async def test_the_others_are_served(user, hass, wire, kept_off):
    wire.displays = displays = chain(["427CMX"] * 3)
    await user.set_up()
    players = hass.states.async_entity_ids("media_player")
    await hass.services.async_call("media_player", "turn_off", {"entity_id": players})
    await sleep(10)
    displays[1].trip("y_sus")
    await sleep(10)
    steps = {
        "turn_on": {},
        "select_source": {"source": "Input 3"},
        "volume_set": {"volume_level": 0.5},
    }
    actions = [
        {"action": f"media_player.{name}", "data": {"entity_id": players, **data}}
        for name, data in steps.items()
    ]
    scene = {each: {"state": "on", "is_volume_muted": True} for each in players}
    actions.append({"action": "scene.apply", "data": {"entities": scene}})
    opening = {
        "triggers": {"trigger": "event", "event_type": "open"},
        "actions": actions,
    }
    await async_setup_component(hass, "scene", {})
    await async_setup_component(hass, "automation", {"automation": opening})
    user.forget()
    for _ in range(2):
        hass.bus.async_fire("open")
        await sleep(60)
    shown = [(it.state.on, it.state.input, it.state.muted) for it in displays]
    assert shown == [(True, 3, True), (False, 1, False), (True, 3, True)]
    assert [each for each in commands(wire) if each.startswith("02")] == []
    assert (len(kept_off), user.log()) == (2, [])


async def test_one_line_for_each_run(user, hass, held, kept_off):
    player = {"entity_id": user.entity_id("media_player")}
    for run in (Context(), Context()):
        for action in ("turn_on", "volume_up"):
            await hass.services.async_call(
                "media_player", action, player, blocking=True, context=run
            )
    await sleep(1)
    assert len({each.context.id for each in kept_off}) == len(kept_off) == 2


async def test_logbook(user, hass, held, kept_off):
    await user.change_device(name_by_user="Foyer")
    await unattended(user, "media_player", "turn_on")
    describers = {}
    logbook.async_describe_events(hass, lambda _, it, how: describers.update({it: how}))
    assert describers[kept_off[0].event_type](
        SimpleNamespace(data=kept_off[0].data)
    ) == {
        "name": "Foyer",
        "entity_id": "media_player.pdp_427cmx",
        "message": "was kept off, because it had shut down on a fault: Y sustain "
        "circuit. Its repair notice says what to do",
    }


@ALL
async def test_a_person_may_try_once(user, wire, display, held):
    with suppress(HomeAssistantError):
        await user.player("turn_on")
    await sleep(60)
    assert (len(sent(wire, "PON")), await starts(user, wire)) == (1, 0)


@ALL
@pytest.mark.parametrize("by", ["action", "remote"])
async def test_running_ends_it(user, wire, display, held, by):
    display.trips_on_start = None
    if by == "action":
        await user.player("turn_on")
        await unattended(user, "select.input", "select_option", option="input_2")
        assert display.state.input == 2
    display.turn_on()
    await sleep(60)
    await user.player("turn_off")
    await sleep(30)
    assert (await starts(user, wire), display.state.on) == (1, True)


async def test_an_echo_does_not_end_it(user, wire, display, held):
    display.overrides["PON"] = "ECHO"
    with suppress(HomeAssistantError):
        await user.player("turn_on")
    await sleep(60)
    assert await starts(user, wire) == 0


@ALL
@pytest.mark.parametrize("how", ["restart", "outage"])
async def test_unplugging_does_not_end_it(user, wire, display, held, how):
    async with away(user, display, how):
        display.state.standby_reason, display.state.power_down = "N", "00"
    assert await starts(user, wire) == 0


@pytest.mark.parametrize("model", ["5020FD"])
async def test_unplugged_television(user, wire, display, held):
    display.mains = False
    await sleep(60)
    assert await starts(user, wire) == 0


@ALL
@pytest.mark.parametrize("before", ["on", "standby"])
async def test_trip_that_no_poll_has_seen(user, hass, wire, display, before, model):
    entry = await user.set_up()
    hass.config_entries.async_update_entry(
        entry, options=entry.options | {"scan_interval": 300}
    )
    await sleep(30)
    if before == "standby":
        await user.player("turn_off")
    await sleep(60)
    display.turn_on()
    await sleep(30)
    display.trip("scan")
    assert await starts(user, wire) == 0


@ALL
async def test_trip_at_a_start_fails_no_automation(user, wire, display, kept_off):
    await user.set_up()
    await user.player("turn_off")
    await sleep(30)
    display.trips_on_start = "scan"
    await unattended(user, "media_player", "turn_on")
    await unattended(user, "select.input", "select_option", option="input_2")
    await sleep(40)
    assert (len(sent(wire, "PON")), await starts(user, wire)) == (1, 0)


@pytest.mark.parametrize("model", ["507XD", "5020FD"])
@pytest.mark.parametrize(("ends_by", "later_starts"), [("trip", 0), ("action", 1)])
async def test_silent_standby(user, wire, display, ends_by, later_starts):
    display.silent_in_standby = True
    await user.set_up()
    display.trip("y_sus")
    await sleep(600)
    assert await starts(user, wire) == 1  # Only now can it tell of the shutdown.
    await sleep(1800)
    display.trip("y_sus") if ends_by == "trip" else await user.player("turn_off")
    await sleep(600)
    assert await starts(user, wire) == later_starts


@ALL
async def test_down_when_it_is_added(user, wire, display):
    display.trip("y_sus")
    await user.set_up()
    assert await starts(user, wire) == 0
    await user.reload()
    assert await starts(user, wire) == 0


@pytest.mark.parametrize("options", [{}, {"hold_after_fault": False}])
async def test_port_without_the_hold(user, hass, wire, display, held, options):
    hass.config_entries.async_update_entry(user.entry, options=options)
    await sleep(20)
    with pytest.raises(HomeAssistantError, match="shut down on a fault"):
        await starts(user, wire)
    assert len(sent(wire, "PON")) == 1
    flows = hass.config_entries.options
    form = await flows.async_init(user.entry.entry_id)
    assert form["data_schema"]({})["hold_after_fault"] is False
    await flows.async_configure(form["flow_id"], {"hold_after_fault": True})
    await sleep(20)
    assert await starts(user, wire) == 0
