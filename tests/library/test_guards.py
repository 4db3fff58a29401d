"""What can reach the wire, and how typed ports are read."""

import pytest

from custom_components.pioneer_plasma.pdp import Link, errors, parse_port, port_label
from tests.helpers import sent


async def test_no_caller_gets_round_the_list(port, wire):
    async with Link(port.url) as link:
        for text in ("FAY", "IDC", "IDS", "QS6", "pon", "PON\x03\x0201FAY"):
            with pytest.raises(errors.NotAllowedError):
                await link.command("01", text)
        with pytest.raises(errors.NotAllowedError):
            await link.query("01", "QS6")
        for display_id in ("1", "0*", "01FAY\x03\x0201", "01\n"):
            with pytest.raises(errors.InvalidIdError):
                await link.command(display_id, "PON")
        with pytest.raises(errors.InvalidIdError):
            await link.offer_id("**")
    assert sent(wire) == []


@pytest.mark.parametrize(
    ("typed", "port"),
    [
        (" /dev/ttyUSB0\n", "/dev/ttyUSB0"),
        ("\u00a0'/dev/ttyUSB0'", "/dev/ttyUSB0"),
        (
            "/dev/serial/by-path/pci-0000:00:14.0-usb-0:2",
            "/dev/serial/by-path/pci-0000:00:14.0-usb-0:2",
        ),
        ("COM3", "COM3"),
        (r"\\.\COM10", r"\\.\COM10"),
        ("bridge.lan:4000/", "socket://bridge.lan:4000"),
        ("bridge.lan:4000", "socket://bridge.lan:4000"),
        ("[::1]:4000", "socket://[::1]:4000"),
        ("TCP://Bridge:4000/", "socket://bridge:4000"),
        ("rfc2217://192.0.2.7:4000", "rfc2217://192.0.2.7:4000"),
        ("esphome://node:6053/?key=a+b=", "esphome://node:6053/?key=a+b="),
    ],
)
def test_ports_as_people_paste_them(typed, port):
    assert parse_port(typed) == port


@pytest.mark.parametrize(
    "typed",
    [
        "",
        "192.0.2.7",
        "socket://",
        "socket://host:",
        "socket://host:x",
        "host:99999",
        "socket://[",
        "/dev/tty\0",
    ],
)
def test_what_is_no_port(typed):
    with pytest.raises(errors.InvalidPortError):
        parse_port(typed)


def test_label_has_no_secret():
    assert (
        port_label("esphome://me:pw@node:6053/1?key=abc#x") == "esphome://node:6053/1"
    )
