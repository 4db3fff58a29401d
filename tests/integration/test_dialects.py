"""Displays that reply a little otherwise than the manuals say."""

from asyncio import sleep

import pytest
from homeassistant.helpers import issue_registry as ir

from simulator import SimulatedDisplay, chain
from simulator.dialects import DIALECTS
from simulator.faults import FAULTS
from tests.helpers import sent

MODELS = pytest.mark.parametrize("model", ["425CMX", "427CMX", "5000EX"])
RULES = {
    "without_echo": "negated-echo",
    "with_stx": "negated+stx",
    "plain_with_etx": "plain+etx",
    "inverted": "inverted",
    "xor": "xor",
    "always_4a": "none",
    "weighted": "none",
}


def state(user, name):
    subentry = user.subentry()
    return user.state(name, subentry.unique_id or subentry.subentry_id)


def changing(old, new):
    return lambda request, reply, random: [(0, reply.replace(old, new))]


@MODELS
@pytest.mark.parametrize("on", [True, False])
@pytest.mark.parametrize(("checksum", "rule"), RULES.items())
async def test_checksum_is_learnt_and_stored(user, display, checksum, rule, on):
    display.checksum, display.state.on = checksum, on
    await user.set_up()
    assert user.subentry().data["dialect"] == {"checksum": rule, "lengths": {}}
    await user.reload()
    await user.player("turn_on")
    await user.select("input", "input_2")
    await sleep(60)
    assert user.state("sensor.operating_hours") == "4321"
    assert "unavailable" not in user.states().values()
    assert (display.state.input, user.log()) == (2, [])


async def test_display_is_held_to_the_rule_that_was_learnt(user, display):
    display.checksum = "without_echo"
    await user.set_up()
    display.checksum = "negated"
    await sleep(25)
    assert user.state("media_player") == "unavailable"


async def test_without_a_rule_a_change_must_come_twice(user, display, wire):
    display.checksum = "always_4a"
    await user.set_up()
    changes = user.watch()
    for request, old, new in (
        ("QST", b"IN1", b"IN3"),
        ("QST", b"MPN", b"MSS"),
        ("QST", b"GHMM", b"GHMN"),
        ("QST", b"QST7", b"QST5"),
        ("QSU", b"QSU021", b"QSU031"),
    ):
        wire.plan(changing(old, new), request)
        await sleep(10)
    assert (changes, len(wire.planned)) == ([], 0)
    user.forget()
    await sleep(5)
    assert sent(wire)[:2] == ["01QST", "01QSU"]
    display.state.volume = 31
    await sleep(5)
    assert user.state("sensor.volume") == "31"


SETTINGS = {
    "select.input": "input_3",
    "select.sub_input": "input_2",
    "select.screen_size": "zoom",
    "select.pinp": "side_by_side_1",
    "select.lock_mode": "remote",
}
DOUBTFUL = ("sensor.temperature_outside", "sensor.operating_hours")


@pytest.mark.parametrize("checksum", ["negated", "always_4a"])
@pytest.mark.parametrize("splice", [(44, 44, "*"), (39, 41, ""), (49, 49, "0000")])
async def test_status_of_another_length(user, display, splice, checksum):
    display.splices["QST"], display.checksum = splice, checksum
    await user.set_up()
    serial = user.subentry().subentry_id
    for name, option in SETTINGS.items():
        await user.select(name.partition(".")[2], option, serial)
    assert {name: state(user, name) for name in SETTINGS} == SETTINGS
    assert [state(user, name) for name in DOUBTFUL] == ["unknown"] * 2
    display.trip("y_sus")
    await sleep(6)
    assert state(user, "sensor.fault_cause") == "y_sus"
    del display.splices["QST"]
    await sleep(25)
    assert state(user, "media_player") == "unavailable"


@pytest.mark.parametrize("extra", ["*", "0", "3", ""])
async def test_no_place_of_an_extra_or_missing_byte_gives_a_wrong_value(
    user, hass, display, extra
):
    display.state.input, display.state.size = 3, 3
    display.state.two_screen, display.state.lock = 1, 2
    for at in range(5, 49):
        display.splices["QST"] = (at, at + (not extra), extra)
        entry = await user.set_up()
        assert state(user, "media_player") == "on"
        for name, right in SETTINGS.items():
            assert state(user, name) in (right, "unknown"), (at, name)
        await hass.config_entries.async_remove(entry.entry_id)


@pytest.mark.parametrize("model", ["5000EX"])
@pytest.mark.parametrize("queries", [["QS1"], ["QS1", "QS2", "QSI"]])
async def test_5000ex_with_replies_of_another_length(user, display, queries):
    display.splices = dict.fromkeys(queries, (9, 9, "*"))
    await user.set_up()
    await user.player("turn_off")
    await sleep(60)
    assert (user.state("media_player"), list(user.issues())) == ("off", ["dialect"])


