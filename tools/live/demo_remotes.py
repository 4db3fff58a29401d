"""The demo's Simulator page, with what a person could do at each display."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

REMOTE_EVENT = "simulator_remote"
# The tiles fire an event, which the demo hands to the simulator.
REMOTE_SCRIPT = {
    "script": {
        REMOTE_EVENT: {
            "sequence": [{"event": REMOTE_EVENT, "event_data": {"line": "{{ line }}"}}]
        }
    }
}
_INTRODUCTION = """\
Tap a tile to do that at the simulated display, and tap again to undo it. \
The tile then shows what Home Assistant has read. That takes about 5 seconds, \
or up to 30 for a still picture, heat, and turning on. \
A television's input shows only with **Follow the remote control**, as on a real set. \
That is off, as after any set-up. Switch it on with the cogwheel beside the port.

To try a [blueprint](/config/blueprint/dashboard), make an automation from it, and then:

- **Notify on a fault:** tap Trip a fault. Power button turns the display on again.
- **When the input changes:** tap Next input.
- **Warn when it runs too hot:** tap Heat it up.
- **Burn-in guard:** set both its times to 10 seconds. Tap Still picture.
"""


class _Tile(NamedTuple):
    name: str
    icon: str
    # What it types at the simulator's prompt.
    line: str
    # The key of the entity that shows the result. A display without it gets no tile.
    shows: str


_POWER = _Tile("Power button", "power", "power toggle", "power_state")
_TILES = (
    _POWER,
    _Tile("Next input", "remote", "input next", "input"),
    _Tile("Pull the signal", "video-off-outline", "signal toggle", "signal"),
    _Tile("Still picture", "image-outline", "still toggle", "still_picture"),
    _Tile("Heat it up", "thermometer-alert", "heat toggle", "shutdown_warning"),
    _Tile("Trip a fault", "flash-alert", "trip y_sus", "fault_cause"),
)


def _card(position: int, tile: _Tile, entities: Mapping[str, str]) -> dict[str, Any]:
    action = {
        "action": "perform-action",
        "perform_action": f"script.{REMOTE_EVENT}",
        "data": {"line": f"{position} {tile.line}"},
    }
    is_on = {"condition": "state", "entity": entities[_POWER.shows], "state": "on"}
    return {
        "type": "tile",
        "entity": entities[tile.shows],
        "name": tile.name,
        "icon": f"mdi:{tile.icon}",
        "tap_action": action,
        "icon_tap_action": action,
        "visibility": [] if tile is _POWER else [is_on],
    }


def remotes(displays: Iterable[tuple[str, Mapping[str, str]]]) -> dict[str, Any]:
    """Return the page's configuration.

    `displays` are in the simulator's order, each as its name and its entity IDs by key.
    """
    sections: list[list[dict[str, Any]]] = [
        [{"type": "markdown", "content": _INTRODUCTION}]
    ]
    for position, (name, entities) in enumerate(displays, start=1):
        cards = [_card(position, it, entities) for it in _TILES if it.shows in entities]
        sections.append([{"type": "heading", "heading": name}, *cards])
    grids = [{"type": "grid", "cards": cards} for cards in sections]
    return {"views": [{"title": "Simulator", "type": "sections", "sections": grids}]}
