"""The tool's keys and channels, and how it finds a television."""

import pytest

from simulator import chain
from tests.helpers import commands, delayed, sent, writes

CMX_MODELS = ["427CMX", "425CMX", "504CMX"]


@pytest.fixture
def model():
    return "5020FD"


@pytest.mark.parametrize("model", ["5020FD", "LX508", "507XD", "5000EX"])
@pytest.mark.parametrize("seconds_to_think", [0, 0.08])
def test_television_is_asked_for_little(tool, wire, seconds_to_think):
    wire.plan(delayed(seconds_to_think), "QS1")
    assert tool("set", "size", "wide")[0] == 0
    assert [each for each in sent(wire) if each[:2] != "**"] == ["01QST"]
    assert sent(wire, "AMT") == []


@pytest.mark.parametrize("model", CMX_MODELS[:2])
def test_cmx_gets_one_query_without_its_id(tool, wire):
    assert tool("set", "input", "2")[0] == 0
    assert [each for each in sent(wire) if each[:2] != "01"] == ["**QS1"]


@pytest.mark.parametrize("model", CMX_MODELS)
@pytest.mark.parametrize("first_reply", ["lost_reply", delayed(0.2), delayed(0.6)])
@pytest.mark.parametrize("answers_any_id", [False, True])
def test_cmx_is_not_taken_for_a_television(
    tool, display, wire, first_reply, answers_any_id
):
    display.answers_any_id = answers_any_id
    wire.plan(first_reply, "QST")
    wire.plan(delayed(0.05), "QS1")
    assert (tool("set", "input", "2")[0], commands(wire)) == (0, ["01IN2"])


def test_keys_go_by_home_assistants_names(tool, display, wire):
    assert tool("key", "Menu", "DPAD_DOWN", "ok")[:2] == (0, "Done\n")
    assert writes(wire) == ["RMCS25", "RMCS13", "RMCS14"]


def test_unknown_key_presses_none(tool, wire):
    status, _, err = tool("key", "menu", "eject")
    assert (status, "the key 'eject'; it has " in err, writes(wire)) == (1, True, [])


@pytest.mark.parametrize("typed", [["channel", "12"], ["set", "channel", "12"]])
@pytest.mark.parametrize("input_reply", ["INPS83", "ERR", None])
def test_channel(tool, display, wire, typed, input_reply):
    display.overrides["INP"] = input_reply
    assert tool(*typed)[0] == 0
    assert writes(wire)[:2] == ["RMCS01", "RMCS02"]


@pytest.mark.parametrize(
    ("model", "typed"),
    [
        ("5020FD", "channel 12"),
        ("LX508", "set channel 12"),
        ("5020FD", "channel down"),
        ("507XD", "channel up"),
    ],
)
def test_channel_on_another_input(tool, display, wire, typed):
    display.state.input = 4
    status, _, err = tool(*typed.split())
    assert "shows Input 4, which is not a TV input. Run " in err
    assert (status, writes(wire), display.state.popups) == (1, [], 0)
    assert tool("set", "input", "tv_digital")[0] == 0
    assert tool(*typed.split())[:2] == (0, "Done\n")


@pytest.mark.parametrize("model", ["507XD"])
def test_channel_command_chooses_the_tuner(tool, wire):
    assert (tool("channel", "12")[0], writes(wire)) == (0, ["INC012"])


def test_channel_by_name_is_refused(tool, wire):
    status, _, err = tool("channel", "BBC")
    assert (status, "such as 12 or 7.1" in err, writes(wire)) == (1, True, [])


def test_key_given_to_send(tool, wire):
    assert "Press it with 'pioneer-plasma key PORT NAME'" in tool("send", "up")[2]
    assert sent(wire) == []


@pytest.mark.parametrize("model", ["427CMX", "5020FD"])
@pytest.mark.parametrize("typed", [["set", "volume", "up"], ["key", "volume_up"]])
def test_volume_step_prints_the_level(tool, typed):
    assert tool(*typed)[1].split() == ["Volume", "22"]


def test_hint_is_for_this_display(tool, wire):
    wire.displays = chain(["427CMX"])
    assert "nearest on the list is VOL042" in tool("send", "VOL 99")[2]
    assert "nearest" not in tool("send", "FAY")[2]


def test_commands_and_scan_speak_of_this_television(tool):
    listed = " ".join(tool("commands")[1].split())
    assert ("6, 7, 8," in listed, "channel_up" in listed) == (True, True)
    assert tool("scan")[1].startswith("No ID  Kuro")
