"""The benchmarks that need a running Home Assistant."""

import asyncio
import re
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from random import Random
from statistics import median, quantiles

from simulator import PtyPort, Wire, chain

from ..live.client import Client
from .floor import bare_cpu_seconds
from .table import row

BYTE = 10 / 9600
SELECT_WIRE = 75 * BYTE
CYCLE_WIRE = 96 * BYTE
PON_WIRE = 12 * BYTE
SELECTS = 200
WATCHED_SECONDS = 60
EXCHANGES = 100_000


def _cpu_seconds(client: Client) -> float:
    threads = Path(f"/proc/{client.pid}/task").glob("*/schedstat")
    return sum(int(each.read_text().split()[0]) for each in threads) / 1e9


def _resident_kib(client: Client) -> int:
    return int(
        re.findall(r"VmRSS:\s*(\d+)", Path(f"/proc/{client.pid}/status").read_text())[0]
    )


def _entities(client: Client, pattern: str) -> list[str]:
    return sorted(
        each
        for each, state in client.states.items()
        if state and re.fullmatch(pattern, each)
    )


@asynccontextmanager
async def _chain(
    client: Client, count: int, *, paced: bool = True
) -> AsyncIterator[Wire]:
    wire = Wire(chain(["427CMX"] * count), paced=paced)
    pty = PtyPort(wire)
    await pty.start()
    entry_id = await client.add_port(pty.url)
    for player in _entities(client, r"media_player\..*"):
        await client.until(player, "on", 600)
    yield wire
    await client.remove_port(entry_id)
    await pty.stop()


async def _time_selects(client: Client, label: str) -> None:
    """Time `select_option` from the call to its result, which follows the read-back."""
    random, ratios = Random(0), []
    selects = [
        each
        for each in _entities(client, r"select\..*(?<!sub)_input")
        if client.states[each] != "unavailable"
    ]
    for _ in range(SELECTS):
        # At any moment of the polling, not in step with it.
        await asyncio.sleep(random.uniform(0.1, 0.6))
        select = random.choice(selects)
        option = "input_2" if client.states[select] == "input_1" else "input_1"
        began = time.perf_counter()
        await client.call("select.select_option", select, option=option)
        ratios.append((time.perf_counter() - began) / SELECT_WIRE)
        assert client.states[select] == option
    row(
        f"select_option, {label}",
        f"median {median(ratios):.2f}x, "
        f"95th percentile {quantiles(ratios, n=20)[-1]:.2f}x",
    )


async def _watch_polling(client: Client, wire: Wire, idle_cpu: float) -> None:
    wire.requests.clear()
    cpu, carried = _cpu_seconds(client), wire.bytes_carried
    await asyncio.sleep(WATCHED_SECONDS)
    cpu = _cpu_seconds(client) - cpu - idle_cpu
    requests, count = list(wire.requests), len(wire.displays)
    cycles = sum(text.endswith("QST") for _, text in requests)
    # A slow query's arrival marks the moment when the QSU before it was dealt with.
    spans = [
        third[0] - first[0]
        for first, third in zip(requests, requests[2:], strict=False)
        if first[1].endswith("QST") and first[1][:2] == third[1][:2]
    ]
    share = (wire.bytes_carried - carried) * BYTE / WATCHED_SECONDS
    row(
        f"QST + QSU cycle, chain of {count}",
        f"median {median(spans) / CYCLE_WIRE:.3f}x",
    )
    pause = WATCHED_SECONDS * (1 - share) / cycles
    bare = await bare_cpu_seconds([text for _, text in requests], count, pause)
    row(
        f"CPU per poll cycle, chain of {count}",
        f"{1000 * cpu / cycles:.2f} ms, of which a bare loop needs "
        f"{1000 * bare / cycles:.2f} ms",
    )
    row(f"polls' share of the line, chain of {count}", f"{share:.0%}")


