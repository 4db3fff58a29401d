"""The health report, as the tool prints it."""

import csv
import json
from types import SimpleNamespace

import pytest

from custom_components.pioneer_plasma.pdp import cli
from custom_components.pioneer_plasma.pdp.cli import adapters
from simulator import chain
from simulator.families import FAMILY_OF
from tests.helpers import commands


def data(tool, *flags):
    return json.loads(tool("health", "--json", *flags)[1])


def listed(tool, *fields):
    return [tuple(each[it] for it in fields) for each in data(tool)["shutdowns"]]


def test_whole_page(tool, display):
    state = display.state
    state.power_down_log, state.shutdown_log = [("73", 4000, 5)], [("41", 1200, 0)]
    state.main_board_log = [("A1", 4400, 0)]
    display.patches["QST"] = (44, "04500")
    status, page, _ = tool("health")
    lines = [each for each in page.splitlines() if "Date of" not in each]
    assert (status, lines) == (
        0,
        [
            "# PDP-427CMX",
            "",
            "3 shutdowns on record.",
            "",
            "- Firmware: 105M",
            "- The panel's hour meter: 4,321 h",
            "- The panel's total hour meter: 4,321 h",
            "- The main board's hour meter: 4,500 h",
            "- Times turned on: 3,105",
            "- Panel pulses: 422,950 million",
            "- Panel temperature now: 41.5 °C",
            "- Highest panel temperature: 63.2 °C",
            "- Inside temperature now: 45 °C",
            "",
            "## Shutdowns",
            "",
            "- Fan stopped (code 1), at 4,400 h on the main board's meter,"
            " 100 h of use ago",
            "- Y sustain circuit (Scan circuit), at 4,000 h on the panel's meter,"
            " 321 h of use ago",
            "- Overheating (Temperature sensor 1), at 1,200 h on the panel's meter,"
            " 3,121 h of use ago",
            "",
            "These are the display's own figures. A repair can reset them,"
            " and they do not tell how long it will last.",
        ],
    )


@pytest.mark.parametrize("model", FAMILY_OF)
@pytest.mark.parametrize("state", ["on", "standby", "fault"])
def test_it_only_reads(tool, wire, display, model, state):
    if state != "on":
        display.trip("y_sus") if state == "fault" else display.turn_off()
    status, page, _ = tool("health")
    healthy = "This model keeps no logs" if model == "425CMX" else "No shutdown in its"
    down = (
        "Shut down on a fault: Y sustain circuit."
        " Shutdowns on record, with this one: 1."
    )
    assert page.splitlines()[2].startswith(down if state == "fault" else healthy)
    assert ("Could not be read" in page) == (
        state != "on" and model[3:] not in ("PE", "SXE")
    )
    assert "4,321 h" in page
    assert (status, commands(wire), display.serial in page) == (0, [], False)


def test_serial_number_if_asked_for(tool, display):
    assert f"- Serial number: {display.serial}\n" in tool("health", "--serial")[1]
    assert (data(tool)["serial"], data(tool, "--serial")["serial"]) == (
        None,
        display.serial,
    )


@pytest.mark.parametrize(
    ("reply", "why"),
    [("ERR", "unknown_query"), ("XXX", "refused"), (None, "no_answer")],
)
def test_what_could_not_be_read(tool, display, reply, why):
    display.overrides = {"QPD": reply, "QPM": reply}
    report = data(tool)
    assert report["unread"] == {"panel_pulses": why, "power_downs": why}
    assert report["summary"].startswith("Not all of its logs could be read.")


@pytest.mark.parametrize("model", ["427CMX", "507XD", "5020FD"])
@pytest.mark.parametrize("guess", [None, "main_board_logs_all", "two_causes"])
def test_each_shutdown_once(tool, display, guess):
    if guess:
        setattr(display.wrong_guesses, guess, True)
    display.warm_up, display.monotonic = 0, lambda: 0
    for cause in ("overheating", "y_sus", "overheating"):
        display.trip(cause)
        display.turn_on()
        display.state.hours += 10
    assert listed(tool, "cause", "hours_ago") == [
        ("overheating", 10),
        ("y_sus", 20),
        ("overheating", 30),
    ]


def test_one_cause_at_two_times(tool, display):
    display.state.shutdown_log = [("41", 1200, 0)]
    display.state.main_board_log = [("B0", 4000, 0)]
    assert listed(tool, "hours", "meter") == [(4000, "main_board"), (1200, "panel")]


@pytest.mark.parametrize(("model", "blinks"), [("LX508", 10), ("5020FD", None)])
def test_main_board_of_a_kuro(tool, display, blinks):
    display.state.main_board_log = [("A0", 4000, 0)] * 8
    display.state.power_down_log = [("70", 100, 0)]
    assert listed(tool, "blinks", "hours_ago") == [(blinks, None)] * 8 + [(None, 4221)]
    page = tool("health")[1]
    assert ("the blue light blinks 10 times" in page) == bool(blinks)
    assert "there may have been more" in page


def test_text_from_a_display_stays_text(tool, display):
    display.patches["QAP"] = (0, '=a|[b](c)<i>,"*_x')
    assert tool("health")[1].startswith('# =a\\|\\[b\\](c)\\<i\\>,"\\*\\_x\n')
    assert "| =a\\|\\[b" in tool("health", "--all")[1]
    (row,) = csv.DictReader(tool("health", "--csv")[1].splitlines())
    assert row["model"] == "'=a|[b](c)<i>,\"*_x"


def test_whole_chain(tool, wire):
    wire.displays = _, second, _ = chain(["427CMX", "425CMX", "504CMX"])
    second.trip("scan")
    rows = list(csv.DictReader(tool("health", "--csv", "--id", "2")[1].splitlines()))
    assert [
        (it["id"], it["hours_panel"], it["causes"], it["serial"]) for it in rows
    ] == [
        ("01", "4321", "", ""),
        ("02", "4321", "scan", ""),
        ("03", "4321", "", ""),
    ]
    heading, _, first, *others = tool("health", "--all")[1].splitlines()
    cells = [[it.strip() for it in line.split("|")[1:-1]] for line in (heading, first)]
    assert cells == [
        ["ID", "Model", "Hours", "Power-ons", "Summary"],
        ["01", "PDP-427CMX", "4321", "3105", "No shutdown in its logs."],
    ]
    assert len(others) == len(data(tool, "--all")) - 1 == 2


def test_status_and_faults(tool, display):
    assert "Past shutdowns" not in tool("status")[1]
    display.state.power_down_log = [("70", 4000, 5), ("30", 100, 0)]
    assert "Past shutdowns             2 in its logs" in tool("status")[1]
    faults = json.loads(tool("faults", "--json")[1])
    assert [each["cause"] for each in faults["shutdowns"]] == ["y_sus", "scan"]
    assert (faults["fault_cause"], faults["logs"]["power_downs"]) == (None, 2)


@pytest.mark.parametrize("port", [None, "/dev/no-such-port", "ttyUSB0"])
@pytest.mark.parametrize("plugged_in", [True, False])
def test_adapters_are_listed(tool, capsys, monkeypatch, port, plugged_in):
    ports = [SimpleNamespace(device="/dev/ttyUSB7", product="FT232\x1b")] * plugged_in
    monkeypatch.setattr(adapters, "list_serial_ports", lambda: ports)
    if port:
        error = tool("health", port=port)[2]
    else:
        with pytest.raises(SystemExit):
            cli.main(["health"])
        error = capsys.readouterr().err
    has = "This computer has: /dev/ttyUSB7 (FT232\\x1b).\n"
    assert error.endswith(has if plugged_in else "is plugged into this computer.\n")
