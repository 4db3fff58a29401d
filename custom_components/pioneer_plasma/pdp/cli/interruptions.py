"""Handles Ctrl-C and other signals, so that no display is left half changed."""

from __future__ import annotations

import asyncio
import signal
from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import asynccontextmanager, contextmanager, suppress


@contextmanager
def _handling(names: tuple[str, ...], handler: Callable[..., object]) -> Iterator[None]:
    earlier = {}
    # Windows has no SIGHUP, and only the main thread may take signals.
    with suppress(AttributeError, ValueError):
        for name in names:
            number = getattr(signal, name)
            earlier[number] = signal.signal(number, handler)
    try:
        yield
    finally:
        for number, each in earlier.items():
            signal.signal(number, each)


@contextmanager
def ending_as_on_ctrl_c() -> Iterator[None]:
    """Treat a closed terminal or a request to end as Ctrl-C, inside this block."""
    with (
        # A script's `&` starts the tool with Ctrl-C ignored, and so `kill` would be.
        _handling(("SIGINT",), signal.default_int_handler),
        _handling(("SIGTERM", "SIGHUP"), lambda *_: signal.raise_signal(signal.SIGINT)),
    ):
        yield


@asynccontextmanager
async def ctrl_c_put_off(on_press: Callable[[], None]) -> AsyncIterator[None]:
    """Hold back Ctrl-C until the end of this block."""
    loop, pressed = asyncio.get_running_loop(), False

    def note(*_: object) -> None:
        nonlocal pressed
        pressed = True
        loop.call_soon_threadsafe(on_press)

    with _handling(("SIGINT",), note):
        yield
    if pressed:
        signal.raise_signal(signal.SIGINT)
        await asyncio.sleep(0)  # It cancels this task here.
