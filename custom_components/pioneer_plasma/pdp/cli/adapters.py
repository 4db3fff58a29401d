"""Lists this computer's serial adapters, for a user who gave no port or a wrong one."""

from __future__ import annotations

from serialx import list_serial_ports


def adapters_text() -> str:
    """Return one sentence that names the adapters. Listing them opens none."""
    try:
        ports = list_serial_ports()
    except (OSError, NotImplementedError):
        return "The adapters of this computer cannot be listed."
    names = [
        f"{each.device} ({ascii(each.product)[1:-1]})" if each.product else each.device
        for each in ports
    ]
    if not names:
        return "No serial adapter is plugged into this computer."
    return f"This computer has: {', '.join(names)}."
