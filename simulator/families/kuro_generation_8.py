"""The Kuro of generation 8."""

from __future__ import annotations

from . import common_television as television
from .family import Family, Model

FAMILY = Family(
    models={
        "4280HD": Model("PDP-4280HD", "4", "3"),
        "LX508": Model("PDP-LX508", "5", "F", region="E"),
    },
    replies={
        "QS1": lambda moment: television.kuro_versions(moment, "8", "B", 84),
        **television.kuro_replies(degrees="+05.1f", second_temperature="+28.7"),
    },
    plain_replies=television.KURO_READS,
    handlers=television.KURO_HANDLERS,
    refused_in_standby=television.BARE_NAMES,
    takes_ids=False,
    fan_stopped="A0",
)
