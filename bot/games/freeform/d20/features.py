"""Traits and actions: each becomes a weapon, an ability, a note, or several of these."""

import re

from bot.games.freeform.d20 import attacks, capitals
from bot.games.freeform.d20.draft import Draft
from bot.games.freeform.d20.plain import one_line, plain

_TITLE = r"[A-ZÀ-Þ][\w'’/-]{0,30}"
_SMALL_WORD = "of|the|and|or|in|to|a|an|with|from|on|for|by|into"
_NAME = rf"{_TITLE}(?: (?:{_TITLE}|{_SMALL_WORD})){{0,5}}(?: ?\([^()\n]{{1,80}}\))?"
_NOT_A_NAME = r"(?!(?:Hit|Miss|Failure|Success|Trigger|Response|Languages|Senses|Speed|Gear)\b(?!\.))"
START = re.compile(
    rf"(?m)(?:^|(?<=[.)\v]) ?){_NOT_A_NAME}(?:\*\*([^*\n]{{1,100}}?)(?:\. ?\*\*|\*\*\.|\.(?= ))"
    rf"|({_NAME})\.(?= +[^\sa-z])|({_TITLE}(?: [\w'’-]{{1,20}}){{0,3}})[.:](?= (?:Melee|Ranged) ))"
)
"""A feature's name: in bold, or a sentence of its own in capitals, or whatever stands before an attack."""
_BOLD_WITH_COLON = re.compile(rf"(?m)^\*\*{_NOT_A_NAME}({_NAME})(?::\*\*|\*\*:)")
_REMARK = re.compile(r" ?\(.*")


def read(draft: Draft, title: str, text: str, kind: str = "") -> None:
    """`title` names any text before the first feature. `kind` is such as `reaction`."""
    text = _BOLD_WITH_COLON.sub(r"**\1.**", capitals.restored(plain(text)))
    starts = list(START.finditer(text))
    ends = [*(one.start() for one in starts), len(text)]
    _read_unnamed(draft, title, text[: ends[0]])
    for start, end in zip(starts, ends[1:], strict=True):
        name, body = one_line(start[start.lastindex or 1]), one_line(text[start.end() : end])
        _read_one(draft, name, body, f"{name} ({kind})" if kind and "(" not in name else name)


def _read_unnamed(draft: Draft, title: str, text: str) -> None:
    listed = [attacks.short_weapon(one_line(one)) for one in re.split(r"[;\n]|(?<=\)),", text) if one.strip()]
    if listed and all(listed):
        for name, details in filter(None, listed):
            draft.entry("weapon", name, details)
    elif attacks.weapon(one_line(text)):
        _read_one(draft, "Attack", one_line(text), title)
    else:
        draft.note(title, one_line(text))


def _read_one(draft: Draft, name: str, text: str, title: str) -> None:
    short = _REMARK.sub("", name) or name
    weapon, save = attacks.weapon(text), attacks.save(text)
    if weapon:
        draft.entry("weapon", short, weapon[0])
    if save and (save[1] or not weapon):
        draft.entry("ability", f"{short} effect" if weapon else short, save[0])
    if not (weapon and weapon[1] and title == short):
        draft.note(title, text)
