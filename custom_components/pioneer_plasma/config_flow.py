"""The config flow and options flow of a port."""

import asyncio
from collections.abc import Mapping, Sequence
from typing import Any, override

import voluptuous as vol
from homeassistant.config_entries import (
    ConfigFlow,
    ConfigFlowResult,
    ConfigSubentryFlow,
    OptionsFlow,
)
from homeassistant.const import CONF_DEVICE, CONF_SCAN_INTERVAL, UnitOfTime
from homeassistant.core import callback
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers.selector import (
    BooleanSelector,
    NumberSelector,
    NumberSelectorConfig,
    NumberSelectorMode,
    SerialPortSelector,
)
from homeassistant.util.hass_dict import HassKey

from . import pdp
from .bundled.blueprint_install import async_install_blueprints
from .const import (
    CONF_BAUDRATE,
    CONF_FOLLOW_REMOTE,
    CONF_HOLD_AFTER_FAULT,
    DEFAULT_SCAN_INTERVAL,
    DOMAIN,
    MAX_SCAN_INTERVAL,
    MIN_SCAN_INTERVAL,
    SUBENTRY_DISPLAY,
)
from .displays.subentries import identity_of, new_subentry, not_yet_stored
from .flows import ports
from .flows.display import DisplayFlow
from .flows.silent_display import SilentDisplaySteps
from .pdp import Identity, Link, PioneerError
from .pdp.errors import NoAnswerError, UnsupportedModelError, WrongDisplayError
from .port.chain import PioneerConfigEntry
from .shutdowns.hold import has_hold
from .text.exceptions import placeholders, translation_key
from .text.wording import async_load_words

# How many known displays to try on a new port. One answer is enough, and silent
# displays cost time.
_DISPLAYS_TO_TRY = 8
# The last search on each port.
_SEARCHES: HassKey[dict[str, asyncio.Task[Any] | None]] = HassKey(DOMAIN)


