"""Setting up a port, changing it, and its options."""

from asyncio import sleep
from unittest.mock import patch

import pytest
from homeassistant.config_entries import ConfigEntryState
from homeassistant.data_entry_flow import InvalidData

from custom_components.pioneer_plasma.pdp import Link
from simulator import PtyPort, SimulatedDisplay, TcpPort, Wire, chain
from tests.helpers import commands, now, sent, writes
from tools.memory_port import MemoryPort

MENU = ("retry", "user", "assign_id", "search", "enter_id")


def ids(entry):
    return [each.data["id"] for each in entry.subentries.values()]


@pytest.mark.parametrize(
    ("model", "display_id", "family"),
    [
        ("425CMX", "01", "cmx_generation_5"),
        ("507CMX", "01", "cmx_generation_7"),
        ("5000EX", "**", "pdp_5000ex"),
    ],
)
@pytest.mark.parametrize("on", [True, False])
async def test_finds_the_display(user, display, wire, model, display_id, family, on):
    display.state.on = on
    result = await user.begin()
    assert (result["title"], result["data"]) == (
        "memory://bench",
        {"device": "memory://bench", "baudrate": 9600},
    )
    subentry = user.subentry()
    assert (subentry.subentry_type, subentry.title, subentry.unique_id) == (
        "display",
        f"PDP-{model}",
        "GHMM004567UC",
    )
    assert subentry.data == {
        "id": display_id,
        "family": family,
        "model": f"PDP-{model}",
        "serial": "GHMM004567UC",
        "checksum": "negated",
    }
    assert writes(wire) == []


@pytest.mark.parametrize("serial", ["-" * 15, "*" * 15, "", "GH\xe9M"])
async def test_display_without_a_serial_number(user, display, serial):
    display.serial = serial
    await user.set_up()
    assert user.subentry().unique_id is None
    assert user.state("select.input", user.subentry().subentry_id) == "input_1"


@pytest.mark.parametrize(
    ("device", "error"),
    [
        ("/dev/no-such-port", "cannot_connect"),
        ("/dev/null", "cannot_connect"),
        ("socket://127.0.0.1", "invalid_port"),
        ("telnet://127.0.0.1:23", "invalid_port"),
        ("ttyUSB0", "invalid_port"),
    ],
)
async def test_port_that_will_not_open(user, port, device, error):
    form = await user.begin(device)
    assert form["errors"] == {"base": error}
    assert next(iter(form["data_schema"].schema)).description == {
        "suggested_value": device
    }
    assert (await user.answer(form, device=f"  {port.url} "))["type"] == "create_entry"


async def test_port_in_use(user, clock, wire):
    clock.real_io = True
    pty = PtyPort(wire)
    await pty.start()
    async with Link(pty.url):
        assert (await user.begin(pty.url))["errors"] == {"base": "port_in_use"}
    await pty.stop()


async def test_second_path_to_the_same_port(user, clock, wire, tmp_path):
    clock.real_io = True
    pty = PtyPort(wire, tmp_path / "by-id")
    await pty.start()
    await user.set_up(pty.url)
    for device in (pty.url, str((tmp_path / "by-id").readlink())):
        assert (await user.begin(device))["reason"] == "already_configured"
    await pty.stop()


async def test_host_and_port_without_a_scheme(user, clock, wire, socket_enabled):
    clock.real_io = True
    bridge = TcpPort(wire)
    await bridge.start()
    entry = await user.set_up(bridge.url.removeprefix("socket://"))
    assert entry.data["device"] == bridge.url
    assert user.state("select.input") == "input_1"
    await bridge.stop()


async def test_same_display_through_another_port(user, display):
    await user.set_up()
    with MemoryPort(Wire([display]), "other") as other:
        assert (await user.begin(other.url))["reason"] == "display_already_configured"


async def test_proxy_key_stays_out_of_title_and_log(user, port, caplog):
    caplog.set_level("DEBUG", "custom_components")
    port.url += "?key=SECRET"
    port.plugged_in = False
    form = await user.begin()
    port.plugged_in = True
    result = await user.answer(form, device=port.url)
    assert (
        "SECRET"
        not in f"{form['description_placeholders']}{result['title']}{caplog.text}"
    )


