"""Frames on the wire: IDs, and cutting a byte stream into replies."""

from __future__ import annotations

import re

from ..errors import InvalidIdError, WildcardIdError
from .codes import WITHOUT_CHECKSUM

STX = b"\x02"
ETX = b"\x03"
ANY_ID = "**"
UNKNOWN_COMMAND = "ERR"
NOT_NOW = "XXX"
REFUSALS = frozenset({UNKNOWN_COMMAND, NOT_NOW})
NAME_LENGTH = 3
CHECKSUM_LENGTH = 2
# Well over the longest known reply (121), so that a longer one reaches diagnostics.
MAX_FRAME_LENGTH = 192

_DELIMITERS = re.compile(b"([\x02\x03])")
_TYPED_ID = re.compile(r"(?:0x)?([0-9a-f]{1,2})h?", re.IGNORECASE | re.ASCII)


def has_checksum(reply: str) -> bool:
    """Return whether this kind of reply, going by its name, ends in a checksum."""
    return reply[:NAME_LENGTH] not in WITHOUT_CHECKSUM


def data_of(reply: str) -> str:
    """Return a reply's data: the text between its name and its checksum."""
    return reply[NAME_LENGTH : -CHECKSUM_LENGTH if has_checksum(reply) else None]


def format_id(number: int) -> str:
    """Return an ID as it is sent: two hexadecimal digits."""
    return f"{number:02X}"


def parse_id(text: str) -> str:
    """Return the two-digit form of a typed ID such as `1`, `01`, ` 0a ` or `0x0A`."""
    if "*" in text:
        raise WildcardIdError
    if not (match := _TYPED_ID.fullmatch(text.strip())):
        raise InvalidIdError
    return format_id(int(match[1], 16))


class FrameReader:
    """Finds frames in bytes that come in any chunking, in bounded memory."""

    def __init__(self) -> None:
        self.junk_bytes = 0
        self._junk = b""
        self._partial: bytes | None = None

    @property
    def in_frame(self) -> bool:
        """Whether a frame has begun and not ended."""
        return self._partial is not None

    @property
    def unframed(self) -> str:
        """The first bytes since `start_afresh` that are not part of a whole frame."""
        return (self._junk + (self._partial or b"")).decode("latin-1")

    def start_afresh(self) -> None:
        """Discard any partial frame, and clear `unframed`."""
        self._drop_partial()
        self._junk = b""

    def _drop_partial(self) -> None:
        self._discard(self._partial or b"")
        self._partial = None

    def _discard(self, junk: bytes) -> None:
        self.junk_bytes += len(junk)
        self._junk = (self._junk + junk)[:MAX_FRAME_LENGTH]

    def feed(self, data: bytes) -> list[str]:
        """Return the frames that `data` completes, decoded one character per byte."""
        frames = []
        for piece in _DELIMITERS.split(data):
            if piece == STX:
                self._drop_partial()
                self._partial = b""
            elif self._partial is None:
                self._discard(piece)
            elif piece == ETX:
                frames.append(self._partial.decode("latin-1"))
                self._partial = None
            else:
                self._partial += piece
                if len(self._partial) > MAX_FRAME_LENGTH:
                    self._drop_partial()
        return frames
