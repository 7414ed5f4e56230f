"""Reply text that is safe by default.

Replies are built as ordinary strings in which every character is literal. Styling is marked with
Unicode noncharacters, which `clean` removes from all input, and `to_markdown` escapes the rest. So
no code that writes a reply has to remember to escape what a user typed. Logs store the marks,
so their code points never change.
"""

import re
from collections.abc import Mapping

_BOLD, _STRUCK, _SMALL, _CODE, _CODE_END, _MENTION, _MENTION_END = map(chr, range(0xFDD0, 0xFDD7))
_SECRET, _SECRET_TEXT, _SECRET_STAND_IN, _SECRET_END = map(chr, range(0xFDD7, 0xFDDB))
_SECRET_GAP, _MOMENT, _MOMENT_END, _CHANNEL = map(chr, range(0xFDDB, 0xFDDF))
_SPOILER = chr(0xFDDF)
_MARKS = "\ufdd0-\ufdef"
_SECRET_MARKS = f"{_SECRET}-{_SECRET_END}"

_UNWANTED = re.compile(f"[{_MARKS}\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\u202a-\u202e\u2066-\u2069]")
_INNERMOST_SECRET = re.compile(
    f"{_SECRET}(\\d+){_SECRET_TEXT}([^{_SECRET_MARKS}]*){_SECRET_STAND_IN}([^{_SECRET_MARKS}]*){_SECRET_END}"
)
_EMPTY_PART = re.compile(f"^(?:{_SECRET_GAP} · )+| · {_SECRET_GAP}(?= · |$)", re.MULTILINE)
# What Discord sends for a mention or a server's emoji. Only a message's `allowed_mentions` makes one ping.
_DRAWN = re.compile(r"<(?:(?P<sign>@[!&]?|#)|a?(?P<emoji>:[A-Za-z0-9_]{2,32}:))(?P<id>[0-9]{17,20})>")
_UNNAMED = {"@&": "@role", "#": "#channel"}
_SPECIAL = re.compile(
    f"{_CODE}(?P<code>[^{_CODE_END}]*){_CODE_END}"
    f"|(?P<drawn>{_DRAWN.pattern})"
    f"|(?P<link>https?://[^\\s<>{_MARKS}]*[^\\s<>.,:;\"')\\]{_MARKS}])"
    r"|(?P<ping>@(?=everyone|here))"
    r"|[\\*_~|`]|<(?=[@#:/a-z])|(?<=\])\("
    r"|(?P<indent>^[ ]*)(?P<block>>|#+(?= )|-(?=#? ))"
    r"|(?P<item>^[ ]*\d+)\.(?= )",
    re.MULTILINE,
)
_TYPED_SPOILER = re.compile(r"\|\|(.+?)\|\|", re.DOTALL)
# Most rolls hold none of these, and no mark but bold and struck.
_UNUSUAL = re.compile(f"[\\\\*_~|`#@\n{_SMALL}-\ufdef]")
_TAG_OPENING = re.compile("<[:/a-z]")
_SPECIAL_OPENING = re.compile(r"[ >-]|\d+\. ")
_STYLES = (
    (_BOLD, "**"),
    (_STRUCK, "~~"),
    (_SPOILER, "||"),
    (_SMALL, "-# "),
    (_MENTION, "<@"),
    (_CHANNEL, "<#"),
    (_MENTION_END, ">"),
)
_PLAIN = str.maketrans(
    {
        _BOLD: "",
        _STRUCK: "",
        _SPOILER: "||",
        _SMALL: "",
        _CODE: "`",
        _CODE_END: "`",
        _MENTION: "@",
        _MENTION_END: "",
        _CHANNEL: "#",
    }
)
_LONGEST_QUOTE = 80


def clean(typed: str) -> str:
    """Drop control characters and styling marks. Everything from outside passes through here."""
    return _UNWANTED.sub("", typed)


def bold(text: object) -> str:
    return f"{_BOLD}{text}{_BOLD}"


def struck(text: object) -> str:
    return f"{_STRUCK}{text}{_STRUCK}"


def spoiler(line: str) -> str:
    """A whole line, hidden until it is tapped. Spoilers cannot nest: an inner one would end the outer."""
    if line.startswith(_SMALL):
        return small(spoiler(line[1:]))
    return f"{_SPOILER}{line.replace(_SPOILER, '')}{_SPOILER}"


def with_spoilers(text: str) -> str:
    """Typed text with its `||spoilers||` still hidden. Each line closes its own, as the log cuts lines."""

    def hide(found: re.Match[str]) -> str:
        return "\n".join(line and spoiler(line) for line in found[1].split("\n"))

    return _TYPED_SPOILER.sub(hide, text) if "||" in text else text


def without_spoilers(text: str) -> str:
    """Typed text for a place that cannot hide anything."""
    return _TYPED_SPOILER.sub("…", text)


def has_spoiler(text: str) -> bool:
    return _SPOILER in text


