"""Bytes to text, for every file that people save by hand: settings, sheets and decks."""

import codecs
import re

from bot.decoding.code_pages import code_page_of
from bot.refusal import Refusal

# UTF-32 comes first, because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")
_LINE_END = re.compile("\r\n?")
_SAVE_AS_UTF8 = "Save it as UTF-8 (in a spreadsheet, “CSV UTF-8”) and try again."


def decode(data: bytes) -> str:
    """The text of a file, with `\\n` line ends and no byte-order mark.

    A byte-order mark decides; then strict UTF-8; then Windows-1252, unless the text is nonsense that
    way and detection finds its code page. Raises `Refusal` for binary, damaged or undecidable data.
    """
    encoding = _marked_encoding(data) or _unmarked_utf16(data)
    text = _decode_as(data, encoding) if encoding else _decode_unmarked(data)
    # Old DOS programs end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if _CONTROL.search(text):
        raise _not_text()
    return _LINE_END.sub("\n", text)


def _not_text() -> Refusal:
    return Refusal("That is not a text file. Save it as plain text, in UTF-8, and try again.")


def _marked_encoding(data: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)


def _unmarked_utf16(data: bytes) -> str | None:
    """UTF-16 shows itself by a zero beside every ASCII character, always on the same side."""
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if len(data) % 2 or max(even, odd) * 10 < len(data) or min(even, odd) * 4 >= max(even, odd):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(encoding, errors="replace")
        line = _LINE_END.sub("\n", before).count("\n") + 1
        raise Refusal(f"Line {line} is not valid {encoding.upper()} text. {_SAVE_AS_UTF8}") from None


def _decode_unmarked(data: bytes) -> str:
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        pass
    if _CONTROL.search(data.decode("latin-1")):
        raise _not_text()
    encoding = "utf-8" if _is_damaged_utf8(data) else code_page_of(data)
    if encoding is None:
        raise Refusal(f"I cannot tell which alphabet that file is written in. {_SAVE_AS_UTF8}")
    return _decode_as(data, encoding)


def _is_damaged_utf8(data: bytes) -> bool:
    """Code pages seldom make valid UTF-8 by chance, so mostly valid means UTF-8 with a stray byte."""
    text = data.decode("utf-8", errors="replace")
    bad = text.count("\ufffd")
    good = len(text) - len(text.encode("ascii", errors="ignore")) - bad
    return good >= 2 * bad
