"""The causes of a shutdown in words, and what to do. They match Home Assistant's."""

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
    "home_gallery": "Home Gallery, the picture viewer",
}

NEVER_OPEN = "Never open it. A plasma display holds dangerous voltages, even unplugged."
_TRY_ONCE = "You may then turn it on once."
_STEPS = {
    "overheating": (
        "Unplug it, and let it cool.",
        "Clear its vents of dust, from the outside. Leave room around it, and keep it "
        "from heaters and sunlight.",
        _TRY_ONCE,
    ),
    "fan_stopped": (
        "Unplug it, and let it cool.",
        "Look at the fans and vents on its back. Remove dust and anything that blocks "
        "them, from the outside.",
        _TRY_ONCE,
    ),
    "too_cold": (
        "Leave it off, and let the room warm up.",
        "Wait until the display is as warm as the room, and any damp on it has dried.",
        _TRY_ONCE,
    ),
    "speaker_short": (
        "Unplug it.",
        "Check the speaker wires at both ends. No bare wire may touch another, or any "
        "metal.",
        _TRY_ONCE,
    ),
}
_OTHER_STEPS = (
    "Unplug it for a few minutes. If it smells burnt or made a bang, leave it "
    "unplugged and call a repair shop.",
    "Otherwise, you may turn it on once.",
)
_LAST_STEP = "If it shuts down again, stop. Unplug it, and call a repair shop."


def what_to_do(cause: str) -> tuple[str, ...]:
    """Return the steps that an owner should take after a shutdown."""
    return (*_STEPS.get(cause, _OTHER_STEPS), _LAST_STEP)


def in_words(cause: str, detail: str | None = None) -> str:
    """Return a cause in words, such as "Overheating (Temperature sensor 1)"."""
    more = f" ({WORDS.get(detail, f'code {detail}')})" if detail else ""
    return WORDS.get(cause, cause) + more
