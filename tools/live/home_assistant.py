"""The newest real Home Assistant, on loopback, in a folder of its own."""

import asyncio
import json
import shutil
import socket
import subprocess
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from pathlib import Path
from typing import Any

import aiohttp

from ..build_zip import ROOT, build
from .client import Client

USERNAME = PASSWORD = "demo"
_START_TIMEOUT = 300
_STOP_TIMEOUT = 30
# With this exit status it asks to be started again.
_RESTART = 100


def free_port(preferred: int = 0) -> int:
    """Return a free loopback port: the preferred one if possible."""
    with socket.socket() as probe:
        probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind(("127.0.0.1", preferred))
        except OSError:
            probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def _time_zone() -> str:
    return str(Path("/etc/localtime").resolve()).partition("zoneinfo/")[2] or "UTC"


def environment() -> Path:
    """Return Home Assistant's virtual environment, making it if need be."""
    command = [str(ROOT / "scripts/environment"), "home-assistant"]
    return Path(subprocess.check_output(command, text=True).strip())


def _prepare(folder: Path, port: int, configuration: dict[str, Any]) -> Path:
    """Lay out the configuration folder. Returns the Python that can run it."""
    shutil.unpack_archive(build(folder / "pioneer_plasma.zip"), folder)
    basics = {
        "homeassistant": {
            "time_zone": _time_zone(),
            "unit_system": "metric",
            "country": "GB",
        },
        "logger": {"default": "warning", "logs": {"custom_components": "info"}},
    }
    lines = [
        f"{key}: {json.dumps(value)}" for key, value in (basics | configuration).items()
    ]
    # Where the editors save.
    for domain in ("automation", "scene"):
        lines.append(f"{domain} editor: !include {domain}s.yaml")
        (folder / f"{domain}s.yaml").write_text("[]")
    (folder / "configuration.yaml").write_text("\n".join(lines))
    # `http:` in YAML is only a trial, after which it would listen on every interface.
    http = {"server_host": ["127.0.0.1"], "server_port": port}
    marketplace = {
        "entry_id": "marketplace",
        "domain": "marketplace",
        "title": "",
        "data": {},
        "version": 1,
        "source": "system",
        "disabled_by": "user",
    }
    stores = {
        "http": (1, http),
        # Or it would announce itself over mDNS.
        "core.network": (1, {"configured_adapters": ["lo"]}),
        # Or it would fetch the Marketplace's catalogue.
        "core.config_entries": (1, {"entries": [marketplace]}),
        # These steps of onboarding would call internet services.
        "onboarding": (4, {"done": ["core_config", "analytics", "integration"]}),
    }
    (folder / ".storage").mkdir()
    for key, (version, data) in stores.items():
        content = {"version": version, "minor_version": 1, "key": key, "data": data}
        (folder / ".storage" / key).write_text(json.dumps(content))
    return environment() / "bin/python"


async def _log_in(session: aiohttp.ClientSession, url: str) -> dict[str, Any]:
    user = {
        "name": "Demo",
        "username": USERNAME,
        "password": PASSWORD,
        "language": "en",
    }
    while True:
        with suppress(aiohttp.ClientError):
            created = await session.post(
                "/api/onboarding/users",
                json=user | {"client_id": f"{url}/"},
                raise_for_status=True,
            )
            break
        await asyncio.sleep(0.3)
    grant = {
        "grant_type": "authorization_code",
        "code": (await created.json())["auth_code"],
        "client_id": f"{url}/",
    }
    tokens: dict[str, Any] = await (
        await session.post("/auth/token", data=grant)
    ).json()
    return tokens


async def _connect(
    session: aiohttp.ClientSession, url: str, folder: Path, pid: Callable[[], int]
) -> Client:
    tokens = await _log_in(session, url)
    client = Client(session, url, folder, pid())
    await client.connect(tokens["access_token"])
    while (await client.ask("get_config"))["state"] != "RUNNING":  # noqa: ASYNC110
        await asyncio.sleep(0.3)
    return client


class _Process:
    """Home Assistant's process, which is started again whenever it asks for that."""

    def __init__(self, python: Path, folder: Path) -> None:
        self.pid = 0
        self._command = (python, "-m", "homeassistant", "--config", folder)
        self._folder = folder

    async def run(self) -> None:
        """Run Home Assistant until it exits for good. Cancelling this stops it."""
        while await self._run_once() == _RESTART:
            pass

    async def _run_once(self) -> int:
        with (self._folder / "console.log").open("a") as console:
            process = await asyncio.create_subprocess_exec(
                *self._command,
                cwd=self._folder,
                stdin=subprocess.DEVNULL,
                stdout=console,
                stderr=console,
            )
        self.pid = process.pid
        try:
            return await process.wait()
        finally:
            with suppress(ProcessLookupError, TimeoutError):
                process.terminate()
                await asyncio.wait_for(process.wait(), _STOP_TIMEOUT)
            with suppress(ProcessLookupError):
                process.kill()
            await process.wait()


@asynccontextmanager
async def running(
    folder: Path, configuration: dict[str, Any] | None = None, port: int = 0
) -> AsyncIterator[Client]:
    """Run Home Assistant with the integration in `folder`. Yield a logged-in client."""
    port = free_port(port)
    python = await asyncio.to_thread(_prepare, folder, port, configuration or {})
    url = f"http://127.0.0.1:{port}"
    process = _Process(python, folder)
    ended = asyncio.create_task(process.run())
    try:
        async with aiohttp.ClientSession(url) as session:
            connecting = asyncio.create_task(
                _connect(session, url, folder, lambda: process.pid)
            )
            try:
                await asyncio.wait(
                    (connecting, ended),
                    timeout=_START_TIMEOUT,
                    return_when=asyncio.FIRST_COMPLETED,
                )
            finally:
                connecting.cancel()
            if not connecting.done():
                output = (folder / "console.log").read_text()
                raise RuntimeError(f"Home Assistant did not start:\n{output[-3000:]}")
            client = connecting.result()
            client.ended = ended
            try:
                yield client
            finally:
                await client.close()
    finally:
        ended.cancel()
        await asyncio.wait([ended])
