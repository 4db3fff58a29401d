"""Random bursts of actions, against the rules in docs/development.md.

`scripts/bursts` runs many more of them.
"""

import asyncio
import os
from dataclasses import dataclass

from hypothesis import given, settings
from hypothesis import strategies as st

from custom_components.pioneer_plasma.pdp import Display, Link, errors, probe
from simulator import Wire, chain
from simulator.pauses import MANNERS, Pause
from tests.helpers import now
from tools import virtual_time
from tools.endurance.truth import SIZES
from tools.memory_port import MemoryPort

LONG_RUN = int(os.environ.get("BURSTS", 0))
REFUSED_INPUT = 4


@dataclass
class Call:
    """`name` is a field of the simulated state, "step" or "key"."""

    name: str
    value: int
    asked_at: float = 0
    ended_at: float = 0
    error: BaseException | None = None
    # Whether the display was on when the call ended.
    on: bool = False


def reference(calls):
    """The fields that the calls must have left with a certain value."""
    state, last = {}, {}
    for call in calls:
        last[call.name] = call
        if call.error or not (call.on or call.name == "on"):
            # It may have been half done, or skipped for a turn_off.
            state.pop({"step": "volume"}.get(call.name, call.name), None)
        elif call.name == "step" and "volume" in state:
            state["volume"] += call.value
        elif call.name not in ("step", "key"):
            state[call.name] = call.value
    inputs = [each for each in calls if each.name == "input"]
    if "size" in state and any(
        each.asked_at >= last["size"].ended_at or cancelled(each) for each in inputs
    ):
        del state["size"]  # That input stands alone, and has its own.
    return state


def cancelled(call):
    return isinstance(call.error, TimeoutError)


def overlap(one, other):
    return one.asked_at <= other.ended_at and other.asked_at <= one.ended_at


def check_outcome(call, calls, outage):
    """Every error has its cause, and only a turn_off lets a setting be skipped."""
    beside = [(each.name, each.value) for each in calls if overlap(each, call)]
    match call.error:
        case None if call.name != "on" and not call.on:
            overtaken = any(
                name == call.name and value != call.value for name, value in beside
            )
            assert ("on", False) in beside or overtaken
        case errors.DisplayOffError():
            assert not call.on
        case errors.RefusedError():
            assert call.name in ("input", "size")
            assert ("input", REFUSED_INPUT) in beside
        case errors.PortError() | errors.NoAnswerError():
            assert outage
        case _:
            assert call.error is None or cancelled(call)


def check_keys(calls, pressed):
    """Each key that succeeded was pressed once, in order, and no other twice."""
    keys = [each for each in calls if each.name == "key"]
    assert pressed == [it.value for it in keys if not it.error or it.value in pressed]


def check_refused_input(calls):
    """A size that came with the last input fails if that input does."""
    last = {each.name: each for each in calls}
    if "input" in last and "size" in last and last["input"].value == REFUSED_INPUT:
        together = last["input"].asked_at == last["size"].asked_at
        if together and isinstance(last["input"].error, errors.RefusedError):
            assert last["size"].error


def carry_out(display, call):
    match call.name:
        case "on":
            return display.turn_on() if call.value else display.turn_off()
        case "input":
            return display.set("input", f"input_{call.value}")
        case "size":
            return display.set("screen_size", SIZES[call.value])
        case "step":
            return display.step_volume(call.value)
        case "key":
            return display.press(str(call.value))
    return display.set(call.name, call.value)


def settings_of(state):
    return state.on, state.input, state.size, state.volume, state.muted, state.keys[:]


async def play(model, on, pause, outage, burst):
    (simulated,) = chain([model], monotonic=now, pause=pause, sizes={})
    simulated.state.on = on
    simulated.overrides = dict.fromkeys(("IN4", "INPS04"), "XXX")
    wire, calls, loop = Wire([simulated]), [], asyncio.get_running_loop()

    async def caller(call, patience):
        call.asked_at = now()
        try:
            async with asyncio.timeout(patience):
                await carry_out(display, call)
        except (errors.PioneerError, TimeoutError) as error:
            call.error = error
        call.ended_at, call.on = now(), simulated.state.on

    async def keep_polling():
        while True:
            await asyncio.gather(display.poll(), return_exceptions=True)
            await asyncio.sleep(5)

    with MemoryPort(wire) as port:
        async with Link(port.url) as link:
            display = Display(link, *await probe(link))
            polling = asyncio.create_task(keep_polling())
            await asyncio.sleep(3)
            if outage:
                loop.call_later(outage[0], port.unplug)
                loop.call_later(sum(outage), setattr, port, "plugged_in", True)
            async with asyncio.timeout(600), asyncio.TaskGroup() as tasks:
                for number, (gap, group, patience) in enumerate(burst):
                    await asyncio.sleep(gap)
                    for name, value in group:
                        if name == "key" and not display.family.actions.keys:
                            continue
                        calls.append(Call(name, number if name == "key" else value))
                        tasks.create_task(caller(calls[-1], patience))
            await asyncio.sleep(0.1)
            at_the_end = settings_of(simulated.state)
            await asyncio.sleep(60)
            polling.cancel()
    state = simulated.state
    assert {name: getattr(state, name) for name in reference(calls)} == reference(calls)
    for call in calls:
        check_outcome(call, calls, outage)
    check_keys(calls, state.keys)
    check_refused_input(calls)
    assert settings_of(state) == at_the_end, "Something acted late"


def asks(name, values):
    return st.tuples(st.just(name), st.sampled_from(values))


power = asks("on", [True, True, False])
parts = (asks("input", [1, 2, 3, REFUSED_INPUT]), asks("size", [0, 3, 5]))
parts += (asks("volume", [10, 20, 30]),)
scene = st.tuples(power, *parts).flatmap(st.permutations)
single = st.one_of(power, *parts, asks("muted", [True, False]))
press = asks("step", [1, -1]) | asks("key", [0])
bursts = st.lists(
    st.tuples(
        st.sampled_from([0, 0.02, 0.07, 0.3, 1.5, 6]),
        st.one_of(scene, st.tuples(single), st.tuples(press)),
        # After how long the callers give up.
        st.sampled_from([None] * 6 + [0.01, 0.5]),
    ),
    min_size=2,
    max_size=6,
)


@settings(
    derandomize=not LONG_RUN, database=None, deadline=None, max_examples=LONG_RUN or 400
)
@given(
    model=st.sampled_from(["427CMX", "5020FD"]),
    on=st.booleans(),
    pause=st.none()
    | st.builds(Pause, st.sampled_from(MANNERS), st.sampled_from([2, 9])),
    # When it begins, and how long it lasts.
    outage=st.sampled_from([None] * 6 + [(0.05, 3), (0.4, 40), (2, 3), (2, 40)]),
    burst=bursts,
)
def test_the_last_word_wins(model, on, pause, outage, burst):
    virtual_time.run(play(model, on, pause, outage, burst))
