"""What stands around a run of numbered lines, which tells a table in a page from cards in a plain list."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile

from bot.table.decks.die import DIE, Context, named_die
from bot.table.decks.entries import Line
from bot.table.decks.numbered import COMMENT, MOST_TITLE_LINES, Run, is_aside, is_filler

_PROSE = re.compile(r"""[.!?:。][)"”’'*_]*$|\w: """)
_DICE_OF_SOMETHING = re.compile(rf"(?P<dice>{DIE.pattern}) (?P<initial>[^\W\d_])", re.IGNORECASE)
_HEADING = re.compile(r"[dDwW](?:\d+|%)(?:\+\w+)*+(?:$|\W+[^\Wa-z])")
_NAMES_DIE = re.compile(rf"^{_HEADING.pattern}|(?i:\broll|(?:^|\(){DIE.pattern}(?:$|\)))")
_MISTYPED_RANGE = re.compile(r"(?=\S*\d)[\dlIOo]{1,4}[-–—][\dlIOoSB]|\d{1,4} [-–—] \w|O[O0] ")


class Page:
    def __init__(self, lines: Sequence[Line], runs: Sequence[Run], file: str = "") -> None:
        self.content = [line for line in lines if not is_filler(line.text)]
        # Where every line has a blank one after it, the blanks set nothing apart.
        is_spaced = all(is_filler(one.text) or is_filler(other.text) for one, other in pairwise(lines))
        self._lines = [line for line in lines if line.text or not is_spaced]
        self._at = {line.where: at for at, line in enumerate(self._lines)}
        self._numbered = {span.where for run in runs for span in run.spans}
        self._titles = {line.where for run in runs for line in run.title}
        self._file = file
        others = len(self.content) - len(self._numbered)
        self.is_mostly_numbered = len(self._numbered) > others or others == len(self._titles)

    def context(self, run: Run) -> Context:
        above = [line.text for line in run.above if not self._is_amount(line, run)]
        return Context(above=above, file=self._file)

    def beside(self, run: Run) -> list[Line]:
        """The unnumbered lines of the run's paragraph, other than titles and footnotes."""
        above = self._above(run)
        untitled = above if len(above) > MOST_TITLE_LINES else []
        lines = dict.fromkeys([*untitled, *run.wrapped, *self._below(run)])
        return [line for line in lines if line.where not in self._titles and not is_aside(line.text)]

    def cards_beside(self, run: Run) -> list[Line]:
        """Those of `beside` that are neither a sentence nor the rest of a wrapped one."""
        wrapped, may_wrap = set(run.wrapped), not run.reads_as_amounts

        def is_card(line: Line) -> bool:
            is_sentence = bool(_PROSE.search(line.text))
            if line not in wrapped:
                return not is_sentence
            if line.text[0].isupper():
                return not (may_wrap and is_sentence)
            return not (may_wrap or is_sentence)

        return list(filter(is_card, self.beside(run)))

    def is_among_cards(self, run: Run) -> bool:
        """Only a heading such as `d6 Weather` marks where a table starts in the midst of other lines."""
        is_headed = any(_HEADING.match(line.text) for line in run.above[-MOST_TITLE_LINES:])
        return not is_headed and bool(self.cards_beside(run))

    def mistyped_rows(self, run: Run) -> list[Line]:
        """Such as `91-OO Dragon`, in the run or at either end of it."""
        above = self._above(run)[-1:] if run.spans[0].low > 1 else []
        near = [*above, *run.wrapped, *self._below(run)[:1]]
        return [line for line in near if _MISTYPED_RANGE.match(line.text)]

    def is_plain_list(self, tables: Sequence[Run]) -> bool:
        """Whether reading `tables` would lose more cards than it keeps."""
        kept = {span.where for run in tables for span in run.spans}
        titles = {line.where for run in tables for line in run.title}
        lost = {line.where for run in tables for line in self.beside(run)}
        lost |= {line.where for line in self.content if not _PROSE.search(line.text)}
        return len(lost - kept - titles) > len(kept)

    def _above(self, run: Run) -> list[Line]:
        return list(self._unnumbered(range(self._at[run.items[0].span.where] - 1, -1, -1)))[::-1]

    def _below(self, run: Run) -> list[Line]:
        return list(self._unnumbered(range(self._at[run.items[-1].span.where] + 1, len(self._lines))))

    def _unnumbered(self, places: range) -> Iterator[Line]:
        lines = (self._lines[at] for at in places)
        return takewhile(lambda line: not is_filler(line.text) and line.where not in self._numbered, lines)

    def _is_amount(self, line: Line, run: Run) -> bool:
        """`1d4 wolves` and `Heal 1d4` may be cards, while `d6 Weather` heads a table."""
        if not DIE.search(line.text) or COMMENT.match(line.text) or _NAMES_DIE.search(line.text):
            return False
        at, found = self._at[line.where], _DICE_OF_SOMETHING.search(line.text)
        opens_paragraph = at == 0 or is_filler(self._lines[at - 1].text)
        if not found:
            return not (opens_paragraph or line in run.title or _PROSE.search(line.text))
        if found["initial"].isupper() and (
            opens_paragraph or (run.has_range and line in run.above[-MOST_TITLE_LINES:])
        ):
            return False
        die = named_die(run.spans, Context(line.text)) if line in run.title else None
        if not (die and die.fits(run.spans)) or self.cards_beside(run):
            return True
        is_counted = found["dice"][0].isdigit()
        return not run.has_range and die.is_even and (is_counted or not opens_paragraph)
