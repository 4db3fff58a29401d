"""Random bursts of actions, against the rules in docs/development.md.

Meanwhile the display may pause, trip or lose its port, and someone may use its remote.
`scripts/bursts` runs many more of them.
"""

import asyncio
import math
import os
from dataclasses import dataclass
from itertools import takewhile

from hypothesis import example, given, settings
from hypothesis import strategies as st

from custom_components.pioneer_plasma.pdp import Display, Link, errors, probe
from simulator import Wire, chain
from simulator.pauses import MANNERS, Pause
from simulator.remote import press
from tests.helpers import now
from tools import virtual_time
from tools.endurance.truth import SIZES
from tools.memory_port import MemoryPort

LONG_RUN = int(os.environ.get("BURSTS", 0))
REFUSED_INPUT = 4
# A trip this soon after a turn_on cannot be told from one just before it.
AT_ONCE = 0.02
PRESSES = ("step", "key", "channel")


@dataclass
class Call:
    """`name` is a field of the simulated state, "step", "key" or "channel"."""

    name: str
    value: int
    asked_at: float = 0
    ended_at: float = 0
    error: BaseException | None = None
    # Whether the display was on when the call ended.
    on: bool = False
    # Whether it was dark only for want of a signal.
    saving: bool = False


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
        elif call.name not in PRESSES:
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


def check_outcome(call, calls, world):
    """Every error has its cause, and only a turn_off lets a setting be skipped."""
    beside = [(each.name, each.value) for each in calls if overlap(each, call)]
    match call.error:
        case None if call.name != "on" and not call.on:
            overtaken = any(
                name == call.name and value != call.value for name, value in beside
            )
            assert ("on", False) in beside or overtaken or world.disturbs(call)
        case None if (call.name, call.value) == ("on", False):
            is_off = not (call.on or call.saving)
            assert is_off or ("on", True) in beside or world.disturbs(call)
        case None | TimeoutError():
            pass
        case errors.TrippedError() | errors.ShutDownError():
            assert world.real.shutdowns
        case _ if world.disturbs(call):
            pass
        case errors.DisplayOffError():
            assert not call.on
        case errors.RefusedError() if call.name == "on":
            assert (call.value, call.saving) == (False, True)
        case errors.RefusedError():
            assert call.name in ("input", "size")
            assert ("input", REFUSED_INPUT) in beside
        case errors.PortError() | errors.NoAnswerError():
            # A silent set whose standby began in a pause cannot tell the two apart.
            assert world.outage or (world.real.silent_in_standby and not call.on)
        case _:
            raise call.error


def check_pon(calls, world):
    """A tripped panel gets PON only for a turn_on that came after the trip."""
    asked = [it.asked_at for it in calls if (it.name, it.value) == ("on", True)]
    for sent_at, tripped_at in world.pons_after_a_trip:
        came_after = any(tripped_at - AT_ONCE <= each <= sent_at for each in asked)
        assert came_after or world.cannot_know_of_trip(sent_at - tripped_at)


def check_off_goes_first(calls, world):
    """Nothing that was asked for after the last word, an off, was done before it."""
    powers = [each for each in calls if each.name == "on"]
    offs = list(takewhile(lambda each: not each.value, reversed(powers)))
    if offs and not (offs[-1].error or world.event):
        for each in calls[calls.index(offs[-1]) :]:
            too_late = each.name in PRESSES or each.asked_at > offs[-1].asked_at + 0.26
            if each.name != "on" and too_late:
                assert each.error or not each.on


def check_channel(calls, channel):
    """Each step that succeeded happened once, and no other twice."""
    steps = [each for each in calls if each.name == "channel"]
    assert sum(not each.error for each in steps) <= channel - 1 <= len(steps)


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
        case "channel":
            return display.step_channel(1)
        case "key":
            return display.press(str(call.value))
    return display.set(call.name, call.value)


