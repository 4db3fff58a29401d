"""The Kuro of generation 9."""

from __future__ import annotations

from . import common_television as television
from .common_commands import sets
from .family import Family, Model, Moment


def _panel_board_log(moment: Moment) -> str:
    records = [
        f"{code}{hours:05d}{minutes:02d}***"
        for code, hours, minutes in moment.state.panel_board_log
    ]
    return "".join((records + [f"00{'*' * 10}"] * 8)[:8])


FAMILY = Family(
    models={
        "5020FD": Model("PDP-5020FD", "5", "F", lacks=("QAL",)),
        "KRP-500A": Model("KRP-500A", "5", "F", region="E", has_box=True),
        "KRP-600M": Model("KRP-600M", "6", "G", lacks=("QS1", "QAL")),
    },
    replies={
        "QS1": lambda moment: television.kuro_versions(moment, "9", "A", 116),
        "QAL": _panel_board_log,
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
