"""Times the search for displays, on a pty, in real time."""

import time

from custom_components.pioneer_plasma.pdp import search
from simulator import PtyPort, Wire, chain

from .table import row

FAR_ID = 0xC8
# The seconds that the requests up to that ID take at 9600 baud.
FAR_ID_WIRE = FAR_ID * 7 * 10 / 9600


async def _time_search(display_id: int | None, latency: float = 0.0) -> float:
    """Return the seconds that a search takes, for a display at this ID or for none."""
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


async def time_searches() -> None:
    """Print how long it takes to find a far ID, and to find nothing."""
    seconds = await _time_search(FAR_ID)
    row("search for ID C8", f"{seconds:.1f} s, {seconds / FAR_ID_WIRE:.1f}x")
    row("the same, replies held for 1.5 s", f"{await _time_search(FAR_ID, 1.5):.1f} s")
    row("search that finds nothing", f"{await _time_search(None):.1f} s")
