"""The Kuro of generation 9."""

from __future__ import annotations

from . import common_television as television
from .common_commands import sets
from .family import Family, Model

FAMILY = Family(
    models={
        "5020FD": Model("PDP-5020FD", "5", "F"),
        "KRP-600M": Model("KRP-600M", "6", "G", lacks=("QS1",)),
    },
    replies={
        "QS1": lambda moment: television.kuro_versions(moment, "9", "A", 116),
        **television.kuro_replies(degrees="5.1f", second_temperature="*****"),
    },
    plain_replies=television.KURO_READS,
    handlers={
        **television.KURO_HANDLERS,
        r"SZMS(\d\d)": sets("size", (0, 1, 2, 3, 5, 11, 12)),
        r"AVSS(\d\d)": sets("picture_mode", range(1, 12)),
    },
    refused_in_standby=television.BARE_NAMES,
    takes_ids=False,
    fan_stopped="A0",
)
