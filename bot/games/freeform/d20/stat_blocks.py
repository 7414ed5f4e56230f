"""Stat blocks as books print them, in plain text or Markdown, with or without their line ends."""

import re
from collections.abc import Iterator
from itertools import pairwise

from bot.games.freeform.d20 import capitals, features
from bot.games.freeform.d20.draft import Draft
from bot.games.freeform.d20.headings import topic_of
from bot.games.freeform.d20.plain import BOLD, one_line, plain
from bot.table.core.words import split, whole_number
from bot.table.sheets.dialect import Written
from bot.table.statuses.vocabulary import STATS

# Typed values are in lower case, so only labels with capitals count.
_AC = r"(?<!note )\b(?:A(?i:rmou?r class)|AC)\b[:* ]{1,8}\d"
_HP = r"(?<!note )\b(?:H(?i:it points)|HP)\b[:* ]{1,8}\d"
_ANCHOR = re.compile(rf"(?s){_AC}(?:(?!{_AC}).){{0,200}}?{_HP}|{_HP}(?:(?!{_HP}).){{0,200}}?{_AC}")
_QUOTED = re.compile(r'(?<=[:\s])"(?:[^"]|"")*+"(?=[ \t]*(?:,|$))', re.MULTILINE)
_SIZE = "Tiny|Small|Medium|Large|Huge|Gargantuan"
_KIND = re.compile(rf"(?i)\b(?:{_SIZE})(?: or (?:{_SIZE}))? (?!(?:{_SIZE})\b)[^\W\d][^\n.:]{{2,120}}$")
_OF_A_BOOK = re.compile(
    r"(?i)\bstr[*\s]++dex\b|\bstr\b[:*\s]++\d++[*\s]++\(?[-+]\d"
    r"|\b(?:melee|ranged) [a-z ]{0,30}"
    r"attack(?: roll)?:"
)
_OURS = re.compile(r"(?m)^game: ")
_TYPED = re.compile(
    r"(?:weapon|ability|counter) [^.\d]*+\d[^.]*+|note [^.:]+:.*"
    r"|(?:ac|hp|initiative|resist|immune|vulnerable) \S+"
)
_OWN_NUMBER = re.compile(r"([^\W\d]+(?: [^\W\d]+){0,2}) [-+]?\d+")
_VALUES_LINE = re.compile(
    r"(?i)[-*•\s]*+(?:#|[^\d,:]{1,60}+:|[^,]{0,60}\d\s*+(?:,|$)|(?:npc|hidden|open|)$"
    r"|(?:name|notes?|weapon|ability|spell|counter|resist|immune|vulnerable) )"
)
_LABELS = (
    "armou?r class|ac|hit points|hp|initiative|speed|saving throws|saves|skills|gear|senses|languages"
    "|(?:damage |condition )?(?:resistances?|immunit(?:y|ies)|vulnerabilit(?:y|ies))|challenge(?: rating)?|cr"
    "|proficiency bonus"
)
_LABEL = re.compile(rf"\b(?=[A-Z])((?i:{_LABELS}))\b(?!\)):?")
_SMALL_LABEL = re.compile(rf"(?m)^\**(?:{_LABELS})\b|(?<=\d )initiative\b")
_SECTIONS = "(?:bonus |legendary |mythic |lair )?actions|reactions|traits"
_SECTION = re.compile(
    rf"(?m)^[#* ]*((?i:{_SECTIONS}))[:*. ]*$|(?<=[.)] )(?=[A-Z])((?i:{_SECTIONS}))(?= (?:\*\*)?[A-Z])"
)
_HEADING = re.compile(rf"(?m)^#+ (?![* ]*(?i:{_SECTIONS})\b)")
_ANY_ABILITY = "|".join(f"{short}(?:{name[3:]})?" for short, name in STATS.items())
_COLUMN = "ability|score|mod|save"
_ABILITIES = re.compile(
    rf"(?i)(?:(?:{_COLUMN}) ){{0,12}}\bstr(?:ength)?\b:? (?=\d|dex|[-+]\d\d? dex)"
    rf"(?:(?:{_ANY_ABILITY}|{_COLUMN})\b|[-+\d(),: ])+"
)
_NUMBER = re.compile(r"[-+]?\d+")
_LINE = re.compile(r"[^\n]+")
_LONGEST_TITLE, _MOST_WORDS_IN_A_NAME = 400, 8


def _is_typed(line: str) -> bool:
    """Whether the line above a stat block is one of the sheet's own entries, and so not its name."""
    return _TYPED.fullmatch(line) is not None or re.fullmatch(r"[a-z][a-z ]* [-+]?\d+", line) is not None


def read(text: str) -> tuple[list[Written], list[str]]:
    """The blocks, and the lines that belong to none."""
    has_no_capitals = text.islower() and _OF_A_BOOK.search(text) is not None
    if not (has_no_capitals or re.search(r"A(?i:rmou?r|C)", text)) or _OURS.search(text):
        return [], []
    if all(_VALUES_LINE.match(line) for line in split(text, "\n")):
        return [], []
    text = plain(text)
    if has_no_capitals:
        text = _SMALL_LABEL.sub(lambda label: label[0].upper(), capitals.restored(text))
    unquoted = _QUOTED.sub(lambda found: " " * len(found[0]), text)
    anchors = [one.start() for one in _ANCHOR.finditer(unquoted) if not _is_in_a_sentence(text, one.start())]
    if not anchors:
        return [], []
    titles = [_title(text, after, at) for after, at in zip([0, *anchors], anchors, strict=False)]
    if not any(kind for _, _, kind in titles) and not _OF_A_BOOK.search(unquoted):
        return [], []
    blocks, outside, line, counted = [], [text[: titles[0][0]]], 1, 0
    ends = [*(start for start, _, _ in titles[1:]), len(text)]
    for (start, name, kind), at, end in zip(titles, anchors, ends, strict=True):
        line, counted = line + text.count("\n", counted, start), start
        heading = _HEADING.search(text, at, end)
        outside.append(text[heading.start() : end] if heading else "")
        blocks.append(_block(f"Line {line}", name, kind, text[at : heading.start() if heading else end]))
    lines = [one_line(one) for part in outside for one in part.split("\n")]
    return blocks, [one for one in lines if one and not one.startswith("#")]


