"""Text without its Markdown and HTML."""

import html
import re

BOLD = "**"
_BOLD_TAG = re.compile(r"(?i)</?(?:strong|b)>")
_BREAK_TAG = re.compile(r"(?i)<br ?/?>|</(?:p|li|div|h\d)>")
_TAG = re.compile(r"</?[a-zA-Z][^<>\n]{0,200}>")
_LINK = re.compile(r"\[([^\[\]\n]{1,200})\]\([^()\n]{1,500}\)")
# A wrapped line may start with the rest of a sum, as in `+ 2) piercing`, whose sign is no bullet.
_REST_OF_A_SUM = r"[-+] +\d++(?:d\d++)? ?(?:[-+()]|(?:[a-z]+ )?damage)"
_MARGIN = re.compile(rf"^[ \t>]*+(?:(?!{_REST_OF_A_SUM})[-*+•] +)?", re.MULTILINE)
_RULE = re.compile(r"^(?:[-_*=|: ]++|\{\{.*|\}\}|```\w*)$", re.MULTILINE)
_EMPHASIS = re.compile(r"(?<!\w)[*_]++|(?<![*_])[*_]++(?!\w)|\*++")
_SPACES = re.compile(r"(?:[^\S\n]|\||::)+")
_DASHES = str.maketrans("−–", "--")


def plain(text: str) -> str:
    """Line for line, except where HTML breaks a line. Bold is kept, as `**`, since it marks names."""
    if "<" in text:
        text = _TAG.sub(" ", _BREAK_TAG.sub("\v", _BOLD_TAG.sub(BOLD, re.sub("</?(?:em|i)>", "", text))))
    text = _LINK.sub(r"\1", html.unescape(text)).translate(_DASHES)
    text = _RULE.sub("", _MARGIN.sub("", text))
    text = _EMPHASIS.sub(lambda marks: BOLD * (len(marks[0]) > 1), text)
    return "\n".join(
        "\v".join(_SPACES.sub(" ", part).strip() for part in line.split("\v")).strip()
        for line in text.split("\n")
    )


def one_line(text: str) -> str:
    return " ".join(text.replace(BOLD, "").split())
