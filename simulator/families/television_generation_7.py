"""Televisions of generation 7."""

from __future__ import annotations

from dataclasses import replace

from . import common_television as television
from . import pdp_5000ex
from .family import Model, Moment


def _versions(moment: Moment) -> str:
    shared = pdp_5000ex.FAMILY.replies["QS1"](moment)
    region = moment.model.region
    return f"{shared[:2]}{region}TB{shared[5:44]}7{region}TB{shared[48:]}"


FAMILY = replace(
    pdp_5000ex.FAMILY,
    models={
        "507XD": Model(
            "PDP-507XD",
            "5",
            "6",
            lacks=("AVS",),
            region="E",
            without_checksum=("QMT",),
            fan_codes="015",
        ),
        "1140HD": Model("PRO-1140HD", "5", "6", command_gap=2.5),
    },
    replies={
        **pdp_5000ex.FAMILY.replies,
        "QS1": _versions,
        "QMT": television.short_surroundings,
    },
    plain_replies=television.TUNER_READS,
    handlers=television.TUNER_HANDLERS,
)
