"""`scripts/benchmark`: the integration against the simulator, at 9600 baud."""

import argparse
import asyncio
from collections.abc import Awaitable, Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from ..live import home_assistant
from ..live.client import Client
from . import in_home_assistant as measures
from .presses import time_presses
from .search import time_searches


async def _in_home_assistant(measure: Callable[[Client], Awaitable[None]]) -> None:
    with TemporaryDirectory() as folder:
        async with home_assistant.running(Path(folder)) as client:
            await measure(client)


_LIVE: dict[str, Callable[[Client], Awaitable[None]]] = {
    "memory": measures.memory,
    "select": measures.select,
    "chain16": partial(measures.long_chain, count=16),
    "chain160": partial(measures.long_chain, count=160),
    "power-on": measures.power_on,
    "slow-television": measures.slow_television,
}
PARTS: dict[str, Callable[[], Awaitable[None]]] = {
    "presses": time_presses,
    "search": time_searches,
    **{name: partial(_in_home_assistant, each) for name, each in _LIVE.items()},
}


async def _main() -> None:
    parser = argparse.ArgumentParser(
        "scripts/benchmark", description="Time the integration against the simulator."
    )
    parser.add_argument(
        "parts",
        nargs="*",
        choices=PARTS,
        help="the parts to run. Without any it runs all, in about half an hour",
    )
    for name in parser.parse_args().parts or PARTS:
        await PARTS[name]()


if __name__ == "__main__":
    asyncio.run(_main())
