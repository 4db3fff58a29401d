"""`scripts/demo`: a real Home Assistant on loopback, with displays already added."""

import argparse
import asyncio
import itertools
import signal
import sys
from collections.abc import Iterator
from contextlib import AsyncExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from simulator import PtyPort, SimulatedDisplay, Wire, chain
from simulator.remote import attach_prompt, press

from . import home_assistant
from .client import ApiError, Client
from .demo_remotes import REMOTE_EVENT, REMOTE_SCRIPT, remotes

CONFIGURATION = {
    "recorder": {},
    "history": {},
    "logbook": {},
    **REMOTE_SCRIPT,
}
# The displays on each port.
SIMULATED = (["427CMX", "425CMX", "504CMX"], ["5020FD"], ["507XD"], ["506PE"])
_PROGRESS_EVERY = 10
DASHBOARD, REMOTES = "plasma-displays", "simulator-remotes"
STRATEGY = {"strategy": {"type": "custom:pioneer-plasma"}}


async def _add_page(
    client: Client, path: str, title: str, icon: str, config: object
) -> None:
    await client.ask(
        "lovelace/dashboards/create", url_path=path, title=title, icon=f"mdi:{icon}"
    )
    await client.ask("lovelace/config/save", url_path=path, config=config)


async def add_dashboard(client: Client) -> None:
    """Make the integration's dashboard the first page."""
    await _add_page(client, DASHBOARD, "Plasma displays", "television", STRATEGY)
    await client.ask(
        "frontend/set_system_data", key="core", value={"default_panel": DASHBOARD}
    )


async def _add_remotes(client: Client, displays: list[SimulatedDisplay]) -> None:
    devices = await client.ask("config/device_registry/list")
    entities = await client.ask("config/entity_registry/list")

    def entity_ids(device_id: str) -> dict[str, str]:
        own = (each for each in entities if each["device_id"] == device_id)
        return {each["translation_key"]: each["entity_id"] for each in own}

    ours = (each for each in devices if each["manufacturer"] == "Pioneer")
    page = remotes((each["name"], entity_ids(each["id"])) for each in ours)
    await _add_page(client, REMOTES, "Simulator", "remote", page)
    await client.listen(REMOTE_EVENT, lambda data: press(displays, data["line"]))


async def _enable_picture_settings(client: Client, entry_id: str) -> None:
    for each in await client.ask("config/entity_registry/list"):
        ours = each["config_entry_id"] == entry_id
        if ours and each["translation_key"] in ("contrast", "brightness"):
            await client.ask(
                "config/entity_registry/update",
                entity_id=each["entity_id"],
                disabled_by=None,
            )
    await client.http("POST", f"/api/config/config_entries/entry/{entry_id}/reload")


@contextmanager
def _progress(what: str) -> Iterator[None]:
    """Print a line every few seconds, so that a wait does not look like a hang."""

    async def count() -> None:
        for seconds in itertools.count(_PROGRESS_EVERY, _PROGRESS_EVERY):
            await asyncio.sleep(_PROGRESS_EVERY)
            print(f"  still at it after {seconds} s", flush=True)

    print(f"{what} ...", flush=True)
    counting = asyncio.create_task(count())
    try:
        yield
    finally:
        counting.cancel()


async def _demo(device: str | None, http_port: int) -> None:
    async with AsyncExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory(prefix="pioneer-plasma-")))
        wires = [] if device else [Wire(chain(models)) for models in SIMULATED]
        devices = [device] if device else []
        for number, wire in enumerate(wires):
            wire.displays[0].serial = f"GHMM00000{number}UC"
            pty = PtyPort(wire)
            await pty.start()
            stack.push_async_callback(pty.stop)
            devices.append(pty.url)
        displays = [each for wire in wires for each in wire.displays]
        with _progress("Starting Home Assistant"):
            client = await stack.enter_async_context(
                home_assistant.running(folder, CONFIGURATION, http_port)
            )
        print("Adding the displays ...", flush=True)
        try:
            for each in devices:
                entry_id = await client.add_port(each)
                await _enable_picture_settings(client, entry_id)
        except ApiError:
            print("No display was found on that port.")
            print("Add the integration under Settings to see why, and what to try.")
        await add_dashboard(client)
        if displays:
            await _add_remotes(client, displays)
        print(
            f"\nOpen {client.url}",
            f"Log in as {home_assistant.USERNAME}, password {home_assistant.PASSWORD}.",
            f"The log is {folder / 'home-assistant.log'}. Ctrl-C stops everything.",
            "Its errors about ffmpeg and libturbojpeg are harmless.\n",
            sep="\n",
            flush=True,
        )
        if displays:
            print(
                "The page Simulator, in the sidebar, has each display's power button,",
                "and lets you change its input, heat it up or trip a fault.",
                "You can also do that here.",
                sep="\n",
                flush=True,
            )
            attach_prompt(displays)
        await client.stay_connected(partial(print, flush=True))
        print("Home Assistant was shut down, so the demo ends.")


async def _until_signalled(device: str | None, http_port: int) -> None:
    demo = asyncio.create_task(_demo(device, http_port))

    def stop() -> None:
        # A second Ctrl-C must not interrupt the clearing up.
        if not demo.cancelling():
            demo.cancel()

    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        asyncio.get_running_loop().add_signal_handler(number, stop)
    with suppress(asyncio.CancelledError):
        await demo


def main() -> None:
    """Run the demo until Ctrl-C."""
    parser = argparse.ArgumentParser("scripts/demo", description=__doc__)
    parser.add_argument(
        "port", nargs="?", help="a serial port or URL to use in place of the simulator"
    )
    parser.add_argument(
        "--http-port", type=int, default=8123, help="default: 8123, or any that is free"
    )
    arguments = parser.parse_args()
    try:
        asyncio.run(_until_signalled(arguments.port, arguments.http_port))
    except RuntimeError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
