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


@pytest.mark.timeout(1200)
async def test_speech_and_scene(tmp_path):
    """These lean on the insides of Assist and of scenes, which may change."""
    (kuro,) = chain(["5020FD"], warm_up=0)
    pty = PtyPort(Wire([kuro]))
    await pty.start()
    async with home_assistant.running(tmp_path, {"conversation": {}}) as client:
        await client.add_port(pty.url)
        await client.until(KURO_INPUT, "input_1")
        player = "media_player.kuro_50_9th_generation"
        await client.ask(
            "config/entity_registry/update", entity_id=player, aliases=["Kuro"]
        )

        async def say(text, language="en"):
            result = await client.ask(
                "conversation/process", text=text, language=language
            )
            return result["response"]["speech"]["plain"]["speech"]

        assert (await say("Ist der Kuro in Ordnung?", "de")).endswith(
            "alles in Ordnung."
        )
        await say("change Kuro to channel 80")
        assert (kuro.state.keys, kuro.state.volume) == ([8, 0, 39], 21)
        kuro.state.volume = 40
        await say("decrease the Kuro volume by 10%")
        assert kuro.state.volume == 34

        entities = {
            "select.kuro_50_9th_generation_screen_size": "full",
            player: {"state": "on", "source": "Input 3"},
        }
        await client.http(
            "POST", "/api/config/scene/config/1", {"name": "Film", "entities": entities}
        )
        await client.until("scene.film", "unknown")
        kuro.sizes[3] = 5
        await client.call("scene.turn_on", "scene.film")
        assert (kuro.state.input, kuro.state.size) == (3, 2)
    await pty.stop()
    assert client.log() == []
