"""The words of a line or a cell, without the links and styling that other programs would draw."""

import re
from functools import cache
from typing import TYPE_CHECKING

from bot import dice
from bot.markup import clean

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

BRACKETED = re.compile(r"!?\[\[((?:[^\[\]]|\[[^\[\]]*+\])*+)\]\]")
_MEANT_AS_DICE = re.compile(r"\s*(?:\d*d[\d%]|\d+d\b|[@(]|\w+\(|[^a-z]*\d[^a-z]*$|$)", re.IGNORECASE)
_ROLLER = re.compile(r"`dice: ?([^`|]+)(?:\|[^`]*)?`")
_FOOTNOTE_MARK = re.compile(r"(?<=.)\[\^\w+\]")
# Markdown would take the stars of `1d6*10 or 1d4*10` for italics.
_LITERAL = re.compile(rf"{BRACKETED.pattern}|(?<=\w)\*(?=\d)")
_TAG = re.compile(r"</?(?:a|b|i|u|p|br|em|strong|span|div|sup|sub|small|ul|ol|li|img)\b|<!--", re.IGNORECASE)
_STYLING = re.compile(r"[*_`\[<&\\]")
_LONGEST_STYLED = 5_000


def is_dice(notation: str) -> bool:
    try:
        dice.validate(f"[[{notation}]]")
    except dice.DiceError:
        return False
    return True


def without_wiki_links(text: str) -> str:
    """`[[Bog Imp]]` links to a note. `[[1d]]` stays, to be refused as a slip in the dice."""

    def words(link: re.Match[str]) -> str:
        is_link = "|" in link[1] or "#^" in link[1] or not (_MEANT_AS_DICE.match(link[1]) or is_dice(link[1]))
        shown = link[1].rpartition("|")[2].partition("#^")[0].strip("# ")
        return shown.replace("#", " › ") if is_link and shown else link[0]

    return BRACKETED.sub(words, text)


def without_markdown(text: str) -> str:
    if not _STYLING.search(text) or len(text) > _LONGEST_STYLED:
        return text
    text = _ROLLER.sub(lambda roll: f"[[{roll[1]}]]" if is_dice(roll[1]) else roll[1], text)
    text = without_wiki_links(_FOOTNOTE_MARK.sub("*", text))
    text = _LITERAL.sub(lambda literal: re.sub(r"([^\w\s])", r"\\\1", literal[0]), text)
    words = []
    for token in _parser().parseInline(text)[0].children or []:
        is_tag = token.type == "html_inline" and _TAG.match(token.content)
        words.append(
            " " * token.content.lower().startswith(("<br", "<li", "<p")) if is_tag else token.content
        )
    return " ".join(clean("".join(words)).split())


@cache
def _parser() -> "MarkdownIt":
    # Imported here, as only the worker reads files.
    from markdown_it import MarkdownIt

    return MarkdownIt()
