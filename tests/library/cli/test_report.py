import errno
import io
import json
import signal
import sys
from copy import deepcopy
from pathlib import Path

import pytest

from simulator.pauses import Pause
from tests.helpers import commands, sent


def report(tmp_path):
    return json.loads((tmp_path / "pioneer-plasma-report.json").read_text())


def test_report_only_reads(tool, display, wire, tmp_path):
    display.overrides["QSI"] = None
    assert tool("report")[0] == 0
    replies = report(tmp_path)["replies"]["on"]
    assert len(replies) == 13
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
        ("507XD", {"INH", "VOLUP1"}, "AVSS RMC CHN QS3"),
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


def test_report_of_silence(tool, display, tmp_path):
    display.id = None
    status, out, _ = tool("report")
    assert (status, "assign-id" in out) == (0, True)
    found = report(tmp_path)
    assert (found["error"], found["replies"]["01"]["QST"]) == (
        "No display answers",
        None,
    )


def test_report_of_a_port_that_will_not_open(tool, tmp_path):
    status, out, _ = tool("report", port="/dev/no-such-port")
    assert (status, out) == (1, "Wrote pioneer-plasma-report.json\n")
    assert "No such file" in report(tmp_path)["error"]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_interrupted_report_holds_what_was_learnt(
    tool, display, wire, tmp_path, number
):
    def interrupt(text):
        if text == "01SZMS05":
            signal.raise_signal(number)

    wire.on_request = interrupt
    assert (tool("report", "--try-writes")[0], display.state.size) == (130, 2)
    found = report(tmp_path)
    assert (found["error"], found["writes"]["AMTS01"]) == (
        "It was interrupted",
        "worked",
    )
    assert len(list(tmp_path.iterdir())) == 1


def test_full_disk_spoils_no_earlier_report(tool, tmp_path, monkeypatch):
    def write_half(path, text):
        path.write_bytes(text[:10].encode())
        raise OSError(errno.ENOSPC, "No space left on device")

    tool("report")
    earlier = report(tmp_path)
    monkeypatch.setattr(Path, "write_text", write_half)
    assert tool("report")[0] == 1
    assert (report(tmp_path), len(list(tmp_path.iterdir()))) == (earlier, 1)


def test_closed_pipe_does_not_stop_the_trials(tool, display, tmp_path, monkeypatch):
    class ClosedPipe(io.StringIO):
        def write(self, text):
            raise BrokenPipeError

    before = deepcopy(display.state)
    for name in ("stdout", "stderr"):
        monkeypatch.setattr(sys, name, ClosedPipe())
    assert tool("report", "--try-writes")[0] == 0
    assert (display.state, report(tmp_path)["writes"]["FCLS04"]) == (before, "worked")


@pytest.mark.parametrize("on", [True, False])
@pytest.mark.parametrize("first_at", ["IN3", "TPH"])
def test_impatient_ctrl_c_leaves_nothing_changed(tool, display, wire, on, first_at):
    def press_from_then_on(_):
        if sent(wire, first_at):
            signal.raise_signal(signal.SIGINT)

    display.state.on, display.pause = on, Pause("deaf", 8)
    before = deepcopy(display.state)
    wire.on_request = press_from_then_on
    status, out, err = tool("report", "--try-writes")
    assert out.endswith("Wrote pioneer-plasma-report.json\n")
    before.power_ons += not on
    assert (status, display.state) == (130, before)
    assert "Putting the settings back" in err
    assert sent(wire, "TPW") == []
