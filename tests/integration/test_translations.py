"""All that a user can meet has its words and its icon, and nothing is left over."""

import json
import re
from pathlib import Path

import pytest
import yaml
from homeassistant.helpers import entity_registry as er

from custom_components.pioneer_plasma.pdp import FAMILIES, errors
from custom_components.pioneer_plasma.text.exceptions import translation_key
from simulator import chain

FOLDER = Path("custom_components/pioneer_plasma")
WORDS = json.loads((FOLDER / "translations/en.json").read_text())
ICONS = json.loads((FOLDER / "icons.json").read_text())
SERVICES = yaml.safe_load((FOLDER / "services.yaml").read_text())
MANUAL = Path("docs/entities.md").read_text()

LIBRARY_ONLY = {errors.NothingFoundError}
SETUP_ONLY = {
    errors.IdInUseError,
    errors.InvalidIdError,
    errors.WildcardIdError,
    errors.UnsupportedModelError,
    errors.PortClaimedError,
}
ID_ERRORS = {"id_in_use", "invalid_id", "wildcard_id"}
PORT_ERRORS = {
    "cannot_connect",
    "port_in_use",
    "not_pioneer",
    "garbled",
    "unsupported_model",
}


@pytest.fixture
async def entities(all_entities, user, hass, wire):
    """The options and device class of each entity of each family."""
    found = {}
    for models in (["425CMX", "427CMX", "504CMX"], ["5000EX"], ["5020FD"], ["LX508"]):
        wire.displays = chain(models)
        entry = await user.set_up()
        for each in er.async_entries_for_config_entry(
            er.async_get(hass), entry.entry_id
        ):
            if each.domain not in ("media_player", "remote"):
                options, _ = found.setdefault(
                    (each.domain, each.translation_key),
                    (set(), each.original_device_class),
                )
                options.update((each.capabilities or {}).get("options", ()))
        await hass.config_entries.async_remove(entry.entry_id)
    return found


def flat(section):
    return {
        (domain, key): value
        for domain, keys in section["entity"].items()
        for key, value in keys.items()
    }


async def test_entities(entities):
    words, icons = flat(WORDS), flat(ICONS)
    assert words.keys() == entities.keys()
    assert set(icons) - {("remote", "remote")} == {
        key
        for key, (_, device_class) in entities.items()
        if device_class in (None, "enum")
    }
    for (domain, key), (options, _) in entities.items():
        states = words[domain, key].get("state", {}).keys()
        possible = {"on", "off"} if domain in ("binary_sensor", "switch") else options
        assert words[domain, key]["name"]
        assert options <= states <= possible
        assert icons.get((domain, key), {}).get("state", {}).keys() <= possible
        assert f"`{key.rstrip('12345').rstrip('_')}" in MANUAL
    causes = words["sensor", "fault_cause"]["state"]
    event_types = words["event", "shutdown"]["state_attributes"]["event_type"]["state"]
    assert (
        words["sensor", "last_fault"]["state"]
        == {"none": "None"} | event_types
        == causes
    )
    assert (
        words["binary_sensor", "fault"]["state_attributes"]["cause"]["state"] == causes
    )
    assert [cause for cause in causes if f"`{cause}`" not in MANUAL] == []


def test_details():
    details = {
        each for family in FAMILIES.values() for each in family.causes.details.values()
    }
    worded = {
        key.removeprefix("detail_") for key in WORDS["common"] if "detail_" in key
    }
    assert worded == details


def test_triggers():
    triggers = yaml.safe_load((FOLDER / "triggers.yaml").read_text())
    assert triggers.keys() == WORDS["triggers"].keys() == ICONS["triggers"].keys()


def test_actions():
    assert SERVICES.keys() == WORDS["services"].keys() == ICONS["services"].keys()
    for name, service in SERVICES.items():
        assert (
            service.get("fields", {}).keys()
            == WORDS["services"][name].get("fields", {}).keys()
        )


def blanks(text):
    return set(re.findall(r"{(\w+)}", text))


def test_errors():
    kinds = {each for each in vars(errors).values() if isinstance(each, type)}
    kinds -= {errors.PioneerError, *LIBRARY_ONLY, *SETUP_ONLY}
    files = set(FOLDER.rglob("*.py")) - set(FOLDER.glob("flows/*.py"))
    source = "".join(path.read_text() for path in files)
    keys = set(re.findall(r'(?:\.invalid\(\s*|translation_key=)"(\w+)"', source))
    for kind in kinds:
        keys.add(
            key := translation_key(kind(**dict.fromkeys(blanks(kind.message), "")))
        )
        assert blanks(WORDS["exceptions"][key]["message"]) <= blanks(kind.message) | {
            "name"
        }
        if issubclass(kind, errors.PortError):
            keys.add(f"setup_{key}")
    assert keys == WORDS["exceptions"].keys()


@pytest.mark.parametrize("key", WORDS["exceptions"])
def test_an_error_names_its_display(key):
    named = "name" in blanks(WORDS["exceptions"][key]["message"])
    assert named != key.startswith(("setup_", "no_target"))


@pytest.mark.parametrize(
    ("words", "source", "from_the_library"),
    [
        (
            WORDS["config"],
            "config_flow.py",
            {"invalid_port", "no_answer", "port_used_by", "wrong_display"},
        ),
        (WORDS["config_subentries"]["display"], "flows/display.py", set()),
    ],
)
def test_flows(words, source, from_the_library):
    own = (FOLDER / source).read_text().partition("class PioneerOptionsFlow")[0]
    text = own + (FOLDER / "flows/silent_display.py").read_text()
    steps = set(re.findall(r"def async_step_(\w+)", text))
    assert words["step"].keys() | words["progress"].keys() == steps - {"retry"}
    lines = re.findall(r"(?:reason ?=|AbortFlow\(|errors\[\w+\] =).*", own)
    keys = {key for line in lines for key in re.findall(r'"(\w+)"', line)}
    keys |= ID_ERRORS | PORT_ERRORS | from_the_library | {"reconfigure_successful"}
    assert words["error"].keys() | words["abort"].keys() == keys


def test_no_text_is_taken_for_markup():
    assert re.findall(r"<\w|\[%key|'{\w+}'", json.dumps(WORDS)) == []


def test_every_field_is_described():
    flows = (WORDS["config"], WORDS["config_subentries"]["display"], WORDS["options"])
    for step in (each for flow in flows for each in flow["step"].values()):
        assert step.get("data", {}).keys() == step.get("data_description", {}).keys()
    # hassfest allows it only for subentries.
    assert "entry_type" not in WORDS["config"]
