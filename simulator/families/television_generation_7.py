"""Televisions of generation 7."""

from __future__ import annotations

from dataclasses import replace

from . import common_television as television
from . import pdp_5000ex
from .family import Model, Moment


def _versions(moment: Moment) -> str:
    as_on_the_5000ex = pdp_5000ex.FAMILY.replies["QS1"](moment)
    return f"{as_on_the_5000ex[:4]}B{as_on_the_5000ex[5:]}"


FAMILY = replace(
    pdp_5000ex.FAMILY,
    models={
        "507XD": Model("PDP-507XD", "5", "6"),
        "1140HD": Model("PRO-1140HD", "5", "6", command_gap=2.5),
    },
    replies={**pdp_5000ex.FAMILY.replies, "QS1": _versions},
    handlers=television.TUNER_HANDLERS,
)
