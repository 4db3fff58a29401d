"""The repair issues that only inform. Text from a user or a display stays text."""

import re
from collections.abc import Iterable
from datetime import datetime

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from .const import DOMAIN


def escape_markdown(text: str) -> str:
    """The text as it is to be shown, whatever marks it holds."""
    return re.sub(r"([^\w\s]|_)", r"\\\1", text)


@callback
def async_withdraw_all(hass: HomeAssistant, about: Iterable[str]) -> None:
    """Remove every issue about these entries or subentries, which are gone."""
    endings = tuple(f"_{each}" for each in about)
    for domain, issue_id in list(ir.async_get(hass).issues):
        if domain == DOMAIN and issue_id.endswith(endings):
            ir.async_delete_issue(hass, DOMAIN, issue_id)


class Issue:
    """One kind of issue about one port or display, named by its entry or subentry."""

    def __init__(self, hass: HomeAssistant, kind: str, about: str) -> None:
        self._hass = hass
        self._kind = kind
        self._id = f"{kind}_{about}"

    @property
    def raised_at(self) -> datetime | None:
        """When the issue was first raised, if it exists."""
        issue = ir.async_get(self._hass).async_get_issue(DOMAIN, self._id)
        return issue.created if issue else None

    @callback
    def async_raise(
        self,
        severity: ir.IssueSeverity,
        placeholders: dict[str, str],
        *,
        lasting: bool = False,
    ) -> None:
        """Show it, also after a restart if `lasting`. The placeholders are Markdown."""
        ir.async_create_issue(
            self._hass,
            DOMAIN,
            self._id,
            is_fixable=False,
            is_persistent=lasting,
            severity=severity,
            translation_key=self._kind,
            translation_placeholders=placeholders,
        )

    @callback
    def async_withdraw(self) -> None:
        """Remove it, if it is there."""
        ir.async_delete_issue(self._hass, DOMAIN, self._id)
