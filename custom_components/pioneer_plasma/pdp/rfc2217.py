"""RFC 2217 that also connects to ser2net 4.3, the version in Debian 12."""

from __future__ import annotations

from serialx.platforms.serial_rfc2217 import RFC2217SerialTransport
from serialx.platforms.serial_rfc2217.types import (
    Rfc2217Command,
    SetLinestateMaskCmd,
    SetModemstateMaskCmd,
)


class LenientRfc2217Transport(RFC2217SerialTransport):
    """Does not subscribe to the modem and status lines, which a display does not use.

    serialx (1.11 to 1.15) waits for the server to acknowledge those subscriptions.
    That ser2net never does, so the port would never open. serialx has no option for
    this; if it renames the method, this class merely stops making a difference.
    """

    async def _send_and_wait(self, cmd: Rfc2217Command) -> Rfc2217Command:
        if isinstance(cmd, (SetModemstateMaskCmd, SetLinestateMaskCmd)):
            return cmd
        return await super()._send_and_wait(cmd)
