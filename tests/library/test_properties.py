"""Properties, with the same examples on every run."""

import asyncio
from contextlib import ExitStack, suppress
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule

from custom_components.pioneer_plasma.pdp import (
    FAMILIES,
    ChecksumRule,
    Display,
    Link,
    PioneerError,
    find_chain,
    probe,
)
from custom_components.pioneer_plasma.pdp.link import Expected
from custom_components.pioneer_plasma.pdp.protocol import FrameReader, parse_command
from custom_components.pioneer_plasma.pdp.protocol.allow_list import FOR_USERS
from simulator import SimulatedDisplay, Wire, chain
from simulator.faults import FAULTS
from simulator.state import State
from tools import virtual_time
from tools.endurance import fuzz
from tools.endurance.truth import SIZES, Truth
from tools.memory_port import MemoryPort

from .test_replies import WORKED

QUICK = settings(derandomize=True, database=None, deadline=None, max_examples=100)
PINP = {
    0: "off",
    1: "side_by_side_1",
    2: "pinp_lower_right",
    3: "pinp_upper_right",
    4: "pinp_upper_left",
    5: "pinp_lower_left",
    6: "side_by_side_2_left",
    9: "side_by_side_2_right",
    10: "side_by_side_3",
    11: "side_by_side_4_left",
    12: "side_by_side_4_right",
}
LOCKS = ["off", "buttons", "remote", "buttons_and_remote", "memory"]
LENGTHS = sorted(
    {
        layout.length + 5
        for family in FAMILIES.values()
        for layout in family.layouts.values()
    }
)

frames_of_a_known_length = (
    st.sampled_from(LENGTHS)
    .flatmap(lambda size: st.binary(min_size=size, max_size=size))
    .map(
        lambda body: (
            b"\x02" + body.replace(b"\x02", b"*").replace(b"\x03", b"0") + b"\x03"
        )
    )
)


@QUICK
@given(
    st.lists(st.binary() | st.sampled_from(fuzz.seeds())),
    frames_of_a_known_length,
    st.data(),
)
def test_any_bytes_in_any_chunking(pieces, frame, data):
    stream = b"".join(pieces) + frame
    cuts = sorted(data.draw(st.lists(st.integers(0, len(stream)))))
    chunks = [stream[a:b] for a, b in zip([0, *cuts], [*cuts, None], strict=True)]
    assert fuzz.exercise(chunks) >= 1


def test_endless_frame_is_not_kept():
    reader = FrameReader()
    assert reader.feed(b"\x02" + b"A" * 1000) == []
    assert (reader.in_frame, reader.junk_bytes) == (False, 1000)
    assert reader.feed(b"\x03\x02PON\x03") == ["PON"]


@pytest.mark.parametrize("reply", [reply for _, reply, _ in WORKED])
def test_no_single_corrupted_byte_gives_another_state(reply):
    frame = f"\x02{reply}\x03".encode()
    expected = Expected(len(reply) - 5, ChecksumRule.NEGATED)
    accepted = {
        text[:-2]
        for at in range(len(frame))
        for byte in range(256)
        for text in FrameReader().feed(frame[:at] + bytes([byte]) + frame[at + 1 :])
        if expected.met_by(text)
    }
    assert accepted == {reply[:-2]}


degrees = st.integers(-99, 999)
states = st.builds(
    State,
    input=st.integers(1, 5),
    sub_input=st.integers(1, 5),
    size=st.sampled_from(list(SIZES)),
    two_screen=st.sampled_from(list(PINP)),
    lock=st.integers(0, 4),
    # With all three at 0, the thermometers have not settled.
    inside=degrees.filter(bool),
    outside=degrees,
    slot=degrees,
    hours=st.integers(0, 99999),
    power_ons=st.integers(0, 10**8 - 1),
    volume=st.integers(0, 42),
    muted=st.booleans(),
    mask=st.booleans(),
    warning=st.booleans(),
    sub_volumes=st.lists(st.integers(0, 20), min_size=5, max_size=5),
    contrasts=st.lists(st.integers(0, 255), min_size=5, max_size=5),
)


@QUICK
@given(st.sampled_from(["425CMX", "427CMX"]), states, st.booleans())
def test_any_state_decodes_to_itself(model, state, plain_checksum):
    shown = first_snapshot(
        SimulatedDisplay(model, state=state, plain_checksum=plain_checksum)
    )
    expected = {
        "input": f"input_{state.input}",
        "sub_input": f"input_{state.sub_input}",
        "screen_size": SIZES[state.size],
        "pinp": PINP[state.two_screen],
        "lock_mode": LOCKS[state.lock],
        "temperature_inside": state.inside,
        "temperature_outside": state.outside,
        "temperature_slot": state.slot,
        "operating_hours": state.hours,
        "power_on_count": state.power_ons,
        "volume": state.volume,
        "muted": state.muted,
        "mask": state.mask,
        "shutdown_warning": state.warning,
        "sub_volume": state.sub_volumes[state.input - 1],
        "contrast": state.contrasts[state.input - 1],
    }
    assert {name: getattr(shown, name) for name in expected} == expected


