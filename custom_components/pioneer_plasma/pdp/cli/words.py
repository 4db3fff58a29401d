"""The words for a display's fields and values, the same as in Home Assistant."""

from __future__ import annotations

from .causes import WORDS as CAUSES

_UNITS = {
    "temperature": " C",
    "operating_hours": " h",
    "panel_pulses": " million",
    "clock_drift": " s",
    "vertical_frequency": " Hz",
    "picture_level": " %",
}
# Only those that are more than the key with spaces.
_LABELS = {
    "id": "ID",
    "serial": "Serial number",
    "pinp": "Picture in picture",
    "mask": "Screen mask",
    "protection_active": "Panel protection",
    "power_on_count": "Power-on count",
    "temperature_outside": "Outside air temperature",
    "temperature_inside": "Inside temperature",
    "temperature_slot": "Slot temperature",
    "temperature_panel": "Panel temperature",
    "temperature_panel_max": "Highest panel temperature",
}
_VALUES = {
    "tv_analog": "TV analog",
    "tv_digital": "TV digital",
    "tv_satellite": "Satellite",
    "4_3": "4:3",
    "14_9": "14:9",
    "2_35_1": "2.35:1",
    "pinp_lower_right": "Inset, lower right",
    "pinp_upper_right": "Inset, upper right",
    "pinp_upper_left": "Inset, upper left",
    "pinp_lower_left": "Inset, lower left",
    "side_by_side_2_left": "Side by side 2, left",
    "side_by_side_2_right": "Side by side 2, right",
    "side_by_side_4_left": "Side by side 4, left",
    "side_by_side_4_right": "Side by side 4, right",
    "poutp": "Picture outside picture",
    "remote": "Remote control",
    "buttons_and_remote": "Buttons and remote control",
    "isf_day": "ISF day",
    "isf_night": "ISF night",
    "isf_auto": "ISF auto",
    "power_management": "Off by power management",
    "fault": "Shut down by a fault",
}
_AS_REPORTED = ("id", "model", "serial", "firmware")


def _with_spaces(key: str) -> str:
    return key.replace("_", " ").capitalize()


def label(field: str) -> str:
    """Return a field's name, such as "Picture in picture"."""
    return _LABELS.get(field) or _with_spaces(field)


def value_text(field: str, value: object) -> str:
    """Return a field's value in words, such as "Input 2" or "41.5 C"."""
    if value is None or isinstance(value, bool):
        return {None: "Unknown", True: "Yes", False: "No"}[value]
    if isinstance(value, str) and field not in _AS_REPORTED:
        words = CAUSES if field == "fault_cause" else _VALUES
        return words.get(value) or _with_spaces(value)
    units = (unit for start, unit in _UNITS.items() if field.startswith(start))
    return f"{value}{next(units, '')}"