@pytest.mark.parametrize("model", ["504CMX"])
@pytest.mark.parametrize("display_id", ["01", None])
async def test_older_model(user, display, display_id):
    display.id, display.splices = display_id, {"GST": (0, 50, "*" * 20)}
    result = await user.begin()
    assert result["reason"] == "unsupported_model"
    assert "503CMX" in result["description_placeholders"]["model"]
    assert f"GST: 'GST{'*' * 20}" in result["description_placeholders"]["replies"]


async def test_another_device_on_the_port(user, display, wire):
    display.mains = False
    menu = await user.begin()
    wire.babble()
    for option in ("retry", "search"):
        assert (await user.choose(menu, option))["errors"] == {"base": "not_pioneer"}
        wire.hush()
        menu = await user.begin()
        wire.babble()


@pytest.mark.parametrize("reply", [None, "ERR", "XXX"])
async def test_assign_id(user, port, display, wire, reply):
    display.id, display.reply_without_id = None, reply
    menu = await user.begin()
    assert (menu["step_id"], menu["menu_options"]) == ("no_answer", MENU)
    form = await user.choose(menu, "assign_id")
    assert port.transport is None
    assert sent(wire, "IDS") == []
    assert (await user.answer(form))["type"] == "create_entry"
    assert sent(wire, "IDS") == ["01IDS"]


async def test_lost_echo_does_not_give_two_displays_one_id(user, wire):
    wire.displays = first, second = chain(["427CMX"] * 2)
    first.id = second.id = None
    wire.plan("lost_reply", "IDS")
    await user.answer(await user.choose(await user.begin(), "assign_id"))
    assert (first.id, second.id, ids(user.entry)) == ("01", None, ["01"])


async def test_assign_id_that_is_in_use_or_unheard(user, display, wire):
    display.id = "05"
    menu = await user.answer(await user.choose(await user.begin(), "assign_id"))
    form = await user.choose(menu, "assign_id")
    assert (await user.answer(form, id="5"))["errors"] == {"id": "id_in_use"}
    assert (display.id, sent(wire, "IDS")) == ("05", ["01IDS"])


@pytest.mark.parametrize(
    ("refusal", "reply_without_id"), [("XXX", None), ("ERR", None), ("XXX", "XXX")]
)
async def test_refusal_shows_that_an_id_is_taken(user, wire, refusal, reply_without_id):
    wire.displays = first, second = chain(["427CMX"] * 2)
    first.overrides = {"Q": refusal, "G": refusal}
    second.id, second.reply_without_id = None, reply_without_id
    form = await user.choose(await user.begin(), "assign_id")
    assert (await user.answer(form))["errors"] == {"id": "id_in_use"}
    assert (second.id, sent(wire, "IDS")) == (None, [])


async def test_retry(user, display):
    display.mains = False
    menu = await user.choose(await user.begin(), "retry")
    assert menu["step_id"] == "no_answer"
    display.mains = True
    assert (await user.choose(menu, "retry"))["type"] == "create_entry"


@pytest.mark.parametrize(
    ("typed", "display_id"),
    [
        ("2", "02"),
        ("02", "02"),
        (" 0a ", "0A"),
        ("0x0A", "0A"),
        ("ff", "FF"),
        ("0", "00"),
    ],
)
async def test_enter_id(user, display, typed, display_id):
    display.id = display_id
    await user.answer(await user.choose(await user.begin(), "enter_id"), id=typed)
    assert ids(user.entry) == [display_id]


async def test_enter_a_bad_id(user, port, display):
    display.id = "0A"
    form = await user.choose(await user.begin(), "enter_id")
    for typed, error in {
        "**": "wildcard_id",
        "1G": "invalid_id",
        "100": "invalid_id",
        "": "invalid_id",
        "01\x03": "invalid_id",
    }.items():
        assert (await user.answer(form, id=typed))["errors"] == {"id": error}
    menu = await user.answer(form, id="7")
    assert menu["description_placeholders"] == {"id": "07"}
    port.plugged_in = False
    form = await user.answer(await user.choose(menu, "enter_id"))
    assert (form["step_id"], form["errors"]) == ("user", {"base": "cannot_connect"})


