"""`/game`: a server's own games, in and out as files."""

from collections import Counter
from collections.abc import Mapping

from pydantic import BaseModel, ConfigDict

from bot.games import all_games, find_game
from bot.games.own import loading, source, trial
from bot.games.own.game import OwnGame
from bot.games.own.mistakes import Mistakes
from bot.markup import bold, code, quoted, small
from bot.refusal import Refusal
from bot.table import setup
from bot.table.core import game_files, limits
from bot.table.core.character import Character
from bot.table.core.english import listed, plural
from bot.table.core.game_files import GameFile
from bot.table.core.names import fold, match
from bot.table.core.prompts import Option, Step, ask
from bot.table.core.records import Query
from bot.table.core.report import Attachment, Card, Section
from bot.table.core.table import Table
from bot.table.sheets.values import check_size
from bot.transfer import uploads
from bot.transfer.exporting import file_name

_CHANGE = "change a game"
_MOST_FIELDS_NAMED = 20


class Version(BaseModel):
    model_config = ConfigDict(defer_build=True)

    text: str


class Replace(Step):
    name = "replace game"

    upload: int

    def run(self, table: Table, choice: str, answers: Mapping[str, str]) -> None:
        if version := uploads.answer(table, self.upload, choice, Version):
            _store(table, loading.stored_game(version.text))


class PlayHere(Step):
    name = "play own game"

    game: str

    def run(self, table: Table, choice: str, answers: Mapping[str, str]) -> None:
        table.deed.chain = None
        setup.choose_game(table, table.load_game(self.game))


def template(table: Table, typed: str = "") -> None:
    name = match(typed, {one: one for one in loading.EXAMPLES}, "example") if typed else loading.STARTER
    table.tell(f"📄 Open this in any text editor, change it, and upload it with {code('/game add')}.")
    if not typed:
        table.tell(small(f"For a whole game, give an {code('example')}: {listed(loading.EXAMPLES, 'or')}."))
    table.report.files.append(Attachment(f"{name}.toml", loading.example(name).encode()))


def require_adder(table: Table) -> None:
    table.require_gm("add a game")


def add(table: Table, data: bytes) -> None:
    """A game of the same name is a new version, which asks first if any value would lose its field."""
    require_adder(table)
    game, samples = _read(table, data)
    odds = trial.odds_lines(game, samples)
    if (old := table.records.get(GameFile, game.key)) is None:
        _store(table, game)
    elif fold(old.title) != fold(game.title):
        raise Refusal(f"That name is too like {old.title}. Use that very name for a new version, or another.")
    elif old.text == game.source:
        table.tell(f"📘 This server already has that version of {bold(game.title)}.")
    elif set_aside := _refit(table, game, keep=False):
        fields = listed(
            (f"{code(name)} ({plural(count, 'sheet')})" for name, count in sorted(set_aside.items())),
            most=_MOST_FIELDS_NAMED,
        )
        table.tell(
            f"📘 This version of {bold(game.title)} has no place for these values: {fields}.",
            "Their fields are gone, or no longer take them. "
            "They will be kept on each sheet, and go back when a version has room.",
            small(f"If you renamed one, give its old name in {code('aliases')}, and the values follow it."),
        )
        step = Replace(upload=uploads.hold(table, uploads.pack(Version(text=game.source))))
        ask(
            table,
            step,
            Option("Use this version", style="main"),
            Option("Cancel", uploads.CANCEL),
            optional=True,
        )
    else:
        _store(table, game)
    table.say(*odds)


def show_all(table: Table) -> None:
    lines = []
    for file in table.records.find(GameFile, Query()):
        here = " · this channel plays it" if table.game.key == file.key else ""
        lines.append(f"{bold(file.title)}{here}")
    none = f"None yet. {code('/game template')} gives a file to start from, and {code('/game add')} takes it."
    sections = [
        Section("This server's own", lines or [none]),
        Section("Built in", [listed(one.title for one in all_games())]),
    ]
    table.report.private = True
    table.report.card = Card("Games", sections, ("games",), "A GM chooses one with /table game")


