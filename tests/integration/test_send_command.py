import pytest
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.util.yaml import load_yaml

from tests.helpers import commands, sent


async def test_query_returns_the_reply(user, display):
    display.state.muted = True
    await user.set_up()
    assert await user.ask("send_command", command="qsu") == {
        "reply": "QSU021102001802000500061"
    }


async def test_commands_are_echoed_and_read_back(user, display, wire):
    await user.set_up()
    typed = [" orbs01 ", "Inps03", "VOLUP1", "MSTS01", "MSTS08", "TPH021", "POF", "PON"]
    for command in typed:
        assert await user.ask("send_command", command=command) == {
            "reply": command.strip().upper()
        }
    assert commands(wire) == [f"01{each.strip().upper()}" for each in typed]
    assert (user.state("select.sub_input"), user.state("sensor.volume")) == (
        "input_3",
        "22",
    )


async def test_nothing_is_made_up_when_nothing_was_sent(user):
    await user.set_up()
    assert await user.ask("send_command", command="PON") == {"reply": None}


async def test_without_a_response(user, hass, wire):
    await user.set_up()
    data = {"entity_id": user.entity_id("media_player"), "command": "FCM"}
    await hass.services.async_call(
        "pioneer_plasma", "send_command", data, blocking=True
    )
    assert sent(wire) == ["01FCM"]


async def test_refusal_is_an_error(user, display):
    display.overrides["ORB"] = "XXX"
    await user.set_up()
    with pytest.raises(HomeAssistantError, match="refused ORBS01"):
        await user.ask("send_command", command="ORBS01")


async def test_everything_else_is_refused_before_a_byte_is_sent(user, wire):
    await user.set_up()
    for command in (
        *(
            "FAY",
            "FDT",
            "IDC",
            "CPD",
            "CSD",
            "CNG",
            "CHM",
            "CPM",
            "CPC",
            "UP1",
            "DW1",
            "QS6",
        ),
        *(
            "IDS",
            "VOL061",
            "VOL 2 0",
            "VOL -1",
            "VOL 2.5",
            "QS 6",
            "UP 1",
            "SZMS07",
            "MSTS07",
            "FMKS01",
            "TPH024",
        ),
        *(
            "",
            " ",
            "01PON",
            "PONFAY",
            "PON FAY",
            "PON\n",
            "\tPON",
            "PON\x03\x0201FAY",
            "\x02PON\x03",
        ),
        *("Q\u017fT", "\u0131n1", "VOL\u0660\u0662\u0660", "{{ 1 }}", "PON" * 1000),
    ):
        with pytest.raises(ServiceValidationError, match="not on the list") as caught:
            await user.ask("send_command", command=command)
        assert str(caught.value).isprintable()
    assert sent(wire) == []


@pytest.mark.parametrize(
    ("typed", "command"),
    [
        ("VOL 20", "VOL020"),
        ("vol7", "VOL007"),
        (" Vol = 007 ", "VOL007"),
        ("IN 2", "IN2"),
        ("in02", "IN2"),
        ("inp 3", "INPS03"),
        ("SZMS3", "SZMS03"),
        ("szm s 10", "SZMS10"),
        ("vol up", "VOLUP1"),
        ("SVL 5", "SVL005"),
        ("les 0", "LESS00"),
        ("ESV  4", "ESVS04"),
    ],
)
async def test_as_people_type_it(user, wire, typed, command):
    await user.set_up()
    assert await user.ask("send_command", command=typed) == {"reply": command}
    assert commands(wire) == [f"01{command}"]


@pytest.mark.parametrize(
    ("model", "typed", "hint"),
    [
        ("427CMX", "VOL 50", "VOL042"),
        ("427CMX", "vol 100", "VOL042"),
        ("427CMX", "IN 9", "IN5"),
        ("427CMX", "01PON", "PON"),
        ("427CMX", "POFF", "POF"),
        ("427CMX", "SZM 8", "SZMS09"),
        ("5020FD", "vol 100", "VOL060"),
        ("5020FD", "IN 2", "INPS02"),
    ],
)
async def test_refusal_has_a_hint(user, wire, typed, hint):
    await user.set_up()
    with pytest.raises(ServiceValidationError, match=f"nearest .* is {hint}"):
        await user.ask("send_command", command=typed)
    assert sent(wire) == []


@pytest.mark.parametrize(
    ("model", "typed"),
    [
        ("427CMX", "???"),
        ("427CMX", "FAY"),
        ("427CMX", "hello"),
        ("5020FD", "SVL020"),
        ("5000EX", "VOL 70"),
    ],
)
async def test_no_hint_unless_one_is_near(user, wire, typed):
    await user.set_up()
    with pytest.raises(ServiceValidationError) as caught:
        await user.ask("send_command", command=typed)
    assert ("nearest" in str(caught.value), sent(wire)) == (False, [])


@pytest.mark.parametrize(
    "model",
    ["504CMX", "425CMX", "427CMX", "5000EX", "506PE", "507XD", "LX508", "5020FD"],
)
async def test_every_family_takes_the_example(user, display):
    await user.set_up()
    action = load_yaml("custom_components/pioneer_plasma/services.yaml")["send_command"]
    await user.ask("send_command", command=action["fields"]["command"]["example"])
    assert not display.state.on


@pytest.mark.parametrize(
    ("model", "command", "ending"),
    [
        ("5020FD", "ORBS01", "Nothing was sent"),
        ("427CMX", "RMCS25", "Nothing was sent"),
        ("5020FD", "IN2", "The nearest that it takes is INPS02"),
    ],
)
async def test_command_of_another_family(user, command, ending):
    await user.set_up()
    with pytest.raises(HomeAssistantError, match=f"another family.*{ending}$"):
        await user.ask("send_command", command=command)
