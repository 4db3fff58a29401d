"""Each button of each family's page, and what then reaches the simulator."""

import asyncio
from contextlib import asynccontextmanager

import pytest
from playwright.async_api import expect

from simulator import PtyPort, Wire, chain
from tests.helpers import commands
from tools.live import demo, home_assistant

from .clicks import PHONE, key, log_in, look, no_card_fails

DESK = {"width": 1400, "height": 900}
THUMB = 48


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
PICTURE = SIZES | {"Wide": "SZMS05", "Unmute": "AMTS00"}
PICTURE |= {"Sound only": "VMTS01", "Picture on": "VMTS00"}
TELEVISION = PICTURE | {"Channel up": "CHNFWD", "Channel down": "CHNREV"}
KURO = TELEVISION | coded("RMCS", {str(digit): digit for digit in range(10)})
KURO |= coded("RMCS", {"Red": 15, "Green": 16, "Yellow": 17, "Blue": 18})
KURO |= coded("RMCS", {"Dot": 38, "Go": 39, "Stop": 49, "Play": 50, "Pause": 51})
KURO |= coded("RMCS", {"Forward": 52, "Rewind": 53, "Tools": 55})
KURO |= coded("AVSS", {"Standard": 1, "Dynamic": 2, "Movie": 3, "Game": 4, "Pure": 6})
KURO |= coded("AVSS", {"User": 7, "ISF day": 8, "ISF night": 9})
KURO_9 = KURO | coded("AVSS", {"Sport": 5, "Optimum": 10, "ISF auto": 11})
KURO_9 |= coded("SZMS", {"Auto": 11, "Wide 2": 12})
CMX = PICTURE | coded("SZMS", {"14:9": 6, "Underscan": 9, "2.35:1": 10})
CMX_4 = SIZES | coded("SZMS", {"Wide": 4, "Cinema": 6, "Full 1035i": 8, "Underscan": 9})
# The buttons on a phone's first screen, and those below it.
PAGES = {
    "5020FD": (AMERICA | VOLUME | PAD, KURO_9),
    "LX508": (EUROPE | VOLUME | PAD, KURO),
    "507XD": (EUROPE | VOLUME, TELEVISION),
    "5000EX": (numbered("INPS0{}", 6) | VOLUME, PICTURE),
    "427CMX": (numbered("IN{}", 5) | VOLUME, CMX),
    "425CMX": (numbered("IN{}", 5) | VOLUME, CMX),
    "504CMX": (numbered("IN{}", 5), CMX_4),
}


@asynccontextmanager
async def dashboard(page, folder, wire):
    pty = PtyPort(wire)
    await pty.start()
    async with home_assistant.running(folder, demo.CONFIGURATION) as client:
        await client.add_port(pty.url)
        await demo.add_dashboard(client)
        await page.set_viewport_size(PHONE)
        await page.goto(client.url)
        await log_in(page)
        yield
    await pty.stop()
    assert client.log() == []


async def sends(page, wire, name, command):
    wire.requests.clear()
    await key(page, name).click()
    for _ in range(600):
        if command in [each[2:] for each in commands(wire)]:
            return
        await asyncio.sleep(0.05)
    pytest.fail(f"{name} sent {commands(wire)}")


async def photograph(page, name):
    for scheme in ("dark", "light"):
        await page.emulate_media(color_scheme=scheme)
        for device, size in (("desk", DESK), ("phone", PHONE)):
            await page.set_viewport_size(size)
            await look(page, f"{name}-{device}-{scheme}")
    await no_card_fails(page)


@pytest.mark.timeout(1200)
@pytest.mark.parametrize("model", PAGES)
async def test_every_button(page, tmp_path, model):
    (display,) = displays = chain([model])
    display.warm_up, wire = 1, Wire(displays)
    first_screen, below = PAGES[model]
    async with dashboard(page, tmp_path, wire):
        for name in ("Turn off", *first_screen):
            await expect(key(page, name)).to_be_in_viewport(ratio=1)
            box = await key(page, name).bounding_box()
            assert min(box["width"], box["height"]) >= THUMB, name
        await photograph(page, f"{model}-on")
        # "Unmute" takes the place of "Mute".
        shown = len(first_screen | below) + 1 - ("Unmute" in below)
        buttons = page.locator("hui-button-card").filter(visible=True)
        await expect(buttons).to_have_count(shown)
        for name, command in (first_screen | below).items():
            await sends(page, wire, name, command)

        # The remote control leaves the input that the page goes on showing.
        await sends(page, wire, "Input 2", first_screen["Input 2"])
        await asyncio.sleep(1)
        display.state.input = 3
        await sends(page, wire, "Input 2", first_screen["Input 2"])

        await sends(page, wire, "Turn off", "POF")
        await expect(key(page, "Turn on")).to_be_visible()
        await expect(key(page, "Zoom")).to_have_count(0)
        await photograph(page, f"{model}-off")
        await sends(page, wire, "Input 4", first_screen["Input 4"])
        assert (display.state.on, display.state.popups) == (True, 0)
        await sends(page, wire, "Turn off", "POF")
        await sends(page, wire, "Turn on", "PON")
