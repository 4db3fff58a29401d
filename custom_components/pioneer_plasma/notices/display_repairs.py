"""The repairs about one display. A disabled display has none."""

from homeassistant.config_entries import ConfigSubentry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..displays.subentries import display_name, is_disabled
from ..shutdowns.record import ShutdownRecord
from .issues import Issue, escape_markdown
from .shutdown_repair import async_show_repair


class DisplayRepairs:
    """Raises a display's repair issues, and raises them again after a rename."""

    def __init__(
        self, hass: HomeAssistant, subentry: ConfigSubentry, shutdowns: ShutdownRecord
    ) -> None:
        self._hass = hass
        self._subentry = subentry
        self._shutdowns = shutdowns
        self._notice = shutdowns.notice
        self._wrong_display = Issue(hass, "wrong_display", subentry.subentry_id)
        self._dialect = Issue(hass, "dialect", subentry.subentry_id)
        self._is_wrong_display = False
        self._odd_replies: str | None = None

    @callback
    def async_show(self) -> None:
        """Show the display's repairs, under the name that it has now."""
        if is_disabled(self._hass, self._subentry):
            return
        name = escape_markdown(display_name(self._hass, self._subentry))
        if self._is_wrong_display:
            self._wrong_display.async_raise(
                ir.IssueSeverity.ERROR, {"name": name}, flow={}
            )
        if self._odd_replies is not None:
            blanks = {"name": name, "replies": self._odd_replies}
            self._dialect.async_raise(ir.IssueSeverity.WARNING, blanks)
        async_show_repair(self._hass, self._subentry, self._shutdowns)

    @callback
    def async_follow_notice(self) -> None:
        """Show or remove the shutdown's repair, if its notice has changed."""
        if self._notice != self._shutdowns.notice:
            self._notice = self._shutdowns.notice
            self.async_show()

    @callback
    def async_note_dialect(self, replies: str) -> None:
        """Raise the repair that asks to report replies that differ from the manual."""
        self._odd_replies = replies
        self.async_show()

    @callback
    def async_note_wrong_display(self) -> None:
        """Raise the repair that says another display answers in this one's place."""
        self._is_wrong_display = True
        self.async_show()

    @callback
    def async_note_right_display(self) -> None:
        """Remove the repair about another display, since this one has answered."""
        self._is_wrong_display = False
        self._wrong_display.async_withdraw()

    @callback
    def async_stop(self) -> None:
        """Hide the wrong-display repair, since only a poll could clear it."""
        self._wrong_display.async_hide()
