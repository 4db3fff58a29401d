"""Safe descriptions of port errors, whose own text may quote a secret."""

from __future__ import annotations

import errno
import os
import re
import socket
from urllib.parse import quote, unquote, unquote_plus, urlsplit

# The backends raise their own errors, which only their text tells apart. Each row is a
# pattern for "scheme: type of error: text", and the first match wins.
_REASONS = {
    "^esphome.*No ESPHome config entry": "its ESPHome device was removed",
    "^esphome.*has not loaded yet": "ESPHome has not started yet",
    "^esphome.*is not loaded": "its ESPHome device is disabled, or still starting",
    "^esphome.*(does not exist|device attached|No device is attached)": (
        "the ESPHome board has no such serial proxy"
    ),
    "^esphome.*(?i:encryption|password)": "the ESPHome board's key is missing or wrong",
    "^esphome.*(ConnectionError|TimeoutError|(?i:not connected))": (
        "the ESPHome board is offline"
    ),
    "^esphome.*InvalidSettingsError": "its address does not name a serial proxy",
    "^rfc2217: SerialException": (
        "the bridge does not speak RFC 2217; try socket:// in place of rfc2217://"
    ),
    "TimeoutError": "timed out",
    "Multiple exceptions": "nothing accepts a connection at that address",
    "UnsupportedSetting": "it cannot be set to that speed",
    rf"^: error: \(({errno.ENOTTY}|{errno.ENODEV}),": "it is not a serial port",
}
# serialx reports every disconnection as an I/O error. Its meaning, by URL scheme:
_WENT_AWAY = {
    "": "the adapter was unplugged, or another program took it",
    "esphome": "the ESPHome board is offline",
    "esphome-hass": "the ESPHome board is offline",
}
_CLOSED = "the other end closed the connection"
_UNKNOWN = "it failed in an unknown way, which the debug log shows"
_WINDOWS_ACCESS_DENIED = 5
# Windows numbers its network errors from here.
_FIRST_WINSOCK_ERROR = 10000


def is_busy(error: BaseException) -> bool:
    """Return whether another program holds the port (on Windows, "access denied")."""
    denied = getattr(error, "winerror", None) == _WINDOWS_ACCESS_DENIED
    return denied or getattr(error, "errno", None) == errno.EBUSY


def _in_the_systems_words(error: OSError) -> str | None:
    if not error.errno:
        return None
    # The resolver and Windows number errors their own way, and word them themselves.
    if (
        isinstance(error, socket.gaierror)
        or getattr(error, "winerror", None)
        or error.errno >= _FIRST_WINSOCK_ERROR
    ):
        return str(error.strerror).rstrip(".")
    return os.strerror(error.errno)


def reason(error: BaseException | None, url: str) -> str:
    """Return the words that complete "The port is not available: "."""
    scheme = url.rpartition("://")[0]
    if error is None or getattr(error, "errno", None) == errno.EIO:
        return _WENT_AWAY.get(scheme, _CLOSED)
    if isinstance(error, OSError) and (words := _in_the_systems_words(error)):
        return words
    text = f"{scheme}: {type(error).__name__}: {error}"
    found = (words for pattern, words in _REASONS.items() if re.search(pattern, text))
    return next(found, _UNKNOWN)


def without_secrets(error: BaseException, url: str) -> str:
    """Return an error and its causes for the log, hiding the URL's password or keys."""
    lines: list[str] = []
    cause: BaseException | None = error
    while cause and len(lines) < 5:
        lines.append(f"{type(cause).__name__}: {cause}")
        cause = cause.__cause__
    text, parts = ", from ".join(lines), urlsplit(url)
    fields = (each.partition("=") for each in parts.query.split("&"))
    secrets = [value for name, _, value in fields if not name.startswith("port_")]
    for secret in filter(None, (*secrets, parts.password)):
        plain = unquote(secret)
        for form in (secret, plain, unquote_plus(secret), quote(plain, safe="")):
            text = text.replace(form, "***")
    return text
