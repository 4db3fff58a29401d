"""The PDP-5000EX: it has no ID, reports no power, and may not report its settings."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from ..protocol import NO_CAUSE, Causes, Query, keep_start
from . import common, common_television
from .family import Family, Layout
from .power_signs import InferredPower
from .spellings import Spellings, by_command

_CAUSES = Causes(
    power_downs=common.POWER_DOWNS,
    shutdowns=common.SHUTDOWNS,
    details=common.DETAILS
    | {
        "14": "communication_left",
        "15": "drive_stop_left",
        "17": "left_right_version_mismatch",
        "19": "communication_right",
        "1A": "drive_stop_right",
    },
    main_board={
        "0": NO_CAUSE,
        "1": "module_link",
        "2": "three_wire_serial",
        "3": "iic_bus",
        "4": "main_microcomputer",
        "5": "fan_stopped",
        "6": "overheating",
        "8": "asic_supply",
        "B": "speaker_short",
    },
)
_SETTINGS = common_television.SETTINGS | {"input": common_television.inputs(6)}
del _SETTINGS["picture_mode"]


def layouts(
    causes: Causes, settings: Mapping[str, Spellings], *, kept_of_versions: int
) -> dict[Query, Layout]:
    """Return the reply layouts. `kept_of_versions` bytes of QS1 identify the family."""
    found = {
        Query.VERSIONS: common.versions_layout(
            100,
            sequences=2,
            type_code=slice(0, 4),
            region=slice(1, 2),
            interface=slice(4, 8),
            firmware=slice(8, 16),
            main_boot=slice(16, 20),
            multi_program=slice(20, 28),
            multi_boot=slice(28, 32),
        ),
        **common.panel_7_layouts(causes, log_has_minutes=True),
        **common_television.layouts(settings),
    }
    # Both are needed at any length: QS1 identifies the set, and QS2 shows it is there.
    for query, kept in ((Query.VERSIONS, kept_of_versions), (Query.OPERATION, 0)):
        realign = partial(keep_start, kept=kept, length=found[query].length)
        found[query] = replace(found[query], realign=realign)
    return found


FAMILY = Family(
    key="pdp_5000ex",
    name="PDP-5000EX",
    has_id=False,
    # A 507CMX's can start the same. It has the form D, and dummies after the comma.
    recognised_by=(Query.VERSIONS, r"F7(?!..D.*,\*{4})"),
    serial_query=Query.COUNTERS,
    power=InferredPower(Query.DRIVE, health=Query.OPERATION),
    layouts=layouts(_CAUSES, _SETTINGS, kept_of_versions=2),
    sources=common.SERVICE_SOURCES
    | common.PANEL_7_SOURCES
    | common.served_by(Query.OPERATION, "fault", "operating_hours")
    | common.served_by(None, "on", "power_state")
    | common_television.sources(_SETTINGS),
    unsure_of_reads=True,
    served_if={
        "volume": lambda readings: Query.VOLUME in readings,
        **common.PULSES_IF_GIVEN,
    },
    paces=common.PACES | common_television.PACES,
    settings=_SETTINGS,
    actions=replace(common_television.ACTIONS, channel_steps={}),
    commands=common.BASIC_COMMANDS.union(by_command(_SETTINGS)),
    causes=_CAUSES,
    fault_logs=common.FAULT_LOGS,
)
