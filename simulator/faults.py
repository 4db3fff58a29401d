"""What a bad line does to a reply."""

from __future__ import annotations

from collections.abc import Callable
from random import Random

# Pieces to deliver, each with its delay in seconds.
Deliveries = list[tuple[float, bytes]]
# Takes the request's frame and the reply's.
Fault = Callable[[bytes, bytes, Random], Deliveries]

# Unlike the other faults, this one keeps the request from reaching the display.
LOST_REQUEST = "lost_request"


def _noise(random: Random) -> bytes:
    return random.randbytes(random.randint(1, 8))


def _noise_inside(_: bytes, reply: bytes, random: Random) -> Deliveries:
    at = random.randrange(1, len(reply))
    return [(0, reply[:at] + _noise(random) + reply[at:])]


def _corrupt(_: bytes, reply: bytes, random: Random) -> Deliveries:
    damaged = bytearray(reply)
    damaged[random.randrange(len(reply))] ^= random.randint(1, 255)
    return [(0, bytes(damaged))]


def _split(_: bytes, reply: bytes, random: Random) -> Deliveries:
    at = random.randrange(1, len(reply))
    return [(0, reply[:at]), (0.2, reply[at:])]


FAULTS: dict[str, Fault] = {
    LOST_REQUEST: lambda _, reply, random: [],
    "lost_reply": lambda _, reply, random: [],
    "noise_before": lambda _, reply, random: [(0, _noise(random) + reply)],
    "noise_after": lambda _, reply, random: [(0, reply + _noise(random))],
    "noise_inside": _noise_inside,
    "corrupt_byte": _corrupt,
    "lost_stx": lambda _, reply, random: [(0, reply[1:])],
    "lost_etx": lambda _, reply, random: [(0, reply[:-1])],
    "split": _split,
    "twice": lambda _, reply, random: [(0, reply + reply)],
    "adapter_echo": lambda request, reply, random: [(0, request + reply)],
    "late": lambda _, reply, random: [(random.uniform(0.6, 6.0), reply)],
}