MODES = {1: "standard", 2: "dynamic", 3: "movie", 4: "game", 6: "pure", 7: "user"}
TUNERS = {81: "tv_analog", 82: "tv_digital", 83: "tv_digital", 88: "media_gallery"}
INPUTS = {n: f"input_{n}" for n in range(1, 8)} | TUNERS
television_states = st.builds(
    State,
    input=st.sampled_from(list(INPUTS)),
    size=st.sampled_from([0, 1, 2, 3, 5]),
    picture_mode=st.sampled_from(list(MODES)),
    volume=st.integers(0, 60),
    muted=st.booleans(),
    picture_mute=st.booleans(),
    panel=st.integers(1, 999).map(lambda tenths: tenths / 10),
    hours=st.integers(0, 999999),
    still_picture=st.booleans(),
    warning=st.booleans(),
)


def first_snapshot(simulated):
    async def read():
        with MemoryPort(Wire([simulated], paced=False)) as port:
            async with Link(port.url) as link:
                (identity,) = await probe(link)
                return await Display(link, identity).poll()

    return virtual_time.run(read())


@QUICK
@given(st.sampled_from(["LX508", "5020FD", "KRP-600M", "507XD"]), television_states)
def test_any_state_of_a_television_decodes_to_itself(model, state):
    shown = first_snapshot(SimulatedDisplay(model, None, state=state))
    expected = {
        "input": INPUTS[state.input],
        "screen_size": SIZES[state.size],
        "picture_mode": None if model == "507XD" else MODES[state.picture_mode],
        "volume": state.volume,
        "muted": state.muted,
        "picture_mute": state.picture_mute,
        "temperature_panel": state.panel,
        "operating_hours": state.hours,
        "still_picture": state.still_picture,
        "shutdown_warning": state.warning,
    }
    assert {name: getattr(shown, name) for name in expected} == expected
    assert (state.popups, state.messages_shown) == (0, True)


which = st.integers(0, 3)


class FaultyChain(RuleBasedStateMachine):
    """All displays but one have no serial number to tell their replies apart."""

    def __init__(self):
        super().__init__()
        self.stack = ExitStack()
        self.runner = self.stack.enter_context(virtual_time.runner())
        self.simulated = chain(
            ["427CMX", "425CMX", "427CMX", "505CMX"],
            monotonic=self.runner.get_loop().time,
        )
        for index, each in enumerate(self.simulated):
            each.state.hours, each.state.sub_volumes[4] = 100 * index, index
            each.serial = "-" * 15 if index else each.serial
        self.truths = [Truth(each) for each in self.simulated]
        self.wire = Wire(self.simulated)
        self.wire.on_request = lambda _: [truth.note() for truth in self.truths]
        self.port = self.stack.enter_context(MemoryPort(self.wire))
        self.tasks = []
        self.runner.run(self.connect())

    async def connect(self):
        self.link = Link(self.port.url)
        found = await find_chain(self.link, "01")
        self.displays = [
            Display(self.link, identity, on_change=truth.check)
            for identity, truth in zip(found, self.truths, strict=True)
        ]
        for display in self.displays:
            await display.poll()

    def start(self, coroutine, seconds):
        async def tolerant():
            with suppress(PioneerError):
                await coroutine

        self.tasks.append(self.runner.get_loop().create_task(tolerant()))
        self.runner.run(asyncio.sleep(seconds))

    @rule(faults=st.lists(st.sampled_from(list(FAULTS)), min_size=1, max_size=4))
    def plan_faults(self, faults):
        for fault in faults:
            self.wire.plan(fault)

    @rule(seconds=st.sampled_from([0.01, 0.3, 2]))
    def poll_all(self, seconds):
        async def poll(display, truth):
            truth.check(await display.poll())

        for display, truth in zip(self.displays, self.truths, strict=True):
            self.start(poll(display, truth), seconds)

    @rule(
        index=which,
        change=st.sampled_from(
            [
                ("input", "input_2"),
                ("input", "input_4"),
                ("volume", 3),
                ("volume", 30),
                ("muted", True),
            ]
        ),
    )
    def write(self, index, change):
        self.start(self.displays[index].set(*change), 0.05)

    @rule(index=which, on=st.booleans())
    def switch(self, index, on):
        self.start(
            (Display.turn_on if on else Display.turn_off)(self.displays[index]), 0.05
        )

    @rule(index=which, seed=st.integers(0, 9))
    def use_remote(self, index, seed):
        self.truths[index].disturb(Random(seed))

    @rule(index=which)
    def trip(self, index):
        self.truths[index].note()
        self.simulated[index].trip("y_sus")

    @rule(index=which, on=st.booleans())
    def mains(self, index, on):
        self.simulated[index].mains = on

    @rule()
    def replug(self):
        self.port.unplug()
        self.port.plugged_in = True

    @invariant()
    def shows_only_what_was(self):
        assert [each for truth in self.truths for each in truth.wrong] == []

    def teardown(self):
        async def finish():
            async with asyncio.timeout(300):
                await asyncio.gather(*self.tasks)
            await self.link.close()

        with self.stack:
            self.runner.run(finish())
        self.shows_only_what_was()


TestFaultyChain = FaultyChain.TestCase
TestFaultyChain.settings = settings(QUICK, stateful_step_count=40)


@settings(QUICK, max_examples=300)
@given(st.text() | st.from_regex(r"[A-Z]{2,4} ?S? ?[0-9]{0,4}", fullmatch=True))
def test_nothing_typed_gets_past_the_list(text):
    family = FAMILIES["kuro_generation_8"]
    try:
        command = parse_command(text, family.commands)
    except PioneerError as error:
        command = error.details.get("nearest")
    assert command is None or command in family.commands


def test_each_listed_command_stands_for_itself():
    assert [each for each in FOR_USERS if parse_command(each) != each] == []
