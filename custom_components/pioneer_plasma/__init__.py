"""Pioneer's plasma displays, over RS-232."""

from homeassistant.const import EVENT_HOMEASSISTANT_STOP, Platform
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ConfigEntryNotReady
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.importlib import async_import_module
from homeassistant.helpers.start import async_at_started
from homeassistant.helpers.typing import ConfigType
from homeassistant.loader import async_get_integration
from homeassistant.setup import async_when_setup

from .assistants.scenes import async_listen_to_scenes
from .assistants.voice import async_listen_to_assistants
from .bundled.blueprint_install import async_install_blueprints, async_remove_blueprints
from .bundled.dashboard import async_offer_dashboard
from .cards import async_register_commands
from .const import DOMAIN
from .displays.meter_statistics import async_mend_statistics
from .displays.subentries import display_name
from .displays.unique_ids import async_update_unique_ids
from .notices.hidden_messages import async_tell_of_hidden_messages
from .notices.issues import async_withdraw_all
from .pdp.errors import PortError
from .port.chain import Chain, PioneerConfigEntry
from .port.device_changes import async_follow_devices
from .port.display_store import DisplayStore
from .port.port_watch import async_watch_for_port
from .services import async_setup_services
from .shutdowns.store import ShutdownStore
from .text.exceptions import translation
from .trigger.interruption_watch import InterruptionWatch

CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)
PLATFORMS = [
    Platform.BINARY_SENSOR,
    Platform.BUTTON,
    Platform.EVENT,
    Platform.MEDIA_PLAYER,
    Platform.NUMBER,
    Platform.REMOTE,
    Platform.SELECT,
    Platform.SENSOR,
    Platform.SWITCH,
]


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Register the actions, install the blueprints and serve the dashboard."""
    async_setup_services(hass)
    async_listen_to_assistants(hass)
    async_listen_to_scenes(hass)
    async_when_setup(hass, "conversation", _async_teach_assist)
    async_follow_devices(hass)
    await InterruptionWatch(hass).async_start()
    await async_install_blueprints(hass)
    async_register_commands(hass)
    await async_offer_dashboard(hass)
    await _async_prepare_scenes(hass)
    return True


async def _async_teach_assist(hass: HomeAssistant, _: str) -> None:
    """Start the sentences for Assist, whose libraries are there only with it."""
    module = await async_import_module(hass, f"{__package__}.assistants.assist")
    module.Assist(hass).async_start()


async def _async_prepare_scenes(hass: HomeAssistant) -> None:
    """Import the code that applies scenes, so that a scene's calls come together.

    Otherwise the first scene waits for each import, and its size can be set and done
    with before its input is even asked for.
    """
    for platform in PLATFORMS:
        integration = await async_get_integration(hass, platform)
        if integration.platforms_exists(["reproduce_state"]):
            await integration.async_get_platform("reproduce_state")


async def async_setup_entry(hass: HomeAssistant, entry: PioneerConfigEntry) -> bool:
    """Open the port. A display that is silent does not keep the entry from loading."""
    async_update_unique_ids(hass, entry)
    async_mend_statistics(hass, entry)
    chain = Chain(hass, entry)
    entry.async_on_unload(chain.async_stop)
    entry.async_on_unload(
        hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, chain.async_stop)
    )
    await chain.async_load_shutdowns()
    try:
        await chain.link.open()
    except PortError as error:
        async_watch_for_port(hass, entry)
        raise ConfigEntryNotReady(**translation(hass, error)) from error
    entry.runtime_data = chain
    entry.async_on_unload(entry.add_update_listener(chain.async_entry_changed))
    await chain.async_start()
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    entry.async_on_unload(async_at_started(hass, chain.async_begin_announcing))
    entry.async_on_unload(entry.add_update_listener(_async_list_inputs))
    await _async_list_inputs(hass, entry)
    return True


async def _async_list_inputs(hass: HomeAssistant, _: PioneerConfigEntry) -> None:
    """Put the present names of the inputs into the blueprints."""
    await async_install_blueprints(hass)


async def async_unload_entry(hass: HomeAssistant, entry: PioneerConfigEntry) -> bool:
    """Unload the entities. An on-unload callback closes the port."""
    return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)


async def async_remove_entry(hass: HomeAssistant, entry: PioneerConfigEntry) -> None:
    """Delete the entry's repairs and stored data. The last one takes the blueprints."""
    async_withdraw_all(hass, [entry.entry_id, *entry.subentries])
    await ShutdownStore(hass, entry.entry_id).async_remove()
    displays = DisplayStore(hass, entry.entry_id)
    for key, memory in (await displays.async_load()).items():
        if memory.messages_left_hidden and (subentry := entry.subentries.get(key)):
            await async_tell_of_hidden_messages(hass, display_name(hass, subentry))
    await displays.async_remove()
    await async_install_blueprints(hass)  # Without this port's names for its inputs.
    others = hass.config_entries.async_entries(DOMAIN, include_ignore=False)
    if all(each is entry for each in others):
        await async_remove_blueprints(hass)
