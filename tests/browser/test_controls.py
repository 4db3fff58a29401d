"""Each button of each family's page, and what then reaches the simulator."""

import pytest
from playwright.async_api import expect

from .clicks import DESK, PHONE, key, look, no_card_fails, nothing_is_clipped, see
from .home import running

NARROW = {"width": 320, "height": 700}


def numbered(command, count):
    return {f"Input {n}": command.format(n) for n in range(1, count + 1)}


def coded(command, codes):
    return {name: f"{command}{code:02d}" for name, code in codes.items()}


VOLUME = {"Volume up": "VOLUP1", "Volume down": "VOLDW1", "Mute": "AMTS01"}
TUNERS = {"TV analog": "INA", "Media gallery": "INH"}
EUROPE = numbered("INPS0{}", 7) | TUNERS | {"TV digital": "INC", "Satellite": "IND"}
AMERICA = numbered("INPS0{}", 8) | TUNERS | {"TV digital": "IND"}
PAD = coded("RMCS", {"Right": 10, "Left": 11, "Up": 12, "Down": 13, "OK": 14})
PAD |= coded("RMCS", {"Menu": 25, "Info": 41, "Back": 42, "Exit": 56})
SIZES = coded("SZMS", {"Dot by dot": 0, "4:3": 1, "Full": 2, "Zoom": 3})
PICTURE = SIZES | {"Wide": "SZMS05", "Sound only": "VMTS01"}
CHANNELS = {"Channel up": "CHNFWD", "Channel down": "CHNREV"}
NUMBERS = coded("RMCS", {str(digit): digit for digit in range(10)})
NUMBERS |= coded("RMCS", {"Red": 15, "Green": 16, "Yellow": 17, "Blue": 18})
NUMBERS |= coded("RMCS", {"Dot": 38, "Go": 39})
PLAYBACK = coded("RMCS", {"Stop": 49, "Play": 50, "Pause": 51})
PLAYBACK |= coded("RMCS", {"Forward": 52, "Rewind": 53, "Tools": 55})
KURO = PICTURE | coded("AVSS", {"Standard": 1, "Dynamic": 2, "Movie": 3, "Game": 4})
KURO |= coded("AVSS", {"Pure": 6, "User": 7, "ISF day": 8, "ISF night": 9})
KURO_9 = KURO | coded("AVSS", {"Sport": 5, "Optimum": 10, "ISF auto": 11})
KURO_9 |= coded("SZMS", {"Auto": 11, "Wide 2": 12})
KURO_KEYS = {"Numbers": NUMBERS, "Playback": PLAYBACK}
CMX = PICTURE | coded("SZMS", {"14:9": 6, "Underscan": 9, "2.35:1": 10})
CMX_4 = SIZES | coded("SZMS", {"Wide": 4, "Cinema": 6, "Full 1035i": 8, "Underscan": 9})
LOCKS = coded(
    "FCLS",
    {"Buttons": 1, "Remote control": 2, "Buttons and remote control": 3, "Memory": 4},
)
LAYOUTS = coded(
    "MSTS", {"Side by side 1": 1, "Inset, lower right": 2, "Inset, upper right": 3}
)
LAYOUTS |= coded("MSTS", {"Inset, upper left": 4, "Inset, lower left": 5})
LATER_LAYOUTS = LAYOUTS | coded(
    "MSTS",
    {"Side by side 2, left": 6, "Side by side 2, right": 9, "Side by side 3": 10},
)
LATER_LAYOUTS |= coded(
    "MSTS", {"Side by side 4, left": 11, "Side by side 4, right": 12}
)
OLDER_LAYOUTS = LAYOUTS | {"Picture outside picture": "MSTS06"}
ONE_PICTURE = {"Off": "MSTS00"}
CMX_PAGE = (
    numbered("IN{}", 5) | VOLUME | LATER_LAYOUTS | ONE_PICTURE,
    {"Picture": CMX, "Lock": LOCKS | {"Off": "FCLS00"}},
)
# The buttons on a phone's first screen, and those that each drawer holds.
PAGES = {
    "5020FD": (AMERICA | VOLUME | CHANNELS | PAD, KURO_KEYS | {"Picture": KURO_9}),
    "LX508": (EUROPE | VOLUME | CHANNELS | PAD, KURO_KEYS | {"Picture": KURO}),
    "507XD": (EUROPE | VOLUME | CHANNELS, {"Picture": PICTURE}),
    "506PE": (
        numbered("INPS0{}", 7)
        | VOLUME
        | {"Volume up": "VOL022", "Volume down": "VOL021"},
        {},
    ),
    "5000EX": (numbered("INPS0{}", 6) | VOLUME, {"Picture": PICTURE}),
    "427CMX": CMX_PAGE,
    "425CMX": CMX_PAGE,
    "504CMX": (numbered("IN{}", 5) | OLDER_LAYOUTS | ONE_PICTURE, {"Picture": CMX_4}),
}


async def photograph(page, name):
    await page.mouse.move(0, 0)
    for scheme in ("dark", "light"):
        await page.emulate_media(color_scheme=scheme)
        for device, size in (("desk", DESK), ("narrow", NARROW), ("phone", PHONE)):
            await page.set_viewport_size(size)
            await look(page, f"{name}-{device}-{scheme}", wait=300)
            await nothing_is_clipped(page)
    await no_card_fails(page)


@pytest.mark.timeout(1200)
@pytest.mark.parametrize("model", PAGES)
async def test_every_button(page, tmp_path, model):
    first_screen, drawers = PAGES[model]
    async with running(page, tmp_path, [model], warm_up=1) as home:
        await home.open_dashboard()
        display, card = home.display, page.locator("pioneer-plasma-remote")
        for name in ("Turn off", *first_screen, *drawers):
            await expect(key(card, name).first).to_be_in_viewport(ratio=1)
        await photograph(page, f"{model}-on")
        second_inputs = 5 if "Lock" in drawers else 0
        shown = len(["Turn off", *first_screen, *drawers]) + second_inputs
        await expect(card.get_by_role("button")).to_have_count(shown)
        for name, command in first_screen.items():
            await home.sends(name, command, card)
        for title, buttons in drawers.items():
            await key(card, title).click()
            drawer = card.get_by_role("group", name=title, exact=True)
            await expect(drawer.get_by_role("button")).to_have_count(len(buttons))
            for name, command in buttons.items():
                await home.sends(name, command, drawer)
            await photograph(page, f"{model}-{title.lower()}")
            await key(card, title).click()

        # The remote control leaves the input that the card goes on showing.
        await home.sends("Input 2", first_screen["Input 2"])
        await expect(card.locator(".head p")).to_have_text("Input 2")
        display.state.input = 3
        await home.sends("Input 2", first_screen["Input 2"])

        await home.sends("Turn off", "POF")
        await see(page, "Tap an input to turn it on")
        await expect(card.get_by_role("button", pressed=True)).to_have_count(0)
        await photograph(page, f"{model}-standby")
        await home.sends("Input 4", first_screen["Input 4"])
        assert (display.state.on, display.state.popups) == (True, 0)
        await expect(key(card, "Input 4").first).to_have_attribute("aria-busy", "false")

        display.trip("y_sus")
        await see(page, "Never open it.")
        await expect(card.get_by_role("button")).to_have_count(1)
        await photograph(page, f"{model}-fault")
