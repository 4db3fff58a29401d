"""CMX generation 4: the PDP-434CMX, 504CMX and 505CMX."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

from ..protocol import (
    PINP_MODES,
    POWER_OFF,
    POWER_ON,
    SCREEN_SIZES,
    Causes,
    Query,
    decode_older_operation,
    decode_older_power_down_log,
    decode_older_status,
    decode_picture,
    realign_status,
)
from . import common
from .family import Family, Layout, Pace
from .power_signs import ReportedPower
from .spellings import Spellings, by_command, choices

_CAUSES = Causes(
    power_downs=common.POWER_DOWNS | {"C": "dcdc_converter", "D": "drive_ic"},
    shutdowns={
        "8": "supply_dip",
        "9": "drive_ic",
        "10": "eeprom",
        "11": "audio",
        "12": "volume_ic",
        "13": "backup_rom",
        "14": "overheating",
    },
)
_SIZES = {code: SCREEN_SIZES[code] for code in "0123"} | {
    "4": "wide",
    "6": "cinema",
    "8": "full_1035i",
    "9": "underscan",
}
_PINP_MODES = {code: PINP_MODES[code] for code in "012345"} | {"6": "poutp"}
_INCHES = {"4": 43, "5": 50}
# The lock is read, and never set: on an older model its command slows the fan.
_SETTINGS: Mapping[str, Spellings] = {
    "input": {f"input_{n}": (f"IN{n}",) for n in range(1, 6)},
    "screen_size": choices("SZM", _SIZES),
    "pinp": choices("MST", _PINP_MODES),
}
_STATUS, _OPERATION = Query.OLDER_STATUS, Query.OLDER_OPERATION

FAMILY = Family(
    key="cmx_generation_4",
    name="Pioneer CMX (4th generation)",
    describe=lambda data: f'CMX {_INCHES[data[1]]}" (4th generation)',
    recognised_by=(_STATUS, "4[45]M"),
    may_omit_echo=True,
    serial_query=_STATUS,
    power=ReportedPower(_STATUS),
    layouts={
        _STATUS: Layout(
            50,
            partial(decode_older_status, sizes=_SIZES, pinp_modes=_PINP_MODES),
            partial(realign_status, length=50),
        ),
        _OPERATION: Layout(32, partial(decode_older_operation, causes=_CAUSES)),
        Query.OLDER_POWER_DOWN_LOG: Layout(
            96, partial(decode_older_power_down_log, causes=_CAUSES)
        ),
        # Only for reports: the ranges of its values are not known.
        Query.OLDER_PICTURE: Layout(43, decode_picture),
    },
    sources=common.served_by(_STATUS, "on", "power_state", "fault", "operating_hours")
    | common.served_by(_STATUS, *_SETTINGS, "sub_input", "lock_mode")
    | common.served_by(_STATUS, "signal", "sub_signal")
    | common.served_by(_STATUS, "temperature_inside", "temperature_outside")
    | common.served_by(_OPERATION, "fault_cause", "shutdown_warning"),
    paces={_OPERATION: Pace(30, momentary=True)},
    settings=_SETTINGS,
    commands=frozenset({POWER_ON, POWER_OFF, *by_command(_SETTINGS)}),
    causes=_CAUSES,
    status_meter="display",
    fault_logs={"power_downs": Query.OLDER_POWER_DOWN_LOG},
)
