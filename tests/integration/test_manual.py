"""The manual's links lead somewhere, and its words are those on the screen."""

import re
from pathlib import Path

import pytest

from .test_translations import WORDS


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}


def test_causes_stand_with_their_words():
    reference = Path("docs/entities.md").read_text()
    for key, words in WORDS["entity"]["sensor"]["fault_cause"]["state"].items():
        assert f"{words} `{key}`" in reference


@pytest.mark.parametrize(
    "page", [Path("README.md"), *sorted(Path("docs").glob("*.md"))], ids=str
)
def test_links(page):
    text = page.read_text()
    # HACS mends only the pictures that are linked in Markdown.
    assert "<img" not in text
    for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text):
        target = page.parent / name if name else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)
