"""Finding the runs of lines that start with die ranges or list numbers, among titles, prose and footnotes."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice, takewhile
from typing import NamedTuple

from bot.table.decks.die import DIE
from bot.table.decks.entries import Line
from bot.table.decks.spans import SPAN, Span, follows, settled, span_of

COMMENT = re.compile(r"\s*(?:#+(?:\s|$)|//|```)")
RULE = re.compile(r"[-=_*:|+\s]*")
_MARK = r"(?P<mark>\s*[.):](?!\d)|\s+[-–—](?=\s))"
_NUMBERED = re.compile(
    rf"[*_(]{{0,3}}{SPAN}[*_]{{0,3}}(?:{_MARK}(?:[*_]{{1,3}}(?=\s))?\s*|\s+)(?P<text>\S.*)"
)
_DASHED = re.compile(r"(\d{1,6}) ?[-–—] (.+)")
_INSIDE = re.compile(rf"(?<=\s){SPAN}{_MARK}?\s+(?=\S)")
_FOOTNOTE = re.compile(r"[*†‡¹²³]|\[\^")
_MOST_ABOVE = 20
MOST_TITLE_LINES = 2
_MOST_FOLDS = 10


class Item(NamedTuple):
    span: Span
    text: str
    mark: str
    """What sets the number apart, as in `1.` or `1:`."""
    line: str


@dataclass
class Run:
    above: list[Line]
    """Back to the run before."""
    items: list[Item] = field(default_factory=list)
    wrapped: list[Line] = field(default_factory=list)
    """Lines that were joined to the item above them."""

    @property
    def spans(self) -> list[Span]:
        return [item.span for item in self.items]

    @property
    def has_range(self) -> bool:
        return any(item.span.is_range for item in self.items)

    @property
    def reads_as_amounts(self) -> bool:
        """As `1-2 goblins` and `3-4 wolves` do, having no capitals."""
        return all(item.text[0].islower() for item in self.items)

    @property
    def title(self) -> list[Line]:
        above = list(islice((one for one in self.above if not is_filler(one.text)), MOST_TITLE_LINES + 1))
        return above if len(above) <= MOST_TITLE_LINES else []

    def join(self, lines: Sequence[Line]) -> None:
        last, rest = self.items[-1], "".join(f" {line.text}" for line in lines)
        self.items[-1] = last._replace(text=last.text + rest, line=last.line + rest)
        self.wrapped += lines


def is_filler(text: str) -> bool:
    return bool(RULE.fullmatch(text) or COMMENT.match(text))


def runs_in(lines: Sequence[Line]) -> list[Run]:
    """`lines` includes the blank ones and the comments, which show where one run ends."""
    runs: list[Run] = []
    between: list[Line] = []
    for line in lines:
        if not (match := _NUMBERED.fullmatch(line.text)):
            between.append(line)
            continue
        item = Item(span_of(line.where, match), match["text"], (match["mark"] or "").strip(), line.text)
        if runs and _continues(runs[-1], item.span, between):
            repeated = {one.text for one in runs[-1].above[-2:]}
            runs[-1].join([one for one in between if not (is_aside(one.text) or one.text in repeated)])
        else:
            above = _after_ending(runs[-1], between) if runs else between
            if runs and len(runs[-1].items) == 1:
                (stray,) = runs[-1].items
                above = [*runs.pop().above[-_MOST_ABOVE:], Line(stray.span.where, stray.line), *above]
            runs.append(Run([one for one in above if not RULE.fullmatch(one.text)]))
        runs[-1].items.append(item)
        between = []
    if runs:
        _after_ending(runs[-1], between)
    for run in runs:
        run.items = list(_with_dashes_as_marks(run.items))
    return [run for run in runs if len(run.items) > 1]


def unfolded(items: Sequence[Item]) -> list[Item]:
    """Split `1-2 Rain 5-6 Hail`, as a table printed in two or more columns is copied."""
    done: list[Item] = []
    for _ in range(_MOST_FOLDS):
        left, right = list(items), []
        before = items[-1].span
        for at, item in enumerate(items):
            inside = ((span_of(item.span.where, one), one) for one in _INSIDE.finditer(item.text))
            if not (found := next((pair for pair in inside if follows(before, pair[0])), None)):
                break
            before, match = found
            left[at] = item._replace(text=item.text[: match.start()].strip())
            right.append(item._replace(span=before, text=item.text[match.end() :]))
        if len(right) < max(2, len(items) // 2):
            break
        done, items = done + left, right
    return [*done, *items]


def is_aside(text: str) -> bool:
    return is_filler(text) or bool(_FOOTNOTE.match(text))


def _continues(run: Run, span: Span, between: Sequence[Line]) -> bool:
    first, last = run.items[0].span, run.items[-1].span
    if not between or follows(*settled([last, span])):
        return True
    if any(COMMENT.match(line.text) for line in between):
        return False
    only_blank = all(is_filler(line.text) for line in between)
    is_stray = first == last and not (first.is_range or only_blank or len(between) == 1)
    return (only_blank and follows(span, last)) or (span.low > first.low and not is_stray)


def _after_ending(run: Run, below: Sequence[Line]) -> Sequence[Line]:
    """The last item may be wrapped too, but only a small first letter tells that from a new sentence."""
    if run.items[-1].text[0].islower():
        return below
    rest = list(takewhile(lambda line: line.text[:1].islower() and not DIE.match(line.text), below))
    run.join(rest)
    return below[len(rest) :]


def _with_dashes_as_marks(items: Sequence[Item]) -> Iterator[Item]:
    """Among `1 - Rain` and `2 - Fog`, `3 - 5 wolves` is no range. Nor does `3- Hail` mean 3 or less."""
    plain = [item for item in items if _DASHED.fullmatch(item.line) and item.span.low == item.span.high]
    are_marks = len(plain) > max(1, len(items) / 2)
    for at, item in enumerate(items):
        match = _DASHED.fullmatch(item.line) if are_marks and (not item.mark) else None
        ends_well = not item.span.or_less and at + 1 < len(items) and follows(item.span, items[at + 1].span)
        if match and not ends_well:
            yield Item(Span(item.span.where, int(match[1]), int(match[1])), match[2], "-", item.line)
        else:
            yield item
