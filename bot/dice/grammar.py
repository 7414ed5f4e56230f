"""The grammar of one expression, over normalised text.

A terminal is a whole operand with its signs, modifiers and tag, because pyparsing's cost is per
element. The result is a chain, `operand (operator operand)*`, to which the builder gives precedence.
Spaces carry meaning (`4d6d1`, `1d20 d6`), so the terminals match their own.

    expression = operand (operator operand)*
    operand    = signs (dice | number | @name | bracket) suffix*
    dice       = count? "d" (digits | "%" | "f" | "f.1" | "f.2")
    bracket    = function? ("(" | "{") expression ("," expression)* (")" | "}") ("d" sides)?
    operator   = + - * x / // % ^ ** › < <= > >= = == !=, or "d" before computed sides
    suffix     = modifier | symbol | damage type | "adv" | "dis"
    modifier   = name (test | number)?, with the names in `bot.dice.modifiers`
    test       = (< <= > >= = == <>) number

The reader takes the repeats before an expression, and `bot.dice.labels` whatever is left after it.
"""

import re
from functools import lru_cache
from typing import Any

import pyparsing as pp

from bot.dice.damage_types import TYPE_OF_SYMBOL

# A chain holds the match of each terminal. A bracket is a list: its opening, a chain for each item,
# and its closing.
Chain = list[Any]

_LETTER = r"[^\W\d_]"
_FUNCTION = r"floor|ceil|round|abs|min|max|pow"
OPERAND_START = rf"[-+\s]*+(?:\.?\d|[dw]\s*[\d%]|d[f(]|@\w|[({{]|(?:{_FUNCTION})\s*\()"
_TIMES = rf"x(?={OPERAND_START})"

_TEST = r"(?:<>|[<>]=?|==?)\s*-?\d+"
_FACE = rf"(?:{_TEST}|\d+)"
_BY_RANK = r"[kdp][hl](?:\s*\d+)?"
# `>3` counts dice only where it could not compare: before another modifier, or as `>>3` or `<>3`.
_COUNT = rf"(?:>>|<<|<>)\s*-?\d+|{_TEST}(?=[ft]{_FACE}|!(?!=))"
_WITH_A_FACE = (
    rf"(?:r[ora]|m[ia])\s*\d+|(?:min|max)-?\d+|(?:ie|irg?|rg|tl|ds|b)\d+"
    rf"|(?:r[ora]?|c[sf]?|df|xo|[dptf]){_FACE}|(?:x|uo?){_TEST}"
)
# So that `1d20dex` is no drop and two explosions, these touch no letter but a plain modifier's.
_BARE = rf"(?:r[or]?(?!p)|xo|x(?!{OPERAND_START})|uo?|s[ad]|s(?!f)|ns|ie|even|odd)"
_PLAIN_MODIFIER = r"(?:[kd][hl]?|r[ora]?|m[ia]|xo|[tfpc])[<>=\d]|[kd][hl]|s[ad]|m(?:in|ax)-?\d|even|odd"
_WITHOUT_A_FACE = rf"(?<![ek])(?:{_BARE}(?:(?!{_LETTER})|(?={_PLAIN_MODIFIER}))|d(?![\w(@%]))"
_EXPLODES = rf"!!?p(?![hl\d])(?:{_TEST})?|(?:!!|!|e){_FACE}?"
MODIFIER = rf"{_BY_RANK}|k(?:{_TEST}|\s*\d+)?|{_WITH_A_FACE}|{_WITHOUT_A_FACE}|{_EXPLODES}|{_COUNT}"
SYMBOL = rf"[🔺🔼🔻🔽🔄]|[❗💥](?:{_TEST})?"
TAG = rf"[{''.join(TYPE_OF_SYMBOL)}]|\[\s*{_LETTER}[\w' -]{{0,39}}\]"
ADVANTAGE = r"(?:adv(?:antage)?|dis(?:adv(?:antage)?)?)(?![\w']|-[a-ce-z])"

