"""Televisions in the newest Home Assistant: their remotes, and a silent standby."""

import pytest

from simulator import PtyPort, Wire, chain
from tools.live import home_assistant

KURO_INPUT = "select.kuro_50_9th_generation_input"
OLDER = "media_player.pioneer_television_50_7th_generation"
OPTIONS = "/api/config/config_entries/options/flow"


@pytest.mark.timeout(1200)
async def test_televisions(tmp_path):
    (kuro,), (older,) = chain(["5020FD"], warm_up=0), chain(["507XD"], warm_up=0)
    older.serial, older.silent_in_standby = "OTHER", True
    ptys = [PtyPort(Wire([each])) for each in (kuro, older)]
    for pty in ptys:
        await pty.start()
    async with home_assistant.running(tmp_path) as client:
        entry_id, _ = [await client.add_port(pty.url) for pty in ptys]
        await client.until(KURO_INPUT, "input_1")
        form = await client.http("POST", OPTIONS, {"handler": entry_id})
        answers = {"scan_interval": 5, "follow_remote": True}
        await client.http("POST", f"{OPTIONS}/{form['flow_id']}", answers)

        await client.call("media_player.turn_off", OLDER)
        assert (client.states[OLDER], older.state.on) == ("off", False)
        await client.call("media_player.turn_on", OLDER)
        await client.call("media_player.volume_set", OLDER, volume_level=0.5)
        assert (client.states[OLDER], older.state.volume) == ("on", 30)

        await client.until(KURO_INPUT, "input_1")
        kuro.state.input = 4
        await client.until(KURO_INPUT, "input_4")
    for pty in ptys:
        await pty.stop()
    for each in (kuro, older):
        assert (each.state.popups, each.state.messages_shown) == (0, True)
    # A poll may fall into the silence, and say so.
    assert [line for line in client.log() if " INFO " not in line] == []
