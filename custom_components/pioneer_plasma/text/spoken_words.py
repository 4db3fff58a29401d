"""The integration's words in a speaker's language, which may not be the server's."""

from collections.abc import Mapping
from dataclasses import dataclass

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.translation import async_get_translations

from ..const import DOMAIN


@dataclass(frozen=True, slots=True)
class SpokenWords:
    """The translations for one language."""

    _texts: Mapping[str, str]

    def _text(self, key: str) -> str | None:
        return self._texts.get(f"component.{DOMAIN}.{key}")

    def phrase(self, key: str, **blanks: object) -> str:
        """Return a common phrase, with its placeholders filled in."""
        return (self._text(f"common.{key}") or key).format(**blanks)

    def option(self, select: str, key: str) -> str:
        """Return the name of a select's option, such as "Zoom"."""
        return self._text(f"entity.select.{select}.state.{key}") or key

    def cause(self, cause: str) -> str:
        """Return the name of a fault's cause."""
        return self._text(f"entity.sensor.fault_cause.state.{cause}") or cause

    def error(self, error: HomeAssistantError) -> str:
        """Return an error's message. One from elsewhere stays in English."""
        text = self._text(f"exceptions.{error.translation_key}.message")
        if text is None or error.translation_domain != DOMAIN:
            return str(error)
        return text.format(**error.translation_placeholders or {})


async def async_spoken_words(hass: HomeAssistant, language: str) -> SpokenWords:
    """Return the words for a language such as `de` or `de-CH`, or else in English."""
    texts: dict[str, str] = {}
    for category in ("common", "entity", "exceptions"):
        texts |= await async_get_translations(
            hass, language.partition("-")[0], category, [DOMAIN]
        )
    return SpokenWords(texts)
