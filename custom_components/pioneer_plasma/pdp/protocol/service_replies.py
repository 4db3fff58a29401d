"""Replies to the queries of the service manuals: QS1, QS2, QIP, QPM and QSI.

Decoders take data of the right length. A value that cannot be read is None.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from . import fields
from .causes import NO_CAUSE, Causes
from .codes import FLAGS
from .fields import HourMeter
from .readings import Reading, TellsSerial

_PANELS = {
    "3": '1024x768 42"',
    "4": '1024x768 43"',
    "5": '1280x768 50"',
    "6": '1365x768 50"',
    "7": '1365x768 60"',
    "E": '1920x1080 42"',
    "F": '1920x1080 50"',
    "G": '1920x1080 60"',
}
PANEL_INCHES = {code: int(panel[-3:-1]) for code, panel in _PANELS.items()}
OPERATION_STATES = {"0": "normal", "1": "relay_off", "2": "warning"}
_PROTECTIONS = {"0": "off", "1": "armed", "2": "acting"}
_BRIGHTNESS_TRENDS = {
    "0": "upper_limit",
    "1": "falling",
    "2": "lower_limit",
    "3": "rising",
}
_FULL_PICTURE_LEVEL = 1023


@dataclass(frozen=True, slots=True)
class Versions(Reading):
    """The panel and firmware versions (QS1). A CMX gives none after `firmware`."""

    panel: str | None
    panel_generation: str | None
    destination: str | None
    grade: str | None
    product_form: str | None
    module_boot: str | None
    module_program: str | None
    sequence_boot: str | None
    sequence_program: str | None
    sequences: tuple[str | None, ...]
    firmware: str | None
    type_code: str | None = None
    interface: str | None = None
    main_boot: str | None = None
    multi_program: str | None = None
    multi_boot: str | None = None
    region: str | None = None


def decode_versions(
    data: str, *, sequences: int, main_board: Mapping[str, slice]
) -> Versions:
    """Decode QS1: the panel module before the comma, the main board after it."""
    module, _, main = data.partition(",")
    return Versions(
        panel=_PANELS.get(module[0:1]),
        panel_generation=fields.text(module[1:2]),
        destination=fields.text(module[2:3]),
        grade=fields.text(module[3:4]),
        product_form=fields.text(module[4:5]),
        module_boot=fields.text(module[5:8]),
        module_program=fields.text(module[8:16]),
        sequence_boot=fields.text(module[16:19]),
        sequence_program=fields.text(module[19:27]),
        sequences=tuple(map(fields.text, fields.split(module[27:], 4)[:sequences])),
        **{name: fields.text(main[where]) for name, where in main_board.items()},
    )


@dataclass(frozen=True, slots=True)
class Operation(Reading):
    """The panel's fault state (QS2). `tripped` is also true for an unknown code."""

    standby_entry_succeeded: bool | None
    not_adjusted: bool | None
    no_backup: bool | None
    first_power_down: str | None
    second_power_down: str | None
    shutdown: str | None
    shutdown_detail: str | None
    tripped: bool | None
    state: str | None
    hour_meter: HourMeter | None
    mask: bool | None
    raw_temperature: int | None
    still_picture: bool | None
    temperature_panel: float | None
    second_temperature: float | None
    ageing: str | None

    @property
    def fault(self) -> bool | None:
        """Whether the reply reports a fault."""
        return self.tripped

    @property
    def fault_cause(self) -> str | None:
        """The first fault cause. A tripped circuit comes first, as it says the most."""
        named = (self.first_power_down, self.second_power_down, self.shutdown)
        for cause in named:
            if cause not in (None, NO_CAUSE):
                return cause
        return NO_CAUSE if self.tripped is False else None

    @property
    def fault_detail(self) -> str | None:
        """A second circuit that tripped, or what the shutdown's detail names."""
        if self.first_power_down in (None, NO_CAUSE):
            return self.shutdown_detail if self.fault_cause == self.shutdown else None
        return None if self.second_power_down == NO_CAUSE else self.second_power_down

    @property
    def shutdown_warning(self) -> bool | None:
        """Whether the display is warning that it will shut down."""
        return None if self.state is None else self.state == "warning"

    @property
    def operating_hours(self) -> int | None:
        """Whole hours on the meter."""
        return self.hour_meter.hours if self.hour_meter else None


def _celsius(field: str) -> float | None:
    raw = fields.number(field)
    return None if raw is None else round(raw * 1.255 - 50.44, 1)


