"""`scripts/demo`, as a new user meets it."""

import asyncio
import signal
from contextlib import suppress
from subprocess import DEVNULL, PIPE

import aiohttp
import pytest

from tools.live import home_assistant
from tools.live.client import Client

KURO = "sensor.kuro_50_9th_generation_fault_cause"


async def printed(demo, start):
    async for line in demo.stdout:
        if line.startswith(start):
            return line.decode()
    raise AssertionError(f"The demo ended before it said {start}")


async def log_in(session, url):
    us = {"client_id": f"{url}/"}

    async def post(path, **body):
        return await (await session.post(path, **body)).json()

    start = {"handler": ["homeassistant", None], "redirect_uri": f"{url}/"}
    form = await post("/auth/login_flow", json=us | start)
    user = {"username": home_assistant.USERNAME, "password": home_assistant.PASSWORD}
    done = await post(f"/auth/login_flow/{form['flow_id']}", json=us | user)
    grant = {"grant_type": "authorization_code", "code": done["result"]}
    client = Client(session, url, None, 0)
    await client.connect((await post("/auth/token", data=us | grant))["access_token"])
    return client


@pytest.mark.timeout(1200)
async def test_it_comes_back_from_a_restart():
    demo = await asyncio.create_subprocess_exec(
        "scripts/demo", "--http-port", "0", stdin=DEVNULL, stdout=PIPE
    )
    try:
        url = (await printed(demo, b"Open ")).split()[1]
        async with aiohttp.ClientSession(url) as session:
            client = await log_in(session, url)
            scene = {"name": "Film", "entities": {}}
            await client.http("POST", "/api/config/scene/config/1", scene)
            await client.until("scene.film", "unknown")
            with suppress(ConnectionError):
                await client.ask(
                    "call_service", domain="homeassistant", service="restart"
                )
            await printed(demo, b"Home Assistant is back")
            await client.reconnect()
            await client.until(KURO, "none", 120)
            # What a button of the simulator's page does.
            await client.ask(
                "fire_event",
                event_type="simulator_remote",
                event_data={"line": "4 trip too_cold"},
            )
            await client.until(KURO, "too_cold")
            await client.close()
    finally:
        demo.send_signal(signal.SIGINT)
        await demo.communicate()
    assert demo.returncode == 0
