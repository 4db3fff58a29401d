"""The simulated models, and the codes that they use."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Model:
    """What sets one model apart. `generation` is 5, 7, "5000EX" or "older"."""

    name: str
    generation: str
    size_code: str
    panel_code: str


MODELS = {
    "425CMX": Model("PDP-425CMX", "5", "4", "3"),
    "427CMX": Model("PDP-427CMX", "7", "4", "3"),
    "507CMX": Model("PDP-507CMX", "7", "5", "6"),
    "5000EX": Model("PDP-5000EX", "5000EX", "5", "F"),
    "504CMX": Model("PDP-504CMX", "older", "5", "5"),
}

_USER_QUERIES = ("QST", "QSU", "QCI", "QAP", "QPI")
_LATER_QUERIES = ("QSI", "QPD", "QSD", "QNG")
QUERIES = {
    "5": (*_USER_QUERIES, "QS1", "QS2", "QIP"),
    "7": (*_USER_QUERIES, "QS1", "QS2", "QIP", *_LATER_QUERIES),
    "5000EX": ("QS1", "QS2", "QIP", *_LATER_QUERIES),
    "older": ("GST",),
}
REFUSED_IN_STANDBY = ("QSU", "QPI")

SIZES = {
    "dot_by_dot": 0,
    "4_3": 1,
    "full": 2,
    "zoom": 3,
    "wide": 5,
    "14_9": 6,
    "underscan": 9,
    "2_35_1": 10,
}
TWO_SCREEN_MODES = (0, 1, 2, 3, 4, 5, 6, 9, 10, 11, 12)
SIGNALS = {"normal": "N", "none": "L", "out_of_range": "O"}

POWER_DOWNS = {
    "power_supply": "2",
    "scan": "3",
    "scan_5v": "4",
    "y_drive": "5",
    "y_dcdc": "6",
    "y_sus": "7",
    "address": "8",
    "x_drive": "9",
    "x_dcdc": "A",
    "x_sus": "B",
    "unidentified": "F",
}
# Cause and detail.
SHUTDOWNS = {
    "sequence_ic": "11",
    "iic_bus": "21",
    "supply_dip": "30",
    "overheating": "41",
}
# A stopped fan is the main board's finding, so QS2 does not name it.
FAN_STOPPED = {"7": "A1", "5000EX": "51"}

# The arguments of commands that are echoed and change nothing that can be read.
HARMLESS = {
    "OSD": (0, 1),
    "VMT": (0, 1),
    "ORB": (0, 1, 2, 3),
    "ESV": (0, 1, 2, 3, 4),
    "FMK": (0, 2, 3, 4, 5, 6, 7),
    "LES": (0, 1),
    "SOF": (0, 1, 2, 3),
    "IPR": (1, 2, 3, 4),
    "DIT": (1, 2),
}
