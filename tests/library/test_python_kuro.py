"""python-kuro is used on real sets. It drives the simulated Kuro, and so do we."""

from dataclasses import replace

import pytest
from kuro import Gateway, protocol

from custom_components.pioneer_plasma.pdp import Display, Link, probe
from tests.helpers import writes

INPUTS = {f"input_{n}": f"INPUT_{n}" for n in range(1, 6)} | {
    "input_6": "PC",
    "tv_analog": "ANALOG",
    "tv_digital": "DIGITAL",
    "media_gallery": "HOME_MEDIA_GALLERY",
}
SIZES = {
    "dot_by_dot": "DOTbyDOT",
    "4_3": "FOUR_THIRD",
    "wide_2": "WIDE2",
} | {each: each.upper() for each in ("full", "zoom", "wide", "auto")}
MODES = {each.name.lower(): each for each in protocol.AVSType if each.value}
MODES["optimum"] = MODES.pop("optimun")
KEYS = {
    each.name.lower().removeprefix("r_"): each for each in protocol.RemoteCommandType
}
KEYS["forward"], KEYS["rewind"] = KEYS.pop("ff"), KEYS.pop("rew")
KEYS["hdmi_control"] = KEYS.pop("hdmi_ctrl")

# Our method and its arguments, and their command. Their channel command is left out:
# it is spelt CHNSFWD, against the manual.
PAIRS = [
    *(
        (("set", "input", ours), protocol.InputCommand(protocol.InputType[theirs]))
        for ours, theirs in INPUTS.items()
    ),
    *(
        (
            ("set", "screen_size", ours),
            protocol.ScreenModeCommand(protocol.ScreenMode[its]),
        )
        for ours, its in SIZES.items()
    ),
    *((("set", "picture_mode", k), protocol.AVSCommand(v)) for k, v in MODES.items()),
    *((("set", "volume", level), protocol.VolCommand(level)) for level in (0, 60, 7)),
    *((("press", key), protocol.RemoteCommand(its)) for key, its in KEYS.items()),
    (("step_volume", 1), protocol.VolCommand("UP1")),
    (("step_volume", -1), protocol.VolCommand("DW1")),
    (("set", "muted", True), protocol.MutedCommand(protocol.MutedState.ON)),
    (("set", "muted", False), protocol.MutedCommand(protocol.MutedState.OFF)),
    (
        ("set", "picture_mute", True),
        protocol.PictureOffCommand(protocol.PictureOffStatus.ON),
    ),
    (("turn_off",), protocol.TurnOffCommand()),
    (("turn_on",), protocol.TurnOnCommand()),
]


@pytest.fixture
def model():
    return "5020FD"


class DirectGateway(Gateway):
    """Theirs, with the simulated display in place of a serial port and its sleeps."""

    def __init__(self, display):
        super().__init__("unused")
        self._display = display

    def executeCommand(self, frame):  # noqa: N802
        assert (frame[:1], frame[-1:]) == (b"\x02", b"\x03")
        text = frame[1:-1].decode()
        return f"\x02{self._display.receive(text[:2], text[2:])}\x03"


async def test_same_bytes_and_same_result(port, wire, display):
    twin = replace(display, state=replace(display.state, keys=[]))
    gateway = DirectGateway(twin)
    async with Link(port.url) as link:
        ours = Display(link, *await probe(link))
        await ours.poll()
        for (method, *arguments), theirs in PAIRS:
            wire.requests.clear()
            await getattr(ours, method)(*arguments)
            (sent,) = writes(wire)
            assert f"\x02**{sent}\x03".encode() == theirs.serialize()
            # Its own reading of the reply fails on commands without an argument.
            reply = gateway.executeCommand(theirs.serialize())
            assert reply.encode() == theirs.serialize().replace(b"**", b"")
            assert twin.state == display.state


async def test_it_hides_messages_as_we_do(display):
    gateway = DirectGateway(display)
    gateway.osd_state_off()
    assert not display.state.messages_shown
    gateway.osd_state_on()
    assert display.state.messages_shown
