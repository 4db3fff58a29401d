"""The connection to a serial port or a bridge, which reopens when it is lost."""

from __future__ import annotations

import asyncio
import errno
import logging
import math
import os
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import serialx
from serialx.common import UnknownUriScheme

from ..errors import InvalidPortError, PortBusyError, PortError
from .rfc2217 import LenientRfc2217Transport

_LOGGER = logging.getLogger(__name__)

OPEN_TIMEOUT = 10.0
CLOSE_TIMEOUT = 2.0
REOPEN_PAUSE = 1.5

_TRANSPORTS = {"rfc2217": LenientRfc2217Transport}


def _reason(error: BaseException | None) -> str:
    """Why, without the error's own text, which may quote the URL."""
    if error is None:
        return "the other end closed the connection"
    if isinstance(error, TimeoutError):
        return "timed out"
    if isinstance(error, OSError) and error.errno:
        return os.strerror(error.errno) if error.errno > 0 else str(error.strerror)
    return type(error).__name__


class _Opening(asyncio.Protocol):
    """One opening of the port, so that its late bytes cannot reach the next one."""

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


class Connection:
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
        self._opening: _Opening | None = None
        self._lock = asyncio.Lock()
        self._deadline: asyncio.Timeout | None = None
        self._next_try = -math.inf
        self._failure = "it was closed"
        self._closed = False

    async def open(self) -> None:
        """Make sure that the port is open."""
        if (opening := self._opening) and opening.lost is None:
            return
        loop = asyncio.get_running_loop()
        async with self._lock:
            await self._release()
            if self._closed or loop.time() < self._next_try:
                raise PortError(reason=self._failure)
            try:
                await self._connect(loop)
            finally:
                self._deadline = None
                self._next_try = loop.time() + REOPEN_PAUSE

    async def _connect(self, loop: asyncio.AbstractEventLoop) -> None:
        opening = _Opening(self._on_data, self._on_lost)
        try:
            async with asyncio.timeout(OPEN_TIMEOUT) as self._deadline:
                opening.transport, _ = await serialx.create_serial_connection(
                    loop,
                    lambda: opening,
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
        self._opening = opening
        self.times_opened += 1

    def write(self, frame: bytes) -> bool:
        """Send a frame, and say whether the connection took it."""
        opening = self._opening
        if opening is None or opening.lost is not None:
            return False
        # serialx reports a loss some time after it has stopped taking writes.
        if not opening.transport.is_closing():
            with suppress(OSError, serialx.SerialException):
                opening.transport.write(frame)
                return True
        self.drop("the connection was lost")
        return False

    def drop(self, reason: str) -> None:
        """Give up this connection. The next `open` makes a new one."""
        if (opening := self._opening) and opening.lost is None:
            opening.lost = reason
            # A graceful close would wait for a peer that may be gone.
            opening.transport.abort()

    async def _release(self) -> None:
        """Wait until a dropped or lost connection has let go of the device."""
        if (opening := self._opening) is None:
            return
        self._failure = opening.lost or self._failure
        with suppress(OSError):
            async with asyncio.timeout(CLOSE_TIMEOUT):
                # serialx shares one future between all who wait: do not cancel it.
                await asyncio.shield(opening.transport.wait_closed())
        self._opening = None

    async def close(self) -> None:
        """Free the port for good, also while it is opening."""
        self._closed = True
        if self._deadline and not self._deadline.expired():
            self._deadline.reschedule(asyncio.get_running_loop().time())
        async with self._lock:
            self.drop("it was closed")
            await self._release()
