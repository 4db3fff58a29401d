import asyncio
import json
import re
import signal

import pytest

from custom_components.pioneer_plasma.pdp import cli
from custom_components.pioneer_plasma.pdp.cli import causes, words
from simulator import chain
from simulator.guesses import WrongGuesses
from tests.helpers import commands, sent
from tests.integration.test_translations import WORDS


@pytest.mark.parametrize("model", ["425CMX", "427CMX", "5000EX"])
def test_status(tool, display, model):
    display.trip("y_sus")
    status, out, _ = tool("status")
    lines = {" ".join(line.split()) for line in out.splitlines()}
    assert status == 0
    assert lines >= {
        f"Model PDP-{model}",
        "Power state Shut down by a fault",
        "Fault cause Y sustain circuit",
        "Operating hours 4321 h",
    }
    assert out.startswith(
        "The display shut down on a fault: Y sustain circuit\n  1. Unplug it"
    )
    assert ("_" in out, "**" in out) == (False, False)
    data = json.loads(tool("status", "--json")[1])
    assert (data["on"], data["fault"], data["serial"]) == (False, True, "GHMM004567UC")


def test_scan(tool, wire):
    wire.displays, wire.baudrate = chain(["427CMX", "425CMX"], 0x10), 4800
    status, out, err = tool("scan")
    assert (status, out) == (
        0,
        "ID 10  PDP-427CMX  GHMM004567UC  4800 baud\n"
        "ID 11  PDP-425CMX  GHMM004568UC  4800 baud\n",
    )
    assert "Searching: 10%" in err


def test_send(tool, wire):
    wire.displays = chain(["427CMX"] * 2)
    assert tool("send", "in3", "--id", "2") == (0, "IN3\n", "")
    assert commands(wire) == ["02IN3"]


def test_faults(tool, display):
    display.trip("overheating")
    display.overrides["QNG"] = "ERR"
    advice, listed = tool("faults")[1].split("\n\n")
    assert advice.startswith("The display shut down on a fault: Overheating\n")
    assert listed == (
        "Shutdowns, by the hour meter:\n"
        "  at   4321 h  Overheating (Temperature sensor 1)\n"
        "Not all of its logs could be read, so some may be missing.\n"
    )


@pytest.mark.parametrize("model", ["427CMX", "5020FD"])
def test_faults_are_one_list(tool, display):
    assert tool("faults")[1] == "Its logs hold no shutdown.\n"
    display.warm_up = 0
    for hours, cause in ((10, "y_sus"), (20, "overheating"), (30, "fan_stopped")):
        display.wrong_guesses = WrongGuesses(main_board_logs_all=cause == "overheating")
        display.state.hours = hours
        display.trip(cause)
        display.state.on, display.state.shutdown = True, "00"
    assert [each.split(" (")[0] for each in tool("faults")[1].splitlines()] == [
        "Shutdowns, by the hour meter:",
        "  at     30 h  Fan stopped",
        "  at     20 h  Overheating",
        "  at     10 h  Y sustain circuit",
    ]


@pytest.mark.parametrize(
    ("arguments", "port", "text"),
    [
        (["send", "FAY"], "memory://bench", "not on the list"),
        (["status"], "/dev/no-such-port", "No such file"),
        (["status"], "bridge", "socket://HOST:PORT"),
        (["status", "--id", "1G"], "memory://bench", "hexadecimal"),
        (["status", "--id", "9"], "memory://bench", "No display answers"),
        (
            ["report", "--output", "no/folder"],
            "memory://bench",
            "no/folder cannot be written: No such file",
        ),
    ],
)
def test_errors_are_one_line(tool, wire, arguments, port, text):
    status, out, err = tool(*arguments, port=port)
    (line,) = [
        each for each in err.splitlines() if not each.startswith("No answer yet")
    ]
    assert (status, out) == (1, "")
    assert text in line
    assert sent(wire, "FAY") == []


def test_wrong_usage_is_one_line(capsys):
    with pytest.raises(SystemExit, match="2"):
        cli.main(["status"])
    assert capsys.readouterr().err.count("\n") == 1


@pytest.mark.parametrize("action", ["status", "scan", "on", "faults"])
def test_display_without_an_id_is_no_dead_end(tool, display, action):
    display.id = None
    status, _, err = tool(action)
    assert (status, "pioneer-plasma assign-id PORT" in err) == (1, True)
    assert tool("assign-id")[1] == "ID 01  PDP-427CMX  GHMM004567UC  9600 baud\n"
    assert tool(action)[0] == 0


