"""What to do after a shutdown, and its cause in words. They match Home Assistant's."""

from __future__ import annotations

from ..health import CAUSES as WORDS

__all__ = ["NEVER_OPEN", "WORDS", "in_words", "what_to_do"]

NEVER_OPEN = "Never open it. A plasma display holds dangerous voltages, even unplugged."
_TRY_ONCE = "You may then turn it on once."
_STEPS = {
    "overheating": (
        "Unplug it, and let it cool.",
        "Clear its vents of dust, from the outside. Leave room around it, and keep it "
        "from heaters and sunlight.",
        _TRY_ONCE,
    ),
    "fan_stopped": (
        "Unplug it, and let it cool.",
        "Look at the fans and vents on its back. Remove dust and anything that blocks "
        "them, from the outside.",
        _TRY_ONCE,
    ),
    "too_cold": (
        "Leave it off, and let the room warm up.",
        "Wait until the display is as warm as the room, and any damp on it has dried.",
        _TRY_ONCE,
    ),
    "speaker_short": (
        "Unplug it.",
        "Check the speaker wires at both ends. No bare wire may touch another, or any "
        "metal.",
        _TRY_ONCE,
    ),
}
_OTHER_STEPS = (
    "Unplug it for a few minutes. If it smells burnt or made a bang, leave it "
    "unplugged and call a repair shop.",
    "Otherwise, you may turn it on once.",
)
_LAST_STEP = "If it shuts down again, stop. Unplug it, and call a repair shop."


def what_to_do(cause: str) -> tuple[str, ...]:
    """Return the steps that an owner should take after a shutdown."""
    return (*_STEPS.get(cause, _OTHER_STEPS), _LAST_STEP)


def in_words(cause: str, detail: str | None = None) -> str:
    """Return a cause in words, such as "Overheating (Temperature sensor 1)"."""
    more = f" ({WORDS.get(detail, f'code {detail}')})" if detail else ""
    return WORDS.get(cause, cause) + more
