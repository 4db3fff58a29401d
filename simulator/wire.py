"""The cable to a chain of displays: frames, pacing and faults."""

from __future__ import annotations

import asyncio
import math
import re
from collections import deque
from collections.abc import Callable, Iterable
from random import Random

from .display import SimulatedDisplay
from .faults import FAULTS, LOST_REQUEST, Fault

_REQUEST = re.compile(rb"\x02([0-9A-F*]{2})([A-Z0-9]{3}|[A-Z0-9]{6}|INA[0-9]{9})\x03")
# A UART hands over its bytes in batches of this size.
_FIFO = 16
_KEPT_REQUESTS = 10_000
# Seconds between the requests of another controller.
_OTHERS_EXCHANGE = 0.08


class Wire:
    """Takes the controller's bytes, and gives the replies to `send`."""

    def __init__(
        self,
        displays: Iterable[SimulatedDisplay],
        *,
        baudrate: int = 9600,
        paced: bool = True,
        seed: int = 0,
    ) -> None:
        self.displays = list(displays)
        self.baudrate = baudrate
        self.paced = paced
        self.send: Callable[[bytes], object] = lambda _: None
        # Seconds that a display thinks before it replies.
        self.latency = 0.0
        # The next requests that start with each text meet these faults.
        self.planned: deque[tuple[str, str | Fault]] = deque()
        self.fault_rate = 0.0
        # Every nth reply has one byte damaged.
        self.damages_every = 0
        self.faults_made = 0
        # After a silence of this length, the first request is lost.
        self.dozes_after = math.inf
        self.on_request: Callable[[str], object] = lambda _: None
        # Told of each request that meets a fault.
        self.on_fault: Callable[[str], object] = lambda _: None
        # When, and ID plus text. Anything that is no request shows as its repr.
        self.requests: deque[tuple[float, str]] = deque(maxlen=_KEPT_REQUESTS)
        self.exchanges = 0
        self.bytes_carried = 0
        self._random = Random(seed)
        self._received = b""
        self._free_at = 0.0
        self._last_request = -math.inf
        self._timers: set[asyncio.TimerHandle] = set()
        self._babble: asyncio.TimerHandle | None = None
        self.stalled = False
        self._held: list[tuple[Callable[[bytes], None], bytes]] = []

    def plan(self, fault: str | Fault, request: str = "") -> None:
        """Apply a fault to the next request whose text starts with `request`."""
        self.planned.append((request, fault))

    def receive(self, data: bytes, baudrate: int | None = None) -> None:
        """Take bytes from the controller, ignoring any sent at another baud rate."""
        if baudrate not in (None, self.baudrate):
            return
        if self.stalled:
            self._held.append((self.receive, data))
            return
        *frames, rest = (self._received + data).split(b"\x03")
        self._received = rest[-64:]
        for frame in frames:
            self._on_frame(frame + b"\x03")

    def _on_frame(self, frame: bytes) -> None:
        now = asyncio.get_running_loop().time()
        if not (match := _REQUEST.fullmatch(frame)):
            self.requests.append((now, repr(frame)))
            return
        address, request = match[1].decode(), match[2].decode()
        self.requests.append((now, address + request))
        self.exchanges += 1
        self.bytes_carried += len(frame)
        self.on_request(address + request)
        idle_loss, self._last_request = now - self._last_request > self.dozes_after, now
        fault = self._next_fault(request)
        if fault is not None:
            self.on_fault(address + request)
        if idle_loss or fault == LOST_REQUEST:
            return
        if not (reply := self._ask_chain(address, request)):
            return
        deliveries = [(0.0, reply)]
        if fault is not None:
            strike = FAULTS[fault] if isinstance(fault, str) else fault
            deliveries = strike(frame, reply, self._random)
        ready = now + self._duration(len(frame)) + self.latency
        for delay, piece in deliveries:
            if delay or self.latency:
                self._at(ready + delay, self._transmit, piece, ready + delay)
            else:
                self._transmit(piece, ready)

    def _next_fault(self, request: str) -> str | Fault | None:
        if self.planned and request.startswith(self.planned[0][0]):
            return self.planned.popleft()[1]
        if self.damages_every and self.exchanges % self.damages_every == 0:
            self.faults_made += 1
            return "corrupt_byte"
        if self.fault_rate and self._random.random() < self.fault_rate:
            self.faults_made += 1
            return self._random.choice(list(FAULTS))
        return None

    def _ask_chain(self, address: str, request: str) -> bytes:
        replies = b""
        for display in self.displays:
            # Nothing passes a display that has no ID.
            end_of_chain = display.family.takes_ids and display.id is None
            if (
                display.mains
                and (reply := display.receive(address, request)) is not None
            ):
                replies += b"\x02" + reply.encode("latin-1") + b"\x03"
            if end_of_chain:
                break
        return replies

    def _duration(self, length: int) -> float:
        return length * 10 / self.baudrate if self.paced else 0.0

    def _transmit(self, data: bytes, ready: float) -> None:
        self.bytes_carried += len(data)
        if not self.paced:
            self._deliver(data)
            return
        start = max(ready, self._free_at)
        for offset in range(0, len(data), _FIFO):
            batch = data[offset : offset + _FIFO]
            self._free_at = start + self._duration(offset + len(batch))
            self._at(self._free_at, self._deliver, batch)

    def _deliver(self, data: bytes) -> None:
        if self.stalled:
            self._held.append((self._deliver, data))
        else:
            self.send(data)

    def stall(self, seconds: float) -> None:
        """Hold all bytes in both directions, as a Wi-Fi link does, then pass them."""
        if not self.stalled:
            self.stalled = True
            self._at(asyncio.get_running_loop().time() + seconds, self._end_stall)

    def _end_stall(self) -> None:
        self.stalled = False
        held, self._held = self._held, []
        for pass_on, data in held:
            pass_on(data)

    def ask_as_another_controller(self, request: str) -> None:
        """Send a request, with its ID, through a bridge that copies us the reply."""
        if reply := self._ask_chain(request[:2], request[2:]):
            now = asyncio.get_running_loop().time()
            self._transmit(reply, now + self._duration(len(request) + 2))

    def poll_as_another_controller(
        self, requests: Iterable[str], interval: float, rounds: int
    ) -> None:
        """Schedule rounds in which another controller sends these requests in order."""
        now = asyncio.get_running_loop().time()
        for place, request in enumerate(requests):
            for number in range(1, rounds + 1):
                when = now + number * interval + place * _OTHERS_EXCHANGE
                self._at(when, self.ask_as_another_controller, request)

    def _at(self, when: float, callback: Callable[..., None], *args: object) -> None:
        def fire() -> None:
            self._timers.discard(timer)
            callback(*args)

        timer = asyncio.get_running_loop().call_at(when, fire)
        self._timers.add(timer)

    def babble(
        self, text: bytes = b"$GPGGA,123519,4807.038,N,01131.000,E,1,08\r\n"
    ) -> None:
        """Act as some other device, which sends text without end until `hush`."""
        self.send(text)
        self._babble = asyncio.get_running_loop().call_later(0.05, self.babble, text)

    def hush(self) -> None:
        """Drop all bytes in transit and cancel all timers, as a pulled plug does."""
        for timer in (*self._timers, self._babble):
            if timer:
                timer.cancel()
        self._timers.clear()
        self._held.clear()
        self.stalled = False
        self._received = b""
        self._free_at = 0.0
