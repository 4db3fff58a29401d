"""Turns a channel number into the commands that tune to it."""

import re

from ...errors import InvalidChannelError, NotSupportedError
from ...families import Actions

# 12, or with a subchannel 7.1. People also write 7-1, and in Europe 7,1.
_CHANNEL = re.compile(r"([0-9]{1,4})(?:[.,-]([0-9]{1,3}))?")


def parse_channel(text: str) -> tuple[int, ...]:
    """Return a channel's number, and its subchannel's if it has one."""
    if not (match := _CHANNEL.fullmatch(text.strip())):
        raise InvalidChannelError(channel=ascii(text[:24]))
    number, subchannel = int(match[1]), int(match[2] or 0)
    # No subchannel has the number 0, but a number helper writes 12 as 12.0.
    return (number, subchannel) if subchannel else (number,)


def channel_keys(actions: Actions, channel: tuple[int, ...]) -> list[str]:
    """Return the keys that type a channel's number."""
    typed = ".".join(map(str, channel))
    return [actions.keys["dot" if each == "." else each] for each in typed]


def tuning_command(
    actions: Actions, region: str | None, channel: tuple[int, ...]
) -> str:
    """Return the one command for a channel, on a set that has no keys."""
    form = actions.tuning.get((region or "", len(channel)))
    if form is None or max(channel) > 999:
        raise NotSupportedError(feature=f"channel {'.'.join(map(str, channel))}")
    return form.format(*channel)
