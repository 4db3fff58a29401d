"""`python -m simulator`: serve simulated displays until Ctrl-C."""

from __future__ import annotations

import argparse
import asyncio
import signal
from pathlib import Path

from . import PtyPort, TcpPort, Wire, chain
from .dialects import DIALECTS
from .families import FAMILY_OF
from .pauses import MANNERS, Pause
from .remote import attach_prompt


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        "python -m simulator", description="Serve simulated displays until Ctrl-C."
    )
    add = parser.add_argument
    add(
        "models",
        nargs="*",
        metavar="MODEL",
        help=f"the chain, of {', '.join(FAMILY_OF)} (default: 427CMX)",
    )
    add(
        "--repeat", type=int, default=1, metavar="N", help="the same chain N times over"
    )
    add(
        "--first-id",
        type=lambda text: int(text, 16),
        default=1,
        metavar="HEX",
        help="the first display's ID (default: 01)",
    )
    add("--no-id", action="store_true", help="fresh from the shelf, without IDs")
    add("--standby", action="store_true", help="start in standby")
    add(
        "--tcp",
        type=int,
        metavar="PORT",
        help="serve on this loopback port, not on a pty; 0 picks one",
    )
    add("--link", type=Path, metavar="PATH", help="a fixed name for the pty")
    add("--baud", type=int, default=9600, help="the displays' speed (default: 9600)")
    add("--fast", action="store_true", help="reply at once, not at the baud rate")
    add(
        "--fault-rate",
        type=float,
        default=0.0,
        metavar="SHARE",
        help="damage this share of the exchanges",
    )
    add("--dialect", choices=DIALECTS, help="how the replies differ")
    add(
        "--pause",
        choices=MANNERS,
        help="do this for 8 s after a change of power or input",
    )
    add(
        "--latency",
        type=float,
        default=0.0,
        metavar="SECONDS",
        help="hold each reply this long",
    )
    arguments = parser.parse_args()
    if unknown := set(arguments.models) - FAMILY_OF.keys():
        parser.error(
            f"unknown model {min(unknown)}; choose from {', '.join(FAMILY_OF)}"
        )
    return arguments


async def _serve(arguments: argparse.Namespace) -> None:
    displays = chain(
        (arguments.models or ["427CMX"]) * arguments.repeat,
        arguments.first_id,
        pause=arguments.pause and Pause(arguments.pause, 8),
        **DIALECTS.get(arguments.dialect, {}),
    )
    for display in displays:
        if arguments.no_id:
            display.id = None
        if arguments.standby:
            display.turn_off()
    wire = Wire(displays, baudrate=arguments.baud, paced=not arguments.fast)
    wire.fault_rate, wire.latency = arguments.fault_rate, arguments.latency
    port = (
        PtyPort(wire, arguments.link)
        if arguments.tcp is None
        else TcpPort(wire, arguments.tcp)
    )
    stop = asyncio.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        asyncio.get_running_loop().add_signal_handler(number, stop.set)
    await port.start()
    print(f"Serving on {port.url}", flush=True)
    attach_prompt(displays)
    await stop.wait()
    await port.stop()


if __name__ == "__main__":
    asyncio.run(_serve(_arguments()))
