"""The demo's second page: what a person could do at each simulated display."""

from collections.abc import Iterable
from typing import Any

REMOTE_EVENT = "simulator_remote"
_BUTTONS = {
    "Input 1": ("input 1", "mdi:remote"),
    "Input 2": ("input 2", "mdi:remote"),
    "Pull the signal": ("signal none", "mdi:video-off-outline"),
    "Signal back": ("signal normal", "mdi:video-outline"),
    "Trip a fault": ("trip y_sus", "mdi:flash-alert"),
    "Power button": ("power on", "mdi:power"),
}
# The buttons fire an event, which the demo hands to the simulator.
REMOTE_SCRIPT = {
    "script": {
        REMOTE_EVENT: {
            "sequence": [{"event": REMOTE_EVENT, "event_data": {"line": "{{ line }}"}}]
        }
    }
}


def _remote_section(position: int, title: str) -> dict[str, Any]:
    buttons = [
        {
            "type": "button",
            "name": name,
            "icon": icon,
            "grid_options": {"columns": 6, "rows": 2},
            "tap_action": {
                "action": "perform-action",
                "perform_action": f"script.{REMOTE_EVENT}",
                "data": {"line": f"{position} {line}"},
            },
        }
        for name, (line, icon) in _BUTTONS.items()
    ]
    return {"type": "grid", "cards": [{"type": "heading", "heading": title}, *buttons]}


def remotes(titles: Iterable[str]) -> dict[str, Any]:
    """The dashboard for displays of these names, in the simulator's order."""
    sections = [_remote_section(*each) for each in enumerate(titles, start=1)]
    title = "At the simulated displays (shows within 5 s)"
    return {"views": [{"title": title, "type": "sections", "sections": sections}]}
