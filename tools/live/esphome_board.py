"""A mock ESPHome board with serial proxies: the plaintext native API, on loopback."""

import asyncio
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from aioesphomeapi import SerialProxyRequestType, api_pb2
from aioesphomeapi.core import MESSAGE_TYPE_TO_PROTO

from simulator import Wire

# The generated messages have no type hints.
_API: Any = api_pb2
_KINDS: Mapping[int, Any] = MESSAGE_TYPE_TO_PROTO
_NUMBERS = {kind: number for number, kind in _KINDS.items()}
# The first version in which a proxy acknowledges what it is asked.
_VERSION = {"api_version_major": 1, "api_version_minor": 16}


def _varint(number: int) -> bytes:
    rest, low = divmod(number, 0x80)
    return bytes([low | 0x80]) + _varint(rest) if rest else bytes([low])


async def _read_varint(reader: asyncio.StreamReader) -> int:
    more, low = divmod((await reader.readexactly(1))[0], 0x80)
    return low + 0x80 * await _read_varint(reader) if more else low


def _send(client: asyncio.StreamWriter | None, message: Any) -> None:
    if client and not client.is_closing():
        body = message.SerializeToString()
        client.write(
            b"\0" + _varint(len(body)) + _varint(_NUMBERS[type(message)]) + body
        )


@dataclass
class Proxy:
    """One UART, with or without displays on it."""

    name: str
    wire: Wire | None = None
    # Such as "subscribe", "configure 9600" and "unsubscribe", and the bytes written.
    asked: list[str | bytes] = field(default_factory=list)
    baudrate: int = 115200
    subscriber: asyncio.StreamWriter | None = None


class Board:
    """Serves Home Assistant's ESPHome integration. It has no entities."""

    def __init__(self, name: str, *proxies: Proxy) -> None:
        self.name = name
        self.port = 0
        # Home Assistant has finished connecting, and so offers the proxies.
        self.in_use = False
        self._proxies = proxies
        self._clients: set[asyncio.StreamWriter] = set()
        self._changed = asyncio.Event()

    async def start(self) -> None:
        """Listen, on the same port as before if there was one."""
        self._server = await asyncio.start_server(self._serve, "127.0.0.1", self.port)
        self.port = self._server.sockets[0].getsockname()[1]
        for instance, proxy in enumerate(self._proxies):
            if proxy.wire:
                proxy.wire.send = partial(self._pass_on, instance)

    async def stop(self) -> None:
        """Go offline without a goodbye, and forget the subscribers and speeds."""
        self._server.close()
        for client in self._clients:
            client.transport.abort()
        await self._server.wait_closed()
        self.in_use = False
        for proxy in self._proxies:
            proxy.subscriber, proxy.baudrate = None, Proxy.baudrate
            if proxy.wire:
                proxy.wire.hush()

    async def until(self, condition: Callable[[], object], seconds: float = 60) -> None:
        """Wait until the condition is true, checking it after each message."""
        async with asyncio.timeout(seconds):
            while not condition():
                self._changed.clear()
                await self._changed.wait()

    def _pass_on(self, instance: int, data: bytes) -> None:
        message = _API.SerialProxyDataReceived(instance=instance, data=data)
        _send(self._proxies[instance].subscriber, message)

    async def _serve(
        self, reader: asyncio.StreamReader, client: asyncio.StreamWriter
    ) -> None:
        self._clients.add(client)
        try:
            with suppress(asyncio.IncompleteReadError, ConnectionError):
                while await reader.readexactly(1) == b"\0":
                    length = await _read_varint(reader)
                    kind = _KINDS.get(await _read_varint(reader))
                    body = await reader.readexactly(length)
                    # Like the firmware, it passes over what only a newer client knows.
                    if kind and (answer := self._answer(client, kind.FromString(body))):
                        _send(client, answer)
                    self._changed.set()
        finally:
            self._clients.remove(client)
            client.close()

    def _answer(self, client: asyncio.StreamWriter, request: Any) -> Any:
        host_name = self.name.lower().replace(" ", "-")
        proxies = [{"name": proxy.name} for proxy in self._proxies]
        match request:
            case _API.HelloRequest():
                return _API.HelloResponse(name=host_name, **_VERSION)
            case _API.DeviceInfoRequest():
                return _API.DeviceInfoResponse(
                    name=host_name,
                    friendly_name=self.name,
                    mac_address="02:00:00:00:00:01",
                    esphome_version="2026.9.0",
                    model="esp32dev",
                    serial_proxies=proxies,
                )
            case _API.DeviceCapabilitiesRequest():
                return _API.DeviceCapabilitiesResponse(serial_proxies=proxies)
            case _API.ListEntitiesRequest():
                return _API.ListEntitiesDoneResponse()
            case _API.PingRequest():
                return _API.PingResponse()
            case _API.DisconnectRequest():
                return _API.DisconnectResponse()
            case _API.SubscribeStatesRequest():
                self.in_use = True
            case _ if hasattr(request, "instance"):
                return self._answer_as_proxy(client, request)
        return None

    def _answer_as_proxy(self, client: asyncio.StreamWriter, request: Any) -> Any:
        proxy = self._proxies[request.instance]
        done = partial(_API.SerialProxyRequestResponse, instance=request.instance)
        match request:
            case _API.SerialProxyWriteRequest():
                proxy.asked.append(request.data)
                if proxy.wire:
                    proxy.wire.receive(request.data, proxy.baudrate)
            case _API.SerialProxyConfigureRequest():
                proxy.asked.append(f"configure {request.baudrate}")
                proxy.baudrate = request.baudrate
                return done(type=SerialProxyRequestType.CONFIGURE)
            case _API.SerialProxyRequest():
                kind = SerialProxyRequestType(request.type)
                proxy.asked.append(kind.name.lower())
                if kind is SerialProxyRequestType.SUBSCRIBE:
                    proxy.subscriber = client
                elif kind is SerialProxyRequestType.UNSUBSCRIBE:
                    proxy.subscriber = None
                return done(type=kind)
            case _:
                proxy.asked.append(type(request).__name__)
        return None