class PioneerConfigFlow(
    SilentDisplaySteps[ConfigFlowResult], ConfigFlow, domain=DOMAIN
):
    """Sets up or reconfigures a port.

    Each step opens the port and closes it again, so that no open form holds it.
    """

    VERSION = 1

    _menu = ("retry", "user", "assign_id", "search", "enter_id")
    _displays: Sequence[Identity] = ()
    _port = ""
    _baudrate = pdp.DEFAULT_BAUDRATE
    _typed: Mapping[str, Any] | None = None

    @staticmethod
    @callback
    @override
    def async_get_options_flow(config_entry: PioneerConfigEntry) -> OptionsFlow:
        """Return the options flow."""
        return PioneerOptionsFlow()

    @classmethod
    @callback
    @override
    def async_get_supported_subentry_types(
        cls, config_entry: PioneerConfigEntry
    ) -> dict[str, type[ConfigSubentryFlow]]:
        """Return the subentry flows. Each display is a subentry."""
        return {SUBENTRY_DISPLAY: DisplayFlow}

    @property
    def _data(self) -> dict[str, Any]:
        return {CONF_DEVICE: self._port, CONF_BAUDRATE: self._baudrate}

    async def _async_link(self) -> Link:
        await ports.async_raise_if_claimed(self.hass, self._port)
        return Link(self._port, self._baudrate)

    def _port_form(
        self, step_id: str, error: PioneerError | None = None
    ) -> ConfigFlowResult:
        schema = vol.Schema(
            {
                vol.Required(CONF_DEVICE): SerialPortSelector(),
                vol.Required(CONF_BAUDRATE, default=self._baudrate): vol.All(
                    vol.Coerce(int), vol.In(sorted(pdp.BAUDRATES))
                ),
            }
        )
        return self.async_show_form(
            step_id=step_id,
            data_schema=self.add_suggested_values_to_schema(schema, self._typed),
            errors={"base": translation_key(error)} if error else None,
            description_placeholders=placeholders(self.hass, error) if error else None,
        )

    async def _async_take_port(self, user_input: dict[str, Any]) -> None:
        await async_load_words(self.hass)
        self._typed = user_input
        self._baudrate = user_input[CONF_BAUDRATE]
        port = pdp.parse_port(user_input[CONF_DEVICE])
        self._port = await self.hass.async_add_executor_job(ports.stable_name, port)
        await self._async_abort_if_port_is_set_up()
        # A browser tab that was closed leaves its search running, and holding the port.
        if search := self.hass.data.get(_SEARCHES, {}).pop(self._port, None):
            search.cancel()
            await asyncio.wait([search])

    async def _async_abort_if_port_is_set_up(self) -> None:
        others = [
            entry.data[CONF_DEVICE]
            for entry in self._async_current_entries(include_ignore=False)
            if entry.entry_id != self.context.get("entry_id")
        ]
        if await ports.async_is_among(self.hass, self._port, others):
            raise AbortFlow("already_configured")

    @override
    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Choose the port, and look for displays on it."""
        if user_input is None:
            return self._port_form("user")
        try:
            await self._async_take_port(user_input)
        except PioneerError as error:
            return self._failed(error)
        return await self.async_step_retry()

    @override
    def _failed(self, error: PioneerError) -> ConfigFlowResult:
        if isinstance(error, UnsupportedModelError):
            return self.async_abort(
                reason=translation_key(error),
                description_placeholders=placeholders(self.hass, error),
            )
        return self._port_form(
            "unusable" if "replies" in error.details else "user", error
        )

    async def async_step_unusable(self, user_input: dict[str, Any]) -> ConfigFlowResult:
        """Handle the port form that is shown with the replies that were unusable."""
        return await self.async_step_user(user_input)

    @override
    async def _async_look(self, display_id: str) -> Sequence[Identity]:
        async with await self._async_link() as link:
            return await pdp.probe(link, display_id)

    @override
    async def _async_assign(self, display_id: str) -> Sequence[Identity]:
        async with await self._async_link() as link:
            # The displays behind it may have had their IDs all along.
            assigned = await pdp.assign_id(link, display_id)
            return await pdp.find_chain(link, display_id) if assigned else ()

    @override
    async def _async_search(self) -> Sequence[Identity]:
        await ports.async_raise_if_claimed(self.hass, self._port)
        self.hass.data.setdefault(_SEARCHES, {})[self._port] = self._search
        found = await pdp.search(self._port, self._baudrate, self.async_update_progress)
        if found is None:
            return ()
        self._baudrate = found.baudrate
        return found.displays

    @override
    async def _async_found(self, displays: Sequence[Identity]) -> ConfigFlowResult:
        self._displays = displays
        if any(each.family.is_television for each in displays):
            return await self.async_step_television()
        return await self._async_create({})

    async def async_step_television(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Offer to follow the remote control."""
        if user_input is not None:
            return await self._async_create(user_input)
        follow = vol.Required(CONF_FOLLOW_REMOTE, default=False)
        return self.async_show_form(
            step_id="television",
            data_schema=vol.Schema({follow: BooleanSelector()}),
            description_placeholders={"name": self._displays[0].name},
        )

    async def _async_create(self, options: dict[str, Any]) -> ConfigFlowResult:
        displays = self._displays
        # Another flow may have taken the port while this one was open.
        await self._async_abort_if_port_is_set_up()
        if not_yet_stored(self.hass, displays) != displays:
            return self.async_abort(reason="display_already_configured")
        return self.async_create_entry(
            title=ports.title_of(self.hass, self._port),
            data=self._data,
            options={CONF_HOLD_AFTER_FAULT: True, **options},
            subentries=[
                new_subentry(each, on_chain=len(displays) > 1) for each in displays
            ],
        )

    @override
    async def async_on_create_entry(self, result: ConfigFlowResult) -> ConfigFlowResult:
        """Restore any deleted blueprints if this is the first port."""
        if len(self._async_current_entries(include_ignore=False)) == 1:
            await async_install_blueprints(self.hass, restore=True)
        return result

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Move the displays to another port or speed."""
        entry = self._get_reconfigure_entry()
        if user_input is None:
            self._typed, self._baudrate = entry.data, entry.data[CONF_BAUDRATE]
            return self._port_form("reconfigure")
        try:
            await self._async_take_port(user_input)
            await self._async_move(entry)
        except PioneerError as error:
            return self._port_form("reconfigure", error)
        return self.async_abort(reason="reconfigure_successful")

    async def _async_move(self, entry: PioneerConfigEntry) -> None:
        entries, link = self.hass.config_entries, await self._async_link()
        while entry.setup_lock.locked():
            # An entry cannot be unloaded while it is being set up.
            async with entry.setup_lock:
                pass
        # The new name may lead to the very device that the entry holds.
        await entries.async_unload(entry.entry_id)
        try:
            async with link:
                await _async_verify(link, entry)
            old = entry.data[CONF_DEVICE]
            ours = entry.title in (ports.title_of(self.hass, old), pdp.port_label(old))
            title = ports.title_of(self.hass, self._port) if ours else entry.title
            entries.async_update_entry(entry, data=self._data, title=title)
        finally:
            entries.async_schedule_reload(entry.entry_id)


async def _async_verify(link: Link, entry: PioneerConfigEntry) -> None:
    """Raise unless one of the entry's own displays answers on this link."""
    errors: list[PioneerError] = []
    for known in [*map(identity_of, entry.subentries.values())][:_DISPLAYS_TO_TRY]:
        try:
            await pdp.confirm(link, known)
        except (NoAnswerError, WrongDisplayError) as error:
            errors.append(error)
        else:
            return
    if errors:
        # Prefer any other error to a timeout, which says the least.
        raise min(errors, key=lambda each: type(each) is NoAnswerError)


class PioneerOptionsFlow(OptionsFlow):
    """The options of a port."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the poll interval, the hold, and whether to follow the remote."""
        if user_input is not None:
            return self.async_create_entry(data=user_input)
        current = self.config_entry.options.get(
            CONF_SCAN_INTERVAL, DEFAULT_SCAN_INTERVAL
        )
        seconds = NumberSelector(
            NumberSelectorConfig(
                min=MIN_SCAN_INTERVAL,
                max=MAX_SCAN_INTERVAL,
                mode=NumberSelectorMode.BOX,
                unit_of_measurement=UnitOfTime.SECONDS,
            )
        )
        fields: dict[Any, Any] = {
            vol.Required(CONF_SCAN_INTERVAL, default=current): vol.All(
                seconds, vol.Coerce(int)
            ),
            vol.Required(
                CONF_HOLD_AFTER_FAULT, default=has_hold(self.config_entry)
            ): BooleanSelector(),
        }
        subentries = self.config_entry.subentries.values()
        if any(identity_of(each).family.on_demand for each in subentries):
            follows = self.config_entry.options.get(CONF_FOLLOW_REMOTE, False)
            fields[vol.Required(CONF_FOLLOW_REMOTE, default=follows)] = (
                BooleanSelector()
            )
        return self.async_show_form(step_id="init", data_schema=vol.Schema(fields))
