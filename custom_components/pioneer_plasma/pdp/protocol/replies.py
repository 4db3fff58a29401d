"""Replies to the queries of the user manuals: QST, QSU, QCI, QAP and QPI.

Decoders take data of the right length. A value that cannot be read is None.
"""

from __future__ import annotations

from dataclasses import dataclass
from datetime import time

from . import codes, fields
from .codes import PowerState
from .readings import Reading, TellsPower, TellsSerial


@dataclass(frozen=True, slots=True)
class Status(TellsPower, TellsSerial):
    """The display's status (QST)."""

    generation: str
    size_code: str
    on: bool | None
    power_state: PowerState | None
    signal: str | None
    sub_signal: str | None
    input: str | None
    sub_input: str | None
    screen_size: str | None
    pinp: str | None
    lock_mode: str | None
    temperature_inside: int | None
    temperature_outside: int | None
    temperature_slot: int | None
    serial: str | None
    operating_hours: int | None


def decode_status(data: str, *, outside_at: int, slot_at: int) -> Status:
    """Decode QST. The generations differ in the order of the temperatures."""
    on = {"P": True, "S": False}.get(data[3])
    states = {True: PowerState.ON, False: codes.STANDBY_REASONS.get(data[4])}
    return Status(
        generation=data[0],
        size_code=data[1],
        on=on,
        power_state=None if on is None else states[on],
        signal=codes.SIGNALS.get(data[4]) if on else None,
        sub_signal=codes.SIGNALS.get(data[5]) if on else None,
        input=codes.INPUTS.get(data[6:9]),
        sub_input=codes.INPUTS.get(data[9:12]),
        screen_size=codes.SCREEN_SIZES.get(data[12]),
        pinp=codes.PINP_MODES.get(data[13]),
        lock_mode=codes.LOCK_MODES.get(data[14]),
        temperature_inside=fields.signed(data[15:18]),
        temperature_outside=fields.signed(data[outside_at : outside_at + 3]),
        temperature_slot=fields.signed(data[slot_at : slot_at + 3]),
        serial=fields.serial_number(data[24:39]),
        operating_hours=fields.number(data[44:49]),
    )


@dataclass(frozen=True, slots=True)
class Audio(Reading):
    """The audio settings (QSU)."""

    volume: int | None
    muted: bool | None
    sub_volume_1: int | None
    sub_volume_2: int | None
    sub_volume_3: int | None
    sub_volume_4: int | None
    sub_volume_5: int | None


def decode_audio(data: str) -> Audio:
    """Decode QSU."""
    return Audio(
        fields.number(data[0:3], codes.MAX_VOLUME),
        codes.FLAGS.get(data[3]),
        *(
            fields.number(each, codes.MAX_SUB_VOLUME)
            for each in fields.split(data[4:], 3)
        ),
    )


@dataclass(frozen=True, slots=True)
class Clock(Reading):
    """The display's clock (QCI). The weekday runs from 1, Sunday, to 7, Saturday."""

    time: time | None
    weekday: int | None


def decode_clock(data: str) -> Clock:
    """Decode QCI."""
    hour = fields.number(data[0:2], 23)
    minute = fields.number(data[2:4], 59)
    second = fields.number(data[4:6], 59)
    weekday = fields.number(data[14], 7) or None
    if hour is None or minute is None or second is None:
        return Clock(None, weekday)
    return Clock(time(hour, minute, second), weekday)


@dataclass(frozen=True, slots=True)
class Model(Reading):
    """The model name (QAP)."""

    model: str | None


def decode_model(data: str) -> Model:
    """Decode QAP."""
    return Model(fields.text(data))


@dataclass(frozen=True, slots=True)
class Picture(Reading):
    """The picture settings of one input (QPI)."""

    contrast: int | None
    brightness: int | None
    other_values: tuple[int | None, ...]
    input: str | None
    screen_size: str | None


def decode_picture(data: str) -> Picture:
    """Decode QPI."""
    return Picture(
        contrast=fields.number(data[0:3], codes.MAX_PICTURE_SETTING),
        brightness=fields.number(data[3:6], codes.MAX_PICTURE_SETTING),
        other_values=tuple(map(fields.signed, fields.split(data[6:39], 3))),
        input=codes.INPUTS.get(data[39:42]),
        screen_size=codes.SCREEN_SIZES.get(data[42]),
    )
