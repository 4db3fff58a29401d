"""A port that displays share: checked replies, retries and reopening."""

from __future__ import annotations

import asyncio
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Self

from .errors import (
    ForeignDeviceError,
    GarbledError,
    NoAnswerError,
    NotAllowedError,
    RefusedError,
    UnknownCommandError,
)
from .line import Line, Request
from .port import DEFAULT_BAUDRATE, is_local
from .protocol import (
    ASSIGN_ID,
    CHECKSUM_LENGTH,
    NAME_LENGTH,
    NOT_NOW,
    REFUSALS,
    UNKNOWN_COMMAND,
    ChecksumRule,
    Query,
    data_of,
)
from .turns import Priority

# A display echoes a command when it has carried it out, which takes time.
ECHO_WAIT = 2.0
# Asking again to tell a reply from a late one stops here.
MAX_ASKS = 12
# More bytes outside any frame than damaged replies would explain.
FOREIGN_BYTES = 400
# A bridge that lost power leaves its connection open, so silence is the only sign.
SUSPECT_SILENCE = 4.0

_REFUSAL_ERRORS = {UNKNOWN_COMMAND: UnknownCommandError, NOT_NOW: RefusedError}
_FRAME_OVERHEAD = 2 + NAME_LENGTH + CHECKSUM_LENGTH
_TYPICAL_DATA_LENGTH = 50


@dataclass(frozen=True, slots=True)
class Patience:
    """How long to wait on each try, and what silence means."""

    waits: tuple[float, ...]
    gives_way: bool = False
    suspects_port: bool = False


# A display that should answer.
NORMAL = Patience((0.5, 1.0, 1.5), suspects_port=True)
# A display that has stopped answering.
ABSENT = Patience((0.5, 1.0), gives_way=True, suspects_port=True)
# A display on a line where the others have just fallen silent.
DEAD_LINE = Patience((0.25, 0.35), suspects_port=True)
# A query or an ID that may never be answered.
BRIEF = Patience((0.5, 0.75))
# A display that is probably deaf for now.
GLANCE = Patience((0.5,), gives_way=True)


@dataclass(frozen=True, slots=True)
class Expected:
    """What makes a reply sound. None accepts any length, or either rule."""

    length: int | None = None
    rule: ChecksumRule | None = None
    # Text that only this display puts in the reply: its serial number.
    signature: str | None = None

    def met_by(self, reply: str) -> bool:
        """Whether length and checksum are right."""
        rules = (self.rule,) if self.rule else ChecksumRule
        return self.length in (None, len(data_of(reply))) and any(
            rule.fits(reply) for rule in rules
        )


_ANY_SOUND_REPLY = Expected()


class Link:
    """One port. Make it inside a running event loop."""

    def __init__(self, port: str, baudrate: int = DEFAULT_BAUDRATE) -> None:
        self.line = Line(port, baudrate)
        self._junk_at_last_reply = 0

    @property
    def quiet_for(self) -> float:
        """Seconds since any display last answered."""
        return asyncio.get_running_loop().time() - self.line.last_heard

    @property
    def seems_dead(self) -> bool:
        """Whether more has gone unanswered in a row than one display would explain."""
        return self.line.silences_in_a_row >= 2 * len(NORMAL.waits)

    async def open(self) -> None:
        """Open the port now, to learn whether it can be. Later it reopens itself."""
        await self.line.port.open()

    async def close(self) -> None:
        """Free the port for good."""
        await self.line.close()

    def diagnostics(self, serials: Iterable[str | None] = ()) -> dict[str, Any]:
        """Raw replies, timings and counts, without serial numbers or the port."""
        line = self.line
        return {
            "baudrate": line.port.baudrate,
            "times_opened": line.port.times_opened,
            "bytes_outside_frames": line.reader.junk_bytes,
            **line.journal.redacted(asyncio.get_running_loop().time(), serials),
        }

    async def __aenter__(self) -> Self:
        await self.open()
        return self

    async def __aexit__(self, *exc_info: object) -> None:
        await self.close()

    async def query(
        self,
        display_id: str,
        query: Query,
        expected: Expected = _ANY_SOUND_REPLY,
        priority: Priority = Priority.COMMAND,
        patience: Patience = NORMAL,
    ) -> str:
        """A sound reply that is this display's own, from its name to its checksum."""
        if not isinstance(query, Query):
            raise NotAllowedError(command=ascii(query))
        length = (expected.length or _TYPICAL_DATA_LENGTH) + _FRAME_OVERHEAD
        request = Request(display_id, query, length, priority, patience.gives_way)
        junk_before = self.line.reader.junk_bytes
        waits = list(patience.waits)
        seen: Counter[str] = Counter()
        rivals = 0
        damaged = False
        for _ in range(MAX_ASKS):
            answer = await self.line.ask(request, waits[0])
            if answer and (answer.text in REFUSALS or expected.met_by(answer.text)):
                self._junk_at_last_reply = self.line.reader.junk_bytes
                seen[answer.text] += 1
                rivals = max(rivals, answer.rivals)
                doubt = _doubt(answer.text, rivals, expected.signature)
                if seen[answer.text] > doubt + answer.outdated:
                    return _unless_refused(answer.text, query)
                continue
            if answer:
                damaged = True
                self.line.journal.counts["damaged"] += 1
            del waits[0]
            if not waits:
                break
        raise GarbledError if damaged else self._silence(junk_before, patience)

    def _silence(self, junk_before: int, patience: Patience) -> NoAnswerError:
        """Name what the lack of a reply points to, and act on it."""
        port, junk = self.line.port, self.line.reader.junk_bytes
        if junk > junk_before and junk - self._junk_at_last_reply > FOREIGN_BYTES:
            port.drop(ForeignDeviceError.message)
            return ForeignDeviceError()
        if (
            patience.suspects_port
            and self.quiet_for > SUSPECT_SILENCE
            and not is_local(port.url)
        ):
            port.drop("nothing answered")
        return NoAnswerError()

    async def command(self, display_id: str, command: str) -> None:
        """Send a listed command once, and wait for its echo."""
        if command == ASSIGN_ID:
            raise NotAllowedError(command=ascii(command))
        await self._command(display_id, command)

    async def offer_id(self, display_id: str) -> None:
        """Give this ID to the nearest display that has none. See `assign_id`."""
        await self._command(display_id, ASSIGN_ID)

    async def _command(self, display_id: str, command: str) -> None:
        request = Request(display_id, command, len(command) + 2, Priority.COMMAND)
        answer = await self.line.ask(request, ECHO_WAIT)
        # An echo that may be another display's proves nothing; the read-back decides.
        if answer is None or (answer.rivals and answer.text not in REFUSALS):
            raise NoAnswerError
        _unless_refused(answer.text, command)


def _doubt(reply: str, rivals: int, signature: str | None) -> int:
    """How many equal replies could all be someone else's."""
    if signature is None or reply in REFUSALS:
        return rivals
    return 0 if signature in reply else max(1, rivals)


def _unless_refused(reply: str, request: str) -> str:
    if reply in REFUSALS:
        raise _REFUSAL_ERRORS[reply](command=str(request))
    return reply
