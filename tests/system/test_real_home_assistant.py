"""The zip, unpacked into the newest Home Assistant outside the checkout."""

import asyncio
import json

import pytest

from simulator import PtyPort, Wire, chain
from tools.live import home_assistant
from tools.live.client import ApiError

PLAYER = "media_player.pdp_427cmx"
ON_FAULT = {
    "alias": "On fault",
    "triggers": [
        {"trigger": "state", "entity_id": "binary_sensor.pdp_427cmx_fault", "to": "on"}
    ],
    "actions": [
        {
            "event": "tripped",
            "event_data": {"cause": "{{ trigger.to_state.attributes.cause }}"},
        }
    ],
}


@pytest.mark.timeout(1200)
async def test_main_job(tmp_path):
    (display,) = displays = chain(["427CMX"], warm_up=0)
    pty = PtyPort(Wire(displays))
    await pty.start()
    async with home_assistant.running(tmp_path, {"scene": []}) as client:
        assert (await client.ask("get_config"))["version"] == "2026.12.2"
        entry_id = await client.add_port(pty.url)
        for entity_id, state in {
            PLAYER: "on",
            "sensor.pdp_427cmx_outside_air_temperature": "23",
            "sensor.pdp_427cmx_operating_hours": "4321",
            "sensor.pdp_427cmx_volume": "21",
            "sensor.pdp_427cmx_fault_cause": "none",
        }.items():
            await client.until(entity_id, state)

        for name, option in {
            "input": "input_2",
            "screen_size": "wide",
            "picture_in_picture": "pinp_upper_left",
        }.items():
            await client.call(
                "select.select_option", f"select.pdp_427cmx_{name}", option=option
            )
            assert client.states[f"select.pdp_427cmx_{name}"] == option
        assert (display.state.input, display.state.size, display.state.two_screen) == (
            2,
            5,
            4,
        )
        with pytest.raises(ApiError, match="not on the list"):
            await client.call("pioneer_plasma.send_command", PLAYER, command="FAY")

        await client.call("media_player.turn_off", PLAYER)
        scene = {
            "select.pdp_427cmx_screen_size": "zoom",
            "switch.pdp_427cmx_picture_mute": "on",
            PLAYER: {"state": "on", "source": "Input 3"},
        }
        await client.ask(
            "call_service",
            domain="scene",
            service="apply",
            service_data={"entities": scene},
        )
        state = display.state
        assert (state.on, state.input, state.size, state.picture_mute) == (1, 3, 3, 1)
        state.power_ons = 7
        count = "sensor.pdp_427cmx_power_on_count"
        await client.call("homeassistant.update_entity", count)
        assert client.states[count] == "7"

        await client.http("POST", f"/api/config/config_entries/entry/{entry_id}/reload")
        await client.http("POST", "/api/config/automation/config/1", ON_FAULT)
        await client.until("automation.on_fault", "on")
        assert client.states["sensor.pdp_427cmx_inside_temperature"] == "unknown"
        events = asyncio.Queue()
        await client.listen("tripped", events.put_nowait)
        display.trip("y_sus")
        assert await asyncio.wait_for(events.get(), 60) == {"cause": "y_sus"}
        logs = await client.call(
            "pioneer_plasma.get_fault_history", PLAYER, respond=True
        )
        assert logs[PLAYER]["power_downs"][0]["cause"] == "y_sus"

        diagnostics = json.dumps(
            await client.http("GET", f"/api/diagnostics/config_entry/{entry_id}")
        )
        assert "QS2100700" in diagnostics
        assert display.serial not in diagnostics
    await pty.stop()
    assert client.log() == []


@pytest.mark.timeout(1200)
async def test_select_steps_exclusion_and_outage(tmp_path):
    first, second = displays = chain(["427CMX"] * 2, warm_up=0)
    pty = PtyPort(Wire(displays))
    await pty.start()
    async with home_assistant.running(tmp_path, {}) as client:
        await client.add_port(pty.url)
        await client.until("select.pdp_427cmx_02_input", "input_1")

        # Core marks these four methods as final. Its own would stop at a refused input.
        first.overrides = {
            f"{name}{n}": "XXX" for n in "135" for name in ("IN", "INPS0")
        }
        for action, reached in {
            "last": 4,
            "previous": 2,
            "next": 4,
            "first": 2,
        }.items():
            await client.call(f"select.select_{action}", "select.pdp_427cmx_01_input")
            assert first.state.input == reached
        first.overrides = {}

        area = await client.ask("config/area_registry/create", name="Hall")
        for each in await client.ask("config/device_registry/list"):
            if each["manufacturer"] == "Pioneer":
                await client.ask(
                    "config/device_registry/update",
                    device_id=each["id"],
                    area_id=area["area_id"],
                )
        excluded = ["media_player.pdp_427cmx_01", "select.pdp_427cmx_02_input"]
        target = {"area_id": area["area_id"], "exclude": {"entity_id": excluded}}
        automation = {
            "alias": "Hall",
            "triggers": [{"trigger": "pioneer_plasma.input_changed", "target": target}],
            "actions": [
                {"event": "ran", "event_data": {"to": "{{ trigger.to_input }}"}}
            ],
        }
        await client.http("POST", "/api/config/automation/config/1", automation)
        await client.until("automation.hall", "on")
        runs = asyncio.Queue()
        await client.listen("ran", runs.put_nowait)
        first.state.input = 3
        await client.until("select.pdp_427cmx_01_input", "input_3")
        second.state.input = 4
        assert await asyncio.wait_for(runs.get(), 60) == {"to": "input_4"}

        second.mains = False
        await client.until("media_player.pdp_427cmx_02", "unavailable")
    await pty.stop()
    assert [each for each in client.log() if " INFO " not in each] == []
