"""A game's file as people save it, read as TOML."""

import re
import tomllib
from typing import Any

from bot.decoding import decode
from bot.games.own import limits
from bot.games.own.mistakes import Mistakes
from bot.markup import clean, code, quoted
from bot.refusal import Refusal

_FENCED = re.compile(r"```\w*+(\n.*)```", re.DOTALL)
_STRAIGHT = str.maketrans("“”„«»‘’–−\u00a0\u202f\u3000", '"""""\'\'--   ', "\u200b\ufeff")
_DEEP_KEY = re.compile(
    r"""^[\[ \t]*+(?:(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+\.[ \t]*+){50}""", re.MULTILINE
)
_PLACE = re.compile(r"(.+) \(at (?:line (\d+), column \d+|end of document)\)")
_PAIR = re.compile(r"([^=:\[\]#\"']++)[=:](.*?)(?:#[^\"']*+)?")
_BARE_KEY = re.compile(r"[A-Za-z0-9_.-]+")
_MOST_REPAIRS = 15
_SAVE_AS_TEXT = "Save it as plain text, as Notepad does, and try again."


def check_size(size: int) -> None:
    if size > 2 * limits.FILE_BYTES + 2:  # UTF-16 takes twice the room
        raise _too_large()


def read_source(data: bytes, mistakes: Mistakes) -> str:
    """Text that is TOML. What a word processor did to it is undone, and other slips are noted."""
    check_size(len(data))
    if data.startswith((b"{\\rtf", b"PK", b"%PDF")):
        raise Refusal(f"That is a word processor's file. {_SAVE_AS_TEXT}")
    text = clean(decode(data))
    if fenced := _FENCED.fullmatch(text.strip()):
        text = fenced[1]
    if not text.strip() or text.lstrip().startswith(("{", "<")):
        raise Refusal(f"That is not a game's TOML file. {code('/game template')} gives one to start from.")
    if _fault_in(text) is None:
        return text
    # Prose between straight quotes keeps its own curly ones.
    lines = [line if '"' in line else line.translate(_STRAIGHT) for line in text.split("\n")]
    for _ in range(_MOST_REPAIRS):
        if (fault := _fault_in("\n".join(lines))) is None:
            return "\n".join(lines)
        if not _repair(lines, *fault, mistakes):
            break
    mistakes.add("the rest", "could not be read until that is mended.")
    raise mistakes.refusal()


def load(text: str) -> dict[str, Any]:
    if len(text.encode()) > limits.FILE_BYTES:
        raise _too_large()
    # The parser's time grows with the square of a key's depth.
    if _DEEP_KEY.search(text):
        raise _too_deep()
    try:
        data: dict[str, Any] = _cleaned(tomllib.loads(text), limits.KEY_DEPTH)
    except RecursionError:
        raise _too_deep() from None
    if _count(data) > limits.VALUES:
        raise Refusal(f"A game's file has at most {limits.VALUES:,} keys and values.")
    return data


def _count(value: Any) -> int:
    inner = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return 1 + sum(map(_count, inner))


def _too_large() -> Refusal:
    return Refusal(f"A game's file has at most {limits.FILE_BYTES // 1000} KB. Shorten its pages.")


def _too_deep() -> Refusal:
    return Refusal(f"Keys and lists in a game's file nest at most {limits.KEY_DEPTH} deep.")


def _cleaned(value: Any, depth: int) -> Any:
    """An escape in a TOML string can spell any character, our styling marks among them."""
    if depth < 0:
        raise _too_deep()
    if isinstance(value, dict):
        return {clean(key): _cleaned(one, depth - 1) for key, one in value.items()}
    if isinstance(value, list):
        return [_cleaned(one, depth - 1) for one in value]
    return clean(value) if isinstance(value, str) else value


def _fault_in(text: str) -> tuple[int, str] | None:
    """The line, counted from 0, and what the parser says of it."""
    try:
        load(text)
    except tomllib.TOMLDecodeError as error:
        place = _PLACE.fullmatch(str(error))
        line = int(place[2]) - 1 if place and place[2] else text.rstrip().count("\n")
        return line, place[1] if place else str(error)
    except ValueError:
        raise Refusal("A number in that file is far too long.") from None
    return None


def _repair(lines: list[str], at: int, why: str, mistakes: Mistakes) -> bool:
    """Mend or drop the line. False if what follows it cannot be trusted."""
    line, where = lines[at], f"line {at + 1}"
    if (straight := line.translate(_STRAIGHT)) != line:
        lines[at] = straight
        return True
    if why.startswith(("Cannot overwrite", "Cannot declare", "Cannot mutate", "Duplicate")):
        mistakes.add(where, f"{quoted(line)} gives something a second time. Keep one.")
        lines[at] = ""
        return not line.lstrip().startswith("[")
    mended = _mended(line)
    if mended != line and _fault_in(mended) is None:
        mistakes.add(where, f"is not TOML. Write it as {quoted(mended)}.")
        lines[at] = mended
        return True
    hint = "Look for a missing quote, comma or bracket, here or just above."
    mistakes.add(where, f"{quoted(line)} is not TOML ({why[:1].lower()}{why[1:80]}). {hint}")
    return False


def _mended(line: str) -> str:
    """With `=` for a colon, and quotes where they are missing."""
    if len(line) > limits.LINE_LENGTH or (pair := _PAIR.fullmatch(line)) is None:
        return line
    key, value = pair[1].strip(), pair[2].strip()
    key = key if _BARE_KEY.fullmatch(key) else f'"{key}"'
    if _fault_in(f"key = {value}"):
        items = [_as_value(one) for one in value.strip("[]").split(",")]
        value = f"[{', '.join(items)}]" if value.startswith("[") and value.endswith("]") else _as_value(value)
    return f"{key} = {value}"


def _as_value(typed: str) -> str:
    bare = typed.strip().strip("\"'")
    if bare.lower() in ("true", "false", "yes", "no"):
        return "true" if bare.lower() in ("true", "yes") else "false"
    return bare if re.fullmatch(r"-?\d+", bare) or bare.startswith(("[", "{")) else f'"{bare}"'
