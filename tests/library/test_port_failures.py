"""A port that will not open says why, and gives no secret away."""

import asyncio
import errno
import logging
import socket
from unittest.mock import patch

import pytest
from serialx import SerialException

from custom_components.pioneer_plasma.pdp import Link, errors

PROXY = "esphome-hass://esphome/01MAB?port_name=TV"


class InvalidSettingsError(SerialException):
    pass


def on_windows(number, winerror, text):
    error = OSError(number, text)
    error.winerror = winerror
    return error


async def failure(url, error):
    with (
        patch("serialx.create_serial_connection", side_effect=error),
        pytest.raises(errors.PortError) as caught,
    ):
        await Link(url).open()
    return caught.value


@pytest.mark.parametrize(
    ("url", "error", "words"),
    [
        (PROXY, ConnectionError("Not connected to board!"), "board is offline"),
        (PROXY, SerialException("Not connected to board!"), "board is offline"),
        (PROXY, ValueError("Serial proxy 'TV' does not exist in {}"), "no such serial"),
        (PROXY, InvalidSettingsError("entry '01MAB' is not loaded"), "is disabled"),
        (PROXY, InvalidSettingsError("No ESPHome config entry with id"), "was removed"),
        (
            "socket://tv:1",
            socket.gaierror(8, "nodename not known"),
            "nodename not known",
        ),
        ("socket://tv:1", OSError(10061, "It refused."), "It refused"),
        (
            "socket://tv:1",
            OSError("Multiple exceptions: [Errno 111]"),
            "nothing accepts",
        ),
        ("socket://tv:1", TimeoutError(), "timed out"),
        (PROXY, OSError(errno.EIO, "API connection closed"), "board is offline"),
        ("socket://tv:1", OSError(errno.EIO, "closed by peer"), "other end closed"),
        ("rfc2217://tv:1", OSError(errno.EIO, "closed by server"), "other end closed"),
        ("/dev/ttyUSB0", OSError(errno.EIO, "disconnected"), "adapter was unplugged"),
        ("COM3", on_windows(22, 31, "The device is not working."), "is not working"),
        ("COM3", on_windows(13, 5, "Access is denied."), "in use by another program"),
        ("COM3", KeyError("x"), "unknown way"),
    ],
)
async def test_reason(clock, url, error, words):
    assert words in str(await failure(url, error))


async def test_file_that_is_no_port(clock):
    with pytest.raises(errors.PortError, match=r"not a serial port|Inappropriate"):
        await Link("/dev/null").open()


@pytest.mark.parametrize("bridge", ["telnet", "raw"])
async def test_rfc2217_at_another_kind_of_bridge(clock, socket_enabled, bridge):
    async def refuse_every_option(reader, writer):
        while data := await reader.read(100):
            if bridge == "telnet":  # WILL gets DONT, and DO gets WONT.
                writer.write(data.translate(bytes.maketrans(b"\xfb\xfd", b"\xfe\xfc")))
        writer.close()

    clock.real_io = True
    async with await asyncio.start_server(refuse_every_option, "127.0.0.1") as server:
        link = Link(f"rfc2217://127.0.0.1:{server.sockets[0].getsockname()[1]}")
        with pytest.raises(errors.PortError, match="does not speak RFC 2217"):
            await link.open()


async def test_log_has_the_original_error_and_no_secret(clock, caplog):
    caplog.set_level(logging.DEBUG)
    url = "esphome://me:hunter2@board/?port_name=TV&key=c2Vj%2BcmV0%3D"
    error = ValueError(f"Malformed PSK c2Vj+cmV0= in {url}")
    shown = str(await failure(url, error)) + caplog.text
    assert (
        "ValueError: Malformed PSK *** in esphome://me:***@board/?port_name=TV" in shown
    )
    assert "c2Vj" not in shown
