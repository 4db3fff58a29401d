"""CMX generation 7: the PDP-427CMX, 507CMX and 607CMX, and the MXE20 models."""

from __future__ import annotations

from ..protocol import NO_CAUSE, Causes, Query
from . import common, common_cmx

_CAUSES = Causes(
    power_downs=common.POWER_DOWNS,
    shutdowns=common.SHUTDOWNS,
    details=common.DETAILS,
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

FAMILY = common_cmx.family(
    key="cmx_generation_7",
    recognised_by=(Query.STATUS, "7"),
    layouts={
        Query.STATUS: common_cmx.status_layout(outside_at=18, slot_at=21),
        **common_cmx.LAYOUTS,
        Query.VERSIONS: common.versions_layout(96, sequences=2, firmware=slice(4, 12)),
        **common.panel_7_layouts(_CAUSES, log_has_minutes=False),
    },
    sources=common_cmx.SOURCES | common.PANEL_7_SOURCES,
    served_if=common.PULSES_IF_GIVEN,
    causes=_CAUSES,
    status_meter="main_board",
    fault_logs=common.FAULT_LOGS,
)
