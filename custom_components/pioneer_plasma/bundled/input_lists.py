"""Writes the owner's names for the inputs into a blueprint's list of them.

A blueprint's field cannot look at the displays that another field has chosen. So the
list covers all displays, and its values stay the inputs' keys.
"""

import json
import re
from collections.abc import Iterable, Mapping

from ..displays.input_names import InputNames

_LIST = re.compile(
    r"(?:^( +)- \{ value: (?:input_\d|tv_\w+|media_gallery), .*\n)+", re.M
)
_MOST_NAMES = 4


def labels_of(displays: Iterable[InputNames]) -> dict[str, str]:
    """Return a label for each input that some display shows, by its key."""
    names: dict[str, dict[str, None]] = {}
    for display in displays:
        for key, name in display.names.items():
            if key not in display.hidden:
                names.setdefault(key, {})[name] = None
    return {key: " / ".join(list(each)[:_MOST_NAMES]) for key, each in names.items()}


def with_labels(blueprint: str, labels: Mapping[str, str]) -> str:
    """Return a blueprint's text with these inputs in its list, if there are any."""

    def lines(match: re.Match[str]) -> str:
        keys = re.findall(r"value: (\w+)", match[0])
        return "".join(
            f"{match[1]}- {{ value: {key}, label: {_quoted(labels[key])} }}\n"
            for key in keys
            if key in labels
        )

    return _LIST.sub(lines, blueprint) if labels else blueprint


def without_list(blueprint: str) -> str:
    """Return a blueprint's text less its list of inputs."""
    return _LIST.sub("", blueprint)


def _quoted(text: str) -> str:
    # A JSON string is YAML too, once its unprintable characters are escaped.
    escaped = (
        each if each.isprintable() else f"\\U{ord(each):08x}"
        for each in json.dumps(text, ensure_ascii=False)
    )
    return "".join(escaped)
