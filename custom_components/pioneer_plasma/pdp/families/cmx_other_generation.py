"""A CMX of an undocumented generation, limited to what the generations share."""

from __future__ import annotations

from functools import partial

from ..protocol import (
    NO_CAUSE,
    Causes,
    Query,
    decode_operation,
    keep_start,
)
from . import common, common_cmx
from .family import Layout

# The codes on which generations 5 and 7 agree, and both their codes for no shutdown.
_CAUSES = Causes(
    power_downs=common.POWER_DOWNS,
    shutdowns=common.SHUTDOWNS | {"6": NO_CAUSE},
    details=common.DETAILS,
)
_UNSURE_TEMPERATURES = ("temperature_outside", "temperature_slot")


def _realign_operation(data: str) -> str:
    """Return QS2 at the usual length, keeping the causes if it is generation 5's.

    That one is a byte longer, and has its causes in the same places.
    """
    return keep_start(data, kept=13 if len(data) == 24 else 0, length=23)


FAMILY = common_cmx.family(
    key="cmx_other_generation",
    documented=False,
    recognised_by=(Query.STATUS, r"[^57].{2}[PS].{1,3}IN[1-5]"),
    layouts={
        Query.STATUS: common_cmx.status_layout(outside_at=18, slot_at=21),
        **common_cmx.LAYOUTS,
        Query.OPERATION: Layout(
            23,
            partial(
                decode_operation, causes=_CAUSES, states={}, two_thermometers=False
            ),
            _realign_operation,
        ),
    },
    sources={
        field: query
        for field, query in common_cmx.SOURCES.items()
        if field not in (*_UNSURE_TEMPERATURES, *common.SERVICE_SOURCES)
    }
    | common.served_by(Query.OPERATION, "fault_cause"),
    causes=_CAUSES,
)
