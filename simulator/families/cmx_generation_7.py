"""CMX generation 7."""

from __future__ import annotations

from . import common_replies as common
from .common_commands import CMX_HANDLERS
from .family import Family, Model, Moment


def _status(moment: Moment) -> str:
    state = moment.state
    return common.status(moment, "7", [state.inside, state.outside, state.slot])


FAMILY = Family(
    models={
        "427CMX": Model("PDP-427CMX", "4", "3"),
        "507CMX": Model("PDP-507CMX", "5", "F"),
    },
    replies={
        "QST": _status,
        **common.CMX_REPLIES,
        "QS1": lambda moment: common.versions(
            moment, "7", "P*******", common.CMX_MAIN_BOARD
        ),
        **common.panel_7_replies(
            second_temperature="+28.7", main_board_record="{code}{hours:05d}**052"
        ),
    },
    handlers=CMX_HANDLERS,
    refused_in_standby=("QSU", "QPI"),
    fan_stopped="A1",
)
