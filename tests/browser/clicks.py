"""What a person does in the browser."""

import re
from pathlib import Path

from playwright.async_api import expect

from tools.live import home_assistant

SCREENSHOTS = Path("dist/screenshots")
ADD_INTEGRATION = "/config/integrations/dashboard/add?domain=pioneer_plasma"
PHONE = {"width": 390, "height": 844}
RAW_KEY = re.compile(r"\b[a-z]+(_[a-z0-9]+)+\b|\{\w+\}|Translation error")
expect.set_options(timeout=30_000)


async def look(page, name):
    """Keep a screenshot, and fail if a translation key shows."""
    await page.wait_for_timeout(1000)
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


def key(page, name):
    """The dashboard's buttons with this name."""
    cards = page.locator("hui-button-card")
    return cards.get_by_role("button", name=name, exact=True).filter(visible=True)


async def no_card_fails(page):
    await expect(page.locator("hui-error-card, hui-warning")).to_have_count(0)


async def log_in(page):
    await page.locator("input[name=username]").fill(home_assistant.USERNAME)
    await page.locator("input[name=password]").fill(home_assistant.PASSWORD)
    await page.keyboard.press("Enter")