def export(table: Table, typed: str) -> None:
    """Only for GMs, as a file holds the numbers of its sample NPCs."""
    table.require_gm("export a game")
    file = _find(table, typed)
    table.tell(f"📄 {bold(file.title)}. Upload it with {code('/game add')}, here or in another server.")
    table.report.files.append(as_attachment(file))


def as_attachment(file: GameFile) -> Attachment:
    return Attachment(file_name(file.title, "toml"), file.text.encode())


def remove(table: Table, typed: str) -> None:
    table.require_gm("remove a game")
    file = _find(table, typed)
    if playing := game_files.campaigns_playing(table.records, file.key):
        where = "here" if table.campaign_id in playing else "in another campaign"
        raise Refusal(
            f"{file.title} is in use {where}. It can go once no channel or campaign plays it, "
            f"and its characters are deleted. {code('/character list all_games:True')} shows them."
        )
    table.records.delete(file)
    game_files.drop_leftovers(table.records, file.key)
    table.deed.summary = f"removing {file.title}"
    table.say(f"🗑️ Removed the game {bold(file.title)}. {code('/undo')} brings it back.")


def own_titles(table: Table) -> list[str]:
    return [row.name for row in table.records.search(GameFile, Query())]


def check_room(table: Table) -> None:
    if table.records.count(GameFile, Query()) >= limits.GAME_FILES:
        raise Refusal(f"A server holds at most {limits.GAME_FILES} games of its own. Remove one first.")


def _find(table: Table, typed: str) -> GameFile:
    game = find_game(typed, table) if typed else table.game
    if (file := table.records.get(GameFile, game.key)) is None:
        raise Refusal(
            f"{game.title} is built in, and has no file. {code('/game list')} shows this server's own."
        )
    return file


def _read(table: Table, data: bytes) -> tuple[OwnGame, list[Character]]:
    mistakes = Mistakes()
    game = loading.read_game(source.read_source(data, mistakes), mistakes)
    with mistakes.at("name"):
        if any(fold(game.title) in (fold(one.key), fold(one.title)) for one in all_games()):
            raise Refusal(
                f"is that of a built-in game. Choose another, such as {quoted(f'Our {game.title}')}."
            )
    samples = trial.try_out(table, game, mistakes)
    if mistakes:
        raise mistakes.refusal()
    return game, samples


def _refit(table: Table, game: OwnGame, *, keep: bool) -> Counter[str]:
    """How many sheets have values set aside, by field."""
    game_files.require_right_over(table, game.key, _CHANGE)
    set_aside: Counter[str] = Counter()
    for stored in game_files.sheets_of(table.records, game.key):
        character = stored if keep else stored.model_copy(deep=True)
        set_aside.update(set(game.refit(character)))
        try:
            check_size(character)
        except Refusal as refusal:
            raise Refusal(
                f"One sheet would have no room for the values that it keeps. {refusal.text}"
            ) from None
    return set_aside


def _store(table: Table, game: OwnGame) -> None:
    require_adder(table)
    is_new = table.records.get(GameFile, game.key) is None
    dropped = (
        []
        if is_new
        else [one.name for one in table.load_game(game.key).statuses if not game.status_rule(one.name)]
    )
    if is_new:
        check_room(table)
    set_aside = _refit(table, game, keep=True)
    table.records.put(GameFile(title=game.title, text=game.source))
    table.deed.summary = f"adding {game.title}" if is_new else f"the new version of {game.title}"
    table.say(
        f"📘 {bold(game.title)} is ready to play." if is_new else f"📘 {bold(game.title)} has a new version."
    )
    if not is_new:
        kept = f" They keep their values for {listed(map(code, sorted(set_aside)))}." if set_aside else ""
        table.say(small(f"Every sheet goes on.{kept} {code('/undo')} takes it back."))
    if dropped:
        table.say(small(f"Whoever has {listed(dropped, 'or')} keeps it, but it no longer has an effect."))
    if table.game.key != game.key:
        ask(table, PlayHere(game=game.key), Option("Play it here", style="main", who="gm"), optional=True)
