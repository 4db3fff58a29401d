"""Prints without ever raising, so that work finishes even if the pipe is closed."""

from __future__ import annotations

import os
import sys
from contextlib import suppress
from typing import TextIO


def _write(text: str, stream: TextIO) -> bool:
    encoding = stream.encoding or "ascii"
    try:
        stream.write(text.encode(encoding, "replace").decode(encoding))
        stream.flush()
    except (OSError, ValueError):
        # Or Python would complain as it flushes on exit.
        with suppress(OSError, ValueError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        return False
    return True


def say(text: str, stream: TextIO | None = None) -> bool:
    """Print any lines, and return whether the stream is still open."""
    return _write(text and f"{text}\n", stream or sys.stdout)


def progress(text: str) -> None:
    """Show progress: on one line of a terminal, or line by line in a log."""
    if sys.stderr.isatty():
        _write(f"\r{text:60}\r", sys.stderr)
    else:
        say(text, sys.stderr)
