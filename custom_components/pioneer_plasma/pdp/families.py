"""The families of displays. All that differs between them is in these tables."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from .errors import GarbledError
from .protocol import (
    CMX_COMMANDS,
    CMX_SETTINGS,
    GENERATION_5_CAUSES,
    GENERATION_7_CAUSES,
    PDP_5000EX_CAUSES,
    PDP_5000EX_COMMANDS,
    PDP_5000EX_SETTINGS,
    Causes,
    ChecksumRule,
    Query,
    Spellings,
    decode_audio,
    decode_clock,
    decode_counters,
    decode_drive,
    decode_main_board_log,
    decode_model,
    decode_operation,
    decode_picture,
    decode_power_down_log,
    decode_shutdown_log,
    decode_status,
    decode_versions,
)


@dataclass(frozen=True, slots=True)
class Layout:
    """The length of a reply's data, and how to read it."""

    length: int
    decode: Callable[[str], Any]


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Family:
    """Displays that speak alike."""

    key: str
    # Stands in for the model where the display does not give one.
    name: str
    # The query that recognises the family, and how its data starts.
    recognised_by: tuple[Query, str]
    serial_query: Query
    layouts: Mapping[Query, Layout]
    # The snapshot's fields that it serves, and the query behind each; None is assumed.
    sources: Mapping[str, Query | None]
    settings: Mapping[str, Spellings]
    commands: frozenset[str]

    def __repr__(self) -> str:
        return f"<Family {self.key}>"

    @property
    def reports_power(self) -> bool:
        """Whether a reply says that the display is on, or that must be inferred."""
        return Query.STATUS in self.layouts

    def assumes(self, field: str) -> bool:
        """Whether a field is only what was last sent, since nothing reads it back."""
        return self.sources[field] is None

    def decode(self, query: Query, data: str) -> Any:
        """The frozen value that a reply's data stands for."""
        layout = self.layouts[query]
        if len(data) != layout.length:
            raise GarbledError
        return layout.decode(data)


@dataclass(frozen=True, slots=True)
class Identity:
    """What identification found: all that is needed to talk to one display."""

    display_id: str
    family: Family
    model: str | None
    serial: str | None
    checksum: ChecksumRule

    @property
    def name(self) -> str:
        """The model, or the family where the display did not give one."""
        return self.model or self.family.name


def _served_by(query: Query | None, *names: str) -> dict[str, Query | None]:
    return dict.fromkeys(names, query)


def _service_layouts(table: Causes, *, log_has_minutes: bool) -> dict[Query, Layout]:
    """What generation 7 and the PDP-5000EX share."""
    return {
        Query.OPERATION: Layout(
            23,
            partial(
                decode_operation,
                causes=table,
                states={"0": "normal", "1": "relay_off", "2": "warning"},
                two_thermometers=False,
            ),
        ),
        Query.COUNTERS: Layout(58, decode_counters),
        Query.DRIVE: Layout(66, decode_drive),
        Query.POWER_DOWN_LOG: Layout(80, partial(decode_power_down_log, causes=table)),
        Query.SHUTDOWN_LOG: Layout(80, partial(decode_shutdown_log, causes=table)),
        Query.MAIN_BOARD_LOG: Layout(
            96,
            partial(
                decode_main_board_log,
                causes=table,
                has_minutes=log_has_minutes,
            ),
        ),
    }


def _versions(length: int, *, sequences: int, **main_board: slice) -> Layout:
    decode = decode_versions
    return Layout(length, partial(decode, sequences=sequences, main_board=main_board))


