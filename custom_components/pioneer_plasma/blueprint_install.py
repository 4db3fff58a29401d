"""Offers the blueprints that ship in this folder, and keeps them up to date.

One that the user edited is never overwritten, and one that they deleted stays deleted.
"""

from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from homeassistant.components.automation.config import AUTOMATION_BLUEPRINT_SCHEMA
from homeassistant.components.automation.helpers import async_get_blueprints
from homeassistant.components.blueprint.models import Blueprint
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError, ServiceNotFound
from homeassistant.helpers.storage import Store
from homeassistant.util.yaml import load_yaml_dict

from .const import DOMAIN, LOGGER

SHIPPED = Path(__file__).parent / "blueprints"
# The first release's files, which users copied by hand.
_COPIED_BY_HAND = {
    "414c9d346d01dd005660ec34e56e6dc7643951e0bdb49bd4a773e5af97e51303",
    "cd0e7954000d6f3c2045a79ed02283d93a12f00139992de22b3cfdeba1bde036",
    "e9f1f163124c8b52134d67d2d226bc3cb64cd20daacd0730d53c502fd7084f00",
    "4a9792de25a67dd8ab9b85cb60014a27add1c950a052464cc555ab4968a5b239",
}


def _digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()


def _read(folder: Path) -> dict[str, tuple[Blueprint, str | None]]:
    """Each shipped blueprint, with the digest of the user's file if there is one."""
    found = {}
    for path in sorted(SHIPPED.glob("*.yaml")):
        theirs = folder / path.name
        found[path.name] = (
            Blueprint(
                load_yaml_dict(path),
                expected_domain="automation",
                schema=AUTOMATION_BLUEPRINT_SCHEMA,
            ),
            _digest(theirs.read_text("utf-8", "replace")) if theirs.exists() else None,
        )
    return found


async def async_install_blueprints(hass: HomeAssistant) -> None:
    """A failure costs only the blueprints."""
    try:
        await _async_install(hass)
    except (OSError, HomeAssistantError) as error:
        LOGGER.warning("The blueprints could not be installed: %s", error)


async def _async_install(hass: HomeAssistant) -> None:
    blueprints = async_get_blueprints(hass)
    # Home Assistant adds its own examples only while the folder does not exist.
    await blueprints.async_populate()
    # By file name, the digest of what was last written there.
    store: Store[dict[str, str]] = Store(hass, 1, f"{DOMAIN}.blueprints")
    stored = await store.async_load()
    written = dict(stored) if isinstance(stored, dict) else {}
    found = await hass.async_add_executor_job(
        _read, blueprints.blueprint_folder / DOMAIN
    )
    for name, (blueprint, theirs) in found.items():
        ours = _digest(blueprint.yaml())
        # A missing file is untouched only if none was ever written.
        untouched = theirs in (written.get(name), ours, *_COPIED_BY_HAND)
        if untouched and theirs != ours:
            # It also reloads automations, of which there may be none.
            with suppress(ServiceNotFound):
                await blueprints.async_add_blueprint(
                    blueprint, f"{DOMAIN}/{name}", allow_override=True
                )
        if untouched or name not in written:
            written[name] = ours
    if written != stored:
        await store.async_save(written)