def is_in_spoiler(before: str) -> bool:
    """Whether what follows the marked text `before` is hidden."""
    return before.count(_SPOILER) % 2 == 1


def small(line: str) -> str:
    """A whole line in Discord's small print."""
    return f"{_SMALL}{line}"


def is_small(line: str) -> bool:
    """Also where the small print is inside a secret."""
    return _SMALL in line


def code(text: object) -> str:
    return f"{_CODE}{text}{_CODE_END}"


def from_backticks(prose: str) -> str:
    """The project's own prose, in which `backticks` mark code. Never for what a user typed."""
    return re.sub("`([^`]+)`", lambda match: code(match[1]), prose)


def quoted(typed: str) -> str:
    """What a user typed, for a refusal: as code, on one line, and shortened."""
    return code(shorten(" ".join(typed.split()), _LONGEST_QUOTE))


def shorten(text: str, limit: int) -> str:
    """A mention or an emoji that would be cut in two is left out whole."""
    if len(text) <= limit:
        return text
    end = limit - 1
    last = _DRAWN.match(text, max(text.rfind("<", 0, end), 0))
    return text[: last.start() if last and last.end() > end else end] + "…"


def moment(at: float) -> str:
    """A time that Discord shows to each reader as `5 minutes ago`."""
    return f"{_MOMENT}{int(at)}{_MOMENT_END}"


def mention(user: int | str) -> str:
    return f"{_MENTION}{user}{_MENTION_END}"


def role_mention(role: int) -> str:
    return f"{_MENTION}&{role}{_MENTION_END}"


def channel_mention(channel: int) -> str:
    return f"{_CHANNEL}{channel}{_MENTION_END}"


def secret(text: str, stand_in: str = "", *, about: int = 0) -> str:
    """Text for the GMs and for whoever runs the character `about`. Everyone else reads `stand_in`."""
    return f"{_SECRET}{about}{_SECRET_TEXT}{text}{_SECRET_STAND_IN}{stand_in}{_SECRET_END}"


def secrets_in(text: str) -> set[int]:
    """Whom the secrets in `text` are about."""
    return {int(about) for about in re.findall(f"{_SECRET}(\\d+)", text)}


def unveil(text: str, known: set[int] | frozenset[int] = frozenset()) -> str:
    """`text` for a reader who may know the secrets about `known`.

    A line that was all secret goes, and so does such a part of `a · b · c`.
    """
    if _SECRET not in text:
        return text

    def choose(match: re.Match[str]) -> str:
        return (match[2] if int(match[1]) in known else match[3]) or _SECRET_GAP

    replaced = 1
    while replaced:
        text, replaced = _INNERMOST_SECRET.subn(choose, text)
    text = _EMPTY_PART.sub(_SECRET_GAP, text)
    lines = (line for line in text.split("\n") if not line or line.strip(_SECRET_GAP + _SMALL))
    return "\n".join(lines).replace(_SECRET_GAP, "")


def to_markdown(text: str) -> str:
    """Discord Markdown that shows `text` as written. Secrets not yet unveiled stay hidden."""
    is_unusual = _UNUSUAL.search(text) or _SPECIAL_OPENING.match(text) or "://" in text or "](" in text
    if not (is_unusual or ("<" in text and _TAG_OPENING.search(text))):
        return text.replace(_BOLD, "**").replace(_STRUCK, "~~")
    text = _SPECIAL.sub(_escape, unveil(text))
    if _MOMENT in text:
        text = text.replace(_MOMENT, "<t:").replace(_MOMENT_END, ":R>")
    for mark, markdown in _STYLES:
        text = text.replace(mark, markdown)
    return text


def to_plain(text: str) -> str:
    """`text` for places without Markdown: files, labels, menus and logs."""
    return unveil(text).translate(_PLAIN)


def has_mention(text: str) -> bool:
    return "<" in text and any(found["sign"] for found in _DRAWN.finditer(text))


def undrawn(text: str, users: Mapping[str, str] | None = None) -> str:
    """Typed mentions and server emoji as words, where Discord would show their codes. `users` are by id."""

    def word(found: re.Match[str]) -> str:
        return (
            found["emoji"] or _UNNAMED.get(found["sign"]) or f"@{(users or {}).get(found['id'], 'someone')}"
        )

    return _DRAWN.sub(word, text) if "<" in text else text


def _escape(match: re.Match[str]) -> str:
    if (inner := match["code"]) is not None:
        inner = clean(inner) or " "
        if "`" not in inner:
            return f"`{inner}`"
        return "`` " + re.sub("`(?=`)", "`\u200b", inner) + " ``"
    if match["drawn"]:
        return match[0]
    if match["link"]:
        # A backslash would break the address; the brackets end it and stop a preview.
        return f"<{match['link']}>"
    if match["ping"]:
        return "@\u200b"
    if match["block"]:
        return f"{match['indent']}\\{match['block']}"
    if match["item"]:
        return f"{match['item']}\\."
    return "\\" + match[0]
