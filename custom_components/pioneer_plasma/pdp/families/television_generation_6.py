"""Televisions of generation 6: the PDP-436 and 506, most with a receiver box."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from ..protocol import (
    POWER_OFF,
    POWER_ON,
    Query,
    decode_counters,
    keep_start,
)
from . import common, common_television, pdp_5000ex, television_generation_7
from .family import Actions, Layout
from .spellings import by_command

_NAME = "Pioneer television (6th generation)"
_BASE = pdp_5000ex.FAMILY
_LATER_CAUSES = television_generation_7.FAMILY.causes
_CAUSES = replace(
    _LATER_CAUSES,
    power_downs={code: it for code, it in common.POWER_DOWNS.items() if code != "5"}
    | {"C": "dcdc_converter", "D": "sequence_ic"},
    shutdowns=common.SHUTDOWNS | {"5": "speaker_short"},
    details=common.DETAILS | {"24": "volume_ic", "25": "dvi"},
    main_board={code: _LATER_CAUSES.main_board[code] for code in "01234567"}
    | {"8": "supply_dip", "9": "home_gallery"},
)
_SETTINGS = {
    "input": common_television.inputs(7),
    "volume": common_television.SETTINGS["volume"],
    "muted": common.MUTE,
}
# No other command is known. These two hide what reading a setting would show.
_ACTIONS = Actions(messages=common_television.ACTIONS.messages)
_LAYOUTS = pdp_5000ex.layouts(_CAUSES, _SETTINGS, kept_of_versions=5)
del _LAYOUTS[Query.PULSES]
# The box's tables list no checksum, and the panel's do.
_LAYOUTS |= common_television.FAN_LAYOUTS | {
    Query.VERSIONS: replace(
        common.versions_layout(100, sequences=0, firmware=slice(8, 16)),
        realign=partial(keep_start, kept=5, length=100),
        may_lack_checksum=True,
    ),
    Query.COUNTERS: Layout(39, decode_counters),
    Query.MAIN_BOARD_LOG: replace(
        common.log_without_temperatures(_CAUSES), may_lack_checksum=True
    ),
}

FAMILY = replace(
    _BASE,
    key="television_generation_6",
    name=_NAME,
    is_television=True,
    describe=partial(common_television.describe, name=_NAME),
    recognised_by=(Query.VERSIONS, ".6..[^D]"),
    layouts=_LAYOUTS,
    sources=common.SERVICE_SOURCES
    | common.served_by(Query.OPERATION, "fault", "operating_hours")
    | common.served_by(Query.DRIVE, "vertical_frequency", "picture_level")
    | common.served_by(None, "on", "power_state")
    | common_television.FAN_SOURCES
    | common_television.sources(_SETTINGS),
    served_if={"fan": common_television.gives_fan},
    paces={**_BASE.paces, **common_television.FAN_PACES},
    settings=_SETTINGS,
    actions=_ACTIONS,
    commands=frozenset(
        {POWER_ON, POWER_OFF, *by_command(_SETTINGS), *_ACTIONS.messages.values()}
    ),
    causes=_CAUSES,
)
