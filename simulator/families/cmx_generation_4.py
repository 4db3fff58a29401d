"""CMX generation 4."""

from __future__ import annotations

from . import common_replies as common
from .common_commands import sets
from .family import Family, Model, Moment

# The flag that each of the later generations' shutdown codes raises in GS2.
_FLAGS = {"30": 0, "11": 1, "21": 2, "41": 6}


def _status(moment: Moment) -> str:
    state = moment.state
    later = common.status(moment, "4", [state.inside, state.outside])
    if moment.wrong_guesses.sizes_swapped:
        later = later[0] + {"4": "5", "5": "4"}[later[1]] + later[2:]
    start = f"{later[:9]}IS{later[11:15]}"
    return f"{start}***{later[15:21]}{moment.serial:<15}******{state.hours:05d}"


def _operation(moment: Moment) -> str:
    state = moment.state
    flags = ["0"] * 6 + ["2" if state.warning else "0"]
    if state.shutdown != "00":
        flags[_FLAGS[state.shutdown]] = "1"
    meter = f"{state.hours:05d}{state.minutes:02d}"
    return f"100{state.power_down}***{''.join(flags)}{'*' * 10}{meter}"


FAMILY = Family(
    models={
        "434CMX": Model("PDP-434CMX", "4", "4"),
        "504CMX": Model("PDP-504CMX", "5", "5", checksum="plain"),
        "505CMX": Model("PDP-505CMX", "5", "5"),
    },
    replies={
        "GST": _status,
        "GPI": common.CMX_REPLIES["QPI"],
        "GS2": _operation,
        "GPD": lambda moment: common.log(
            moment.state.power_down_log, "{code}{hours:05d}{minutes:02d}128"
        ),
    },
    handlers={
        r"IN(\d)": sets("input", range(1, 6)),
        r"SZMS(\d\d)": sets("size", (0, 1, 2, 3, 4, 6, 8, 9)),
        r"MSTS(\d\d)": sets("two_screen", range(7)),
    },
)
