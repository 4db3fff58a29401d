"""The search, on a pty, in real time."""

import time

from custom_components.pioneer_plasma.pdp import search
from simulator import PtyPort, Wire, chain

FAR_ID = 0xC8
# The requests up to that ID, at 9600 baud.
FAR_ID_WIRE = FAR_ID * 7 * 10 / 9600


async def time_search(display_id: int | None, latency: float = 0.0) -> float:
    """Seconds until a display at this ID is found, or with None, nothing."""
    displays = [] if display_id is None else chain(["427CMX"], display_id)
    wire = Wire(displays)
    wire.latency = latency
    pty = PtyPort(wire)
    await pty.start()
    began = time.perf_counter()
    found = await search(pty.url, 9600, lambda _: None)
    seconds = time.perf_counter() - began
    await pty.stop()
    ids = [each.display_id for each in found.displays] if found else []
    assert ids == [each.id for each in displays]
    return seconds
