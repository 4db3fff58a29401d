"""Displays that contradict the protocol page's "Other guesses"."""

from asyncio import sleep
from contextlib import suppress

import pytest

from custom_components.pioneer_plasma.pdp import (
    Display,
    Link,
    PioneerError,
    probe,
    read_health,
    search,
)
from simulator import Wire, chain
from simulator.guesses import WrongGuesses
from tests.helpers import now
from tools import virtual_time
from tools.memory_port import MemoryPort

FAMILY_KEYS = {
    "504CMX": "cmx_generation_4",
    "425CMX": "cmx_generation_5",
    "427CMX": "cmx_generation_7",
    "5000EX": "pdp_5000ex",
    "506PE": "television_generation_6",
    "507XD": "television_generation_7",
    "LX508": "kuro_generation_8",
    "5020FD": "kuro_generation_9",
}
GUESSES = {
    "counters_in_hours": True,
    "silent_to_unknown": True,
    "brief_own_message": True,
    "volume_ends_mute": True,
    "volume_starts_mute": True,
    "deaf_after_query_to_all": True,
    "deaf_after_other_id": 0.05,
}


def run(model, story, **guesses):
    (real,) = chain([model], monotonic=now, wrong_guesses=WrongGuesses(**guesses))

    async def main():
        with MemoryPort(Wire([real], paced=False), local=True) as port:
            async with Link(port.url) as link:
                (identity,) = await probe(link)
                async with Display(link, identity) as display:
                    await display.poll()
                    await story(display, real)

    virtual_time.run(main())


async def keep_polling(display):
    for _ in range(4):
        await sleep(5)
        with suppress(PioneerError):
            await display.poll()


@pytest.mark.parametrize("model", FAMILY_KEYS)
@pytest.mark.parametrize("guess", GUESSES)
def test_nothing_false_is_shown(model, guess):
    async def story(display, real):
        assert display.family.key == FAMILY_KEYS[model]
        for name, value in [
            ("input", "input_2"),
            ("muted", True),
            ("volume", 5),
            ("muted", False),
            ("volume", 0),
        ]:
            if display.serves(name):
                await display.set(name, value)
            await keep_polling(display)
            shown, state = display.snapshot, real.state
            assert (shown.on, shown.input, shown.fault) == (True, "input_2", False)
            if display.serves("volume"):
                assert shown.muted in (state.muted, None)
                assert shown.volume in (state.volume, None)
        assert set((await read_health(display)).hour_meters.values()) == {4321}

    run(model, story, **{guess: GUESSES[guess]})


@pytest.mark.parametrize("model", ["427CMX", "504CMX"])
@pytest.mark.parametrize("guess", ["deaf_after_other_id", "deaf_after_query_to_all"])
@pytest.mark.parametrize("display_id", ["01", "C8"])
def test_search_finds_no_wrong_display(model, guess, display_id):
    guesses = WrongGuesses(**{guess: GUESSES[guess]})
    (real,) = chain([model], monotonic=now, wrong_guesses=guesses)
    real.id = display_id

    async def main():
        with MemoryPort(Wire([real], paced=False), local=True) as port:
            found = await search(port.url, 9600, lambda _: None)
            return [each.display_id for each in found.displays] if found else []

    found = virtual_time.run(main())
    may_be_missed = (guess, display_id) == ("deaf_after_other_id", "C8")
    assert found == [display_id] or (may_be_missed and not found)


def test_swapped_sizes_change_only_the_name():
    async def story(display, _):
        assert display.identity.name == 'CMX 43" (4th generation)'
        assert (display.snapshot.on, display.snapshot.fault) == (True, False)

    run("504CMX", story, sizes_swapped=True)


@pytest.mark.parametrize("model", ["LX508", "5020FD"])
def test_inverted_protection_is_no_fault(model):
    async def story(display, _):
        shown = display.snapshot
        assert (shown.protection_active, shown.fault) == (True, False)

    run(model, story, protection_flags_inverted=True)
