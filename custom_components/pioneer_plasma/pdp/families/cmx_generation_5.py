"""CMX generation 5: the PDP-425CMX and 42MXE10."""

from __future__ import annotations

from functools import partial

from ..protocol import (
    NO_CAUSE,
    Causes,
    Query,
    decode_counters,
    decode_operation,
)
from . import common, common_cmx
from .family import Layout

_CAUSES = Causes(
    power_downs=common.POWER_DOWNS
    | {"C": "dcdc_converter", "D": "sequence_ic", "E": "v_address"},
    shutdowns=common.SHUTDOWNS | {"6": NO_CAUSE},
    details=common.DETAILS | {"24": "audio", "25": "dvi", "26": "temperature_ic"},
)

FAMILY = common_cmx.family(
    key="cmx_generation_5",
    recognised_by=(Query.STATUS, "5"),
    layouts={
        Query.STATUS: common_cmx.status_layout(slot_at=18, outside_at=21),
        **common_cmx.LAYOUTS,
        Query.VERSIONS: common.versions_layout(97, sequences=4, firmware=slice(4, 12)),
        Query.OPERATION: Layout(
            24,
            partial(
                decode_operation,
                causes=_CAUSES,
                states={"1": "normal", "2": "relay_off", "3": "warning"},
                two_thermometers=True,
            ),
        ),
        Query.COUNTERS: Layout(39, decode_counters),
    },
    sources=common_cmx.SOURCES | common.served_by(Query.OPERATION, "temperature_panel"),
    causes=_CAUSES,
)
