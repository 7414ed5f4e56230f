"""Recovers a command from its own reply, so that Roll again needs no stored state."""

import re

from bot.dice.expression import VERDICTS
from bot.dice.limits import DiceError
from bot.markup import bold, code, small

_BOLD = bold("")[0]
_SMALL = small("")
_MARKDOWN = re.compile(
    r"\\(?P<escaped>.)|<(?P<link>https?://[^\s<>]*)>|(?P<ping>@)\u200b(?=everyone|here)"
    r"|(?P<bold>\*\*)|(?P<small>^-# )",
    re.MULTILINE,
)
_TOTAL = f"{_BOLD}-?\\d+{_BOLD}"
# Notation and working hold neither ": " nor " · ", so whatever comes before them is the label.
_LABEL = f"(?:(?P<label>[^{_BOLD}]*): )?"
_VERDICT = "|".join(VERDICTS.values())
_SINGLE = re.compile(
    f"(?P<inline>{_SMALL})?(?:{_VERDICT})?{_LABEL}(?P<notation>[^{_BOLD}:·]+) · [^{_BOLD}:·]+ = {_TOTAL}.*"
)
_HEADING = re.compile(f"(?!{_SMALL}){_LABEL}(?P<notation>\\d+x [^{_BOLD}:·]+)")


class Recovered(str):
    """A command as a reply spells it out, `1d6kh1` for `d6k`, and so longer than one may be typed."""


def notation_of(markdown: str) -> Recovered:
    """A command that rolls the same as the one whose reply, or summary, is `markdown`."""
    lines = _MARKDOWN.sub(_unescape, markdown).split("\n")
    singles = [_SINGLE.fullmatch(line) for line in lines]
    inline = [single for single in singles if single and single["inline"]]
    if inline:
        words = re.split(_TOTAL, "\n".join(lines[: singles.index(inline[0])]))
        if len(words) == len(inline) + 1:
            rolls = [f"[[{_command(single)}]]" for single in inline]
            pieces = [before + roll for before, roll in zip(words, [*rolls, ""], strict=True)]
            return Recovered("".join(pieces))
    else:
        found = [single or _HEADING.fullmatch(line) for single, line in zip(singles, lines, strict=True)]
        if any(found):
            return Recovered("; ".join(_command(roll) for roll in found if roll))
    raise DiceError(f"That message no longer shows its dice. Use {code('/roll')} again.")


def _unescape(found: re.Match[str]) -> str:
    if found["bold"]:
        return _BOLD
    return _SMALL if found["small"] else found["escaped"] or found["link"] or found["ping"]


def _command(roll: re.Match[str]) -> str:
    notation, label = roll["notation"], roll["label"]
    if not label:
        return notation
    # After a plain number, `#` may mean repeats.
    return f"{notation} {'!' if notation.isdigit() else '#'} {label}"
