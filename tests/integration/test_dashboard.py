"""The dashboard's script reaches the frontend. tests/browser shows what it builds."""

import re

from homeassistant.components.frontend import DATA_EXTRA_MODULE_URL
from homeassistant.setup import async_setup_component

from .test_translations import FOLDER, WORDS

SCRIPTS = {each.name: each.read_text() for each in FOLDER.glob("frontend/*.js")}


async def test_script_is_served(
    hass, enable_custom_integrations, hass_client_no_auth, tmp_path
):
    hass.config.config_dir = str(tmp_path)
    await async_setup_component(hass, "http", {})
    hass.config.components.update(("frontend", "usb"))
    urls = hass.data[DATA_EXTRA_MODULE_URL] = set()
    await async_setup_component(hass, "pioneer_plasma", {})
    (url,) = urls
    client = await hass_client_no_auth()
    for name, script in SCRIPTS.items():
        assert (
            await (await client.get(url.replace("dashboard.js", name))).text() == script
        )


def test_its_words():
    text = "".join(SCRIPTS.values())
    used = set(re.findall(r'say\("(\w+)"', text))
    tables = "".join(re.findall(r"_KEYS = {(.*?)}", text, re.DOTALL))
    keys = ["up", "down", "left", "right", "enter", "dot", "channel_enter"]
    keys += ["red", "green", "yellow", "blue"]
    used |= {f"key_{key}" for key in (*re.findall(r"(\w+):", tables), *keys)}
    for kind in ("", "remote_", "health_"):
        used |= {f"{kind}name", f"{kind}description"}
    used = {f"dashboard_{key}" for key in used}
    assert used == {key for key in WORDS["common"] if key.startswith("dashboard_")}


def test_scripts_are_small_and_self_contained():
    text = "".join(SCRIPTS.values())
    assert len(text.encode()) < 60_000
    assert re.findall(r"https?:[^\"]+", text) == ["http://www.w3.org/2000/svg"]


def test_no_text_can_become_markup():
    assert (
        re.findall(r"innerHTML|insertAdjacent|outerHTML", "".join(SCRIPTS.values()))
        == []
    )


def test_colours_come_from_the_theme():
    assert re.findall(r"#[0-9a-f]{3,8}\b|(?:rgb|hsl)a?\(", SCRIPTS["styles.js"]) == []


async def test_selects_carry_the_names_of_the_inputs_that_are_shown(user):
    await user.set_up()
    hidden = ["input_1", "input_4", "input_5"]
    await user.answer(await user.name_inputs(), input_3="Xbox", hidden_inputs=hidden)
    assert user.attributes("select.sub_input")["input_names"] == {
        "input_2": "Input 2",
        "input_3": "Xbox",
    }
