"""Numbers that look like ability scores: a hint, and a button that turns them into bonuses."""

from collections.abc import Container, Mapping, Sequence

from bot.markup import bold, code, small
from bot.refusal import Refusal
from bot.table.core.character import Character, SheetValue
from bot.table.core.english import listed
from bot.table.core.prompts import Option, Step, ask
from bot.table.core.table import Table
from bot.table.sheets.form import FREE_NUMBER
from bot.table.sheets.values import apply_entries


class ConvertScores(Step):
    name = "convert scores"

    typed: dict[int, dict[str, SheetValue]]
    """Each character's numbers as they were. One that has changed since is left alone."""

    def run(self, table: Table, choice: str, answers: Mapping[str, str]) -> None:
        table.deed.chain = None
        changed = []
        for character in table.records.get_all(Character, self.typed):
            table.require_control(table.involve(character))
            same = [
                key for key, value in self.typed[character.id].items() if character.sheet.get(key) == value
            ]
            if entries := _conversions(table, character, same):
                apply_entries(table, character, entries)
                changed.append((character, entries))
        if not changed:
            raise Refusal("Those numbers have changed since, so there is nothing to convert.")
        (first, entries), names = changed[0], listed(bold(one.name) for one, _ in changed)
        table.deed.summary = "converting scores"
        table.say(f"✏️ Turned the scores of {names} into bonuses, and kept them in a note.")
        if len(changed) == 1:
            table.say(first.veil(", ".join(entries[:-1])))


def offer(table: Table, filled: Sequence[tuple[Character, Container[str]]]) -> None:
    """For these characters' entries under these keys. Call it last: it may start a message."""
    likely = [(one, keys, entries) for one, keys in filled if (entries := _conversions(table, one, keys))]
    if not likely:
        return
    if any(one.veiled for one, _, _ in likely) and not (table.report.private or table.report.hidden):
        table.new_message()
        table.report.private = True
    first, _, entries = likely[0]
    whose = f" for {first.name}" if len(filled) > 1 else ""
    bonuses = code(", ".join(entries[:-1]))
    table.say(small(f"A number is added whole. If it is a score, write its bonus{whose}: {bonuses}."))
    typed = {
        one.id: {key: one.sheet[key] for key in one.sheet if key in keys and key.startswith(FREE_NUMBER.name)}
        for one, keys, _ in likely
    }
    of = first if len(likely) == 1 else None
    ask(table, ConvertScores(typed=typed), Option("Convert scores"), of=of, optional=True)


def _conversions(table: Table, character: Character, keys: Container[str]) -> list[str]:
    return table.game_of(character).form.dialect.conversions(character, keys)