def settings_of(state):
    return (
        state.input,
        state.size,
        state.volume,
        state.muted,
        state.channel,
        state.keys[:],
    )


class World:
    """A display, and what happens to it that we have not asked for."""

    def __init__(self, model, start, pause, outage, event):
        name, _, silent = model.partition(" ")
        (real,) = chain([name], monotonic=now, pause=pause)
        real.overrides = dict.fromkeys(("IN4", "INPS04"), "XXX")
        self.real, self.start, self.silent = real, start, bool(silent)
        self.outage, self.event, self.event_at = outage, event, math.inf
        self.wire = Wire([real])
        self.wire.on_request = self.on_request
        self.pons_after_a_trip = []

    def on_request(self, request):
        state = self.real.state
        if request[2:] == "PON" and state.standby_reason == "S" and not state.on:
            self.pons_after_a_trip.append((now(), self.event_at))

    async def settle(self):
        """Let the library learn the display, which then goes to its first state."""
        real = self.real
        await asyncio.sleep(60 if real.model.command_gap else 0)
        real.silent_in_standby = self.silent
        real.takes_off_while_saving = self.start == "saving, and takes POF"
        if self.start != "on":
            is_saving = self.start.startswith("saving") and real.family.takes_ids
            real.turn_off("W" if is_saving else "N")
        await asyncio.sleep(28 if self.silent else 8)

    def begin(self, port):
        loop = asyncio.get_running_loop()
        if self.outage:
            loop.call_later(self.outage[0], port.unplug)
            loop.call_later(sum(self.outage), setattr, port, "plugged_in", True)
        return self.event and loop.call_later(self.event[1], self.happen)

    def happen(self):
        line = self.event[0]
        if self.real.state.on != (line == "power on"):
            self.event_at = now()
            press([self.real], line)

    def disturbs(self, call):
        """Whether the event came before the call had ended."""
        return self.event_at <= call.ended_at

    def cannot_know_of_trip(self, age):
        """Where no rule can know. docs/protocol.md names these."""
        pause = self.real.pause
        old_state_lasts = pause.seconds if pause and pause.manner == "old" else 0
        seemed_on = self.real.model_key == "1140HD" and age < old_state_lasts + 0.5
        return self.silent or seemed_on


async def play(world, follow_remote, burst):
    simulated, calls = world.real, []

    async def caller(call, patience):
        call.asked_at = now()
        try:
            async with asyncio.timeout(patience):
                await carry_out(display, call)
        except (errors.PioneerError, TimeoutError) as error:
            call.error = error
        call.ended_at, call.on = now(), state.on
        call.saving = not state.on and state.standby_reason == "W"

    async def keep_polling():
        while True:
            await asyncio.gather(display.poll(), return_exceptions=True)
            await asyncio.sleep(5)

    state = simulated.state
    with MemoryPort(world.wire) as port:
        async with Link(port.url) as link:
            display = Display(link, *await probe(link), follow_remote=follow_remote)
            actions = display.family.actions
            lacks = {"key": not actions.keys, "channel": not actions.channel_steps}
            polling = asyncio.create_task(keep_polling())
            await asyncio.sleep(3)
            await world.settle()
            event = world.begin(port)
            async with asyncio.timeout(600), asyncio.TaskGroup() as tasks:
                for number, (gap, group, patience) in enumerate(burst):
                    await asyncio.sleep(gap)
                    for name, value in group:
                        if not lacks.get(name):
                            calls.append(Call(name, number if name == "key" else value))
                            tasks.create_task(caller(calls[-1], patience))
            if event:
                event.cancel()
            await asyncio.sleep(0.1)
            at_the_end, left_on = settings_of(state), state.on
            undisturbed = reference(calls) if world.event_at == math.inf else {}
            assert {name: getattr(state, name) for name in undisturbed} == undisturbed
            await asyncio.sleep(8)
            assert state.on == left_on, "The power changed late"
            simulated.turn_on()
            await asyncio.sleep(45)
            polling.cancel()
            await display.close()
    for call in calls:
        check_outcome(call, calls, world)
    check_pon(calls, world)
    check_off_goes_first(calls, world)
    check_keys(calls, state.keys)
    check_channel(calls, state.channel)
    check_refused_input(calls)
    assert settings_of(state) == at_the_end, "Something acted late"
    assert (state.on, state.messages_shown) == (True, True)


