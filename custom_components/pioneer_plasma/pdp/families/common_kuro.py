"""What the Kuro's two generations have in common."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from ..protocol import (
    NO_CAUSE,
    Causes,
    Query,
    Readings,
    decode_counters,
    decode_kuro_operation,
    decode_kuro_versions,
    decode_power_down_log,
    decode_shutdown_log,
    decode_surroundings,
    keep_start,
)
from . import common, common_television
from .family import Family, Layout, Pace
from .power_signs import ReportedPower
from .spellings import Spellings

_CAUSES = Causes(
    power_downs=common.POWER_DOWNS | {"C": "dcdc_converter"},
    shutdowns=common.SHUTDOWNS | {"42": "too_cold"},
    details=common.DETAILS
    | {"14": "version_mismatch", "15": "version_mismatch", "24": "dac"},
    main_board={
        "0": NO_CAUSE,
        "5": "speaker_short",
        "6": "module_link",
        "7": "three_wire_serial",
        "8": "iic_bus",
        "9": "main_microcomputer",
        "A": "fan_stopped",
        "B": "overheating",
        "C": "digital_tuner",
        "D": "power_supply",
        "F": "main_eeprom",
    },
)
_KEYS = {str(digit): digit for digit in range(10)} | {
    "right": 10,
    "left": 11,
    "up": 12,
    "down": 13,
    "enter": 14,
    "red": 15,
    "green": 16,
    "yellow": 17,
    "blue": 18,
    "home_menu": 25,
    "dot": 38,
    "channel_enter": 39,
    "channel_return": 40,
    "display": 41,
    "return": 42,
    "stop": 49,
    "play": 50,
    "pause": 51,
    "forward": 52,
    "rewind": 53,
    "hdmi_control": 54,
    "tools": 55,
    "exit": 56,
}
_ACTIONS = replace(
    common_television.ACTIONS,
    keys={name: f"RMCS{code:02d}" for name, code in _KEYS.items()},
)
_LAYOUTS = {
    Query.VERSIONS: Layout(84, decode_kuro_versions, any_length=True),
    Query.OPERATION: Layout(
        34,
        partial(decode_kuro_operation, causes=_CAUSES),
        partial(keep_start, kept=1, length=34),
    ),
    Query.KURO_COUNTERS: Layout(58, decode_counters),
    Query.PULSES: common.PULSE_LAYOUT,
    Query.SURROUNDINGS: Layout(8, decode_surroundings),
    Query.POWER_DOWN_LOG: Layout(80, partial(decode_power_down_log, causes=_CAUSES)),
    Query.SHUTDOWN_LOG: Layout(80, partial(decode_shutdown_log, causes=_CAUSES)),
    Query.MAIN_BOARD_LOG: common.log_without_temperatures(_CAUSES),
}
_SOURCES = (
    common.served_by(Query.OPERATION, "on", "power_state", "fault", "fault_cause")
    | common.served_by(Query.OPERATION, "shutdown_warning", "operating_hours", "mask")
    | common.served_by(Query.OPERATION, "still_picture", "protection_active")
    | common.served_by(Query.KURO_COUNTERS, "power_on_count")
    | common.served_by(
        Query.KURO_COUNTERS, "temperature_panel", "temperature_panel_max"
    )
    | common.served_by(Query.SURROUNDINGS, "fan", "room_light")
    | common.served_by(Query.VERSIONS, "firmware")
    | common.PULSE_SOURCES
)
_PACES = common_television.PACES | {
    Query.SURROUNDINGS: Pace(30, momentary=True),
    Query.KURO_COUNTERS: Pace(300, follows=("shutdown_warning",)),
    Query.PULSES: common.PACES[Query.PULSES],
    Query.VERSIONS: Pace(300, once=True),
}


def _is_one_piece(readings: Readings) -> bool:
    return readings.value(Query.VERSIONS, "one_piece") is True


def kuro(generation: int, settings: Mapping[str, Spellings]) -> Family:
    """Return the family for one generation of Kuro."""
    name = f"Kuro ({generation}th generation)"
    return Family(
        key=f"kuro_generation_{generation}",
        name=name,
        describe=partial(common_television.describe, name=name),
        has_id=False,
        is_television=True,
        recognised_by=(Query.VERSIONS, f".{generation}"),
        serial_query=Query.KURO_COUNTERS,
        power=ReportedPower(Query.OPERATION, shows_every_fault=False),
        layouts=_LAYOUTS | common_television.layouts(settings),
        sources=_SOURCES | common_television.sources(settings),
        served_if=dict.fromkeys(("fan", "room_light"), _is_one_piece)
        | common.PULSES_IF_GIVEN,
        regional_inputs=common_television.REGIONAL_INPUTS,
        paces=_PACES,
        settings=settings,
        actions=_ACTIONS,
        commands=common_television.commands(settings, _ACTIONS),
        causes=_CAUSES,
        fault_logs=common.FAULT_LOGS,
    )