def decode_operation(
    data: str, *, causes: Causes, states: Mapping[str, str], two_thermometers: bool
) -> Operation:
    """Decode QS2. Generation 5 has a thermometer where others flag a still picture."""
    codes = (data[3], data[4], data[11])
    first, second, shutdown = named = (
        causes.power_downs.get(data[3]),
        causes.power_downs.get(data[4]),
        causes.shutdown(data[11:13]),
    )
    filled = [name for code, name in zip(codes, named, strict=True) if code.isalnum()]
    return Operation(
        standby_entry_succeeded=FLAGS.get(data[0]),
        not_adjusted=FLAGS.get(data[1]),
        no_backup=FLAGS.get(data[2]),
        first_power_down=first,
        second_power_down=second,
        shutdown=shutdown,
        shutdown_detail=causes.details.get(data[11:13]),
        tripped=any(name != NO_CAUSE for name in filled) if filled else None,
        state=states.get(data[13]),
        hour_meter=fields.hour_meter(data[14:22]),
        mask=FLAGS.get(data[22]),
        raw_temperature=fields.number(data[8:11]),
        still_picture=None if two_thermometers else FLAGS.get(data[5]),
        temperature_panel=_celsius(data[8:11]) if two_thermometers else None,
        second_temperature=_celsius(data[5:8]) if two_thermometers else None,
        ageing=fields.text(data[23:]),
    )


@dataclass(frozen=True, slots=True)
class Counters(TellsSerial):
    """The serial number, usage counters and temperatures (QIP, or a Kuro's QS3).

    Generation 5's short form has no temperatures.
    """

    serial: str | None
    hour_meter: HourMeter | None
    total_hour_meter: HourMeter | None
    power_on_count: int | None
    temperature_panel: float | None
    second_temperature: float | None
    temperature_panel_max: float | None


def decode_counters(data: str) -> Counters:
    """Decode QIP, in its short or long form."""
    return Counters(
        serial=fields.serial_number(data[0:15]),
        hour_meter=fields.hour_meter(data[15:23]),
        total_hour_meter=fields.hour_meter(data[23:31]),
        power_on_count=fields.number(data[31:39]),
        temperature_panel=fields.decimal(data[39:44]),
        second_temperature=fields.decimal(data[44:49]),
        temperature_panel_max=fields.decimal(data[49:54]),
    )


@dataclass(frozen=True, slots=True)
class Pulses(Reading):
    """The pulse count of each of the panel's five blocks, in millions (QPM)."""

    pulse_blocks: tuple[int | None, ...]

    @property
    def panel_pulses(self) -> int | None:
        """The highest block's pulse count, or None if any block is unreadable."""
        known = [each for each in self.pulse_blocks if each is not None]
        return max(known) if len(known) == len(self.pulse_blocks) else None


def decode_pulses(data: str) -> Pulses:
    """Decode QPM."""
    return Pulses(tuple(map(fields.number, fields.split(data, 8))))


@dataclass(frozen=True, slots=True)
class Drive(Reading):
    """The state of the panel's drive (QSI).

    `protections` are still-picture, panel-crack, scan and external, in that order.
    """

    sequence: str | None
    standard: str | None
    table: str | None
    white_balance: tuple[int | None, ...]
    brightness_limiter: int | None
    vertical_frequency: float | None
    horizontal_sync: bool | None
    picture_level: float | None
    sustain_pulses: int | None
    protections: tuple[str | None, ...]
    brightness_trend: str | None

    @property
    def protection_active(self) -> bool | None:
        """Whether any protection is acting."""
        if "acting" in self.protections:
            return True
        return None if None in self.protections else False

    @property
    def live(self) -> bool:
        """Whether the reply holds values that only a lit panel can give."""
        return self.vertical_frequency is not None or self.picture_level is not None


def decode_drive(data: str) -> Drive:
    """Decode QSI."""
    frequency = fields.number(data[41:45])
    level = fields.number(data[49:53], _FULL_PICTURE_LEVEL)
    return Drive(
        sequence=fields.text(data[0:3]),
        standard=fields.text(data[3]),
        table=fields.text(data[4:6]),
        white_balance=tuple(map(fields.number, fields.split(data[6:38], 4))),
        brightness_limiter=fields.number(data[38:41]),
        vertical_frequency=None if frequency is None else frequency / 100,
        horizontal_sync={"Y": True, "N": False}.get(data[45]),
        picture_level=(
            None if level is None else round(100 * level / _FULL_PICTURE_LEVEL, 1)
        ),
        sustain_pulses=fields.number(data[53:57]),
        protections=tuple(map(_PROTECTIONS.get, data[57:61])),
        brightness_trend=_BRIGHTNESS_TRENDS.get(data[61]),
    )
