"""Single values, as spreadsheets and people spell them."""

import re
from decimal import Decimal

from bot.markup import clean, code, quoted
from bot.refusal import Refusal
from bot.table.core.names import fold
from bot.table.core.words import is_placeholder as is_placeholder
from bot.table.core.words import trim, whole_number

_YES = frozenset(("yes", "y", "true", "x", "1", "on", "✓", "✔", "✅", "☑"))
_NO = frozenset(("no", "n", "false", "0", "off", "☐"))
_FORMULA = re.compile(r"'*[=+\-@\t＝＋－＠]")
# A plain apostrophe could not be told from one that a format 1 export has there as text.
_INNER_MARK = "'\\"
_FORMULA_AHEAD = r"""(?=(?:'\\)*+['" ]*+[=+\-@\t＝＋－＠])"""
_INNER_FORMULA = re.compile(rf"(?<=[;\n]){_FORMULA_AHEAD}")
_INNER_GUARD = re.compile(rf"(?<=[;\n]){re.escape(_INNER_MARK)}{_FORMULA_AHEAD}")
_GROUPED = re.compile(r"[+−-]?[1-9]\d{0,2}([ ,.'’\u00a0\u202f])\d{3}(\1\d{3})*")
_EXPONENT = re.compile(r"-?\d(?:[.,]\d{1,9})?E\+0?\d")
_WITH_REMARK = re.compile(
    r"([+−-]?\d+(?: ?/ ?\d+)?)\s*(?:\(([^()]*[^\W\d][^()]*)\)|ft\.?|feet)", re.IGNORECASE
)
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_DATE = re.compile(rf"(?i)\d+([-/.])\d+\1\d+|\d+[- ]{_MONTH}(?:[- ]\d+)?|{_MONTH}[- ]\d+")
_SAVED_DATE = re.compile(r"20\d\d-\d\d-\d\d")


def tidy(text: str) -> str:
    """Any text from a file, cleaned as typed input is."""
    return trim(clean(text).replace("\r\n", "\n").replace("\r", "\n"))


def guarded(text: str) -> str:
    """With an apostrophe wherever a spreadsheet could start a formula.

    One that splits at semicolons does not see our quotes, so each semicolon and line may start a cell.
    """
    text = _INNER_FORMULA.sub(lambda _: _INNER_MARK, text)
    return f"'{text}" if _FORMULA.match(text) else text


def unguarded(text: str) -> str:
    text = _INNER_GUARD.sub("", text) if "'" in text else text
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def yes_or_no(text: str) -> bool | None:
    folded = fold(text)
    return True if folded in _YES else False if folded in _NO or is_placeholder(text) else None


def plain_number(text: str, *, decimal_comma: bool) -> str:
    """`1,200`, `1.2E+03`, `'1200` and `="1200"` as `1200`. Other text is left alone."""
    if whole_number(bare := text.removeprefix("'").removeprefix("=").strip('"')) is not None:
        return bare
    if _EXPONENT.fullmatch(text) and (number := Decimal(text.replace(",", "."))) == int(number):
        return str(int(number))
    if (grouped := _GROUPED.fullmatch(text)) is None:
        return text
    whole = text.replace(grouped[1], "")
    if grouped[1] == ("," if decimal_comma else ".") and not grouped[2]:
        raise Refusal(f"{quoted(text)} could be a decimal or {code(whole)}. Write it without the separator.")
    return whole


def may_have_been_a_fraction(text: str) -> bool:
    """Whether this is how a workbook gives the date that it has made of `1/4`."""
    return _SAVED_DATE.fullmatch(text) is not None


def number_and_remark(text: str) -> tuple[str, str]:
    """The two parts of `15 (chain shirt)`. Refuses a date."""
    if _DATE.fullmatch(text):
        raise Refusal(
            f"{quoted(text)} is a date. Spreadsheets turn {code('12/20')} into one: "
            "format the cell as text, and type it again."
        )
    remarked = _WITH_REMARK.fullmatch(text)
    return (remarked[1], remarked[2] or "") if remarked else (text, "")