_MODIFIERS = rf"(?>{MODIFIER})++(?:(?!{_LETTER})|(?={_TIMES}|{ADVANTAGE}))"
# After a space, these open a second die, a label, a comparison or a word such as "eek".
_NO_MODIFIER = (
    r"d(?!1\b)[\d<>=]|!\s|!=|[ek]{2}|[ek][-'.][a-z]|[bc][\d<>=]"
    r"|[nosu]|even|d\b(?![<>=])|x(?!o\d|o?[<>=]+\d)|r(?![\d<>=]|[oar]\s*[\d<>=]|g\d)|ie[-'.]"
)
_SUFFIX_PART = rf"(?:\s++(?!{_NO_MODIFIER}))?{_MODIFIERS}|\s*+(?:{SYMBOL}|{TAG}|{ADVANTAGE})"
# Only dice explode, so `!=` after anything else compares. A lone `d` there is a die without sides.
_SUFFIX = rf"(?P<suffix>(?:(?![-+*/,)]|$)(?(sides)|(?!!=|d\b))(?:{_SUFFIX_PART}))*+)"

_SIGNS = r"(?P<signs>[-+\s]*+)"
_SIDES = r"[dw]\s*(?P<sides>\d+|%|f(?:\.[12](?!\d))?)"
_NAME = rf"@(?P<name>\w+(?:(?<={_LETTER})-(?!d\d)(?={_LETTER})\w+)*)"
_COMPUTED_SIDES = r"d(?=\(|@\w)"
_TERM = (
    rf"{_SIGNS}(?:(?:(?P<count>\d++)\s*)?{_SIDES}|(?P<number>\d*\.\d+|\d+)|{_NAME}|(?={_COMPUTED_SIDES}))"
    + _SUFFIX
)

# Labels that open like an operator: *emphasis*, and Discord's mentions, emoji, times and links.
MARKED_UP_LABEL = rf"\*++(?!{OPERAND_START})[^\s*][^*]*\*|<(?:[@#][!&]?\d+>|[at]?:|https?:)"
COMMENT = rf"\s+//(?!{OPERAND_START})(?=\s*{_LETTER})"
_POWER = rf"(?:\^|\*\*)(?={OPERAND_START})"
_OPERATOR = (
    rf"(?!\s+(?:{MARKED_UP_LABEL})|{COMMENT})\s*"
    rf"(?P<operator>//|[<>=!]=|{_POWER}|[-+*/%<>=›]|{_TIMES}|(?<!\s){_COMPUTED_SIDES})"
)


def _terminal(pattern: str, name: str) -> pp.ParserElement:
    return pp.Regex(re.compile(pattern), as_match=True).set_name(name).leave_whitespace()


def _expression() -> pp.ParserElement:
    chain = pp.Forward()
    opening = _terminal(rf"{_SIGNS}(?:(?P<function>{_FUNCTION})\s*)?(?P<bracket>[({{])", "a bracket")
    comma = _terminal(r"\s*,(?!\s*[)}])", "a comma").suppress()
    closing = _terminal(rf"\s*(?P<comma>,\s*)?(?P<bracket>[)}}])(?:{_SIDES})?{_SUFFIX}", "a closing bracket")
    item = pp.Group(chain)
    bracket = pp.Group(opening - item - pp.ZeroOrMore(comma - item) - closing)
    operand = (_terminal(_TERM, "a term") | bracket).set_name("dice or a number")
    whole = operand + pp.ZeroOrMore(_terminal(_OPERATOR, "an operator") - operand)
    chain <<= whole
    return whole.parse_with_tabs().streamline()


_EXPRESSION = _expression()
_MATCH_TERM, _MATCH_OPERATOR = re.compile(_TERM).match, re.compile(_OPERATOR).match


class Stuck(Exception):
    """The grammar could not go on at `place`."""

    def __init__(self, place: int) -> None:
        super().__init__(place)
        self.place = place


def read_chain(text: str) -> tuple[Chain, int]:
    """The expression that `text` opens with, and where it ends."""
    if chain := _without_brackets(text):
        return chain, chain[-1].end()
    return _with_brackets(text)


def _without_brackets(text: str) -> Chain | None:
    """The same terminals in a row, as most rolls need nothing more. None if that is not enough."""
    chain, place = [], 0
    while term := _MATCH_TERM(text, place):
        chain.append(term)
        if (operator := _MATCH_OPERATOR(text, term.end())) is None:
            return chain
        chain.append(operator)
        place = operator.end()
    return None


def _with_brackets(text: str) -> tuple[Chain, int]:
    try:
        parsed = _EXPRESSION.parse_string(text)
    except pp.ParseBaseException as error:
        raise Stuck(error.loc) from None
    chain = parsed.as_list()
    last = chain[-1]
    return chain, (last[-1] if isinstance(last, list) else last).end()


# A roll that uses names is built afresh each time, as their values change, but is parsed only once.
read_chain_cached = lru_cache(maxsize=256)(read_chain)
