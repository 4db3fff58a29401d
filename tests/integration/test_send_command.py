import pytest
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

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
            "VOL20",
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
