"""What Home Assistant knows about a port: its stable name, title and other users."""

import os
from collections.abc import Sequence
from contextlib import suppress
from urllib.parse import parse_qsl, urlsplit

from homeassistant.components import usb
from homeassistant.core import HomeAssistant
from homeassistant.loader import async_get_integration

from .. import pdp
from ..const import DOMAIN
from ..pdp.errors import InvalidPortError, PortClaimedError

# The URL parameters that can name a proxy, best first.
_PROXY_NAMES = ("port_name", "port_udev_id", "port_serial_number")


def stable_name(port: str) -> str:
    """Return a local port's by-id link, which survives replugging and reboots.

    Any other port is returned as it is. This does blocking I/O.
    """
    with suppress(OSError):
        return usb.get_serial_by_id(port) if pdp.is_local(port) else port
    return port


def _address(port: str) -> str:
    """Return the part of a port that is the same however it is written. Blocks."""
    if pdp.is_local(port):
        return os.path.realpath(port)
    with suppress(InvalidPortError):
        port = pdp.parse_port(port)
    return pdp.port_label(port).rstrip("/")


def _filters(port: str) -> dict[str, str]:
    """Return the URL parameters that select one of a board's proxies."""
    query = [] if pdp.is_local(port) else parse_qsl(urlsplit(port).query)
    return {key: value for key, value in query if key.startswith("port_")}


async def _async_is_same_proxy(hass: HomeAssistant, port: str, other: str) -> bool:
    """Return whether two ports at one address may be the same.

    Home Assistant names a board's proxy by its name or by the adapter behind it. Two
    such names count as one proxy, unless its list of ports has both.
    """
    ours, theirs = _filters(port), _filters(other)
    if shared := ours.keys() & theirs.keys():
        return all(ours[key] == theirs[key] for key in shared)
    if not (ours and theirs):
        return ours == theirs
    listed: set[str] = set()
    with suppress(KeyError):  # There is no list until the USB integration is set up.
        listed = {each.device for each in await usb.async_scan_serial_ports(hass)}
    return not listed >= {port, other}


async def async_is_among(hass: HomeAssistant, port: str, others: Sequence[str]) -> bool:
    """Return whether one of the others is the same port."""
    address = await hass.async_add_executor_job(_address, port)
    for other in others:
        same_address = address == await hass.async_add_executor_job(_address, other)
        if same_address and await _async_is_same_proxy(hass, port, other):
            return True
    return False


def title_of(hass: HomeAssistant, port: str) -> str:
    """Return the entry title for a port. A proxy's has its board's name and its own."""
    label = pdp.port_label(port).removeprefix("/dev/serial/by-id/")
    board_id = label.removeprefix("esphome-hass://esphome/")
    board = hass.config_entries.async_get_entry(board_id)
    name = next(filter(None, map(_filters(port).get, _PROXY_NAMES)), "")
    return f"{board.title if board else label} {name}".strip()


async def async_raise_if_claimed(hass: HomeAssistant, port: str) -> None:
    """Raise if something else in Home Assistant is using the port.

    Opening an ESPHome proxy that is in use would succeed, and cut its user off.
    """
    device = usb.SerialDevice(
        device=port, serial_number=None, manufacturer=None, description=None
    )
    consumers = await usb.async_get_serial_port_consumers(hass, [device])
    users = []
    for other, its_users in consumers.items():
        if await async_is_among(hass, port, [other]):
            users += [
                each for each in its_users if each.active and each.domain != DOMAIN
            ]
    if users:
        names = [await _async_name(hass, each.title, each.domain) for each in users]
        raise PortClaimedError(users=", ".join(names))


async def _async_name(hass: HomeAssistant, title: str, domain: str | None) -> str:
    name = (await async_get_integration(hass, domain)).name if domain else title
    return name if name == title else f"{name} ({title})"
