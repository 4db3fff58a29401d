"""CMX generation 5."""

from __future__ import annotations

from . import common_replies as common
from .common_commands import CMX_HANDLERS
from .family import Family, Model, Moment


def _status(moment: Moment) -> str:
    state = moment.state
    return common.status(moment, "5", [state.inside, state.slot, state.outside])


def _raw_temperature(degrees: float) -> str:
    return f"{round((degrees + 50.44) / 1.255):03d}"


def _operation(moment: Moment) -> str:
    state = moment.state
    degrees = [state.inside, common.panel_temperature(moment)]
    if moment.wrong_guesses.panel_temperature_first:
        degrees.reverse()
    return "".join(
        (
            f"100{state.power_down}",
            *map(_raw_temperature, degrees),
            "60" if state.shutdown == "00" else state.shutdown,
            f"{common.phase(moment) + 1}{common.hour_meter(moment)}{state.mask:d}0",
        )
    )


FAMILY = Family(
    models={"425CMX": Model("PDP-425CMX", "4", "3")},
    replies={
        "QST": _status,
        **common.CMX_REPLIES,
        # Its manual fixes the generation here at 6.
        "QS1": lambda moment: common.versions(
            moment, "6", "002Y002YL", common.CMX_MAIN_BOARD
        ),
        "QS2": _operation,
        "QIP": common.short_counters,
    },
    handlers=CMX_HANDLERS,
    refused_in_standby=("QSU", "QPI"),
)
