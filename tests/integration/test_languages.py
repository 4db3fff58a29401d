"""German, French and Spanish say all that the English does."""

import json
import re
from asyncio import sleep

import pytest
from homeassistant.util import slugify

from custom_components.pioneer_plasma.pdp.link import port_failures

from .test_translations import FOLDER, WORDS


def flat(words, path=""):
    if isinstance(words, str):
        return {path: words}
    return {k: v for key in words for k, v in flat(words[key], f"{path}.{key}").items()}


def skeleton(text):
    """Its blanks, and the Markdown that must survive."""
    return sorted(set(re.findall(r"{[^}]*}", text))), text.count("**"), text.count("`")


@pytest.mark.parametrize("language", ["de", "fr", "es"])
def test_keys_and_placeholders(language):
    english = flat(WORDS)
    theirs = flat(json.loads((FOLDER / f"translations/{language}.json").read_text()))
    assert {key: skeleton(text) for key, text in theirs.items()} == {
        key: skeleton(text) for key, text in english.items()
    }
    # To the frontend, a straight apostrophe before a blank makes that plain text.
    assert [text for text in theirs.values() if re.search(r"'{|<\w", text)] == []
    untranslated = [text for key, text in theirs.items() if text == english[key]]
    assert [text for text in untranslated if re.search(r"\w \w+ \w", text)] == []


def test_our_reasons_for_a_port_have_words():
    for reason in (*port_failures._REASONS.values(), port_failures._UNKNOWN):
        assert WORDS["common"][f"reason_{slugify(reason)}"] == reason


async def test_in_german(user, hass, display):
    await hass.config.async_update(language="de")
    form = await user.begin("/dev/no-such-port")
    assert form["description_placeholders"] == {
        "reason": "Datei oder Verzeichnis nicht gefunden"
    }
    await user.set_up()
    display.trip("overheating")
    await sleep(6)
    assert user.issues()["shutdown"]["cause"] == "Überhitzung"
    assert user.attributes("sensor.last_fault")["friendly_name"].endswith("Störung")
