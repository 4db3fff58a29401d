"""Installs, updates and removes the blueprints that ship with the integration.

A blueprint that the user edited is never overwritten. A deleted one stays deleted,
until the integration is added afresh.
"""

import shutil
from collections.abc import Collection
from hashlib import sha256
from pathlib import Path

from homeassistant.components import automation
from homeassistant.const import SERVICE_RELOAD
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError

from ..const import DOMAIN, LOGGER
from ..storage import TolerantStore

SHIPPED = Path(__file__).parents[1] / "blueprints"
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


def _digest_of(path: Path) -> str | None:
    return _digest(path.read_text("utf-8", "replace")) if path.exists() else None


def _folder(hass: HomeAssistant) -> Path:
    return Path(hass.config.path("blueprints", automation.DOMAIN, DOMAIN))


def _copy(folder: Path, written: dict[str, str], restore: bool) -> bool:
    """Write the blueprints that are due, and return whether any was replaced."""
    if not folder.parent.exists():
        # Home Assistant adds its own examples only while that folder does not exist.
        examples = Path(automation.__file__).with_name("blueprints")
        shutil.copytree(examples, folder.with_name("homeassistant"), dirs_exist_ok=True)
    replaced = False
    for shipped in sorted(SHIPPED.glob("*.yaml")):
        text, path = shipped.read_text("utf-8"), folder / shipped.name
        ours = _digest(text)
        theirs = _digest_of(path)
        if theirs is None:
            untouched = restore or path.name not in written
        else:
            untouched = theirs in (written.get(path.name), ours, *_RELEASED)
        if untouched and theirs != ours:
            folder.mkdir(exist_ok=True)
            path.write_text(text, "utf-8")
            replaced |= theirs is not None or path.name in written
        if untouched or path.name not in written:
            written[path.name] = ours
    return replaced


async def async_install_blueprints(
    hass: HomeAssistant, *, restore: bool = False
) -> None:
    """Install or update the blueprints. `restore` also brings back deleted ones."""
    folder = _folder(hass)
    # By file name, the digest of what was last written there.
    store = TolerantStore(hass, "blueprints")
    try:
        stored = await store.async_read()
        written = dict(stored)
        replaced = await hass.async_add_executor_job(_copy, folder, written, restore)
        if written != stored:
            await store.async_save(written)
        if replaced and hass.services.has_service(automation.DOMAIN, SERVICE_RELOAD):
            await hass.services.async_call(automation.DOMAIN, SERVICE_RELOAD)
    except (OSError, HomeAssistantError) as error:
        LOGGER.warning("The blueprints could not be installed: %s", error)


def _delete(folder: Path, written: dict[str, str], used: Collection[str]) -> None:
    """Delete the blueprints that are as we wrote them, less the `used` ones."""
    for path in folder.glob("*.yaml"):
        if path.name not in used and _digest_of(path) == written.get(path.name):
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
    if automation.DOMAIN in hass.config.components:
        await automation.async_get_blueprints(hass).async_reset_cache()
