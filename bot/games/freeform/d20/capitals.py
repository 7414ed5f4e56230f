"""Giving sentences back their capitals, by which features and their sentences are told apart."""

import re

from bot.games.freeform.d20.attacks import RULES_WORDS

_BOLD = re.compile(r"\*\*[^*\n]{1,100}\*\*")
_SENTENCE_START = re.compile(r"(?:\A|(?<!\bft)(?<!\blb)\.(?:\*\*)?\s|:(?:\*\*)? )\s*+[a-z]")

# A few words and a stop are a name, unless they open as a sentence does.
_FIRST_WORD = r"(?!(?:the|an?|it|if|on|each)\b|\d)[\w'’/-]++"
_WORD = r" [\w'’/-]++"
_STOP = r"(?: ?\([^()\n]{1,80}\))?\. "
_PARAGRAPH = r"(?:\A|(?<=[.:)][\n\v])|(?<=actions\n)|(?<=traits\n))\s{0,9}"
_NAME = re.compile(
    rf"(?im){_PARAGRAPH}{_FIRST_WORD}(?:{_WORD}){{0,4}}(?={_STOP})"
    rf"|(?<=\. )(?<!\bft\. ){_FIRST_WORD}(?:{_WORD})?(?={_STOP})"
    rf"|^{_FIRST_WORD}(?:{_WORD})?(?={_STOP}(?:melee|ranged) )"
)


def restored(text: str) -> str:
    """Only rules that are all in capitals, or have none, are changed. Bold stays as it is written."""
    prose = _BOLD.sub("", text)
    if not (prose.isupper() or prose.islower()) or not RULES_WORDS.search(prose):
        return text
    bold = iter(_BOLD.findall(text))
    text = _SENTENCE_START.sub(lambda start: start[0].upper(), text.lower())
    text = _NAME.sub(lambda name: re.sub(r"\S+", lambda word: word[0].capitalize(), name[0]), text)
    return _BOLD.sub(lambda found: next(bold, found[0]), text)
