"""The cells of a d20 character, put under the sheet's own headings."""

import re
from collections.abc import Sequence

from bot.games.freeform.d20 import defences, features, scores, weapon_columns
from bot.games.freeform.d20.draft import Draft
from bot.games.freeform.d20.headings import FEATURES, WEAPON_PARTS, Topic, topic_of
from bot.markup import quoted
from bot.table.core.english import capitalised
from bot.table.core.limits import VALUES_LENGTH
from bot.table.core.names import fold
from bot.table.core.words import whole_number
from bot.table.sheets.dialect import Cell, Written
from bot.table.statuses.vocabulary import STATS, roll_name

_WITH_MODIFIER = re.compile(r"(\d{1,2}) ?\( ?[-+−–]?\d{1,2} ?\)|[-+−–]\d{1,2} ?\( ?(\d{1,2}) ?\)")
_FIRST_NUMBER = re.compile(r"([-+−]?\d{1,6})(?: ?\((.*)\)|(?:, | ?(?=\()| (?=[^\W\d]))(.+))", re.DOTALL)
_HIT_DICE = re.compile(r"(\d{1,3})d(\d{1,3})(?: ?([-+]) ?(\d{1,4}))?")
_NAMED_BONUS = re.compile(
    r'(?:(?:skill|saving throw): )?"?([^\W\d][\w \'()-]{0,50}?)"?[: ]*"?([-+−–]? ?\d{1,2})"?', re.I
)
_PROSE = re.compile(r"(?i)to hit|attack roll|saving throw|\d \(\d*d\d")
_NAMED_ATTACK = re.compile(
    r"(?i)(?!notes?\b)(\w[\w '’()-]{0,50})[:.] (?=(?:melee|ranged) [a-z ]{0,30}attack)"
)
_OWN_HEADINGS = {
    "hp": ("hp", "hit points", "hitpoints", "health"),
    "max hp": ("max hp", "hp max"),
    "ac": ("ac", "armor class", "armour class"),
    "initiative": ("initiative", "init"),
}
_NOTHING = ("-", "–", "—", "--", "n/a", "na", "null", "nan")

_SCORES = "Ability scores became modifiers, such as +4 for 18. The scores are kept in a note."
_FROM_DEX = "Where no initiative was given, it is the Dex modifier."
_LIMITED = (
    "A resistance with a condition, such as nonmagical attacks, always counts. The condition is in a note."
)


def translate(characters: Sequence[Written], remarks: list[str]) -> None:
    sheets = [_Translation(one) for one in characters]
    # One row cannot tell: a frog's scores would pass for modifiers.
    votes = [one.has_scores() for one in sheets if one.abilities]
    for sheet in sheets:
        sheet.finish(are_scores=sum(votes) * 2 >= len(votes) and any(votes))
    said = {remark for sheet in sheets for remark in sheet.remarks}
    remarks += [one for one in (_SCORES, _FROM_DEX, _LIMITED) if one in said]


