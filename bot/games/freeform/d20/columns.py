"""The cells of a d20 character, put under the sheet's own headings."""

import re
from collections.abc import Sequence

from bot.games.freeform.d20 import ability_columns, defences, features, scores, weapon_columns
from bot.games.freeform.d20.attacks import RULES_WORDS
from bot.games.freeform.d20.draft import Draft
from bot.games.freeform.d20.headings import FEATURES, WEAPON_PARTS, Topic, topic_of
from bot.markup import quoted
from bot.table.core.english import capitalised
from bot.table.core.limits import VALUES_LENGTH
from bot.table.core.names import fold
from bot.table.core.words import is_placeholder, whole_number
from bot.table.sheets.dialect import Cell, Written
from bot.table.statuses.vocabulary import roll_name

_FIRST_NUMBER = re.compile(r"([-+−]?\d{1,6})(?: ?\((.*)\)|(?:, | ?(?=\()| (?=[^\W\d]))(.+))", re.DOTALL)
_HIT_DICE = re.compile(r"(?i)(\d{1,3})d(\d{1,3})(?: ?([-+]) ?(\d{1,4}))?")
_NAMED_BONUS = re.compile(
    r'(?:(?:skill|saving throw): )?"?([^\W\d][\w \'()-]{0,50}?)"?[: ]*"?([-+−–]? ?\d{1,2})"?', re.I
)
_PROSE = re.compile(rf"{RULES_WORDS.pattern}|\d \(\d*d\d")
_NAMED_ATTACK = re.compile(
    r"(?i)(?!notes?\b)(\w[\w '’()-]{0,50})[:.] (?=(?:melee|ranged) [a-z ]{0,30}attack)"
)
_OWN_HEADINGS = {
    "hp": ("hp", "hit points", "hitpoints", "health"),
    "max hp": ("max hp", "hp max"),
    "ac": ("ac", "armor class", "armour class"),
    "initiative": ("initiative", "init"),
}
_THOUSANDS = re.compile(r"(?<=^\d),(?=\d{3} ?\()")
# Any less under `Armor` is what armour takes off damage.
_LOWEST_ARMOUR_CLASS = 6

_SCORES = "Ability scores became modifiers, such as +4 for 18. The scores are kept in a note."
_FROM_DEX = "Where no initiative was given, it is the Dex modifier."
_LIMITED = (
    "A resistance with a condition, such as nonmagical attacks, always counts. The condition is in a note."
)


def translate(characters: Sequence[Written], remarks: list[str]) -> None:
    sheets = [_Translation(one) for one in characters]
    are_scores = ability_columns.are_scores([one.abilities for one in sheets])
    for sheet in sheets:
        sheet.finish(are_scores=are_scores)
    said = {remark for sheet in sheets for remark in sheet.remarks}
    remarks += [one for one in (_SCORES, _FROM_DEX, _LIMITED) if one in said]


class _Translation:
    def __init__(self, written: Written) -> None:
        self._written, self._draft = written, Draft(written.where)
        self._cells = [
            (cell, topic_of(cell.heading) if len(cell.text) <= VALUES_LENGTH else None)
            for cell in ability_columns.with_full_headings(written.cells)
        ]
        self._cells = [one for one in self._cells if not (one[1] and is_placeholder(one[0].text))]
        self._given: set[str] = set()
        self.abilities = ability_columns.Abilities()
        self.remarks: set[str] = set()
        self._cells = [(cell, topic) for cell, topic in self._cells if not self.abilities.take(cell, topic)]

    def finish(self, *, are_scores: bool) -> None:
        self.abilities.settle(self._draft, are_scores=are_scores)
        if self.abilities.scores:
            self.remarks.add(_SCORES)
        parts = [(cell, topic) for cell, topic in self._cells if topic and topic.name in WEAPON_PARTS]
        joined = weapon_columns.join(self._draft, parts)
        for cell, topic in self._cells:
            self._draft.where = cell.where
            if cell not in joined and not (self._take(cell, topic) if topic else self._take_attack(cell)):
                self._draft.cells.append(cell)
        if "dex" in self.abilities.scores and "initiative" not in self._given:
            self._draft.put("initiative", self.abilities.modifiers["dex"])
            self.remarks.add(_FROM_DEX)
        self._written.cells = self._draft.cells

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
        elif name in ("ability", "score") and self.abilities.scores and whole_number(text) is None:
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
        if field == "ac" and not is_own and whole_number(cell.text) in range(_LOWEST_ARMOUR_CLASS):
            return False
        self._given.add(field)
        title, text = field.removeprefix("max "), _THOUSANDS.sub("", cell.text)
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
        if bonus != self.abilities.modifiers.get(ability):
            self._draft.number(f"{ability} save", bonus)
