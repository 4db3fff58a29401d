"""One volume command to a simulated PDP-5000EX, sent in several ways."""

import asyncio
import time
from collections.abc import Awaitable, Callable
from statistics import median

import serialx
from kuro import Gateway

from custom_components.pioneer_plasma.pdp import ANY_ID, Display, Link, identify
from simulator import PtyPort, Wire, chain

ROUNDS = 20


async def compare_volume_commands() -> dict[str, float]:
    """The median seconds that each way takes."""
    (simulated,) = displays = chain(["5000EX"])
    pty = PtyPort(Wire(displays))
    await pty.start()

    async def timed(step: Callable[[], Awaitable[object]], pause: float = 0.0) -> float:
        simulated.state.volume, seconds = 0, []
        for _ in range(ROUNDS):
            await asyncio.sleep(pause)
            began = time.perf_counter()
            await step()
            seconds.append(time.perf_counter() - began)
        assert simulated.state.volume == ROUNDS
        return median(seconds)

    results = {}
    with serialx.serial_for_url(pty.url, baudrate=9600) as bare:

        def write_and_read() -> None:
            bare.write(b"\x02**VOLUP1\x03")
            bare.readexactly(8)

        results["bare blocking write and read"] = await timed(
            lambda: asyncio.to_thread(write_and_read)
        )

    async with Link(pty.url) as link:
        identity = await identify(link, ANY_ID)
        assert identity
        display = Display(link, identity)
        await display.poll()
        results["this library"] = await timed(lambda: display.step_volume(1))
        results["this library, after a quiet second"] = await timed(
            lambda: display.step_volume(1), 1.1
        )

    gateway = Gateway(pty.url)
    results["python-kuro"] = await timed(
        lambda: asyncio.to_thread(gateway.set_volume, "UP1")
    )
    gateway.ser.close()
    await pty.stop()
    return results
