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
        await client.call("select.select_next", "select.pdp_427cmx_input")
        assert state.input == 4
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
