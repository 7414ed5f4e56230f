"""Splitting typed text into entries and words, with quotes and brackets kept whole."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache

# A quote opens only at the start of a word, so that a height such as 6'2" stays text.
_QUOTED = r'(?<![^\s:=,])(?:"(?:[^"]|"")*"|[“„][^“”„]*[”“])'
_BRACKETED = r"\((?:[^()\n]|\([^()\n]*\))*\)|\[[^\[\]\n]*\]|\{[^{}\n]*\}"
_WHOLLY_QUOTED = re.compile(_QUOTED)
_NEEDS_QUOTES = re.compile(r'[,，;\n"“„()\[\]{}]|^[\s:=]|\s$|^$')
_WHOLE_NUMBER = re.compile(r"([+-]?) ?(\d{1,30})(?:[.,]0{1,2})?")
_BLANK = "[\\s\u200b\u2060\ufeff]"
_BLANK_EDGES = re.compile(f"^{_BLANK}+|(?<!{_BLANK}){_BLANK}+$")
_MINUS_SIGNS = str.maketrans("−–—", "---")


def split(text: str, separators: str) -> list[str]:
    """The non-empty parts of `text` between any of the `separators`."""
    parts, start = [], 0
    for at in (*_positions(text, separators), len(text)):
        if part := text[start:at].strip():
            parts.append(part)
        start = at + 1
    return parts


def comma_list(text: str) -> list[str]:
    return split(text, ",，\n")


def words(text: str) -> list[str]:
    return split(text, " \t\n\u00a0")


def split_at_colon(text: str) -> tuple[str, str] | None:
    """The two sides of the first `:` or `=` outside quotes."""
    at = next(_positions(text, ":="), None)
    return None if at is None else (text[:at].strip(), text[at + 1 :].strip())


def trim(text: str) -> str:
    """Without the spaces at its ends, nor the invisible marks that copying leaves there."""
    return text.strip() if text.isascii() else _BLANK_EDGES.sub("", text)


def is_placeholder(text: str) -> bool:
    """Whether a cell only says that it is empty."""
    return text.lower() in ("-", "–", "—", "--", "n/a", "na", "null", "nan")


def is_quoted(text: str) -> bool:
    return _WHOLLY_QUOTED.fullmatch(text) is not None


def unquote(text: str) -> str:
    text = text.strip()
    if not is_quoted(text):
        return text
    return text[1:-1].replace('""', '"') if text[0] == '"' else text[1:-1]


def in_quotes(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def quote(text: str) -> str:
    """`text`, in quotes only if it would not otherwise read back the same."""
    return in_quotes(text) if _NEEDS_QUOTES.search(text) else text


def quote_name(name: str) -> str:
    """As `quote`, for a place where a colon would end the name."""
    return in_quotes(name) if ":" in name or "=" in name else quote(name)


def whole_number(text: str) -> int | None:
    """`3`, `+3`, `−3`, `3.0` or `3,0`; None for anything else."""
    match = _WHOLE_NUMBER.fullmatch(unicodedata.normalize("NFKC", text).translate(_MINUS_SIGNS).strip())
    return int(match[1] + match[2]) if match else None


def signed(number: int) -> str:
    return f"{number:+}".replace("-", "−")


def _positions(text: str, separators: str) -> Iterator[int]:
    """Where `separators` stand outside quotes and brackets."""
    return (piece.start() for piece in _scanner(separators).finditer(text) if piece.lastgroup)


@cache
def _scanner(separators: str) -> re.Pattern[str]:
    return re.compile(f"{_QUOTED}|{_BRACKETED}|(?P<separator>[{re.escape(separators)}])")
