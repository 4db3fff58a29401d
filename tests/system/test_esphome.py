"""Through Home Assistant's own ESPHome integration, and a board's serial proxy."""

import pytest
from yarl import URL

from simulator import Wire, chain
from tools.live import home_assistant
from tools.live.client import FLOWS, ApiError
from tools.live.esphome_board import Board, Proxy

INPUT = "select.pdp_427cmx_input"


async def submit(client, domain, **answers):
    form = await client.http("POST", FLOWS, {"handler": domain})
    return await client.http("POST", f"{FLOWS}/{form['flow_id']}", answers)


async def add_entry(client, domain, **answers):
    result = await submit(client, domain, **answers)
    assert result["type"] == "create_entry", result


async def offered_proxies(client):
    urls = [port["device"] for port in await client.ask("usb/list_serial_ports")]
    return {
        URL(url).query["port_name"]: url
        for url in urls
        if url.startswith("esphome-hass://")
    }


@pytest.mark.timeout(1200)
async def test_serial_proxy(tmp_path):
    (display,) = displays = chain(["427CMX"])
    meter, plasma = Proxy("Meter"), Proxy("Plasma port", Wire(displays))
    board = Board("Lobby board", meter, plasma)
    await board.start()
    async with home_assistant.running(tmp_path) as client:
        await add_entry(client, "esphome", host="127.0.0.1", port=board.port)
        await board.until(lambda: board.in_use)
        urls = await offered_proxies(client)

        entry_id = await client.add_port(urls[plasma.name])
        (entry,) = await client.ask("config_entries/get", domain="pioneer_plasma")
        assert entry["title"] == "Lobby board Plasma port"
        await client.until(INPUT, "input_1")
        await client.call("select.select_option", INPUT, option="input_2")
        assert (display.state.input, client.states[INPUT]) == (2, "input_2")

        await board.stop()
        display.state.input = 3
        await board.start()
        await client.until(INPUT, "input_3")
        await client.call("select.select_option", INPUT, option="input_1")
        assert (display.state.input, client.states[INPUT]) == (1, "input_1")

        await client.remove_port(entry_id)
        await board.until(lambda: plasma.subscriber is None)
        assert meter.asked == []

        await add_entry(client, "edl21", serial_port=urls[meter.name])
        await board.until(lambda: "configure 9600" in meter.asked)
        with pytest.raises(ApiError, match="port_used_by"):
            await client.add_port(urls[meter.name])
        assert meter.asked.count("configure 9600") == 1
        assert meter.subscriber is not None

        missing = URL(urls[meter.name]).with_query(port_name="Gone")
        form = await submit(client, "pioneer_plasma", device=str(missing))
        assert form["description_placeholders"] == {
            "reason": "the ESPHome board has no such serial proxy"
        }
    await board.stop()
    assert client.log() == []
