"""An RFC 2217 transport that works with ser2net 4.3, the version in Debian 12."""

from __future__ import annotations

from typing import Any

from serialx import SerialException
from serialx.platforms.serial_rfc2217 import RFC2217SerialTransport
from serialx.platforms.serial_rfc2217.types import (
    Rfc2217Command,
    SetLinestateMaskCmd,
    SetModemstateMaskCmd,
)


class LenientRfc2217Transport(RFC2217SerialTransport):
    """Overrides three behaviours of serialx 1.11 to 1.15 that have no option.

    If serialx renames these methods, this class merely stops making a difference.
    """

    async def _connect(self, **settings: Any) -> None:
        try:
            await super()._connect(**settings)
        except TimeoutError:
            if self._tcp_transport is None:
                raise
            # A raw bridge accepts the connection, and then never answers.
            raise SerialException("No answer to the negotiation") from None

    async def _send_and_wait(self, cmd: Rfc2217Command) -> Rfc2217Command:
        # ser2net 4.3 never acknowledges these, so the port would never open. They
        # subscribe to the modem and status lines, which a display does not use.
        if isinstance(cmd, (SetModemstateMaskCmd, SetLinestateMaskCmd)):
            return cmd
        return await super()._send_and_wait(cmd)

    def _send_command(self, cmd: Any, responses: Any = None) -> Any:
        # Without its adapter, ser2net negotiates and hangs up at once. Answering it
        # then would put warnings from asyncio in the log at every reopening.
        tcp = self._tcp_transport
        if responses is None and tcp is not None and tcp.is_closing():
            return None
        return super()._send_command(cmd, responses)
