"""The ports that serve a simulated wire: a pseudo-terminal, or TCP on loopback."""

from __future__ import annotations

import asyncio
import math
import os
import termios
import tty
from contextlib import suppress
from pathlib import Path
from typing import Literal, cast

from .wire import Wire

_SPEEDS = {
    getattr(termios, f"B{rate}"): rate
    for rate in (1200, 2400, 4800, 9600, 19200, 38400)
}


def _now() -> float:
    return asyncio.get_running_loop().time()


class PtyPort:
    """A serial device. With `link`, it keeps that name when plugged in again."""

    def __init__(self, wire: Wire, link: Path | None = None) -> None:
        self.url = ""
        self._wire = wire
        self._link = link
        self._ends: tuple[int, int] | None = None

    async def start(self) -> None:
        """Plug the adapter in."""
        # The far end stays open here too, or ours would fail between two controllers.
        ours, theirs = self._ends = os.openpty()
        tty.setraw(theirs)
        os.set_blocking(ours, False)
        self.url = os.ttyname(theirs)
        if self._link:
            self._link.symlink_to(self.url)
            self.url = str(self._link)
        self._wire.send = self._send
        asyncio.get_running_loop().add_reader(ours, self._read, ours, theirs)

    def _read(self, ours: int, theirs: int) -> None:
        with suppress(BlockingIOError):
            speed = _SPEEDS.get(termios.tcgetattr(theirs)[5])
            self._wire.receive(os.read(ours, 4096), speed)

    def _send(self, data: bytes) -> None:
        if self._ends:
            with suppress(BlockingIOError):
                os.write(self._ends[0], data)

    async def stop(self) -> None:
        """Pull the adapter out."""
        self._wire.hush()
        if self._ends is None:
            return
        asyncio.get_running_loop().remove_reader(self._ends[0])
        for end in self._ends:
            os.close(end)
        self._ends = None
        if self._link:
            self._link.unlink()


class TcpPort:
    """A raw TCP bridge, which can fail in the ways that real ones do."""

    def __init__(self, wire: Wire, port: int = 0) -> None:
        self.url = ""
        self.connections = 0
        # "drop" accepts and closes at once. "dead" accepts and passes nothing.
        self.mode: Literal["serve", "drop", "dead"] = "serve"
        # If set, it takes one client, and drops others until this long after that left.
        self.slot_frees_after: float | None = None
        # If set, it keeps what it cannot deliver for the next client, who gets that
        # on connecting, or only once it has sent something.
        self.hands_over: Literal["on connect", "on request"] | None = None
        self._kept = b""
        self._slot_free_at = -math.inf
        self._wire = wire
        self._port = port
        self._server: asyncio.Server | None = None
        self._open: set[asyncio.Transport] = set()
        self._served: asyncio.Transport | None = None
        self._forgotten: asyncio.Transport | None = None

    async def start(self) -> None:
        """Listen, on the same port as before if there was one."""
        self._server = await asyncio.get_running_loop().create_server(
            lambda: _Client(self), "127.0.0.1", self._port
        )
        self._port = self._server.sockets[0].getsockname()[1]
        self.url = f"socket://127.0.0.1:{self._port}"
        self._wire.send = self._send

    def lose_power(self) -> None:
        """Forget the connection without closing it."""
        self.mode, self._served = "dead", None

    def reboot(self) -> None:
        """Forget the connection, and reset it when it is next used."""
        self._forgotten, self._served = self._served, None

    def hang_up(self) -> None:
        """Close every connection."""
        for transport in list(self._open):
            transport.close()

    async def stop(self) -> None:
        """Close every connection, and refuse new ones."""
        self._wire.hush()
        self.hang_up()
        if self._server:
            self._server.close()
            await self._server.wait_closed()

    def _send(self, data: bytes) -> None:
        if self._served and not self._served.is_closing():
            self._served.write(data)
        elif self.hands_over:
            self._kept += data

    def _hand_over(self) -> None:
        kept, self._kept = self._kept, b""
        self._send(kept)


class _Client(asyncio.Protocol):
    def __init__(self, bridge: TcpPort) -> None:
        self._bridge = bridge

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        bridge = self._bridge
        self._transport = cast("asyncio.Transport", transport)
        bridge.connections += 1
        bridge._open.add(self._transport)
        if bridge.mode == "drop" or _now() < bridge._slot_free_at:
            transport.close()
        elif bridge.mode == "serve":
            bridge._served = self._transport
            if bridge.hands_over == "on connect":
                bridge._hand_over()
            if bridge.slot_frees_after is not None:
                bridge._slot_free_at = math.inf

    def data_received(self, data: bytes) -> None:
        if self._bridge._served is self._transport:
            self._bridge._hand_over()
            self._bridge._wire.receive(data)
        elif self._transport is self._bridge._forgotten:
            self._transport.abort()

    def connection_lost(self, exc: Exception | None) -> None:
        bridge = self._bridge
        bridge._open.discard(self._transport)
        if bridge._served is self._transport and bridge.slot_frees_after is not None:
            bridge._slot_free_at = _now() + bridge.slot_frees_after
