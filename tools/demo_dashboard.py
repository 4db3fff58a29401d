"""The example dashboard, with a view for each display and a pretend remote control."""

from collections.abc import Container
from typing import Any

import yaml

from .build_zip import ROOT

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


def _remote_section(position: int) -> dict[str, Any]:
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
    heading = {
        "type": "heading",
        "heading": "At the simulated display (shows within 5 s)",
    }
    return {"type": "grid", "column_span": 3, "cards": [heading, *buttons]}


def _only_existing(node: Any, entity_ids: Container[str]) -> Any:
    """Drop the rows and cards of entities that this model lacks."""
    if isinstance(node, dict):
        return {key: _only_existing(value, entity_ids) for key, value in node.items()}
    if not isinstance(node, list):
        return node
    kept = [_only_existing(each, entity_ids) for each in node]
    return [
        each
        for each in kept
        if not isinstance(each, dict)
        or (
            each.get("entities") != []
            and ("entity" not in each or each["entity"] in entity_ids)
        )
    ]


def dashboard(
    players: dict[str, str], entity_ids: Container[str], *, simulated: bool
) -> dict[str, Any]:
    """The configuration for these media players: entity IDs with their names."""
    example = (ROOT / "docs/dashboard.yaml").read_text()
    # A demo has only minutes of history.
    example = example.replace("hours_to_show: 24", "hours_to_show: 0.1")
    views = []
    for position, (player, name) in enumerate(players.items(), start=1):
        (view,) = yaml.safe_load(
            example.replace("pdp_427cmx", player.partition(".")[2])
        )["views"]
        view = _only_existing(view, entity_ids) | {"title": name}
        if simulated:
            view["sections"].append(_remote_section(position))
        views.append(view)
    return {"views": views}
