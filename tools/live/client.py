"""A logged-in user of a running Home Assistant's HTTP and WebSocket APIs."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

import aiohttp

DOMAIN = "pioneer_plasma"
FLOWS = "/api/config/config_entries/flow"


class ApiError(Exception):
    """Home Assistant rejected a request."""


class Client:
    """A Home Assistant API client. `states` follows every entity's state."""

    # Done once Home Assistant has stopped for good.
    ended: asyncio.Task[None]

    def __init__(
        self, session: aiohttp.ClientSession, url: str, folder: Path, pid: int
    ) -> None:
        self.url = url
        self.folder = folder
        self.pid = pid
        self.states: dict[str, str] = {}
        self._session = session
        self._ids = count(1)
        self._results: dict[int, asyncio.Future[dict[str, Any]]] = {}
        self._listeners: dict[str, Callable[[dict[str, Any]], object]] = {}
        self._changed = asyncio.Event()

    async def connect(self, token: str) -> None:
        """Open the WebSocket."""
        self._session.headers["Authorization"] = f"Bearer {token}"
        self._token = token
        self._listeners["state_changed"] = self._on_state
        await self.reconnect()

    async def reconnect(self) -> None:
        """Open a new WebSocket, and subscribe to the same events as before."""
        self._socket = await self._session.ws_connect("/api/websocket", max_msg_size=0)
        await self._socket.receive()
        await self._socket.send_json({"type": "auth", "access_token": self._token})
        await self._socket.receive()
        self._reading = asyncio.create_task(self._read())
        for event_type in self._listeners:
            await self.ask("subscribe_events", event_type=event_type)
        states = await self.ask("get_states")
        self.states = {each["entity_id"]: each["state"] for each in states}

    async def stay_connected(self, on_news: Callable[[str], object]) -> None:
        """Follow Home Assistant through its restarts, until it stops for good."""
        self._token = await self.ask(
            "auth/long_lived_access_token", client_name="Demo", lifespan=365
        )
        while not self.ended.done():
            await asyncio.wait([self._reading])
            on_news("Home Assistant has gone. Waiting for it to come back ...")
            while self._reading.done() and not self.ended.done():
                await asyncio.sleep(1)
                with suppress(aiohttp.ClientError, ConnectionError):
                    await self.reconnect()
                    on_news("Home Assistant is back.")

    async def close(self) -> None:
        """Close the WebSocket."""
        await self._socket.close()
        await self._reading

    async def _read(self) -> None:
        async for raw in self._socket:
            message = raw.json()
            if message["type"] == "event":
                event = message["event"]
                self._listeners[event["event_type"]](event["data"])
            elif not (result := self._results.pop(message["id"])).done():
                result.set_result(message)
        for result in (each for each in self._results.values() if not each.done()):
            result.set_exception(ConnectionError("The WebSocket was closed"))
        self._results.clear()

    def _on_state(self, data: dict[str, Any]) -> None:
        self.states[data["entity_id"]] = (data["new_state"] or {}).get("state", "")
        self._changed.set()

    async def ask(self, command: str, **fields: Any) -> Any:
        """Send a WebSocket command, and return its result."""
        number = next(self._ids)
        if self._socket.closed:
            raise ConnectionError("The WebSocket was closed")
        result = self._results[number] = asyncio.get_running_loop().create_future()
        await self._socket.send_json({"id": number, "type": command, **fields})
        if not (message := await result)["success"]:
            raise ApiError(message["error"]["message"])
        return message["result"]

    async def listen(
        self, event_type: str, listener: Callable[[dict[str, Any]], object]
    ) -> None:
        """Pass the data of each event of this type to the listener."""
        self._listeners[event_type] = listener
        await self.ask("subscribe_events", event_type=event_type)

    async def http(self, method: str, path: str, body: object = None) -> Any:
        """Send an HTTP request, and return the JSON of its response."""
        async with self._session.request(
            method, path, json=body, raise_for_status=True
        ) as response:
            return await response.json()

    async def call(
        self,
        action: str,
        entity_id: str | list[str],
        *,
        respond: bool = False,
        **data: Any,
    ) -> Any:
        """Call an action, and wait until it is done."""
        domain, _, service = action.partition(".")
        result = await self.ask(
            "call_service",
            domain=domain,
            service=service,
            service_data=data,
            target={"entity_id": entity_id},
            return_response=respond,
        )
        return result.get("response")

    async def until(self, entity_id: str, state: str, seconds: float = 60) -> None:
        """Wait until an entity has this state."""
        async with asyncio.timeout(seconds):
            while self.states.get(entity_id) != state:
                self._changed.clear()
                await self._changed.wait()

    async def add_port(self, device: str, *, follow_remote: bool = False) -> str:
        """Go through the config flow, and return the entry's ID."""
        form = await self.http("POST", FLOWS, {"handler": DOMAIN})
        result = await self.http(
            "POST", f"{FLOWS}/{form['flow_id']}", {"device": device}
        )
        if result.get("step_id") == "television":
            result = await self.http(
                "POST", f"{FLOWS}/{form['flow_id']}", {"follow_remote": follow_remote}
            )
        if result["type"] != "create_entry":
            await self.http("DELETE", f"{FLOWS}/{form['flow_id']}")
            raise ApiError(
                str(result.get("errors") or result.get("reason") or result["step_id"])
            )
        await self._catch_up()
        return str(result["result"]["entry_id"])

    async def remove_port(self, entry_id: str) -> None:
        """Delete an entry."""
        await self.http("DELETE", f"/api/config/config_entries/entry/{entry_id}")
        await self._catch_up()

    async def _catch_up(self) -> None:
        try:
            # Its answer follows the new states on the WebSocket.
            await self.ask("get_config")
        except ConnectionError:
            await self.reconnect()  # A long chain's states overflowed it.

    def log(self) -> list[str]:
        """Return the log's lines that concern the integration or its serial library."""
        lines = (self.folder / "home-assistant.log").read_text().splitlines()
        return [
            line
            for line in lines
            if (DOMAIN in line or "serialx" in line)
            and "We found a custom integration" not in line
        ]
