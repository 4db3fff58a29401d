"""Every tile of the demo's Simulator page does something that can be seen."""

from asyncio import sleep

import pytest
from homeassistant.helpers import entity_registry as er

from simulator.remote import press
from tools.live.demo import SIMULATED
from tools.live.demo_remotes import remotes

QUICK = ("Power button", "Next input", "Pull the signal", "Trip a fault")
# The tiles between power and fault. Some families report no signal or still picture.
TILES = {
    "427CMX": ["Next input", "Pull the signal", "Still picture", "Heat it up"],
    "425CMX": ["Next input", "Pull the signal", "Heat it up"],
    "504CMX": ["Next input", "Pull the signal", "Heat it up"],
    "5020FD": ["Next input", "Still picture", "Heat it up"],
    "507XD": ["Next input", "Still picture", "Heat it up"],
    "506PE": ["Next input", "Heat it up"],
}


@pytest.mark.parametrize("model", [model for port in SIMULATED for model in port])
async def test_each_tile_changes_what_it_shows(user, hass, display, model):
    await user.set_up(follow_remote=True)
    entities = er.async_get(hass).entities.values()
    page = remotes([("", {each.translation_key: each.entity_id for each in entities})])
    _, power, *others, trip = page["views"][0]["sections"][1]["cards"]
    assert [tile["name"] for tile in others] == TILES[model]

    async def tap(tile, seconds):
        before = hass.states.get(tile["entity"]).state
        assert press([display], tile["tap_action"]["data"]["line"]) == "ok"
        await sleep(seconds)
        after = hass.states.get(tile["entity"]).state
        assert after not in (before, "unknown", "unavailable"), tile["name"]

    for tile in others * 2:
        await tap(tile, 6 if tile["name"] in QUICK else 31)
    for tile, seconds in ((power, 6), (power, 30), (trip, 6), (power, 30)):
        await tap(tile, seconds)
    assert user.state("media_player") == "on"
