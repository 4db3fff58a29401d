import asyncio
import json
import signal
from copy import deepcopy

import pytest

from custom_components.pioneer_plasma.pdp import cli
from simulator import chain
from tests.helpers import commands, sent
from tools import virtual_time
from tools.memory_port import MemoryPort


@pytest.fixture
def display(model):
    def monotonic():
        return asyncio.get_running_loop().time()

    (display,) = chain([model], monotonic=monotonic)
    return display


@pytest.fixture
def tool(wire, capsys, monkeypatch, tmp_path):
    monkeypatch.setattr(cli.asyncio, "run", virtual_time.run)
    monkeypatch.chdir(tmp_path)

    def run(action, *more, port="memory://bench"):
        with MemoryPort(wire):
            status = cli.main([action, port, *more])
        return status, *capsys.readouterr()

    return run


def report(tmp_path):
    return json.loads((tmp_path / "pioneer-plasma-report.json").read_text())


@pytest.mark.parametrize("model", ["425CMX", "427CMX", "5000EX"])
def test_status(tool, display, model):
    display.trip("y_sus")
    status, out, _ = tool("status")
    lines = {" ".join(line.split()) for line in out.splitlines()}
    assert status == 0
    assert lines >= {
        f"Model PDP-{model}",
        "Power state fault",
        "Fault cause y_sus",
        "Operating hours 4321 h",
    }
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
    assert (
        tool("faults")[1] == "Power downs:\n  none\n"
        "Shutdowns:\n  at   4321 h  overheating (temp1)\n"
        "Main board:\n  cannot be read\n"
    )


@pytest.mark.parametrize(
    ("arguments", "port", "words"),
    [
        (["send", "FAY"], "memory://bench", "not on the list"),
        (["status"], "/dev/no-such-port", "No such file"),
        (["status"], "bridge", "socket://HOST:PORT"),
        (["status", "--id", "1G"], "memory://bench", "hexadecimal"),
        (["status", "--id", "9"], "memory://bench", "No display answers"),
        (["report", "--output", "no/folder"], "memory://bench", "No such file"),
    ],
)
def test_errors_are_one_line(tool, wire, arguments, port, words):
    status, out, err = tool(*arguments, port=port)
    assert (status, out, err.count("\n")) == (1, "", 1)
    assert words in err
    assert sent(wire, "FAY") == []


def test_wrong_usage_is_one_line(capsys):
    with pytest.raises(SystemExit, match="2"):
        cli.main(["status"])
    assert capsys.readouterr().err.count("\n") == 1


def test_report_only_reads(tool, display, wire, tmp_path):
    display.overrides["QSI"] = None
    assert tool("report")[0] == 0
    replies = report(tmp_path)["replies"]["on"]
    assert len(replies) == 12
    assert (replies["QSU"], replies["QSI"]) == ("QSU021002001802000500062", None)
    assert "4567" not in json.dumps(replies)
    assert commands(wire) == []


def test_report_on_a_display_that_is_not_understood(tool, display, tmp_path):
    display.splices["QST"] = (3, 5, "???")
    assert tool("report")[0] == 0
    assert report(tmp_path)["replies"]["01"]["QST"].startswith("QST74M???")
    assert "4567" not in json.dumps(report(tmp_path))


@pytest.mark.parametrize("on", [True, False])
def test_try_writes_settles_the_spellings_and_restores(
    tool, display, wire, tmp_path, on
):
    display.state.on, display.state.clock_offset = on, 300
    display.overrides = {"INPS": "ERR", "SZMS09": "XXX", "MSTS06": "ECHO"}
    before = deepcopy(display.state)
    assert tool("report", "--try-writes")[0] == 0
    found = report(tmp_path)
    worked = {
        command for command, result in found["writes"].items() if result == "worked"
    }
    assert worked >= {
        *(
            "IN1",
            "IN5",
            "SZMS06",
            "SZMS10",
            "MSTS00",
            "MSCS00",
            "MSTS08",
            "MSTS12",
            "SSIS05",
            "FCLS00",
            "FCLS04",
        ),
        *("VOL020", "VOLUP1", "VOLDW1", "AMTS01", "SVL019", "CNT127", "BRT119"),
    }
    assert {each[:3] for each in worked} >= {"TPH", "TPM", "TPW"}
    assert found["writes"].keys() - worked == {
        "SZMS09",
        "MSTS06",
        *(f"INPS0{n}" for n in range(1, 6)),
    }
    assert set(found["replies"]) == ({"on"} if on else {"on", "standby"})
    before.power_ons += not on
    assert (display.state, found["not_restored"]) == (before, [])
    assert max(int(each[5:]) for each in sent(wire, "VOL0")) == 21


def test_try_writes_leaves_alone_what_it_could_not_undo(tool, display, wire):
    display.overrides["FCLS00"] = "ERR"
    tool("report", "--try-writes")
    assert sent(wire, "FCL") == ["01FCLS00"]


def test_try_writes_names_what_it_could_not_restore(tool, display):
    display.overrides["SZMS02"] = "ECHO"
    assert "Could not restore: screen_size" in tool("report", "--try-writes")[1]


def test_try_writes_restores_when_interrupted(tool, display, wire):
    def interrupt(text):
        if text == "01SZMS05":
            signal.raise_signal(signal.SIGINT)

    wire.on_request = interrupt
    assert tool("report", "--try-writes")[0] == 130
    assert display.state.size == 2


def test_try_writes_does_not_wake_a_tripped_display(tool, display, wire):
    display.trip("y_sus")
    assert tool("report", "--try-writes")[0] == 1
    assert commands(wire) == []


def test_try_writes_stops_where_the_way_back_fails(tool, display, wire):
    display.overrides = {"FCLS00": "ECHO", "VOL": "ECHO"}
    display.state.volume = 0
    status, out, _ = tool("report", "--try-writes")
    assert (status, display.state.lock) == (0, 1)
    assert "Could not restore: lock_mode" in out


def test_try_writes_opens_no_second_picture_that_it_could_not_close(tool, display):
    display.overrides = {"MSTS00": "ERR", "MSCS00": "ERR"}
    assert tool("report", "--try-writes")[0] == 0
    assert display.state.two_screen == 0


@pytest.mark.parametrize(
    ("model", "tried", "others"),
    [
        ("504CMX", {"IN5", "SZMS04", "MSTS06"}, "FCL INP SSI VOL OSD QSU QS2 QIP"),
        (
            "LX508",
            {"INA", "AVSS09", "VOL020", "VMTS01"},
            "SZMS11 RMC CHN MST QST QIP G",
        ),
        ("507XD", {"INH", "VOLUP1"}, "AVS RMC CHN QS3 QMT"),
        ("5000EX", set(), "INPS VOL0 VOLU SZMS AMTS VMTS"),
    ],
)
def test_trials_keep_to_the_family(tool, display, wire, tmp_path, model, tried, others):
    before = deepcopy(display.state)
    assert tool("report", "--try-writes")[0] == 0
    found = report(tmp_path)
    assert {found["writes"][each] for each in tried} <= {"worked"}
    assert (display.state, found["not_restored"]) == (before, [])
    own = [each[2:] for each in sent(wire) if each[:2] == (display.id or "**")]
    assert [each for each in own if each.startswith(tuple(others.split()))] == []
    assert "4567" not in str(found)
