"""The PDP-5000EX."""

from __future__ import annotations

from . import common_replies as common
from .common_commands import BASIC_HANDLERS, sets
from .family import Family, Model

_MAIN_BOARD = f"A1B2101A-0203M  01A -0105S  02A {'*' * 24}"

FAMILY = Family(
    models={"5000EX": Model("PDP-5000EX", "5", "F")},
    replies={
        "QS1": lambda moment: common.versions(moment, "7", "P*******", _MAIN_BOARD),
        **common.panel_7_replies(
            second_temperature="+00.0",
            main_board_record="{code}{hours:05d}{minutes:02d}052",
        ),
    },
    handlers={
        **BASIC_HANDLERS,
        r"INPS(\d\d)": sets("input", range(1, 7)),
        r"SZMS(\d\d)": sets("size", (0, 1, 2, 3, 5)),
    },
    takes_ids=False,
    fan_stopped="51",
)