def _is_in_a_sentence(text: str, anchor: int) -> bool:
    """As in `The web has AC 10, HP 5`."""
    before = one_line(text[max(0, anchor - _LONGEST_TITLE) : anchor].rpartition("\n")[2])
    last = before.rpartition(" ")[2]
    if _KIND.search(before) and last not in ("has", "have", "with"):
        return False
    return "." in before or last.islower() or last.endswith("(")


def _title(text: str, after: int, anchor: int) -> tuple[int, str, str]:
    """Where the block starts, with its name and its line such as `Small fiend, lawful evil`."""
    name = kind = ""
    start = anchor
    for line in reversed(list(_LINE.finditer(text, max(after, anchor - _LONGEST_TITLE), anchor))):
        words = one_line(line[0]).lstrip("# ")
        found = None if kind or line[0].startswith("#") else _KIND.search(words)
        # On one line, `Huge Crab Huge beast` has the name first.
        while found and (later := _KIND.search(words, found.end() - len(found[0].split(" ", 1)[1]))):
            if re.search(r"(?i)\b(?:of|or) $", words[: later.start()]):
                break
            found = later
        if (
            found
            and ":" not in words
            and (found.start() or "," in words or words.split()[1].islower() or "**" not in line[0])
        ):
            kind, words, start = found[0], words[: found.start()].strip(), line.start()
        if words:
            if (
                not _is_typed(words)
                and len(words.split()) <= _MOST_WORDS_IN_A_NAME
                and not words.endswith(".")
            ):
                name, start = re.sub(r"(?i)^name: *", "", words), line.start()
            break
    return start, name, kind


def _block(where: str, name: str, kind: str, text: str) -> Written:
    draft = Draft(where)
    if name:
        draft.put("name", name)
    draft.note("Type", kind)
    lines = text.split("\n")
    typed = dict.fromkeys(line for line in lines[1:] if _TYPED.fullmatch(line) and re.search(r"[\d:]", line))
    typed |= dict.fromkeys(_added_below(lines))
    (_, opening), *sections = _sections("\n".join(line for line in lines if line not in typed))
    first = next(
        (one for one in features.START.finditer(opening) if not _LABEL.match(one_line(one[0]))), None
    )
    _read_numbers(draft, opening[: first.start() if first else None])
    for title, body in [("Traits", opening[first.start() :] if first else ""), *sections]:
        if body.strip():
            draft.put(title.title() if topic_of(title) else "Actions", body.strip())
    for line in typed:
        draft.put("values", line)
    written = Written(where, draft.cells, is_monster=True)
    abilities = {topic.of for cell in draft.cells if (topic := topic_of(cell.heading))} & STATS.keys()
    if re.search(r"\bSTR\b", opening) and len(abilities) < len(STATS):
        written.doubts.append("Its table of ability scores could not be read whole.")
    return written


def _added_below(lines: list[str]) -> list[str]:
    """The last lines, while they are entries such as `Stealth 5` that no stat block has."""
    added: list[str] = []
    for before, line in reversed(list(pairwise(filter(None, lines)))):
        number = _OWN_NUMBER.fullmatch(line)
        is_number = number and not (_LABEL.match(line) or topic_of(number[1]))
        if before.endswith((",", "passive", "Passive")) or not (is_number or _TYPED.fullmatch(line)):
            break
        added.insert(0, line)
    return [line for line in added if not line.endswith(".") or line.startswith("note ")]


def _sections(text: str) -> Iterator[tuple[str, str]]:
    title, start = "", 0
    for found in _SECTION.finditer(text):
        yield title, text[start : found.start()]
        title, start = found[1] or found[2], found.end()
    yield title, text[start:]


def _read_numbers(draft: Draft, text: str) -> None:
    text = one_line(text.replace(BOLD, " "))
    if abilities := _ABILITIES.search(text):
        _read_abilities(draft, abilities[0])
        text = f"{text[: abilities.start()]} {text[abilities.end() :]}"
    _, *parts = _LABEL.split(text)
    for label, value in zip(parts[::2], parts[1::2], strict=True):
        if (value := value.strip(" :,;")) not in ("", "-", "—"):
            if topic_of(label):
                draft.put(label, value)
            else:
                draft.note(label.capitalize(), value)


def _read_abilities(draft: Draft, text: str) -> None:
    """Either a row of names over a row of scores, or each name with its score, modifier and save."""
    _, *parts = re.split(rf"(?i)\b({_ANY_ABILITY})\b", text)
    names, numbers = parts[::2], [_NUMBER.findall(one) for one in parts[1::2]]
    if not any(numbers[:-1]):
        row = [one for one in numbers[-1] if one.isdecimal()] or numbers[-1]
        numbers = [[one] for one in row] if len(row) == len(names) else []
    if not numbers:
        draft.note("Abilities", text.strip())
    for name, own in zip(names, numbers, strict=False):
        if own:
            draft.put(f"{name} {'score' if own[0].isdecimal() else 'modifier'}", own[0])
        if len(own) == 3:
            draft.put(f"{name} save", whole_number(own[2]))