@pytest.mark.parametrize("model", ["425CMX", "427CMX"])
@pytest.mark.parametrize("generation", "69A")
async def test_generation_that_no_table_lists(user, display, generation):
    display.patches["QST"] = (0, generation)
    await user.set_up()
    await user.select("input", "input_2")
    assert user.state("sensor.temperature_inside") == "45"
    assert user.state("sensor.fault_cause") == "none"
    for key in ("outside", "slot", "panel"):
        assert user.entity_id(f"sensor.temperature_{key}") is None
    display.trip("overheating")
    await sleep(6)
    assert user.attributes("binary_sensor.fault")["cause"] == "overheating"


@pytest.mark.parametrize("dialect", sorted(DIALECTS.keys() - {"negated", "plain"}))
async def test_one_repair_asks_for_a_report(user, hass, wire, dialect):
    wire.displays = [
        SimulatedDisplay(serial="USUAL"),
        SimulatedDisplay(id="02", **DIALECTS[dialect]),
    ]
    entry = await user.set_up()
    ((domain, issue_id),) = (registry := ir.async_get(hass)).issues
    shown = user.issues()["dialect"]
    assert shown["name"] == r"PDP\-427CMX 02"
    assert "4MPN*IN1IN2" in shown["replies"]
    assert "GHMM" not in shown["replies"]
    assert "4567" not in shown["replies"]
    ir.async_ignore_issue(hass, domain, issue_id, True)
    await user.reload()
    assert registry.issues[domain, issue_id].dismissed_version
    if dialect == "xor":
        await hass.config_entries.async_remove(entry.entry_id)
    else:
        hass.config_entries.async_remove_subentry(entry, user.subentry(1).subentry_id)
    await sleep(1)
    assert user.issues() == {}


@pytest.mark.parametrize("dialect", ["negated", "without_echo", "longer_status"])
async def test_noise_is_not_learnt(user, hass, wire, dialect):
    wire.displays = chain(["427CMX"], **DIALECTS[dialect])
    entry = await user.set_up()
    right = user.subentry().data.get("dialect")
    await hass.config_entries.async_remove(entry.entry_id)
    same_again = [changing(b"IN1", b"IN\x001"), changing(b"IN1", b"IN3")]
    for fault in (*FAULTS, *same_again):
        for times in (1, 2, 5):
            wire.planned.clear()
            for _ in range(times):
                wire.plan(fault, "QST")
            if (await user.begin())["type"] == "create_entry":
                assert user.subentry().data.get("dialect") == right, (fault, times)
                await hass.config_entries.async_remove(user.entry.entry_id)
            else:
                assert times > 1
            await sleep(10)


@pytest.mark.parametrize(
    ("change", "shown"),
    [
        (changing(b"MPN", b"M?`N`"), "QST74M?`N`*IN1"),
        (changing(b"QST", b""), "74MPN*IN1IN2"),
        (changing(b"\x02", b"01"), "01QST74MPN*IN1IN2"),
        (changing(b"\x03", b"\r\n"), r"\r\n"),
    ],
)
async def test_replies_that_cannot_be_used_are_shown(user, port, wire, change, shown):
    for _ in range(50):
        wire.plan(change)
    form = await user.begin()
    assert (form["step_id"], form["errors"]) == ("unusable", {"base": "garbled"})
    replies = form["description_placeholders"]["replies"]
    assert shown in replies
    assert ("GHMM" in replies, "4567" in replies) == (False, False)
    assert all(line[0] == "Q" and line.isprintable() for line in replies.split("\n"))
    wire.planned.clear()
    assert (await user.answer(form, device=port.url))["type"] == "create_entry"


async def test_status_whose_length_varies(user, display, wire):
    extra = iter(range(1, 100))
    wire.on_request = lambda _: display.splices.update(QST=(44, 44, "*" * next(extra)))
    assert (await user.begin())["step_id"] == "unusable"


async def test_status_of_no_known_family_is_shown(user, display):
    display.patches["QST"] = (0, "9876543210")
    result = await user.begin()
    assert result["reason"] == "unsupported_model"
    assert result["description_placeholders"]["replies"].startswith("QST: 'QST9876")


@pytest.mark.parametrize("how", ["search", "add display"])
async def test_search_shows_replies_that_cannot_be_used(user, wire, how):
    odd = SimulatedDisplay(id="20", serial="ODD", splices={"QST": (3, 5, "???")})
    if how == "search":
        wire.displays = [odd]
        menu = await user.begin()
    else:
        await user.set_up()
        wire.displays.append(odd)
        menu = await user.answer(await user.add_display())
    result = await user.choose(menu, "search")
    assert "QST74M???" in result["description_placeholders"]["replies"]


@pytest.mark.parametrize("dialect", ["always_4a", "longer_status", "generation_6"])
async def test_search_and_reconfigure(user, port, wire, dialect):
    wire.displays = chain(["427CMX"], 0x20, **DIALECTS[dialect])
    await user.choose(await user.begin(), "search")
    result = await user.reconfigure(device=port.url)
    assert (result["reason"], state(user, "media_player")) == (
        "reconfigure_successful",
        "on",
    )
