"""The replies of CMX generation 4: GST, GS2 and GPD.

Decoders take data of the right length. A value that cannot be read is None.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

from . import fields
from .causes import NO_CAUSE, UNIDENTIFIED, Causes
from .codes import INPUTS
from .fault_logs import FaultLog, decode_power_down_log
from .fields import HourMeter
from .readings import Reading, Refusal
from .replies import Status, decode_status

_RECORD = 12


def decode_older_status(
    data: str, *, sizes: Mapping[str, str], pinp_modes: Mapping[str, str]
) -> Status:
    """Decode GST: like QST, with other codes, two thermometers and the hours moved."""
    return replace(
        decode_status(data, outside_at=21, slot_at=15),
        sub_input=INPUTS.get(data[9:12].replace("IS", "IN")),
        screen_size=sizes.get(data[12]),
        pinp=pinp_modes.get(data[13]),
        temperature_inside=fields.signed(data[18:21]),
        temperature_slot=None,
        operating_hours=fields.number(data[45:50]),
    )


@dataclass(frozen=True, slots=True)
class OlderOperation(Reading):
    """The fault state (GS2). `causes` lists all faults, tripped circuits first."""

    causes: tuple[str, ...] | None
    shutdown_warning: bool | None
    hour_meter: HourMeter | None
    # A second circuit that tripped.
    fault_detail: str | None

    @property
    def fault_cause(self) -> str | None:
        """The first of the fault causes."""
        return None if self.causes is None else next(iter(self.causes), NO_CAUSE)


def decode_older_operation(data: str, *, causes: Causes) -> OlderOperation:
    """Decode GS2. Its shutdowns are flags, and `causes.shutdowns` has their offsets."""
    circuits = [
        causes.power_downs.get(code, UNIDENTIFIED)
        for code in data[3:5]
        if code.isalnum() and code != "0"
    ]
    flags = {cause: data[int(at)] for at, cause in causes.shutdowns.items()}
    named = (*circuits, *(cause for cause, flag in flags.items() if flag == "1"))
    readable = any(flag in "012" for flag in flags.values())
    return OlderOperation(
        causes=named if named or readable else None,
        shutdown_warning="2" in flags.values() if readable else None,
        hour_meter=fields.hour_meter(data[25:32]),
        fault_detail=circuits[1] if circuits[1:] else None,
    )


def decode_older_power_down_log(data: str, *, causes: Causes) -> FaultLog | Refusal:
    """Decode GPD: like QPD, but each record ends in a raw temperature (not °C)."""
    records = (each[:-3] for each in fields.split(data, _RECORD))
    return decode_power_down_log("".join(records), causes=causes)
