"""Through a real ser2net, with the configuration that the manual gives."""

import asyncio
import os
import re
import shutil
from contextlib import asynccontextmanager, suppress
from pathlib import Path

import pytest

from custom_components.pioneer_plasma.pdp import Display, Link, PioneerError, identify
from simulator import PtyPort, Wire, chain
from tools.live.home_assistant import free_port

SER2NET = shutil.which("ser2net", path=f"{os.environ['PATH']}:/usr/sbin")
MANUAL = Path("docs/setup.md").read_text()
pytestmark = pytest.mark.skipif(SER2NET is None, reason="ser2net is not installed")


@asynccontextmanager
async def ser2net(configuration):
    process = await asyncio.create_subprocess_exec(
        SER2NET, "-n", "-u", "-c", configuration
    )
    try:
        yield
    finally:
        process.terminate()
        await process.wait()


async def eventually(attempt):
    async with asyncio.timeout(60):
        while True:
            with suppress(PioneerError):
                return await attempt()
            await asyncio.sleep(0.1)


@pytest.mark.parametrize(
    ("scheme", "accepter"), [("socket", "tcp"), ("rfc2217", "telnet(rfc2217),tcp")]
)
async def test_survives_a_restart(tmp_path, caplog, scheme, accepter):
    (simulated,) = displays = chain(["427CMX"])
    pty = PtyPort(Wire(displays), tmp_path / "by-id")
    await pty.start()
    port = free_port()
    assert f"accepter: {accepter},4000" in MANUAL
    text = re.search(r"```yaml\n(connection:.*?)```", MANUAL, re.DOTALL)[1]
    text = text.replace("accepter: tcp,4000", f"accepter: {accepter},127.0.0.1,{port}")
    assert "127.0.0.1" in text
    configuration = tmp_path / "ser2net.yaml"
    configuration.write_text(text.replace("/dev/ttyUSB0", pty.url))

    link = Link(f"{scheme}://127.0.0.1:{port}")
    async with ser2net(configuration):
        await eventually(link.open)
        display = Display(link, await identify(link, "01"))
        assert (await display.poll()).volume == 21
        await display.set("input", "input_2")
    with pytest.raises(PioneerError):
        await display.poll()
    simulated.state.volume = 5
    async with ser2net(configuration):
        shown = await eventually(display.poll)
        assert (shown.input, shown.volume) == ("input_2", 5)
        # Without its adapter, ser2net accepts each connection and drops it.
        await pty.stop()
        for _ in range(2):
            with pytest.raises(PioneerError):
                await display.poll()
        await pty.start()
        await eventually(display.poll)
        await display.set("input", "input_3")
        await link.close()
    await pty.stop()
    assert simulated.state.input == 3
    assert [
        each for each in caplog.records if each.levelname in ("WARNING", "ERROR")
    ] == []
