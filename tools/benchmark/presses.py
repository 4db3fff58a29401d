"""How long a key or a volume step takes, through the library alone."""

import asyncio
import time
from collections.abc import Awaitable, Callable
from statistics import median

import serialx
from kuro import Gateway

from custom_components.pioneer_plasma.pdp import ANY_ID, Display, Link, identify, probe
from simulator import PtyPort, Wire, chain

from .table import row

ROUNDS = 20
# A six-letter command and its echo.
PRESS_WIRE = 18 * 10 / 9600


async def _compare_volume_commands() -> dict[str, float]:
    """Return the median seconds that a step to a PDP-5000EX takes, in several ways."""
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

    gateway = Gateway(pty.url)
    results["python-kuro"] = await timed(
        lambda: asyncio.to_thread(gateway.set_volume, "UP1")
    )
    gateway.ser.close()
    await pty.stop()
    return results


async def _time_to_echo(model: str, command: str) -> float:
    """Return the median seconds from a call after a quiet second to its echo."""
    wire = Wire(chain([model]))
    pty = PtyPort(wire)
    await pty.start()
    deliver, echoes, seconds = wire.send, [], []

    def note_echo(data: bytes) -> None:
        deliver(data)
        if command.encode() in data:
            echoes.append(time.perf_counter())

    wire.send = note_echo
    async with Link(pty.url) as link:
        display = Display(link, *await probe(link))
        await display.poll()
        for _ in range(ROUNDS):
            await asyncio.sleep(1.1)
            began = time.perf_counter()
            await display.send(command)
            seconds.append(echoes.pop() - began)
    await pty.stop()
    return median(seconds)


async def time_presses() -> None:
    """Print the times of keys and steps."""
    for model, command in (
        ("5020FD", "RMCS12"),
        ("5020FD", "VOLUP1"),
        ("427CMX", "VOLUP1"),
    ):
        seconds = await _time_to_echo(model, command)
        row(
            f"{command} to a {model} after a quiet second",
            f"{seconds / PRESS_WIRE:.2f}x",
        )
    for way, seconds in (await _compare_volume_commands()).items():
        row(f"volume step: {way}", f"{1000 * seconds:.1f} ms")