@pytest.mark.parametrize(
    ("first_id", "baudrate", "latency", "seconds"),
    [
        (0x01, 19200, 0, 15),
        (0x20, 9600, 0, 30),
        (0x20, 9600, 0.35, 45),
        (0xC8, 9600, 0, 16),
        (0xC8, 9600, 0.1, 30),
        (0x01, 9600, 1.5, 90),
        (0x90, 4800, 1.5, 90),
        (0xFE, 1200, 0, 90),
    ],
)
async def test_search(user, hass, wire, first_id, baudrate, latency, seconds):
    wire.displays, wire.baudrate, wire.latency = (
        chain(["427CMX", "425CMX"], first_id),
        baudrate,
        latency,
    )
    for each in wire.displays:
        each.mains = False
    menu = await user.begin()
    for each in wire.displays:
        each.mains = True
    began = now()
    result = await user.choose(menu, "search")
    assert result["data"]["baudrate"] == baudrate
    assert ids(user.entry) == [f"{first_id:02X}", f"{first_id + 1:02X}"]
    assert now() - began < seconds
    assert commands(wire) == []


@pytest.mark.parametrize("latency", [0, 0.5, 1.5])
async def test_search_among_displays_far_apart(user, wire, latency):
    wire.displays = [SimulatedDisplay(id=each, serial=each) for each in ("40", "50")]
    wire.latency = latency
    await user.choose(await user.begin(), "search")
    assert ids(user.entry) == ["40"]


@pytest.mark.parametrize("reply", [None, "ERR"])
async def test_search_that_finds_nothing(user, port, display, wire, reply):
    display.id, display.reply_without_id = None, reply
    menu = await user.begin()
    began = now()
    menu = await user.choose(menu, "search")
    assert now() - began < 90
    assert (menu["step_id"], menu["menu_options"]) == ("search_done", MENU)
    assert {each[:2] for each in sent(wire, "QST")} == {f"{n:02X}" for n in range(256)}
    assert (display.id, port.transport) == (None, None)


async def test_cancelled_search_frees_the_port(user, hass, port, display):
    display.id = None
    step = await user.answer(await user.begin(), next_step_id="search")
    await sleep(3)
    assert port.transport
    hass.config_entries.flow.async_abort(step["flow_id"])
    await sleep(0.01)
    assert port.transport is None


async def test_abandoned_search_gives_way_to_a_new_flow(user, display):
    display.id = None
    await user.answer(await user.begin(), next_step_id="search")
    await sleep(3)
    display.id = "01"
    assert (await user.begin())["type"] == "create_entry"


@pytest.mark.parametrize("readable", [True, False])
async def test_adapter_is_stored_by_its_stable_name(
    user, clock, wire, tmp_path, readable
):
    clock.real_io = True
    pty = PtyPort(wire, tmp_path / "by-id")
    await pty.start()
    device = str((tmp_path / "by-id").readlink())
    with patch(
        "homeassistant.components.usb.get_serial_by_id",
        side_effect=[pty.url if readable else PermissionError],
    ):
        entry = await user.set_up(device)
    assert entry.data["device"] == (pty.url if readable else device)
    await pty.stop()


@pytest.mark.parametrize("serial", [None, "-" * 15])
async def test_chain(user, wire, serial):
    wire.displays = chain(["427CMX", "425CMX", "427CMX", "427CMX"], first_id=0)
    for each in wire.displays:
        each.serial = serial or each.serial
    entry = await user.set_up()
    assert [each.title for each in entry.subentries.values()] == [
        "PDP-427CMX 00",
        "PDP-425CMX 01",
        "PDP-427CMX 02",
        "PDP-427CMX 03",
    ]


@pytest.mark.parametrize(
    ("model", "serial"), [("427CMX", "A1"), ("427CMX", "-" * 15), ("5000EX", "A1")]
)
async def test_display_that_answers_to_any_id_is_found_once(user, display, serial):
    display.answers_any_id, display.serial = True, serial
    assert len((await user.set_up()).subentries) == 1


async def test_reconfigure_the_speed_of_the_port_it_holds(user, port, wire):
    entry = await user.set_up()
    before = user.states()
    wire.baudrate = 38400
    assert (await user.reconfigure(device=port.url, baudrate=38400))[
        "reason"
    ] == "reconfigure_successful"
    assert (entry.data["baudrate"], user.states()) == (38400, before)


async def test_reconfigure_to_another_port(user, port, display):
    entry = await user.set_up()
    before = user.states()
    with MemoryPort(Wire([display]), "other") as other:
        await user.reconfigure(device=other.url)
        assert (entry.title, user.states(), port.transport) == (other.url, before, None)


