"""Keywords, from the options that Core declares."""
from __future__ import annotations

import functools
import os
import re
from collections.abc import Iterable, Mapping
from typing import Any

from ._library import Job, Json, encode_path


@functools.cache
def declared() -> Json:
    return Job().call("options")


def keyword_of(name: str) -> str:
    """WriteAllTimeSteps is write_all_time_steps, and EvaluateCSG is evaluate_csg."""
    return re.sub(r"(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", "_", name).lower()


def options_in(*sets: str) -> list[Json]:
    """Those of sets such as "reader", and of every format for "reading" and "writing"."""
    found: list[Json] = []
    for entry in (declared()[name] for name in sets):
        found += sum(entry.values(), []) if isinstance(entry, dict) else entry
    return found


def encode_value(option: Json, value: Any) -> Any:
    def convert(item: Any) -> Any:
        return encode_path(item) if option["is_file"] else item

    if not isinstance(option["default"], list):
        return convert(value)
    is_one = isinstance(value, (str, os.PathLike)) or not isinstance(value, Iterable)
    return [convert(item) for item in ([value] if is_one else value)]


def take(keywords: dict[str, Any], *sets: str) -> Json:
    """Removes the keywords of some sets of options, and returns them as Core knows them."""
    values = {}
    for option in options_in(*sets):
        if (value := keywords.pop(keyword_of(option["name"]), None)) is not None:
            values[option["name"]] = encode_value(option, value)
    return values


def require_none(keywords: Mapping[str, Any], function: str) -> None:
    if keywords:
        raise TypeError(f"{function}() got an unexpected keyword argument {min(keywords)!r}")
