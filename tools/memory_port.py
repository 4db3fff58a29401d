"""A serialx port that leads straight to a simulated wire, without the kernel."""

import asyncio
import errno
import os
from typing import Any, Self

import serialx
from serialx.platforms.serial_socket import SocketSerial

from simulator import Wire


class MemoryPort:
    """An in-memory port that takes one connection at a time, and can be unplugged.

    The library treats it as a network bridge. With `local`, it stands in for every
    local serial device.
    """

    def __init__(
        self, wire: Wire, scheme: str = "memory", *, local: bool = False
    ) -> None:
        self.url = "/dev/bench" if local else f"{scheme}://bench"
        self.wire = wire
        self.plugged_in = True
        self.times_opened = 0
        # If set, it stays open and passes nothing, until it is opened again.
        self.is_stuck = False
        self.transport: _Transport | None = None
        # If set, what it could not deliver goes to the next connection.
        self.kept: bytes | None = None
        self._scheme = f"{scheme}://"
        self._serves = "device://" if local else self._scheme

    def __enter__(self) -> Self:
        self._unregister = serialx.register_uri_handler(
            scheme=self._serves,
            weight=100,
            unique_scheme=self._scheme,
            sync_cls=SocketSerial,  # Required, and never used.
            async_transport_cls=type("Transport", (_Transport,), {"port": self}),
        )
        return self

    def __exit__(self, *_: object) -> None:
        self._unregister()
        self.wire.hush()

    def unplug(self) -> None:
        """Fail like an adapter that is pulled out."""
        self.wire.hush()
        self.lose_network()

    def lose_network(self) -> None:
        """Fail like a bridge that loses its network while its display still replies."""
        self.plugged_in = False
        if self.transport:
            self.transport.end(OSError(errno.EIO, os.strerror(errno.EIO)))


class _Transport(serialx.BaseSerialTransport):
    port: MemoryPort

    async def _connect(self, **settings: Any) -> None:
        port = self.port
        if not port.plugged_in or port.transport:
            raise OSError(errno.EBUSY if port.plugged_in else errno.ENOENT, port.url)
        port.times_opened += 1
        port.is_stuck = False
        port.transport = self
        port.wire.send = self._receive
        self._baudrate = settings["baudrate"]
        self._call_protocol_connection_made()
        if port.kept:
            self._loop.call_later(0.002, self._receive, port.kept)
            port.kept = b""

    def _receive(self, data: bytes) -> None:
        if not self._closing:
            self._protocol.data_received(data)
        elif self.port.kept is not None:
            self.port.kept += data

    def write(self, data: bytes | bytearray | memoryview) -> None:
        if self.port.is_stuck:
            return
        asyncio.get_running_loop().call_soon(
            self.port.wire.receive, bytes(data), self._baudrate
        )

    def end(self, error: Exception | None = None) -> None:
        self._closing = True
        if self.port.transport is self:
            self.port.transport = None
        self._loop.call_soon(self._call_protocol_connection_lost, error)

    def close(self) -> None:
        self.end()

    def abort(self) -> None:
        self.end()

    async def _no_such_thing(self, *_: Any, **__: Any) -> Any:
        raise NotImplementedError

    _flush = _get_modem_pins = _set_modem_pins = _reconfigure_port = _no_such_thing
