"""Why a display shuts down: the code tables of each family."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

NO_CAUSE = "none"
UNIDENTIFIED = "unidentified"

_POWER_DOWNS = {
    "0": NO_CAUSE,
    "2": "power_supply",
    "3": "scan",
    "4": "scan_5v",
    "5": "y_drive",
    "6": "y_dcdc",
    "7": "y_sus",
    "8": "address",
    "9": "x_drive",
    "A": "x_dcdc",
    "B": "x_sus",
    "F": UNIDENTIFIED,
}
_SHUTDOWNS = {
    "0": NO_CAUSE,
    "1": "sequence_ic",
    "2": "iic_bus",
    "3": "supply_dip",
    "4": "overheating",
}
# Keyed by the shutdown's code followed by the detail's.
_DETAILS = {
    "11": "communication",
    "12": "drive_stop",
    "13": "busy",
    "16": "version_mismatch",
    "21": "eeprom",
    "22": "backup",
    "23": "dac",
    "41": "temp1",
}


@dataclass(frozen=True, slots=True)
class Causes:
    """What one family's fault codes mean."""

    power_downs: Mapping[str, str]
    shutdowns: Mapping[str, str]
    details: Mapping[str, str]
    main_board: Mapping[str, str]


GENERATION_5_CAUSES = Causes(
    power_downs=_POWER_DOWNS
    | {"C": "dcdc_converter", "D": "sequence_ic", "E": "v_address"},
    shutdowns=_SHUTDOWNS | {"6": NO_CAUSE},
    details=_DETAILS | {"24": "audio", "25": "dvi", "26": "temperature_ic"},
    main_board={},
)
GENERATION_7_CAUSES = Causes(
    power_downs=_POWER_DOWNS,
    shutdowns=_SHUTDOWNS,
    details=_DETAILS,
    main_board={
        "0": NO_CAUSE,
        "5": "speaker_short",
        "6": "module_link",
        "8": "iic_bus",
        "9": "main_microcomputer",
        "A": "fan_stopped",
        "B": "overheating",
        "D": "power_supply",
        "F": "other",
    },
)
PDP_5000EX_CAUSES = Causes(
    power_downs=_POWER_DOWNS,
    shutdowns=_SHUTDOWNS,
    details=_DETAILS
    | {
        "14": "communication_left",
        "15": "drive_stop_left",
        "17": "left_right_version_mismatch",
        "19": "communication_right",
        "1A": "drive_stop_right",
    },
    main_board={
        "0": NO_CAUSE,
        "1": "module_link",
        "2": "three_wire_serial",
        "3": "iic_bus",
        "4": "main_microcomputer",
        "5": "fan_stopped",
        "6": "overheating",
        "8": "asic_supply",
        "B": "speaker_short",
    },
)

# Every cause that QS2 can name, in any family.
FAULT_CAUSES = tuple(
    dict.fromkeys((*GENERATION_5_CAUSES.power_downs.values(), *_SHUTDOWNS.values()))
)