async def _time_power_on(client: Client, wire: Wire) -> None:
    players = _entities(client, r"media_player\..*")
    await client.call("media_player.turn_off", players)
    wire.requests.clear()
    began = asyncio.get_running_loop().time()
    await client.call("media_player.turn_on", players)
    heard = [at for at, text in wire.requests if text.endswith("PON")]
    assert len(heard) == len(players)
    row(
        f"turning on {len(players)}: last PON echoed after",
        f"{heard[-1] + PON_WIRE - began:.2f} s",
    )


async def _time_slider(client: Client) -> None:
    (player,) = _entities(client, r"media_player\..*")
    calls = []
    for level in range(1, 31):
        await asyncio.sleep(1 / 30)
        calls.append(
            asyncio.create_task(
                client.call("media_player.volume_set", player, volume_level=level / 42)
            )
        )
    released = time.perf_counter()
    await asyncio.gather(*calls)
    await client.until("sensor.pdp_427cmx_volume", "30")
    row(
        "slider, 30 calls in 1 s: last value after",
        f"{time.perf_counter() - released:.2f} s",
    )


async def _measure_memory(client: Client, wire: Wire) -> None:
    (player,) = _entities(client, r"media_player\..*")
    sizes = []
    # The first EXCHANGES / 2 exchanges are a warm-up, and are not measured.
    for until in range(EXCHANGES // 2, EXCHANGES * 3 // 2 + 1, EXCHANGES // 4):
        while wire.exchanges < until:
            await client.call("pioneer_plasma.send_command", player, command="QST")
        sizes.append(_resident_kib(client))
    row(
        f"resident memory over {EXCHANGES:,} exchanges",
        f"{sizes[0]:,} KiB, then "
        + " ".join(f"{each - sizes[0]:+}" for each in sizes[1:]),
    )


async def memory(client: Client) -> None:
    """Measure resident memory over 100,000 exchanges."""
    async with _chain(client, 1, paced=False) as wire:
        await _measure_memory(client, wire)


async def select(client: Client) -> None:
    """Time a select and a volume slider, on one display."""
    async with _chain(client, 1):
        await _time_selects(client, "one display")
        await _time_slider(client)


async def long_chain(client: Client, count: int) -> None:
    """Time polls, their CPU use and a select, on a chain with one dead display."""
    await asyncio.sleep(20)
    idle_cpu = -_cpu_seconds(client)
    await asyncio.sleep(WATCHED_SECONDS)
    idle_cpu += _cpu_seconds(client)
    async with _chain(client, count) as wire:
        # Let Home Assistant finish saving its registries.
        await asyncio.sleep(15)
        await _watch_polling(client, wire, idle_cpu)
        wire.displays[1].mains = False
        await client.until(
            _entities(client, r"media_player\..*")[1], "unavailable", 300
        )
        await _time_selects(client, f"chain of {count}, one dead")


async def power_on(client: Client) -> None:
    """Time turning on 16 displays with one action."""
    async with _chain(client, 16) as wire:
        await _time_power_on(client, wire)


async def slow_television(client: Client) -> None:
    """Time five volume steps to a set that needs 2.5 s between commands."""
    for follow_remote, label in ((False, "without"), (True, "with")):
        (simulated,) = displays = chain(["1140HD"])
        pty = PtyPort(Wire(displays))
        await pty.start()
        entry_id = await client.add_port(pty.url, follow_remote=follow_remote)
        (player,) = _entities(client, r"media_player\..*")
        await client.until(player, "on", 120)
        await asyncio.sleep(10)
        before, began = simulated.state.volume, time.perf_counter()
        for _ in range(5):
            await client.call("media_player.volume_up", player)
        seconds = time.perf_counter() - began
        assert simulated.state.volume == before + 5
        row(
            f"five steps to a slow set, {label} following the remote",
            f"{seconds:.1f} s",
        )
        await client.remove_port(entry_id)
        await pty.stop()
