"""Televisions of generation 6."""

from __future__ import annotations

from . import common_replies as common
from . import common_television as television
from .common_commands import sets
from .family import Family, Model, Moment

_PANEL_7 = common.panel_7_replies(
    second_temperature="", main_board_record="{code}{hours:05d}{minutes:02d}128"
)
_SETTINGS = ("INP", "VOL", "AMT")


def _versions(moment: Moment) -> str:
    form = "S" if moment.model.without_checksum else "B"
    module = f"{moment.model.panel_code}6**{form}01A001A_M  01A001Y    "
    return f"{module:*<43},{'*' * 8}-0114M  ".ljust(100, "*")


def _operation(moment: Moment) -> str:
    shared = _PANEL_7["QS2"](moment)
    return f"{shared[:5]}***{shared[8:]}"


def _drive(moment: Moment) -> str:
    shared = _PANEL_7["QSI"](moment)
    return f"{shared[:40]}{shared[45]}{shared[41:45]}*{shared[46:]}"


FAMILY = Family(
    models={
        # With a receiver box, whose own replies have no checksum.
        "506PE": Model("PDP-506PE", "5", "5", without_checksum=("QS1", "QMT", "QNG")),
        "436SXE": Model("PDP-436SXE", "4", "4"),
    },
    replies={
        "QS1": _versions,
        "QS2": _operation,
        "QIP": common.short_counters,
        "QSI": _drive,
        "QMT": television.short_surroundings,
        **{query: _PANEL_7[query] for query in ("QPD", "QSD", "QNG")},
    },
    plain_replies={name: television.READS[name] for name in _SETTINGS},
    handlers={
        r"INPS(\d\d)": sets("input", range(1, 6)),
        r"VOL(\d\d\d)": sets("volume", range(61)),
        r"AMTS(\d\d)": sets("muted", (0, 1)),
        r"OSDS(\d\d)": sets("messages_shown", (0, 1)),
    },
    refused_in_standby=_SETTINGS,
    takes_ids=False,
    fan_stopped="50",
    overheated="60",
)