async def test_reconfigure_that_fails_loses_nothing(user, port):
    entry = await user.set_up()
    before = user.states()
    with MemoryPort(Wire([SimulatedDisplay(serial="OTHER")]), "other") as other:
        for fields, error in (
            ({"device": other.url}, "wrong_display"),
            ({"device": port.url, "baudrate": 1200}, "no_answer"),
            ({"device": "/dev/no-such-port"}, "cannot_connect"),
        ):
            assert (await user.reconfigure(**fields))["errors"] == {"base": error}
            assert (entry.state, user.states()) == (ConfigEntryState.LOADED, before)


async def test_poll_interval(user, hass, wire):
    entry = await user.set_up()
    form = await hass.config_entries.options.async_init(entry.entry_id)
    with pytest.raises(InvalidData):
        await hass.config_entries.options.async_configure(
            form["flow_id"], {"scan_interval": 1}
        )
    await hass.config_entries.options.async_configure(
        form["flow_id"], {"scan_interval": 20}
    )
    await sleep(6)
    user.forget()
    await sleep(100)
    assert (entry.options, len(sent(wire, "QST"))) == (
        {"scan_interval": 20, "hold_after_fault": True},
        5,
    )


async def test_id_of_a_display_that_is_warming_up_is_not_given_again(
    user, display, wire
):
    wire.displays.append(SimulatedDisplay(id=None, serial="SECOND"))
    display.turn_off()
    display.warm_up = 11
    display.turn_on()
    form = await user.choose(await user.begin(), "assign_id")
    assert (await user.answer(form))["errors"] == {"id": "id_in_use"}
    assert sent(wire, "IDS") == []


async def test_reconfigure_while_the_entry_is_setting_up(user, hass, port):
    entry = await user.set_up()
    hass.config_entries.async_schedule_reload(entry.entry_id)
    await sleep(0.1)
    assert entry.state is ConfigEntryState.SETUP_IN_PROGRESS
    assert (await user.reconfigure(device=port.url))[
        "reason"
    ] == "reconfigure_successful"


@pytest.mark.parametrize(
    ("model", "name"),
    [
        ("5020FD", 'Kuro 50" (9th generation)'),
        ("507XD", 'Pioneer television 50" (7th generation)'),
        ("506PE", 'Pioneer television 50" (6th generation)'),
    ],
)
@pytest.mark.parametrize(("follow", "shown"), [(True, "input_3"), (False, "input_1")])
async def test_television_may_follow_its_remote(user, display, name, follow, shown):
    form = await user.begin()
    assert form["description_placeholders"] == {"name": name}
    await user.answer(form, follow_remote=follow)
    display.state.input = 3
    await sleep(10)
    assert user.state("select.input") == shown


async def test_back_from_a_silent_port(user, display):
    display.mains = False
    form = await user.choose(await user.begin(), "user")
    display.mains = True
    assert (await user.answer(form, device=user.port.url))["type"] == "create_entry"


@pytest.mark.parametrize(
    ("model", "start"), [("425CMX", "36**D"), ("427CMX", "67**D"), ("507CMX", "F7**D")]
)
@pytest.mark.parametrize("searches_first", [False, True])
async def test_cmx_that_answers_without_an_id(
    user, wire, display, start, searches_first
):
    display.id, display.answers_without_id = None, True
    display.patches["QS1"] = (0, start)
    menu = await user.begin()
    if searches_first:
        menu = await user.choose(menu, "search")
    assert (menu["type"], commands(wire)) == ("menu", [])
    form = await user.choose(menu, "assign_id")
    assert (await user.answer(form, id="01"))["type"] == "create_entry"
    assert user.state("media_player") == "on"


@pytest.mark.parametrize(
    ("model", "start", "family"),
    [
        ("5000EX", "F7**D", "pdp_5000ex"),
        ("5000EX", "F7**M", "pdp_5000ex"),
        ("507XD", "F7ETB", "television_generation_7"),
        ("507XD", "67**S", "television_generation_7"),
    ],
)
async def test_sets_whose_versions_start_alike(user, display, start, family):
    display.patches["QS1"] = (0, start)
    await user.set_up()
    assert user.subentry().data["family"] == family
