"""Helpers for raising and withdrawing repair issues."""

import re
from collections.abc import Iterable, Mapping
from datetime import datetime

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN


def escape_markdown(text: str) -> str:
    """Return the text with its Markdown escaped, for text from a user or a display."""
    return re.sub(r"([^\w\s]|_)", r"\\\1", text)


def issues_about(hass: HomeAssistant, owners: Iterable[str]) -> list[Issue]:
    """Return the issues that exist about these entries or subentries."""
    ids = [key for domain, key in ir.async_get(hass).issues if domain == DOMAIN]
    return [
        Issue(hass, issue_id.removesuffix(f"_{owner}"), owner)
        for owner in owners
        for issue_id in ids
        if issue_id.endswith(f"_{owner}")
    ]


@callback
def async_withdraw_all(hass: HomeAssistant, owners: Iterable[str]) -> None:
    """Remove every issue about these entries or subentries, which are gone."""
    for issue in issues_about(hass, owners):
        issue.async_withdraw()


class Issue:
    """One kind of issue about one port or display, named by its entry or subentry."""

    def __init__(self, hass: HomeAssistant, kind: str, about: str) -> None:
        self._hass = hass
        self._kind = kind
        self._about = about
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
        wording: str | None = None,
        flow: Mapping[str, str] | None = None,
    ) -> None:
        """Show the issue, until the next restart. The placeholders are Markdown.

        `wording` is a translation key other than its kind. With `flow`, the issue can
        be answered, and its flow is given that data.
        """
        data = {"kind": self._kind, "about": self._about, **(flow or {})}
        ir.async_create_issue(
            self._hass,
            DOMAIN,
            self._id,
            data=None if flow is None else dict(data),
            is_fixable=flow is not None,
            severity=severity,
            translation_key=wording or self._kind,
            translation_placeholders=placeholders,
        )

    @callback
    def async_hide(self) -> None:
        """Take the issue off the user's list, though its cause may still be there.

        An ignored issue stays. Deleting it would forget that it was ignored.
        """
        issue = ir.async_get(self._hass).async_get_issue(DOMAIN, self._id)
        if issue and issue.dismissed_version is None:
            self.async_withdraw()

    @callback
    def async_withdraw(self) -> None:
        """Remove the issue, because its cause is gone."""
        ir.async_delete_issue(self._hass, DOMAIN, self._id)