def asks(name, values):
    return st.tuples(st.just(name), st.sampled_from(values))


power = asks("on", [True, True, False])
parts = (asks("input", [1, 2, 3, REFUSED_INPUT]), asks("size", [0, 3, 5]))
parts += (asks("volume", [10, 20, 30]),)
scene = st.tuples(power, *parts).flatmap(st.permutations)
single = st.one_of(power, *parts, asks("muted", [True, False]))
presses = asks("step", [1, -1]) | asks("key", [0]) | asks("channel", [1])
bursts = st.lists(
    st.tuples(
        st.sampled_from([0, 0.02, 0.07, 0.3, 1.5, 6]),
        st.one_of(scene, st.tuples(single), st.tuples(presses)),
        # After how long the callers give up.
        st.sampled_from([None] * 6 + [0.01, 0.5]),
    ),
    min_size=2,
    max_size=6,
)


def case(model, *burst, start="on", event=None, pause=None, outage=None):
    """A story that once failed. Each step is a gap, its calls, and any patience."""
    steps = [
        (gap, list(calls.items()), *(rest or [None])) for gap, calls, *rest in burst
    ]
    return example(
        model=model,
        start=start,
        follow_remote=False,
        event=event,
        pause=pause,
        outage=outage,
        burst=steps,
    )


@case(
    "427CMX",
    (0, {"input": 2}),
    (1, {"on": True}),
    event=("trip y_sus", 3),
    pause=Pause("old", 9),
)
@case("1140HD", (0, {"channel": 1, "on": False}), (2, {"channel": 1}))
@case(
    "1140HD",
    (0, {"volume": 10}),
    (0.3, {"on": True}, 0.5),
    (1.5, {"on": True}),
    start="standby",
)
@case(
    "1140HD",
    (0, {"volume": 30, "on": False, "size": 0}),
    (4, {"size": 0, "on": True}),
    start="standby",
)
@case("427CMX", (0, {"on": False}, 0.5), (0.3, {"on": True}), pause=Pause("old", 9))
@case(
    "1140HD",
    (0, {"muted": False}, 0.01),
    (0.07, {"on": True}),
    event=("trip y_sus", 1.6),
    pause=Pause("XXX", 2),
)
@settings(
    derandomize=not LONG_RUN, database=None, deadline=None, max_examples=LONG_RUN or 400
)
@given(
    model=st.sampled_from(["427CMX", "5020FD", "5020FD silent", "1140HD"]),
    start=st.sampled_from(["on", "on", "standby", "saving", "saving, and takes POF"]),
    follow_remote=st.booleans(),
    # A line for the simulator's remote, and when it comes.
    event=st.none()
    | st.tuples(
        st.sampled_from(
            ["trip y_sus", "trip fan_stopped", "power off", "power on", "input 5"]
        ),
        st.sampled_from([0.01, 0.1, 0.5, 1.6, 3, 9]),
    ),
    pause=st.none()
    | st.builds(Pause, st.sampled_from(MANNERS), st.sampled_from([2, 9])),
    # When it begins, and how long it lasts.
    outage=st.sampled_from([None] * 6 + [(0.05, 3), (0.4, 40), (2, 3), (2, 40)]),
    burst=bursts,
)
def test_the_last_word_wins(model, start, follow_remote, event, pause, outage, burst):
    world = World(model, start, pause, outage, event)
    virtual_time.run(play(world, follow_remote, burst))
