"""The codes that the simulated displays use."""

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
    "too_cold": "42",
}

# The arguments of commands that are echoed and change nothing that can be read.
HARMLESS = {
    "ORB": (0, 1, 2, 3),
    "ESV": (0, 1, 2, 3, 4),
    "FMK": (0, 2, 3, 4, 5, 6, 7),
    "LES": (0, 1),
    "SOF": (0, 1, 2, 3),
    "IPR": (1, 2, 3, 4),
    "DIT": (1, 2),
}
