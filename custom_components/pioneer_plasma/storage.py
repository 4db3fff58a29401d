"""A file in Home Assistant's storage that cannot keep the integration from loading."""

import sys
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any, override

import voluptuous as vol
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.storage import Store
from homeassistant.util import dt as dt_util
from homeassistant.util.json import load_json

from .const import DOMAIN, LOGGER


def valid_fields(
    stored: object, validators: Mapping[str, Callable[[Any], Any]]
) -> dict[str, Any]:
    """Return those fields of a stored dictionary that are known and valid."""
    found = {}
    for name, validate in validators.items():
        if isinstance(stored, dict) and name in stored:
            with suppress(vol.Invalid):
                found[name] = validate(stored[name])
    return found


class TolerantStore(Store[dict[str, Any]]):
    """Hands over a file's data whatever its version, for the caller to sift.

    A file that is not as this release writes it is copied before it is overwritten.
    """

    def __init__(self, hass: HomeAssistant, name: str) -> None:
        key = f"{DOMAIN}.{name}"
        super().__init__(
            hass, 1, key, atomic_writes=True, max_readable_version=sys.maxsize
        )
        self._is_copied = False

    async def async_read(self) -> dict[str, Any]:
        """Return the file's data, which is empty if there is none to be read."""
        stored: object
        try:
            stored = await self.async_load()
        except HomeAssistantError, AttributeError, KeyError, TypeError, ValueError:
            stored = await self._async_salvage()
        if stored is not None and not isinstance(stored, dict):
            await self.async_keep_copy(stored)
        data = stored if isinstance(stored, dict) else {}
        if self._is_copied:
            await self.async_save(data)  # Or every start would copy it again.
        return data

    async def _async_salvage(self) -> object:
        """Return the data of a file whose version or other wrapping is damaged."""
        try:
            whole = await self.hass.async_add_executor_job(load_json, self.path)
        except HomeAssistantError as error:
            LOGGER.warning("%s cannot be read: %s", self.key, error)
            return None
        stored = whole.get("data", whole) if isinstance(whole, dict) else whole
        await self.async_keep_copy(stored)
        return stored

    @override
    async def _async_migrate_func(
        self, old_major_version: int, old_minor_version: int, old_data: Any
    ) -> Any:
        await self.async_keep_copy(old_data, old_major_version, old_minor_version)
        return old_data

    async def async_keep_copy(
        self, stored: Any, version: int = 1, minor_version: int = 1
    ) -> None:
        """Save the data as it was read, in a second file beside this one."""
        if self._is_copied:
            return
        self._is_copied = True
        key = f"{self.key}.copy.{dt_util.utcnow():%Y%m%dT%H%M%S}"
        copy: Store[Any] = Store(self.hass, version, key, minor_version=minor_version)
        await copy.async_save(stored)
        LOGGER.warning(
            "%s is damaged, or from another release. All that can be read is used, and "
            "the file is kept as %s",
            self.key,
            key,
        )
