"""`/character import`: storing what was read, all or nothing, and asking before anything is replaced."""

from collections.abc import Mapping

from bot.markup import bold, code, quoted, shorten, small, to_plain
from bot.refusal import Refusal
from bot.table.characters import converting
from bot.table.core.character import Character
from bot.table.core.english import listed, plural
from bot.table.core.names import fold, lookup
from bot.table.core.prompts import Option, Step, ask
from bot.table.core.report import Attachment
from bot.table.core.table import Table
from bot.table.sheets import creation
from bot.table.sheets.form import NOTE, Filled
from bot.table.sheets.values import finish_filling
from bot.transfer import uploads
from bot.transfer.incoming import Incoming, Reading, Trouble, located

_REPLACE, _ONLY_NEW = "replace", "new"
_MOST_HEADINGS = 20
_MOST_REMARKS = 6
_MOST_TROUBLES = 6
_LARGEST_PARTY = 8
_LONGEST_ECHO = 700


class ConfirmCharacters(Step):
    name = "import characters"

    upload: int
    replacing: list[int]

    def run(self, table: Table, choice: str, answers: Mapping[str, str]) -> None:
        if (reading := uploads.answer(table, self.upload, choice, Reading)) is None:
            return
        arrivals = [(one, _namesake(table, one)) for one in reading.characters]
        if choice == _ONLY_NEW:
            arrivals = [(one, old) for one, old in arrivals if old is None]
        if not arrivals or any(old and old.id not in self.replacing for _, old in arrivals):
            raise Refusal("The characters here have changed since I asked. Import the file again.")
        _store(table, reading, arrivals)


class MakeNpcs(Step):
    name = "make npcs"

    characters: list[int]

    def run(self, table: Table, choice: str, answers: Mapping[str, str]) -> None:
        # Whoever has been given away since is somebody's character.
        found = [one for one in table.records.get_all(Character, self.characters) if not one.npc]
        if not (own := [one for one in found if one.owner == table.actor.user]):
            raise Refusal("None of them is still a player character of yours.")
        for one in own:
            one.npc = True
        table.deed.chain = None
        table.deed.summary = f"making {plural(len(own), 'NPC')}"
        table.say(f"🎭 Made {bold(plural(len(own), 'NPC'))}, whose numbers are kept from the players.")


def import_characters(table: Table, reading: Reading, *, npc: bool = False) -> None:
    for one in reading.characters:
        one.npc |= npc
    arrivals = [(one, _namesake(table, one)) for one in reading.characters]
    existing = [old for _, old in arrivals if old]
    if not existing:
        _store(table, reading, arrivals)
        return
    new = len(arrivals) - len(existing)
    packed = uploads.pack(reading)
    for one, old in arrivals:
        _finished(table, reading, one, old)  # a mistake is better found before the question than after
    names = listed(bold(old.name) for old in existing)
    exist = "exists. Replace its sheet" if len(existing) == 1 else "exist. Replace their sheets"
    table.tell(f"📥 {names} already {exist} with the file's?", *_how_it_was_read(reading))
    options = [Option("Replace", _REPLACE, "danger"), Option("Cancel", uploads.CANCEL)]
    if new:
        options.insert(1, Option(f"Add only the {new:,} new", _ONLY_NEW))
    step = ConfirmCharacters(upload=uploads.hold(table, packed), replacing=[old.id for old in existing])
    ask(table, step, *options, optional=True)


def _namesake(table: Table, incoming: Incoming) -> Character | None:
    """The character that this one would replace. One that the user cannot know of gives up its name."""
    for holder in creation.namesakes(table, incoming.name, incoming.family):
        if not table.sees(holder):
            continue
        if holder.quick or not table.controls(holder):
            whose = "in this encounter" if holder.quick else "and it is not yours"
            raise Refusal(
                f"{incoming.where}: there is already a character called {holder.name} {whose}. "
                "Change the name in the file."
            )
        return holder
    return None


def _finished(table: Table, reading: Reading, incoming: Incoming, old: Character | None) -> Character:
    """A replaced character keeps its owner, its statuses and its place in an encounter, and stays hidden."""
    if old:
        character = old.model_copy(deep=True, update={"name": incoming.name, "spent": {}})
    else:
        character = Character(id=0, name=incoming.name, family=incoming.family, owner=table.actor.user)
    character.sheet = dict(incoming.sheet)
    character.campaign = table.campaign_id
    character.npc |= incoming.npc
    character.hidden |= incoming.hidden
    character.open |= incoming.open and character.npc
    with located(f"{incoming.where}, {incoming.name}"):
        currents = _pools_among(table, reading, character, incoming.currents)
        finish_filling(table, character, Filled(currents=currents, implied=incoming.implied))
    return character


def _pools_among(
    table: Table, reading: Reading, character: Character, currents: dict[str, int]
) -> dict[str, int]:
    """A column such as `Current quest` names no pool, and so becomes a note."""
    pools = table.game_of(character).pools(table, character) if currents else ()
    named = {name: pool for pool in pools for name in pool.spellings}
    for name, left in currents.items():
        if lookup(name, named) is None:
            heading = shorten(f"current {name}", 60)
            NOTE.put(character, heading, text=str(left))
            reading.notes[heading] = ""
            reading.fields = {
                one: title for one, title in reading.fields.items() if fold(title) != fold(heading)
            }
    return {name: left for name, left in currents.items() if lookup(name, named)}


