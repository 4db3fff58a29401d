"""Tables and helpers shared by the CMX and television families."""

from __future__ import annotations

from functools import partial

from ..protocol import (
    NO_CAUSE,
    OPERATION_STATES,
    POWER_OFF,
    POWER_ON,
    UNIDENTIFIED,
    Causes,
    Query,
    Readings,
    decode_counters,
    decode_drive,
    decode_main_board_log,
    decode_operation,
    decode_power_down_log,
    decode_pulses,
    decode_shutdown_log,
    decode_versions,
)
from .family import Layout, Pace
from .spellings import Spellings

POWER_DOWNS = {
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
SHUTDOWNS = {
    "0": NO_CAUSE,
    "1": "sequence_ic",
    "2": "iic_bus",
    "3": "supply_dip",
    "4": "overheating",
}
DETAILS = {
    "11": "communication",
    "12": "drive_stop",
    "13": "busy",
    "16": "version_mismatch",
    "21": "eeprom",
    "22": "backup",
    "23": "dac",
    "41": "temp1",
}
FAULT_LOGS = {
    "power_downs": Query.POWER_DOWN_LOG,
    "shutdowns": Query.SHUTDOWN_LOG,
    "main_board": Query.MAIN_BOARD_LOG,
}

MUTE: Spellings = {False: ("AMTS00",), True: ("AMTS01",)}
PICTURE_MUTE: Spellings = {False: ("VMTS00",), True: ("VMTS01",)}
VOLUME_STEPS = {1: "VOLUP1", -1: "VOLDW1"}
# These are echoed, and change nothing that can be read back.
_HARMLESS = {
    "OSD": (0, 1),
    "ORB": (0, 1, 2, 3),
    "ESV": (0, 1, 2, 3, 4),
    "FMK": (0, 2, 3, 4, 5, 6, 7),
    "LES": (0, 1),
    "SOF": (0, 1, 2, 3),
    "IPR": (1, 2, 3, 4),
    "DIT": (1, 2),
}
BASIC_COMMANDS = frozenset(
    {POWER_ON, POWER_OFF, "FCA", "FCM", *VOLUME_STEPS.values()}
    | {f"{name}S{each:02d}" for name, codes in _HARMLESS.items() for each in codes}
)

PACES = {
    Query.AUDIO: Pace(0),
    Query.OPERATION: Pace(30, momentary=True),
    Query.DRIVE: Pace(30, momentary=True),
    # In standby, the clock query returns the time of switch-off.
    Query.CLOCK: Pace(30, momentary=True, in_standby=False),
    # It holds the panel's temperature.
    Query.COUNTERS: Pace(300, follows=("shutdown_warning",)),
    Query.PULSES: Pace(3600),
    Query.PICTURE: Pace(300, follows=("input", "signal")),
    Query.VERSIONS: Pace(300, once=True),
    Query.MODEL: Pace(300, once=True),
}


def served_by(query: Query | None, *fields: str) -> dict[str, Query | None]:
    """Return the entries of a family's `sources` that map these fields to a query."""
    return dict.fromkeys(fields, query)


SERVICE_SOURCES = (
    served_by(Query.OPERATION, "fault_cause", "mask", "shutdown_warning")
    | served_by(Query.COUNTERS, "power_on_count")
    | served_by(Query.VERSIONS, "firmware")
)
PULSE_SOURCES = served_by(Query.PULSES, "panel_pulses", "pulse_blocks")
PULSE_LAYOUT = Layout(40, decode_pulses)
PANEL_7_SOURCES = (
    PULSE_SOURCES
    | served_by(Query.OPERATION, "still_picture")
    | served_by(Query.COUNTERS, "temperature_panel", "temperature_panel_max")
    | served_by(Query.DRIVE, "protection_active", "vertical_frequency", "picture_level")
)


def _gives_pulses(readings: Readings) -> bool:
    return readings.value(Query.PULSES, "panel_pulses") is not None


PULSES_IF_GIVEN = dict.fromkeys(PULSE_SOURCES, _gives_pulses)


def versions_layout(length: int, *, sequences: int, **main_board: slice) -> Layout:
    """Return QS1's layout, given where the main board's fields are after the comma."""
    return Layout(
        length, partial(decode_versions, sequences=sequences, main_board=main_board)
    )


def log_without_temperatures(causes: Causes) -> Layout:
    """Return the layout of a main board's log whose records hold no °C."""
    return Layout(
        96,
        partial(
            decode_main_board_log,
            causes=causes,
            has_minutes=True,
            has_temperature=False,
        ),
    )


def panel_7_layouts(causes: Causes, *, log_has_minutes: bool) -> dict[Query, Layout]:
    """Return the layouts of a generation 7 panel's service replies, in any set."""
    return {
        Query.OPERATION: Layout(
            23,
            partial(
                decode_operation,
                causes=causes,
                states=OPERATION_STATES,
                two_thermometers=False,
            ),
        ),
        Query.COUNTERS: Layout(58, decode_counters),
        Query.PULSES: PULSE_LAYOUT,
        Query.DRIVE: Layout(66, decode_drive),
        Query.POWER_DOWN_LOG: Layout(80, partial(decode_power_down_log, causes=causes)),
        Query.SHUTDOWN_LOG: Layout(80, partial(decode_shutdown_log, causes=causes)),
        Query.MAIN_BOARD_LOG: Layout(
            96,
            partial(decode_main_board_log, causes=causes, has_minutes=log_has_minutes),
        ),
    }
