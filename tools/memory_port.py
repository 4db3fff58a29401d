"""A serialx port that leads straight to a simulated wire, without the kernel."""

import asyncio
import errno
import os
from typing import Any, Self

import serialx
from serialx.platforms.serial_socket import SocketSerial

from simulator import Wire


class MemoryPort:
    """Like a local port, it has one user at a time and can be unplugged."""

    def __init__(self, wire: Wire, scheme: str = "memory") -> None:
        self.url = f"{scheme}://bench"
        self.wire = wire
        self.plugged_in = True
        self.times_opened = 0
        self.transport: _Transport | None = None
        self._scheme = f"{scheme}://"

    def __enter__(self) -> Self:
        self._unregister = serialx.register_uri_handler(
            scheme=self._scheme,
            unique_scheme=self._scheme,
            sync_cls=SocketSerial,  # Required, and never used.
            async_transport_cls=type("Transport", (_Transport,), {"port": self}),
        )
        return self

    def __exit__(self, *_: object) -> None:
        self._unregister()
        self.wire.hush()

    def unplug(self) -> None:
        """Fail as an adapter does that is pulled out."""
        self.plugged_in = False
        self.wire.hush()
        if self.transport:
            self.transport.end(OSError(errno.EIO, os.strerror(errno.EIO)))


class _Transport(serialx.BaseSerialTransport):
    port: MemoryPort

    async def _connect(self, **settings: Any) -> None:
        port = self.port
        if not port.plugged_in or port.transport:
            raise OSError(errno.EBUSY if port.plugged_in else errno.ENOENT, port.url)
        port.times_opened += 1
        port.transport = self
        port.wire.send = self._receive
        self._baudrate = settings["baudrate"]
        self._call_protocol_connection_made()

    def _receive(self, data: bytes) -> None:
        if not self._closing:
            self._protocol.data_received(data)

    def write(self, data: bytes | bytearray | memoryview) -> None:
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
