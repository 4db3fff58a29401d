"""An event loop that moves the clock instead of sleeping."""

import asyncio
import select
from collections.abc import Callable, Coroutine, Iterator
from contextlib import contextmanager
from typing import Any

# Real seconds that the kernel gets to hand over bytes before the clock jumps.
KERNEL_GRACE = 0.003


class TimeSkipper:
    """Makes a loop skip its waits for timers, by calling `tick` to move the clock."""

    def __init__(self, loop: Any, tick: Callable[[float], object]) -> None:
        # Set it where bytes cross a real pty or socket.
        self.real_io = False
        self._tick = tick
        self._jobs: set[object] = set()
        self._selector = loop._selector
        self._real_select = loop._selector.select
        self._run_in_executor = loop.run_in_executor
        # A frozen clock is so large that the default of a nanosecond rounds away.
        loop._clock_resolution = 1e-6
        loop._selector.select = self._select
        loop.run_in_executor = self._tracked_job

    def stop(self) -> None:
        """Let the loop wait again."""
        self._selector.select = self._real_select

    @contextmanager
    def standing_still(self) -> Iterator[None]:
        """Let no time pass in this block, which waits for a thread of its own."""
        self._jobs.add(job := object())
        try:
            yield
        finally:
            self._jobs.discard(job)

    def _tracked_job(self, *args: Any) -> asyncio.Future[Any]:
        job: asyncio.Future[Any] = self._run_in_executor(*args)
        self._jobs.add(job)
        job.add_done_callback(self._jobs.discard)
        return job

    def _select(self, timeout: float | None) -> Any:
        if timeout == 0:
            return self._real_select(0)
        if timeout is None or self._jobs:
            # No time passes while a thread works.
            return self._real_select(0.05)
        if self.real_io:
            # Unlike epoll, select() makes a pty flush what is on its way.
            select.select(list(self._selector.get_map()), [], [], KERNEL_GRACE)
        events = self._real_select(0)
        if not events:
            self._tick(timeout + 2e-6)
        return events


class _VirtualLoop(asyncio.SelectorEventLoop):
    def __init__(self, *, real_io: bool) -> None:
        self._seconds = 0.0
        super().__init__()
        TimeSkipper(self, self._tick).real_io = real_io

    def _tick(self, seconds: float) -> None:
        self._seconds += seconds

    def time(self) -> float:
        return self._seconds

    async def shutdown_default_executor(self, timeout: float | None = None) -> None:  # noqa: ASYNC109
        # Any time-out would be skipped to before the threads had ended.
        await super().shutdown_default_executor(None)


def runner(*, real_io: bool = False) -> asyncio.Runner:
    """Return an `asyncio.Runner` whose loop skips time."""
    return asyncio.Runner(loop_factory=lambda: _VirtualLoop(real_io=real_io))


def run[T](main: Coroutine[Any, Any, T]) -> T:
    """Run a coroutine as `asyncio.run` does, but skipping time."""
    with runner() as each:
        return each.run(main)
