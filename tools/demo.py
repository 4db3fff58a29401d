"""`scripts/demo`: a real Home Assistant on loopback, with displays already added."""

import argparse
import asyncio
import signal
import sys
from contextlib import AsyncExitStack, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from simulator import PtyPort, Wire, chain
from simulator.remote import attach_prompt, press

from . import home_assistant
from .client import DOMAIN, ApiError, Client
from .demo_dashboard import REMOTE_EVENT, REMOTE_SCRIPT, dashboard

CONFIGURATION = {
    "recorder": {},
    "history": {},
    "logbook": {},
    **REMOTE_SCRIPT,
}
DASHBOARD = "plasma-display"


async def furnish(client: Client, wire: Wire | None) -> None:
    """Enable the picture settings, and make the dashboard the first page."""
    entities = [
        each
        for each in await client.ask("config/entity_registry/list")
        if each["platform"] == DOMAIN
    ]
    for each in entities:
        if each["translation_key"] in ("contrast", "brightness"):
            await client.ask(
                "config/entity_registry/update",
                entity_id=each["entity_id"],
                disabled_by=None,
            )
    for entry_id in {each["config_entry_id"] for each in entities}:
        await client.http("POST", f"/api/config/config_entries/entry/{entry_id}/reload")
    names = {
        each["id"]: each["name"]
        for each in await client.ask("config/device_registry/list")
    }
    players = {
        each["entity_id"]: names[each["device_id"]]
        for each in entities
        if each["entity_id"].startswith("media_player.")
    }
    config = dashboard(
        players, {each["entity_id"] for each in entities}, simulated=wire is not None
    )
    await client.ask(
        "lovelace/dashboards/create",
        url_path=DASHBOARD,
        title="Plasma display",
        icon="mdi:television",
    )
    await client.ask("lovelace/config/save", url_path=DASHBOARD, config=config)
    await client.ask(
        "frontend/set_system_data", key="core", value={"default_panel": DASHBOARD}
    )
    if wire:
        await client.listen(REMOTE_EVENT, lambda data: press(wire, data["line"]))


async def _demo(device: str | None, http_port: int) -> None:
    async with AsyncExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory(prefix="pioneer-plasma-")))
        wire = None
        if device is None:
            wire = Wire(chain(["427CMX", "425CMX", "507CMX"]))
            pty = PtyPort(wire)
            await pty.start()
            stack.push_async_callback(pty.stop)
            device = pty.url
        print(
            "Starting Home Assistant. The very first start takes a few minutes.",
            flush=True,
        )
        client = await stack.enter_async_context(
            home_assistant.running(folder, CONFIGURATION, http_port)
        )
        try:
            await client.add_port(device)
        except ApiError:
            print("No display was found on that port.")
            print("Add the integration under Settings to see why, and what to try.")
        else:
            await furnish(client, wire)
        print(
            f"\nOpen {client.url}",
            f"Log in as {home_assistant.USERNAME}, password {home_assistant.PASSWORD}.",
            f"The log is {folder / 'home-assistant.log'}. Ctrl-C stops everything.",
            "Its errors about ffmpeg and libturbojpeg are harmless.\n",
            sep="\n",
            flush=True,
        )
        if wire:
            attach_prompt(wire)
        await asyncio.Event().wait()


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
    """Run until Ctrl-C."""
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
