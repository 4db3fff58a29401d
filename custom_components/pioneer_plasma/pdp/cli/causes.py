"""Causes and their details in words. A test holds them equal to Home Assistant's."""

from __future__ import annotations

WORDS = {
    "communication": "No communication",
    "drive_stop": "The drive stopped",
    "busy": "It stayed busy",
    "version_mismatch": "Versions do not match",
    "eeprom": "EEPROM",
    "backup": "Backup memory",
    "dac": "Digital-to-analogue converter",
    "temp1": "Temperature sensor 1",
    "audio": "Audio chip",
    "dvi": "DVI chip",
    "temperature_ic": "Temperature chip",
    "communication_left": "No communication, left side",
    "communication_right": "No communication, right side",
    "drive_stop_left": "The drive stopped, left side",
    "drive_stop_right": "The drive stopped, right side",
    "left_right_version_mismatch": "Left and right versions do not match",
    "none": "None",
    "power_supply": "Power supply",
    "scan": "Scan circuit",
    "scan_5v": "Scan circuit's 5 V supply",
    "y_drive": "Y drive circuit",
    "y_dcdc": "Y drive's DC-DC converter",
    "y_sus": "Y sustain circuit",
    "address": "Address circuit",
    "x_drive": "X drive circuit",
    "x_dcdc": "X drive's DC-DC converter",
    "x_sus": "X sustain circuit",
    "dcdc_converter": "DC-DC converter",
    "v_address": "Address voltage",
    "sequence_ic": "Sequence processor",
    "iic_bus": "Internal I²C bus",
    "supply_dip": "Dip in a supply voltage",
    "overheating": "Overheating",
    "fan_stopped": "Fan stopped",
    "speaker_short": "Short circuit at a speaker",
    "module_link": "Link between main board and panel",
    "main_microcomputer": "Main microcomputer",
    "three_wire_serial": "Internal three-wire bus",
    "asic_supply": "Supply of the main board's ASIC",
    "other": "Other fault of the main board",
    "unidentified": "Unidentified",
    "drive_ic": "Drive chip",
    "volume_ic": "Volume chip",
    "backup_rom": "Backup memory",
    "too_cold": "Too cold",
    "digital_tuner": "Digital tuner",
    "main_eeprom": "Main board's memory",
}


def in_words(cause: str, detail: str | None = None) -> str:
    """Such as "Overheating (Temperature sensor 1)". A main board's detail is a code."""
    more = f" ({WORDS.get(detail, f'code {detail}')})" if detail else ""
    return WORDS.get(cause, cause) + more
