"""What a person does in the browser."""

import re
from pathlib import Path

from playwright.async_api import expect

from tools.live import home_assistant

SCREENSHOTS = Path("dist/screenshots")
ADD_INTEGRATION = "/config/integrations/dashboard/add?domain=pioneer_plasma"
PHONE = {"width": 390, "height": 844}
DESK = {"width": 1400, "height": 900}
OUR_CARDS = "pioneer-plasma-remote, pioneer-plasma-health, pioneer-plasma-overview"
_MISFITS = """(card) => [...card.shadowRoot.querySelectorAll(".card :not(svg *)")]
  .filter((each) => {
    const { width, height, right } = each.getBoundingClientRect();
    const small = each.localName === "button" && Math.min(width, height) < 43.9;
    const cut = each.clientWidth && each.scrollWidth > each.clientWidth + 1;
    return small || cut || right > card.getBoundingClientRect().right;
  })
  .map((each) => each.outerHTML.slice(0, 100))"""
RAW_KEY = re.compile(r"\b[a-z]+(_[a-z0-9]+)+\b|\{\w+\}|Translation error")
expect.set_options(timeout=30_000)


async def look(page, name, wait=1000):
    """Keep a screenshot, and fail if a translation key shows."""
    await page.wait_for_timeout(wait)
    await page.screenshot(path=SCREENSHOTS / f"{name}.png")
    shown = await page.get_by_text(RAW_KEY).filter(visible=True).all_inner_texts()
    assert shown == [], name


async def click(page, text):
    await page.get_by_text(text, exact=True).filter(visible=True).last.click()


async def press(page, text):
    """List rows take the click that is meant for their text."""
    found = (
        page.get_by_text(re.compile(rf"^\s*{text}[\s*]*$")).filter(visible=True).last
    )
    await found.wait_for(timeout=12000)
    await page.wait_for_timeout(700)
    await found.click(force=True)


async def see(page, text):
    await expect(page.get_by_text(text).filter(visible=True).first).to_be_visible()


def key(within, name):
    """The buttons with this name."""
    return within.get_by_role("button", name=name, exact=True)


async def middle_of(element):
    box = await element.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


async def touch(browser, is_down, x, y):
    """Put a finger down or lift it, through a session of Chromium's own protocol."""
    kind = "touchStart" if is_down else "touchEnd"
    event = {"type": kind, "touchPoints": [{"x": x, "y": y}] if is_down else []}
    await browser.send("Input.dispatchTouchEvent", event)


async def in_sight(page, text):
    await expect(page.get_by_text(text).filter(visible=True).first).to_be_in_viewport()


async def nothing_is_clipped(page):
    """Fail if anything in our cards overflows its box, or a button is too small."""
    for card in await page.locator(OUR_CARDS).all():
        assert await card.evaluate(_MISFITS) == []


async def no_card_fails(page):
    await expect(page.locator("hui-error-card, hui-warning")).to_have_count(0)


async def log_in(page, username=home_assistant.USERNAME):
    await page.locator("input[name=username]").fill(username)
    await page.locator("input[name=password]").fill(home_assistant.PASSWORD)
    await page.keyboard.press("Enter")
