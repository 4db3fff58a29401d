"""Measures the least CPU time that an event loop needs to send and receive polls."""

import asyncio
import time
from collections.abc import Sequence

import serialx

from simulator import PtyPort, Wire, chain


async def _replay(url: str, requests: Sequence[str], pause: float) -> float:
    reader, writer = await serialx.open_serial_connection(url=url, baudrate=9600)
    began = time.thread_time()
    for request in requests:
        if request.endswith("QST"):
            await asyncio.sleep(pause)
        writer.write(f"\x02{request}\x03".encode())
        await reader.readuntil(b"\x03")
    used = time.thread_time() - began
    writer.close()
    await writer.wait_closed()
    return used


async def bare_cpu_seconds(
    requests: Sequence[str], displays: int, pause: float
) -> float:
    """Return the CPU seconds to replay requests through serialx alone, in a thread."""
    pty = PtyPort(Wire(chain(["427CMX"] * displays)))
    await pty.start()
    used = await asyncio.to_thread(asyncio.run, _replay(pty.url, requests, pause))
    await pty.stop()
    return used
