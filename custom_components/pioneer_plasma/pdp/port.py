"""One serial port or bridge: its name, and a connection that reopens at a pace."""

from __future__ import annotations

import asyncio
import errno
import logging
import math
import os
import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any
from urllib.parse import urlsplit

import serialx
from serialx.common import UnknownUriScheme

from .errors import InvalidPortError, PortBusyError, PortError
from .rfc2217 import LenientRfc2217Transport

_LOGGER = logging.getLogger(__name__)

DEFAULT_BAUDRATE = 9600
# Likeliest first.
BAUDRATES = (9600, 4800, 19200, 38400, 2400, 1200)

OPEN_TIMEOUT = 10.0
CLOSE_TIMEOUT = 2.0
REOPEN_PAUSE = 1.5

_HOST_AND_PORT = re.compile(r"(\[[0-9A-Fa-f:]+\]|[\w.-]+):[0-9]+")
_WINDOWS_PORT = re.compile(r"COM[0-9]+", re.IGNORECASE)
_TCP_SCHEMES = {"socket": "socket", "tcp": "socket", "rfc2217": "rfc2217"}
_TRANSPORTS = {"rfc2217": LenientRfc2217Transport}


def parse_port(text: str) -> str:
    """Read a port as people paste it. A bare `host:port` is a raw TCP bridge."""
    port = text.strip().strip("\"'").strip()
    if not port.isprintable():
        raise InvalidPortError
    if _HOST_AND_PORT.fullmatch(port):
        port = f"socket://{port}"
    if "://" not in port:
        if not port.startswith(("/", ".")) and not _WINDOWS_PORT.fullmatch(port):
            raise InvalidPortError
        return port
    try:
        url = urlsplit(port)
        if url.scheme not in _TCP_SCHEMES:
            return port
        if not url.hostname or not url.port or " " in url.netloc:
            raise InvalidPortError
    except ValueError:
        raise InvalidPortError from None
    return url._replace(
        scheme=_TCP_SCHEMES[url.scheme], netloc=url.netloc.lower(), path=""
    ).geturl()


def is_local(port: str) -> bool:
    """Whether the port is a device of this machine."""
    return "://" not in port


def sets_baudrate(port: str) -> bool:
    """Whether the speed is ours to choose. A raw TCP bridge has its own."""
    return not port.startswith("socket://")


def port_label(port: str) -> str:
    """The port without its secrets: a proxy's key is in the URL's query."""
    if is_local(port):
        return port
    url = urlsplit(port)
    return f"{url.scheme}://{url.netloc.rpartition('@')[2]}{url.path}"


def _reason(error: BaseException | None) -> str:
    """Why, without the error's own text, which may quote the URL."""
    if error is None:
        return "the other end closed the connection"
    if isinstance(error, TimeoutError):
        return "timed out"
    if isinstance(error, OSError) and error.errno:
        return os.strerror(error.errno) if error.errno > 0 else str(error.strerror)
    return type(error).__name__


class _Connection(asyncio.Protocol):
    """One opening of the port, so that its last words cannot reach the next."""

    def __init__(
        self, on_data: Callable[[bytes], None], on_lost: Callable[[], None]
    ) -> None:
        self.transport: Any = None
        self.lost: str | None = None
        self._on_data = on_data
        self._on_lost = on_lost

    def data_received(self, data: bytes) -> None:
        if self.lost is None:
            self._on_data(data)

    def connection_lost(self, exc: Exception | None) -> None:
        if self.lost is None:
            self.lost = _reason(exc)
            _LOGGER.debug("Port lost: %s", self.lost)
            self._on_lost()


class Port:
    """Opens when needed, never faster than REOPEN_PAUSE, and never once closed."""

    def __init__(
        self,
        url: str,
        baudrate: int,
        on_data: Callable[[bytes], None],
        on_lost: Callable[[], None],
    ) -> None:
        self.url = url
        self.baudrate = baudrate
        self.times_opened = 0
        self._on_data = on_data
        self._on_lost = on_lost
        self._connection: _Connection | None = None
        self._opening = asyncio.Lock()
        self._deadline: asyncio.Timeout | None = None
        self._next_try = -math.inf
        self._failure = "it was closed"
        self._closed = False

    async def open(self) -> None:
        """Make sure that the port is open."""
        if (connection := self._connection) and connection.lost is None:
            return
        loop = asyncio.get_running_loop()
        async with self._opening:
            await self._release()
            if self._closed or loop.time() < self._next_try:
                raise PortError(reason=self._failure)
            try:
                await self._connect(loop)
            finally:
                self._deadline = None
                self._next_try = loop.time() + REOPEN_PAUSE

    async def _connect(self, loop: asyncio.AbstractEventLoop) -> None:
        connection = _Connection(self._on_data, self._on_lost)
        try:
            async with asyncio.timeout(OPEN_TIMEOUT) as self._deadline:
                connection.transport, _ = await serialx.create_serial_connection(
                    loop,
                    lambda: connection,
                    self.url,
                    self.baudrate,
                    transport_cls=_TRANSPORTS.get(self.url.partition("://")[0]),
                )
        except UnknownUriScheme:
            raise InvalidPortError from None
        # Each backend has errors of its own: termios, ESPHome's, Home Assistant's.
        except Exception as error:
            self._failure = _reason(error)
            if isinstance(error, OSError) and error.errno == errno.EBUSY:
                raise PortBusyError(reason=self._failure) from None
            raise PortError(reason=self._failure) from None
        self._connection = connection
        self.times_opened += 1

    def write(self, frame: bytes) -> bool:
        """Send a frame, and say whether the connection took it."""
        connection = self._connection
        if connection is None or connection.lost is not None:
            return False
        # serialx reports a loss some time after it has stopped taking writes.
        if not connection.transport.is_closing():
            with suppress(OSError, serialx.SerialException):
                connection.transport.write(frame)
                return True
        self.drop("the connection was lost")
        return False

    def drop(self, reason: str) -> None:
        """Give up this connection. The next `open` makes a new one."""
        if (connection := self._connection) and connection.lost is None:
            connection.lost = reason
            # A graceful close would wait for a peer that may be gone.
            connection.transport.abort()

    async def _release(self) -> None:
        """Wait until a dropped or lost connection has let go of the device."""
        if (connection := self._connection) is None:
            return
        self._failure = connection.lost or self._failure
        with suppress(OSError):
            async with asyncio.timeout(CLOSE_TIMEOUT):
                # serialx shares one future between all who wait: do not cancel it.
                await asyncio.shield(connection.transport.wait_closed())
        self._connection = None

    async def close(self) -> None:
        """Free the port for good, also while it is opening."""
        self._closed = True
        if self._deadline and not self._deadline.expired():
            self._deadline.reschedule(asyncio.get_running_loop().time())
        async with self._opening:
            self.drop("it was closed")
            await self._release()