def _store(table: Table, reading: Reading, arrivals: list[tuple[Incoming, Character | None]]) -> None:
    replaced = sum(old is not None for _, old in arrivals)
    creation.check_room(table, len(arrivals) - replaced)
    characters = []
    for incoming, old in arrivals:
        character = _finished(table, reading, incoming, old)
        if old is None:
            creation.claim_name(table, character.name, character.family)
            character.id = table.records.new_id()
        characters.append(table.records.put(character))
    # Even the headings of a bestiary are the GM's secret.
    table.report.hidden = any(one.veiled for one in characters)
    if len(characters) == 1:
        _say_one(table, characters[0], is_new=not replaced)
    else:
        _say_many(table, characters, replaced)
    table.say(*_what_came_through(table, characters), *_how_it_was_read(reading))
    _say_troubles(table, reading.troubles)
    for title in dict.fromkeys(
        table.game_of(one).title for one in characters if one.family != table.game.family
    ):
        table.say(f"This channel plays {table.game.title}. For {title}, a GM can use {code('/table game')}.")
    table.say(small(f"{code('/undo')} takes it back."))
    if len(heroes := [one.id for one in characters if not one.npc]) > _LARGEST_PARTY:
        ask(table, MakeNpcs(characters=heroes), Option("Make them NPCs"), optional=True)
    converting.offer(table, [(one, one.sheet.keys()) for one in characters])


def _say_one(table: Table, character: Character, *, is_new: bool) -> None:
    game = table.game_of(character)
    table.deed.summary = f"importing {character.name}"
    if is_new:
        creation.make_active(table, character)
        what = "an NPC" if character.npc else "a character"
        table.say(
            f"📥 Imported {bold(character.name)}, {what} for {game.title}, and made it your active one."
        )
    else:
        table.say(f"📥 Replaced the sheet of {bold(character.name)}.")
    keys = [key for key in character.sheet if not key.startswith(NOTE.name)]
    used = [pool.shown(character) for pool in game.pools(table, character) if pool.key in character.spent]
    table.say(shorten(", ".join([*game.form.lines(character, keys), *used]), _LONGEST_ECHO))


def _say_many(table: Table, characters: list[Character], replaced: int) -> None:
    counted = plural(len(characters), "NPC" if all(one.npc for one in characters) else "character")
    table.deed.summary = f"importing {counted}"
    replacing = f", replacing {replaced:,}" if replaced else ""
    table.say(f"📥 Imported {bold(counted)}{replacing}: {listed(one.name for one in characters)}.")
    if not all(one.npc for one in characters) and not replaced:
        table.say(small(f"They are yours. {code('/character give')} hands one to its player."))


def _what_came_through(table: Table, characters: list[Character]) -> list[str]:
    """Whether they can fight."""
    pools = [[pool for pool in table.game_of(one).pools(table, one) if pool.is_health] for one in characters]
    health = next((own[0].label for own in pools if own), "HP")
    lacking = {
        health: [one.name for one, own in zip(characters, pools, strict=True) if not own],
        "attack": [one.name for one in characters if not table.game_of(one).weapons(table, one)],
    }
    healthy, armed = (len(characters) - len(names) for names in lacking.values())
    lines = [f"{healthy:,} with {health}, {armed:,} with an attack."] if len(characters) > 1 else []
    for what, names in lacking.items():
        if names:
            whose = f" for {listed(names)}" if len(names) < len(characters) else ""
            lines.append(f"❗ No {what} was found{whose}.")
    return lines


def _say_troubles(table: Table, troubles: list[Trouble]) -> None:
    """Each by name: in the reply if they are few, or else in a file."""
    lines = [f"{one.name} · {one.text}{' Kept as a note.' * one.is_mistake}" for one in troubles]
    if len(lines) <= _MOST_TROUBLES:
        table.say(*(f"❗ {line}" for line in lines))
        return
    names = listed(dict.fromkeys(one.name for one in troubles), most=_MOST_HEADINGS)
    table.say(f"❗ Some values were shortened, changed or kept as notes, for {names}. The file lists each.")
    table.report.hidden = True
    table.report.files.append(Attachment("import-notes.txt", to_plain("\n".join(lines)).encode()))


def _how_it_was_read(reading: Reading) -> list[str]:
    titles = [one for one in dict.fromkeys(reading.fields.values()) if one != NOTE.title]
    lines = (
        [f"Columns read: {listed(titles, most=_MOST_HEADINGS)}."]
        if titles and len(reading.characters) > 1
        else []
    )
    if reading.notes:
        lines.append(f"Kept as notes: {listed(map(quoted, reading.notes), most=_MOST_HEADINGS)}.")
    doubts = [
        f"Did {quoted(heading)} mean {near}? If so, rename it and import again."
        for heading, near in reading.notes.items()
        if near and fold(near) != fold(heading)
    ]
    remarks = [*doubts, *dict.fromkeys(reading.remarks)]
    if len(remarks) > _MOST_REMARKS:
        remarks[_MOST_REMARKS - 1 :] = [f"And {len(remarks) - _MOST_REMARKS + 1:,} more such doubts."]
    return [*lines, *reading.adjustments] + [f"❔ {remark}" for remark in remarks]
