"""Splitting typed text into entries and words, with quotes and brackets kept whole."""

import re
import unicodedata

# A quote opens only at the start of a word, so that a height such as 6'2" stays text.
_QUOTED = r'(?<![^\s:=,])(?:"(?:[^"]|"")*"|[“„][^“”„]*[”“])'
_BRACKETED = r"\((?:[^()\n]|\([^()\n]*\))*\)|\[[^\[\]\n]*\]|\{[^{}\n]*\}"
_PIECE = re.compile(f"{_QUOTED}|{_BRACKETED}|.", re.DOTALL)
_WHOLLY_QUOTED = re.compile(_QUOTED)
_NEEDS_QUOTES = re.compile(r'[,，\n"“„()\[\]{}]|^[\s:=]|\s$|^$')
_WHOLE_NUMBER = re.compile(r"([+-]?) ?(\d{1,30})(?:[.,]0{1,2})?")
_MINUS_SIGNS = str.maketrans("−–—", "---")


def split(text: str, separators: str) -> list[str]:
    """The non-empty parts of `text` between any of the `separators`."""
    parts = [""]
    for piece in _PIECE.findall(text):
        if len(piece) == 1 and piece in separators:
            parts.append("")
        else:
            parts[-1] += piece
    return [part.strip() for part in parts if part.strip()]


def comma_list(text: str) -> list[str]:
    return split(text, ",，\n")


def words(text: str) -> list[str]:
    return split(text, " \t\n\u00a0")


def split_at_colon(text: str) -> tuple[str, str] | None:
    """The two sides of the first `:` or `=` outside quotes."""
    for piece in _PIECE.finditer(text):
        if piece[0] in (":", "="):
            return text[: piece.start()].strip(), text[piece.end() :].strip()
    return None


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


def whole_number(text: str) -> int | None:
    """`3`, `+3`, `−3`, `3.0` or `3,0`; None for anything else."""
    match = _WHOLE_NUMBER.fullmatch(unicodedata.normalize("NFKC", text).translate(_MINUS_SIGNS).strip())
    return int(match[1] + match[2]) if match else None


def signed(number: int) -> str:
    return f"{number:+}".replace("-", "−")