class _Translation:
    def __init__(self, written: Written) -> None:
        self._written, self._draft = written, Draft(written.where)
        self._cells = [
            (cell, topic_of(cell.heading) if len(cell.text) <= VALUES_LENGTH else None)
            for cell in written.cells
        ]
        self._cells = [one for one in self._cells if not (one[1] and one[0].text.lower() in _NOTHING)]
        self._scores: dict[str, int] = {}
        self._modifiers: dict[str, int] = {}
        self._given: set[str] = set()
        self.abilities: dict[str, Cell] = {}
        """Plain numbers, which may be scores or modifiers."""
        self.remarks: set[str] = set()
        self._cells = [(cell, topic) for cell, topic in self._cells if not self._take_ability(cell, topic)]

    def has_scores(self) -> bool:
        return self._are_unsigned() and scores.look_like_scores(list(self._plain_numbers().values()))

    def finish(self, *, are_scores: bool) -> None:
        self._settle_abilities(are_scores)
        parts = [(cell, topic) for cell, topic in self._cells if topic and topic.name in WEAPON_PARTS]
        joined = weapon_columns.join(self._draft, parts)
        for cell, topic in self._cells:
            self._draft.where = cell.where
            if cell not in joined and not (self._take(cell, topic) if topic else self._take_attack(cell)):
                self._draft.cells.append(cell)
        if "dex" in self._scores and "initiative" not in self._given:
            self._draft.put("initiative", self._modifiers["dex"])
            self.remarks.add(_FROM_DEX)
        self._written.cells = self._draft.cells

    def _take_ability(self, cell: Cell, topic: Topic | None) -> bool:
        if topic is None or topic.name not in ("ability", "score", "modifier"):
            return False
        both, number = _WITH_MODIFIER.fullmatch(cell.text), whole_number(cell.text)
        if both:
            self._scores[topic.of] = int(both[1] or both[2])
        elif number is None or topic.of in (self.abilities if topic.name == "ability" else ()):
            return False
        elif topic.name == "ability":
            self.abilities[topic.of] = cell
        else:
            (self._scores if topic.name == "score" else self._modifiers)[topic.of] = number
        return True

    def _plain_numbers(self) -> dict[str, int]:
        return {ability: whole_number(cell.text) or 0 for ability, cell in self.abilities.items()}

    def _are_unsigned(self) -> bool:
        return all(cell.text[0].isdecimal() for cell in self.abilities.values())

    def _settle_abilities(self, are_scores: bool) -> None:
        numbers = self._plain_numbers()
        could_be = self._are_unsigned() and (all(numbers.values()) or self.has_scores())
        for ability, number in numbers.items():
            if ability in self._scores:
                self._modifiers.setdefault(ability, number)
            elif ability in self._modifiers or (are_scores and could_be):
                self._scores[ability] = number
            else:
                self._draft.cells.append(self.abilities[ability])
        self._modifiers = {
            one: scores.modifier(score) for one, score in self._scores.items()
        } | self._modifiers
        for ability in (one for one in STATS if one in self._modifiers):
            self._draft.number(ability, self._modifiers[ability])
        if self._scores:
            self._draft.note(scores.NOTE_NAME, scores.as_note(self._scores))
            self.remarks.add(_SCORES)

    def _take(self, cell: Cell, topic: Topic) -> bool:
        """False leaves the cell to be read as any other is."""
        name, text, draft = topic.name, cell.text, self._draft
        if name in _OWN_HEADINGS:
            return self._take_field(cell, name)
        if name == "save" and (bonus := whole_number(text)) is not None:
            self._add_save(topic.of, bonus)
        elif name in ("skills", "saves"):
            return self._take_bonuses(cell, are_saves=name == "saves")
        elif name in ("resist", "immune", "vulnerable") and whole_number(text) is None:
            if defences.read(draft, name, text):
                self.remarks.add(_LIMITED)
        elif name in ("ability", "score") and self._scores and whole_number(text) is None:
            draft.note(cell.heading, text)
            self._written.doubts.append(f"{quoted(text)} is no score, so {quoted(cell.heading)} is a note.")
        elif name == "cr":
            return self._take_rating(cell)
        elif name in FEATURES and whole_number(text) is None:
            features.read(draft, cell.heading, text, "" if name == "features" else name)
        elif name == "weapon" and whole_number(text) is None:
            if "attack" not in cell.heading.lower() and not _PROSE.search(text) and re.search(r"\d", text):
                return False
            features.read(draft, capitalised(cell.heading), text)
        else:
            return False
        return True

    def _take_attack(self, cell: Cell) -> bool:
        """One under its own name, as in `Bite: Melee Weapon Attack: +4 to hit…`."""
        line = cell.text if cell.heading == "values" else f"{cell.heading}: {cell.text}"
        if len(line) > VALUES_LENGTH or (found := _NAMED_ATTACK.match(line)) is None:
            return False
        features.read(self._draft, found[1], f"**{found[1]}.** {line[found.end() :]}")
        return True

    def _take_field(self, cell: Cell, field: str) -> bool:
        """`Armor` is the armour class only if it is a number, and if no column says so more plainly."""
        is_own = fold(cell.heading) in _OWN_HEADINGS[field]
        has_own = any(fold(one.heading) in _OWN_HEADINGS[field] for one, _ in self._cells)
        if not is_own and (has_own or field in self._given or not re.match(r"[-+−]?\d", cell.text)):
            return False
        self._given.add(field)
        title, text = field.removeprefix("max "), cell.text
        title = title.upper() if len(title) == 2 else title.title()
        if title == "HP" and (dice := _HIT_DICE.fullmatch(text)):
            extra = int(dice[3] + dice[4]) if dice[3] else 0
            self._draft.note(title, text)
            text = str(max(1, int(dice[1]) * (int(dice[2]) + 1) // 2 + extra))
        elif (found := _FIRST_NUMBER.fullmatch(text)) and not re.fullmatch(
            r"[A-Za-z]{3}(?: \d+)?", found[3] or ""
        ):
            self._draft.note(title, found[2] or text)
            if found[3]:
                self._written.doubts.append(f"{quoted(text)} was read as {title} {found[1]}.")
            text = found[1]
        self._draft.put(cell.heading if is_own else field, text)
        return True

    def _take_rating(self, cell: Cell) -> bool:
        """A note in every row, as some ratings are fractions. A date is left for the usual warning."""
        if re.fullmatch(r"\d+-\d+-\d+", cell.text):
            return False
        self._draft.note(cell.heading, cell.text)
        return True

    def _take_bonuses(self, cell: Cell, *, are_saves: bool) -> bool:
        parts = [one.strip(" .") for one in re.split("[,;\n]", cell.text.strip("{}").replace("\u00a0", " "))]
        found = {one: _NAMED_BONUS.fullmatch(one) for one in parts if one}
        if not any(found.values()):
            return not found
        for one in filter(None, found.values()):
            name, bonus = one[1].replace("_", " "), whole_number(one[2]) or 0
            if ability := scores.ability_in(name):
                self._add_save(ability, bonus)
            else:
                self._draft.number(
                    f"{roll_name(name).removesuffix(' save')} save" if are_saves else name, bonus
                )
        self._draft.note(cell.heading, ", ".join(part for part, one in found.items() if not one))
        return True

    def _add_save(self, ability: str, bonus: int) -> None:
        """A save falls back on its ability, so one that only repeats it is not needed."""
        if bonus != self._modifiers.get(ability):
            self._draft.number(f"{ability} save", bonus)