_CMX_LAYOUTS = {
    Query.AUDIO: Layout(19, decode_audio),
    Query.CLOCK: Layout(15, decode_clock),
    Query.MODEL: Layout(18, decode_model),
    Query.PICTURE: Layout(43, decode_picture),
}
_COMMON_SOURCES = (
    _served_by(Query.OPERATION, "fault_cause", "mask", "shutdown_warning")
    | _served_by(Query.COUNTERS, "power_on_count")
    | _served_by(Query.VERSIONS, "firmware")
)
_CMX_SOURCES = (
    _COMMON_SOURCES
    | _served_by(Query.STATUS, "on", "power_state", "fault", "operating_hours")
    | _served_by(Query.STATUS, "input", "sub_input", "signal", "sub_signal")
    | _served_by(Query.STATUS, "screen_size", "pinp", "lock_mode")
    | _served_by(
        Query.STATUS, "temperature_inside", "temperature_outside", "temperature_slot"
    )
    | _served_by(Query.AUDIO, "volume", "muted", "sub_volume")
    | _served_by(Query.AUDIO, *(f"sub_volume_{number}" for number in range(1, 6)))
    | _served_by(Query.CLOCK, "clock", "clock_drift")
    | _served_by(Query.PICTURE, "contrast", "brightness")
    | _served_by(Query.MODEL, "model")
)
_LATER_PANEL_SOURCES = (
    _served_by(Query.OPERATION, "still_picture")
    | _served_by(Query.COUNTERS, "temperature_panel", "temperature_panel_max")
    | _served_by(
        Query.DRIVE, "protection_active", "vertical_frequency", "picture_level"
    )
)

GENERATION_5 = Family(
    key="cmx_generation_5",
    name="Pioneer CMX",
    recognised_by=(Query.STATUS, "5"),
    serial_query=Query.STATUS,
    layouts={
        Query.STATUS: Layout(49, partial(decode_status, slot_at=18, outside_at=21)),
        **_CMX_LAYOUTS,
        Query.VERSIONS: _versions(97, sequences=4, firmware=slice(4, 12)),
        Query.OPERATION: Layout(
            24,
            partial(
                decode_operation,
                causes=GENERATION_5_CAUSES,
                states={"1": "normal", "2": "relay_off", "3": "warning"},
                two_thermometers=True,
            ),
        ),
        Query.COUNTERS: Layout(39, decode_counters),
    },
    sources=_CMX_SOURCES | _served_by(Query.OPERATION, "temperature_panel"),
    settings=CMX_SETTINGS,
    commands=CMX_COMMANDS,
)
GENERATION_7 = Family(
    key="cmx_generation_7",
    name="Pioneer CMX",
    recognised_by=(Query.STATUS, "7"),
    serial_query=Query.STATUS,
    layouts={
        Query.STATUS: Layout(49, partial(decode_status, outside_at=18, slot_at=21)),
        **_CMX_LAYOUTS,
        Query.VERSIONS: _versions(96, sequences=2, firmware=slice(4, 12)),
        **_service_layouts(GENERATION_7_CAUSES, log_has_minutes=False),
    },
    sources=_CMX_SOURCES | _LATER_PANEL_SOURCES,
    settings=CMX_SETTINGS,
    commands=CMX_COMMANDS,
)
PDP_5000EX = Family(
    key="pdp_5000ex",
    name="PDP-5000EX",
    recognised_by=(Query.VERSIONS, "F7"),
    serial_query=Query.COUNTERS,
    layouts={
        Query.VERSIONS: _versions(
            100,
            sequences=2,
            type_code=slice(0, 4),
            interface=slice(4, 8),
            firmware=slice(8, 16),
            main_boot=slice(16, 20),
            multi_program=slice(20, 28),
            multi_boot=slice(28, 32),
        ),
        **_service_layouts(PDP_5000EX_CAUSES, log_has_minutes=True),
    },
    sources=_COMMON_SOURCES
    | _LATER_PANEL_SOURCES
    | _served_by(Query.OPERATION, "fault", "operating_hours")
    | _served_by(None, "on", "power_state", "input", "screen_size", "muted"),
    settings=PDP_5000EX_SETTINGS,
    commands=PDP_5000EX_COMMANDS,
)

FAMILIES = {family.key: family for family in (GENERATION_5, GENERATION_7, PDP_5000EX)}
