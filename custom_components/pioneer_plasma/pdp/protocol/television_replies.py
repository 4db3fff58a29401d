"""The replies that only televisions give: the Kuro's health, and single settings.

Decoders take data of the right length. A value that cannot be read is None.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from . import fields
from .causes import Causes
from .codes import ALL_FAN_SPEEDS, FAN_SPEEDS, FLAGS, PowerState
from .fields import HourMeter
from .frames import CHECKSUM_LENGTH
from .readings import Reading, TellsPower
from .service_replies import OPERATION_STATES, decode_operation

_POWER = {"P": True, "0": False, "1": False}
_STATES = {True: PowerState.ON, False: PowerState.STANDBY, None: None}


@dataclass(frozen=True, slots=True)
class TelevisionVersions(Reading):
    """A television's firmware, build and region (QS1)."""

    firmware: str | None
    # False if its tuner and inputs are in a box of their own.
    one_piece: bool
    region: str | None = None


def decode_kuro_versions(data: str) -> TelevisionVersions:
    """Decode QS1, of any length."""
    forms = data[4:5] + data[47:48]
    firmware, region = fields.text(data[60:68]), fields.text(data[45:46])
    return TelevisionVersions(firmware, "S" not in forms, region)


@dataclass(frozen=True, slots=True)
class KuroOperation(TellsPower):
    """A Kuro's power and fault state (QS2).

    The fault may be left over from a shutdown before the set last ran.
    """

    on: bool | None
    power_state: PowerState | None
    tripped: bool | None
    fault_cause: str | None
    fault_detail: str | None
    shutdown_warning: bool | None
    hour_meter: HourMeter | None
    operating_hours: int | None
    mask: bool | None
    still_picture: bool | None
    protection_active: bool | None


def decode_kuro_operation(data: str, *, causes: Causes) -> KuroOperation:
    """Decode a Kuro's QS2: like generation 7's, plus three middle bytes and flags."""
    panel = decode_operation(
        data[:14] + data[17:26],
        causes=causes,
        states=OPERATION_STATES,
        two_thermometers=False,
    )
    on = _POWER.get(data[0])
    protections = {FLAGS.get(each) for each in data[27:30]} - {None}
    return KuroOperation(
        on=on,
        power_state=PowerState.FAULT if on is False and panel.tripped else _STATES[on],
        tripped=panel.tripped,
        fault_cause=panel.fault_cause,
        fault_detail=panel.fault_detail,
        shutdown_warning=panel.shutdown_warning,
        hour_meter=panel.hour_meter,
        operating_hours=panel.operating_hours,
        mask=panel.mask,
        still_picture=FLAGS.get(data[26]),
        protection_active=any(protections) if protections else None,
    )


@dataclass(frozen=True, slots=True)
class Surroundings(Reading):
    """The fan speed and the room's light level (QMT)."""

    fan: str | None
    room_light: int | None


def decode_surroundings(data: str) -> Surroundings:
    """Decode QMT."""
    return Surroundings(FAN_SPEEDS.get(data[3]), fields.number(data[7], 5) or None)


def decode_older_surroundings(data: str) -> Surroundings:
    """Decode the short QMT of generations 6 and 7, with or without a checksum."""
    is_whole = len(data) in (4, 4 + CHECKSUM_LENGTH)
    return Surroundings(ALL_FAN_SPEEDS.get(data[3]) if is_whole else None, None)


@dataclass(frozen=True, slots=True)
class Setting(Reading):
    """One setting, read by sending its bare name. Only its own field is filled."""

    input: str | None = None
    volume: int | None = None
    muted: bool | None = None
    screen_size: str | None = None
    picture_mode: str | None = None
    picture_mute: bool | None = None
    # The value's raw code, as the set sent it.
    code: str = ""


def decode_setting(data: str, *, field: str, values: Mapping[str, object]) -> Setting:
    """Decode the reply to a setting's bare name. `values` maps codes to values."""
    return Setting(code=data, **{field: values.get(data)})  # type: ignore[arg-type]
