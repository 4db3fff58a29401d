"""The PDP-5000EX."""

from __future__ import annotations

from . import common_replies as common
from . import common_television as television
from .common_commands import BASIC_HANDLERS
from .family import Family, Model

_MAIN_BOARD = f"A1B2101A-0203M  01A -0105S  02A {'*' * 24}"

FAMILY = Family(
    # Whether a real one gives its settings is not known, so there is one of each kind.
    models={
        "5000EX": Model("PDP-5000EX", "5", "F", lacks=television.BARE_NAMES),
        "FHD1": Model("PRO-FHD1", "5", "F"),
    },
    replies={
        "QS1": lambda moment: common.versions(
            moment, "7", "P*******", _MAIN_BOARD, "**M"
        ),
        **common.panel_7_replies(
            second_temperature="+00.0",
            main_board_record="{code}{hours:05d}{minutes:02d}052",
        ),
    },
    plain_replies=television.READS,
    handlers=BASIC_HANDLERS | television.HANDLERS,
    refused_in_standby=television.BARE_NAMES,
    takes_ids=False,
    fan_stopped="51",
    overheated="60",
)
