"""The connection to a serial port or a bridge, which reopens when it is lost."""

from __future__ import annotations

import asyncio
import logging
import math
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import serialx
from serialx.common import UnknownUriScheme

from ..errors import InvalidPortError, PortBusyError, PortError
from .port_failures import is_busy, reason, without_secrets
from .port_names import is_local
from .rfc2217 import LenientRfc2217Transport

_LOGGER = logging.getLogger(__name__)

OPEN_TIMEOUT = 10.0
CLOSE_TIMEOUT = 2.0
# `open` waits for connection attempts that are due within this many seconds.
OPEN_WAIT = 2.7
# The first waits between attempts, since the last reply. A port that has opened before
# may be a bridge whose one slot is busy for 2 s.
_FIRST_PAUSES = (0.5, 1.0)
_PAUSES_FOR_A_SLOT = (0.7, 1.6)
_LATER_PAUSE = 4.5
# A silent local port is opened again this often. Mostly its display is just silent.
_LOCAL_DROP_INTERVAL = 60.0
# A bridge may send a new connection the bytes it could not deliver to the last one.
# They are discarded until one of these intervals passes with no data.
_DRAIN_STEPS = (0.05,) * 10

_TRANSPORTS = {"rfc2217": LenientRfc2217Transport}


class _Opening(asyncio.Protocol):
    """The receiver for one connection, so that its late bytes cannot reach the next."""

    def __init__(
        self, url: str, on_data: Callable[[bytes], None], on_lost: Callable[[], None]
    ) -> None:
        self._url = url
        self.transport: Any = None
        self.lost: str | None = None
        self._on_data = on_data
        self._on_lost = on_lost

    def data_received(self, data: bytes) -> None:
        if self.lost is None:
            self._on_data(data)

    def connection_lost(self, exc: Exception | None) -> None:
        if self.lost is None:
            self.lost = reason(exc, self._url)
            _LOGGER.debug("Port lost: %s", self.lost)
            self._on_lost()


class Connection:
    """A connection that opens on demand, with backoff, and never after `close`."""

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
        # Set this to force a reconnect, as soon as the backoff allows.
        self.suspected = False
        # Whether the next reply may be one that a bridge kept from the last connection.
        self.may_be_stale = False
        self.drained_bytes = 0
        self._draining = False
        self._on_data = on_data
        self._on_lost = on_lost
        self._opening: _Opening | None = None
        self._lock = asyncio.Lock()
        self._deadline: asyncio.Timeout | None = None
        self._loop = asyncio.get_running_loop()
        self._attempts = 0
        self._next_try = self._next_drop = self._failed_at = -math.inf
        self._failure_kind = PortError
        self._failure = "it was closed"
        self._closing: asyncio.Future[None] = self._loop.create_future()

    @property
    def closed(self) -> bool:
        """Whether the connection was closed permanently."""
        return self._closing.done()

    @property
    def is_open(self) -> bool:
        """Whether the port is open now."""
        return self._opening is not None and self._opening.lost is None

    def note_reply(self) -> None:
        """Reset the backoff and the doubts, since a reply shows that the port works."""
        self._attempts, self.suspected, self.may_be_stale = 0, False, False
        self._next_drop = -math.inf

    def drop_if_suspected(self) -> None:
        """Drop a connection that is suspected to be dead, if a reconnect is due.

        A bridge that lost power leaves its connection open, and passes nothing. So may
        a USB adapter, until it is opened again.
        """
        now = self._loop.time()
        if self.suspected and self.is_open and now >= self._next_drop:
            interval = _LOCAL_DROP_INTERVAL if is_local(self.url) else _LATER_PAUSE
            self.suspected, self._next_drop = False, now + interval
            self._attempts = 0
            self.drop("nothing answered")

    async def open(self) -> None:
        """Open the port if needed, with the attempts that are due within OPEN_WAIT."""
        if self.is_open:
            return
        latest = self._loop.time() + OPEN_WAIT
        async with self._lock:
            while not self.is_open:
                await self._release()
                now = self._loop.time()
                if self.closed or max(now, self._next_try) > latest:
                    raise self.error()
                if now < self._next_try:
                    await asyncio.wait([self._closing], timeout=self._next_try - now)
                if not self.closed:
                    self._draining = self.may_be_stale = not is_local(self.url)
                    try:
                        await self._connect()
                        await self._drain()
                    finally:
                        self._draining = False

    async def _drain(self) -> None:
        for seconds in _DRAIN_STEPS if self._draining and self.is_open else ():
            before = self.drained_bytes
            await asyncio.sleep(seconds)
            if self.drained_bytes == before:
                break

    def _receive(self, data: bytes) -> None:
        if self._draining:
            self.drained_bytes += len(data)
        else:
            self._on_data(data)

    def error(self) -> PortError:
        """Return the error that says why the port is not open."""
        lost = self._opening.lost if self._opening else None
        error = self._failure_kind(reason=lost or self._failure)
        error.tries = (self._failed_at,)
        return error

    async def _connect(self) -> None:
        opening = _Opening(self.url, self._receive, self._on_opening_lost)
        began = self._loop.time()
        try:
            async with asyncio.timeout(OPEN_TIMEOUT) as self._deadline:
                opening.transport, _ = await serialx.create_serial_connection(
                    self._loop,
                    lambda: opening,
                    self.url,
                    self.baudrate,
                    transport_cls=_TRANSPORTS.get(self.url.partition("://")[0]),
                )
        except UnknownUriScheme:
            raise InvalidPortError from None
        # Each backend has errors of its own: termios, ESPHome's, Home Assistant's.
        except Exception as error:
            _LOGGER.debug("Port did not open: %s", without_secrets(error, self.url))
            self._failure_kind = PortBusyError if is_busy(error) else PortError
            self._failure, self._failed_at = reason(error, self.url), self._loop.time()
        else:
            self._opening, self._failure_kind = opening, PortError
            self.times_opened += 1
        finally:
            self._deadline, self._next_try = None, began + self._next_pause()

    def _next_pause(self) -> float:
        pauses = _PAUSES_FOR_A_SLOT if self.times_opened else _FIRST_PAUSES
        number, self._attempts = self._attempts, self._attempts + 1
        return pauses[number] if number < len(pauses) else _LATER_PAUSE

    def _on_opening_lost(self) -> None:
        self._failed_at = self._loop.time()
        self._on_lost()

    def write(self, frame: bytes) -> bool:
        """Send a frame, and return whether the connection accepted it."""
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

    def drop(self, why: str) -> None:
        """Abort the current connection. The next `open` makes a new one."""
        if (opening := self._opening) and opening.lost is None:
            opening.lost, self._failed_at = why, self._loop.time()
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
        """Close the port permanently, even while it is opening."""
        if not self.closed:
            self._closing.set_result(None)
        if self._deadline and not self._deadline.expired():
            self._deadline.reschedule(self._loop.time())
        async with self._lock:
            self.drop("it was closed")
            await self._release()