def test_assign_id_that_is_taken_or_that_nobody_takes(tool, wire):
    assert "already has ID 01. Give another" in tool("assign-id")[2]
    assert sent(wire, "IDS") == []
    assert "No display took the ID. Check" in tool("assign-id", "0x2")[2]


@pytest.mark.parametrize("model", ["427CMX", "504CMX", "5000EX", "5020FD"])
def test_off_and_on(tool, display):
    display.warm_up = 0
    assert (tool("off")[:2], display.state.on) == ((0, "Standby\n"), False)
    assert "Run 'pioneer-plasma on PORT'" in tool("set", "input", "2")[2]
    assert (tool("on")[:2], display.state.on) == ((0, "On\n"), True)


def test_on_that_trips_says_so_and_tries_once(tool, display, wire):
    display.state.on, display.trips_on_start = False, "y_sus"
    status, _, err = tool("on")
    assert (status, "do not keep trying" in err, commands(wire)) == (1, True, ["01PON"])


@pytest.mark.parametrize("model", ["5020FD"])
def test_television_that_is_silent_in_standby(tool, display, wire):
    display.state.on, display.silent_in_standby = False, True
    assert "on PORT --television" in tool("on")[2]
    assert commands(wire) == []
    assert (tool("on", "--television")[1], display.state.on) == ("On\n", True)


@pytest.mark.parametrize("while_warming", [None, "XXX"])
def test_status_just_after_power_on(tool, display, wire, while_warming):
    display.state.on, display.warm_up = False, 15
    display.reply_while_warming = while_warming
    wire.on_request = lambda _: display.turn_on()
    assert json.loads(tool("status", "--json")[1])["on"] is True


@pytest.mark.parametrize(
    ("typed", "command"),
    [
        (["input", "2"], "IN2"),
        (["Input", "Input", "3"], "IN3"),
        (["screen-size", "4:3"], "SZMS01"),
        (["size", "2.35:1"], "SZMS10"),
        (["size", "Dot by dot"], "SZMS00"),
        (["volume", "07"], "VOL007"),
        (["mute", "ON"], "AMTS01"),
        (["pip", "pinp_upper_left"], "MSTS04"),
        (["pip", "Inset, upper left"], "MSTS04"),
        (["picture mute", "off"], "VMTS00"),
        (["screen", "size", "dot", "by", "dot"], "SZMS00"),
        (["sub", "volume", "7"], "SVL007"),
        (["volume", "Up"], "VOLUP1"),
        (["power", "off"], "POF"),
    ],
)
def test_set(tool, wire, typed, command):
    assert (tool("set", *typed)[0], commands(wire)) == (0, [f"01{command}"])


@pytest.mark.parametrize(
    ("typed", "text"),
    [
        (["input", "9"], "it takes 1 to 5"),
        (["volume", "-1"], "it takes 0 to 42"),
        (["volume", "2.5"], "it takes 0 to 42"),
        (["colour", "1"], "it has input, sub_input"),
    ],
)
def test_set_says_what_there_is(tool, wire, typed, text):
    status, _, err = tool("set", *typed)
    assert (status, text in err, commands(wire)) == (1, True, [])


def test_send_as_people_type(tool, wire):
    assert tool("send", "VOL", "20")[1] == "VOL020\n"
    assert "nearest that it takes is VOL042" in tool("send", "vol 50")[2]
    assert commands(wire) == ["01VOL020"]


def test_watch(tool, display, wire):
    def events(_):
        seconds = asyncio.get_running_loop().time()
        display.state.input = 1 if seconds < 20 else 3
        display.mains = not 40 < seconds < 80
        if seconds > 100:
            wire.on_request = lambda _: None
            signal.raise_signal(signal.SIGINT)

    wire.on_request = events
    status, out, _ = tool("watch")
    lines = [" ".join(each.split()[1:]) for each in out.splitlines()]
    assert "Input Input 1" in lines
    assert (status, lines[-3:]) == (0, ["Input Input 3", "Answers No", "Answers Yes"])


