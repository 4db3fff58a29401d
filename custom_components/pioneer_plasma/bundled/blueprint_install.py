"""Installs, updates and removes the blueprints that ship with the integration.

A blueprint that the user edited is never overwritten. A deleted one stays deleted,
until the integration is added afresh.
"""

import asyncio
import shutil
from collections.abc import Collection, Iterator, Mapping
from functools import partial
from hashlib import sha256
from pathlib import Path

from homeassistant.components import automation
from homeassistant.const import SERVICE_RELOAD
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN, LOGGER
from ..displays.input_names import InputNames
from ..displays.subentries import identity_of
from ..storage import TolerantStore
from .input_lists import labels_of, with_labels, without_list

SHIPPED = Path(__file__).parents[1] / "blueprints"
_LOCK: HassKey[asyncio.Lock] = HassKey(f"{DOMAIN}_blueprints")
# Digests of released files that the store may not list: users copied the first four by
# hand, and one that is in use outlives the store when the last port is deleted.
_RELEASED = {
    "414c9d346d01dd005660ec34e56e6dc7643951e0bdb49bd4a773e5af97e51303",
    "cd0e7954000d6f3c2045a79ed02283d93a12f00139992de22b3cfdeba1bde036",
    "e9f1f163124c8b52134d67d2d226bc3cb64cd20daacd0730d53c502fd7084f00",
    "4a9792de25a67dd8ab9b85cb60014a27add1c950a052464cc555ab4968a5b239",
    "4d531cb543bdda444ed92ed7ef5b2a1666aa3a0f00b7a89e5b55f5274362fe65",
    "6220d3d7b4c6c1eec94a225aebf05e7d2a61f8d78e3b8cdd8d34b2ce62e869fb",
    "20d315e2795da9e5d3ccfa318b2e55b0ef731f332fbdace6a6375aeacbd576ce",
    "bacae931ec449540e42a2204c5bcf850f4233c267a947f55cbf62c48d06035ad",
}


def _digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()


def _read(path: Path) -> str | None:
    return path.read_text("utf-8", "replace") if path.exists() else None


def _folder(hass: HomeAssistant) -> Path:
    return Path(hass.config.path("blueprints", automation.DOMAIN, DOMAIN))


def _copy(
    folder: Path, written: dict[str, str], labels: Mapping[str, str], restore: bool
) -> bool:
    """Write the blueprints that are due, and return whether any now acts otherwise."""
    if not folder.parent.exists():
        # Home Assistant adds its own examples only while that folder does not exist.
        examples = Path(automation.__file__).with_name("blueprints")
        shutil.copytree(examples, folder.with_name("homeassistant"), dirs_exist_ok=True)
    replaced = False
    for shipped in sorted(SHIPPED.glob("*.yaml")):
        text, path = (
            with_labels(shipped.read_text("utf-8"), labels),
            folder / shipped.name,
        )
        old = _read(path)
        ours, theirs = _digest(text), None if old is None else _digest(old)
        if theirs is None:
            untouched = restore or path.name not in written
        else:
            untouched = theirs in (written.get(path.name), ours, *_RELEASED)
        if untouched and theirs != ours:
            folder.mkdir(exist_ok=True)
            path.write_text(text, "utf-8")
            if old is None:
                replaced |= path.name in written
            else:
                replaced |= without_list(old) != without_list(text)
        if untouched or path.name not in written:
            written[path.name] = ours
    return replaced


def _input_names(hass: HomeAssistant) -> Iterator[InputNames]:
    for entry in hass.config_entries.async_entries(DOMAIN):
        chain = getattr(entry, "runtime_data", None)
        for key, subentry in entry.subentries.items():
            # Only the display itself can tell which inputs its region has.
            if coordinator := chain and chain.coordinators.get(key):
                inputs = coordinator.display.settings["input"]
            else:
                inputs = identity_of(subentry).family.all_inputs
            yield InputNames(subentry, inputs, str)


async def _async_forget_what_was_read(hass: HomeAssistant) -> None:
    if automation.DOMAIN in hass.config.components:
        await automation.async_get_blueprints(hass).async_reset_cache()


async def async_install_blueprints(
    hass: HomeAssistant, *, restore: bool = False
) -> None:
    """Install or update the blueprints. `restore` also brings back deleted ones."""
    try:
        async with hass.data.setdefault(_LOCK, asyncio.Lock()):
            replaced = await _async_write(hass, labels_of(_input_names(hass)), restore)
        if replaced and hass.services.has_service(automation.DOMAIN, SERVICE_RELOAD):
            await hass.services.async_call(automation.DOMAIN, SERVICE_RELOAD)
    except (OSError, HomeAssistantError) as error:
        LOGGER.warning("The blueprints could not be installed: %s", error)


async def _async_write(
    hass: HomeAssistant, labels: Mapping[str, str], restore: bool
) -> bool:
    # By file name, the digest of what was last written there.
    store = TolerantStore(hass, "blueprints")
    stored = await store.async_read()
    written = dict(stored)
    job = partial(_copy, _folder(hass), written, labels, restore)
    replaced = await hass.async_add_executor_job(job)
    if written != stored:
        await store.async_save(written)
        await _async_forget_what_was_read(hass)
    return replaced


def _delete(folder: Path, written: dict[str, str], used: Collection[str]) -> None:
    """Delete the blueprints that are as we wrote them, less the `used` ones."""
    for path in folder.glob("*.yaml"):
        is_ours = _digest(_read(path) or "") == written.get(path.name)
        if is_ours and path.name not in used:
            path.unlink()
    if folder.exists() and not any(folder.iterdir()):
        folder.rmdir()


async def async_remove_blueprints(hass: HomeAssistant) -> None:
    """Delete the blueprints that are neither edited nor used, and their store."""
    store = TolerantStore(hass, "blueprints")
    written = await store.async_read()
    used = [
        name
        for name in written
        if automation.automations_with_blueprint(hass, f"{DOMAIN}/{name}")
    ]
    try:
        await hass.async_add_executor_job(_delete, _folder(hass), written, used)
    except OSError as error:
        LOGGER.warning("The blueprints could not be deleted: %s", error)
    await store.async_remove()
    await _async_forget_what_was_read(hass)
