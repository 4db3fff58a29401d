"""Port names: parsing them, and telling local devices from bridges."""

from __future__ import annotations

import re
from urllib.parse import urlsplit

from ..errors import InvalidPortError

DEFAULT_BAUDRATE = 9600
# Likeliest first.
BAUDRATES = (9600, 4800, 19200, 38400, 2400, 1200)

_HOST_AND_PORT = re.compile(r"(\[[0-9A-Fa-f:]+\]|[\w.-]+):[0-9]+/*")
_WINDOWS_PORT = re.compile(r"(\\\\\.\\)?COM[0-9]+", re.IGNORECASE)
_TCP_SCHEMES = {"socket": "socket", "tcp": "socket", "rfc2217": "rfc2217"}


def parse_port(text: str) -> str:
    """Return a pasted port in normal form. A bare `host:port` is a raw TCP bridge."""
    port = text.strip().strip("\"'").strip()
    if not port.isprintable():
        raise InvalidPortError
    if _HOST_AND_PORT.fullmatch(port):
        port = f"socket://{port}"
    if "://" not in port:
        if not port.startswith(("/", ".")) and not _WINDOWS_PORT.fullmatch(port):
            raise InvalidPortError
        return port
    try:
        url = urlsplit(port)
        if url.scheme not in _TCP_SCHEMES:
            return port
        if not url.hostname or not url.port or " " in url.netloc:
            raise InvalidPortError
    except ValueError:
        raise InvalidPortError from None
    return url._replace(
        scheme=_TCP_SCHEMES[url.scheme], netloc=url.netloc.lower(), path=""
    ).geturl()


def is_local(port: str) -> bool:
    """Return whether the port is a device of this machine."""
    return "://" not in port


def sets_baudrate(port: str) -> bool:
    """Return whether the baud rate can be set. A raw TCP bridge has its own."""
    return not port.startswith("socket://")


def port_label(port: str) -> str:
    """Return the port without its credentials or query, which holds a proxy's key."""
    if is_local(port):
        return port
    url = urlsplit(port)
    return f"{url.scheme}://{url.netloc.rpartition('@')[2]}{url.path}"