@pytest.mark.parametrize("model", ["5020FD"])
def test_watch_that_follows_the_remote_shows_the_messages_again(tool, wire):
    def interrupt_after_a_minute(_):
        if asyncio.get_running_loop().time() > 60:
            wire.on_request = lambda _: None
            signal.raise_signal(signal.SIGINT)

    wire.on_request = interrupt_after_a_minute
    assert tool("watch", "--follow-remote")[0] == 0
    assert [each for each in commands(wire) if "OSD" in each] == [
        "**OSDS00",
        "**OSDS01",
    ]


def test_kill_ends_a_watch_in_the_background(tool, wire):
    def kill_once(_):
        wire.on_request = lambda _: None
        signal.raise_signal(signal.SIGTERM)

    wire.on_request = kill_once
    usual = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        assert tool("watch")[0] == 0
    finally:
        signal.signal(signal.SIGINT, usual)


@pytest.mark.parametrize("model", ["504CMX"])
def test_commands(tool, capsys):
    lines = {" ".join(each.split()) for each in tool("commands")[1].splitlines()}
    assert {"set input 1 to 5", "send, other POF PON"} <= lines
    assert (
        "send, to set IN1-IN5 MSTS00-MSTS06 SZMS00-SZMS04 SZMS06 SZMS08 SZMS09" in lines
    )
    assert cli.main(["commands"]) == 0
    assert "Kuro (9th generation)\n  set input" in capsys.readouterr().out


@pytest.mark.parametrize("model", ["425CMX"])
def test_faults_of_a_model_without_logs(tool, display):
    display.trip("y_sus")
    assert tool("faults")[1].endswith("\n\nThis model keeps no fault logs.\n")


def test_causes_are_worded_as_in_home_assistant():
    details = {k[7:]: v for k, v in WORDS["common"].items() if k.startswith("detail_")}
    assert details | WORDS["entity"]["sensor"]["fault_cause"]["state"] == causes.WORDS


def test_values_are_worded_as_in_home_assistant():
    entities = WORDS["entity"]["select"] | WORDS["entity"]["sensor"]
    del entities["last_fault"]
    for field, entity in entities.items():
        assert words.label(field) == entity["name"]
        for key, text in entity.get("state", {}).items():
            assert words.value_text(field, key) == text


@pytest.mark.parametrize(
    "cause", ["overheating", "fan_stopped", "too_cold", "speaker_short", "other"]
)
def test_steps_are_the_repairs(cause):
    advice = WORDS["issues"]["shutdown"]["fix_flow"]["step"][cause]["description"]
    steps = re.findall(r"\d\. (.*)", advice)
    assert list(causes.what_to_do(cause)[:-1]) == steps[:-1]


def test_advice_keeps_to_the_display(tool, wire):
    wire.displays, wire.baudrate = chain(["427CMX"] * 2), 4800
    wire.displays[1].state.on = False
    err = tool("set", "input", "2", "--id", "2", "--baud", "4800")[2]
    assert "Run 'pioneer-plasma on PORT --baud 4800 --id 2'." in err
    assert "--id" not in tool("status", "--id", "9")[2]


@pytest.mark.parametrize("model", ["427CMX", "5020FD"])
def test_on_names_the_fault_that_it_clears(tool, display):
    display.trip("overheating")
    assert tool("on")[1].endswith(" had shut down on a fault: Overheating\nOn\n")


@pytest.mark.parametrize("model", ["427CMX", "507XD", "5020FD"])
@pytest.mark.parametrize(
    "words", ["key power", "key power_on", "send pon", "set power on"]
)
def test_every_way_to_start_names_the_fault(tool, display, words):
    display.trip("y_sus")
    first_line = tool(*words.split())[1].splitlines()[0]
    assert first_line.endswith(" had shut down on a fault: Y sustain circuit")
    assert display.state.on


@pytest.mark.parametrize(
    ("model", "volumes"), [("5000EX", "up, down"), ("FHD1", "0 to 60, up, down")]
)
def test_volume_is_offered_as_the_set_takes_it(tool, volumes):
    assert f"set volume        {volumes}\n" in (listed := tool("commands")[1])
    assert ("VOL000-VOL060" in listed) == ("60" in volumes)
    assert f"it takes {volumes}." in tool("set", "volume", "61")[2]
    assert tool("set", "volume", "20")[0] == ("60" not in volumes)


def test_television_that_will_not_wake_is_not_sent_round_again(tool, display):
    display.mains = False
    last = tool("on", "--television")[2].splitlines()[-1]
    assert ("--television" in last, "Check its mains" in last) == (False, True)
