"""Turns what people type into the one spelling that the grammar reads."""

import re
from collections.abc import Sequence
from typing import NamedTuple

_SHORTCODES = {
    ":small_red_triangle:": "🔺",
    ":small_red_triangle_down:": "🔻",
    ":arrow_up_small:": "🔼",
    ":arrow_down_small:": "🔽",
    ":exclamation:": "❗",
    ":heavy_exclamation_mark:": "❗",
    ":boom:": "💥",
    ":collision:": "💥",
    ":arrows_counterclockwise:": "🔄",
    ":test_tube:": "🧪",
    ":snowflake:": "❄",
    ":anger:": "💢",
    ":zap:": "⚡",
    ":high_voltage:": "⚡",
    ":fire:": "🔥",
    ":flame:": "🔥",
    ":brain:": "🧠",
    ":star2:": "🌟",
    ":glowing_star:": "🌟",
    ":biohazard:": "☣",
    ":biohazard_sign:": "☣",
    ":skull_crossbones:": "☠",
    ":skull_and_crossbones:": "☠",
    ":drop_of_blood:": "🩸",
}
_INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufe0e\ufe0f\ufeff"
_FULL_WIDTH = {chr(wide): chr(wide - 0xFEE0).lower() for wide in range(0xFF01, 0xFF5F)}
_SPELLINGS = {
    **_SHORTCODES,
    **_FULL_WIDTH,
    **dict.fromkeys(_INVISIBLE, ""),
    **dict.fromkeys("−–—‐‑‒➖", "-"),
    **dict.fromkeys("×✕✖∗", "*"),
    **dict.fromkeys("÷∕➗", "/"),
    **dict.fromkeys("‘’", "'"),
    "➕": "+",
    "≥": ">=",
    "≤": "<=",
    "≠": "!=",
}
# The name in a server's own emoji, `<:fire:123…>`, is no shortcode.
_PIECE = re.compile(f"(?:{'|'.join(_SHORTCODES)})(?![0-9]{{17,20}}>)|.", re.IGNORECASE | re.DOTALL | re.ASCII)
_BLANK = re.compile(f"[\\s{_INVISIBLE}]*")
_PASTED_COMMAND = re.compile(r"\s*[/!.](?:roll|r)(?:\s+dice:|(?=[\s\d(]|d\d|$))", re.IGNORECASE)
_OUR_DIE = re.compile(r"[dw]\s*[\d%]|df")
# Russian and Greek letters, and the Polish `k` and Swedish `t`, which are also modifiers.
_FOREIGN_DIE = re.compile(
    r"(?P<count>(?<![\w@.])\d+|^|[-+(;,#]\s*)(?:[кдζ](?=[\d%])|[kt](?=(?:[468]|1[02]|20|100)(?!\d)))"
)
_CLOSING_QUOTES = {"`": "`", '"': '"', "'": "'", "“": "”", "‘": "’", "„": "“", "«": "»"}


class Source(NamedTuple):
    """Normalised text that remembers what was typed, so that labels and errors can show it."""

    text: str
    original: str
    places: Sequence[int]  # for each character of `text`, and its end, the place in `original`

    def typed(self, start: int, end: int | None = None) -> str:
        return self.original[self.places[start] : None if end is None else self.places[end]]


def normalise(typed: str) -> Source:
    original = typed.rstrip() if typed[:1].isalnum() else _unwrap(without_command(_unwrap(typed)))
    if original.isascii() and ":" not in original:
        return Source(_with_our_letter(original.lower()), original, range(len(original) + 1))
    pieces = []
    places = []
    for found in _PIECE.finditer(original):
        piece = found[0].lower()
        piece = _SPELLINGS.get(piece, piece)
        pieces.append(piece)
        places += [found.start()] * len(piece)
    return Source(_with_our_letter("".join(pieces)), original, [*places, len(original)])


def spellings_of(*signs: str) -> list[str]:
    """Everything that is read as one of `signs`."""
    return [*signs, *(typed for typed, read in _SPELLINGS.items() if read in signs)]


def without_command(typed: str) -> str:
    """`typed` without a pasted `/r` or `!roll` in front."""
    pasted = _PASTED_COMMAND.match(typed)
    return typed[pasted.end() :] if pasted else typed


def _with_our_letter(text: str) -> str:
    """Only in a roll with no `d`, as the `t6` of `1d20+5t6` is no die."""
    return text if _OUR_DIE.search(text) else _FOREIGN_DIE.sub(r"\g<count>d", text)


def _unwrap(typed: str) -> str:
    """Take off the backticks or quotes around the whole text, or around the dice before a label."""
    if typed[:1].isalnum():
        return typed.rstrip()
    blank = _BLANK.match(typed)
    text = typed[blank.end() if blank else 0 :].rstrip()
    if text[:1] not in _CLOSING_QUOTES:
        return text
    inside = text.lstrip(text[0])
    closing = _CLOSING_QUOTES[text[0]] * (len(text) - len(inside))
    if inside.endswith(closing):
        return inside.removesuffix(closing).strip()
    return inside.replace(closing, "", 1).strip()
