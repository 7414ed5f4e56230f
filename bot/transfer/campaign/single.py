"""`/campaign export` and `/campaign import`: one campaign out of a server, and in beside the others."""

from collections import Counter
from collections.abc import Mapping

from pydantic import BaseModel, ConfigDict

from bot.games import DEFAULT_GAME
from bot.markup import bold, code, small
from bot.refusal import Refusal
from bot.table.campaigns import finding, manage
from bot.table.core import limits
from bot.table.core.character import Character
from bot.table.core.encounter import Encounter
from bot.table.core.game_files import GameFile, game_of
from bot.table.core.history import ELSEWHERE
from bot.table.core.names import fold, new_name
from bot.table.core.prompts import Option, Step, ask
from bot.table.core.records import MAIN, CampaignRecord, Record
from bot.table.core.settings import NamedCampaign, Place
from bot.table.core.table import Table
from bot.table.decks.deck import Deck, Pile, playing_cards
from bot.table.encounters import leave
from bot.table.macros.macro import CAMPAIGN_SCOPE, SERVER_SCOPE, Macro
from bot.table.sheets import creation
from bot.table.story.search import Search
from bot.transfer import games, uploads
from bot.transfer.campaign import checking, restoring
from bot.transfer.campaign.file import Heading, Server, carried_kinds, read_file, write_file
from bot.transfer.campaign.preparing import Packed, Prepared
from bot.transfer.campaign.renumbering import move_to_channel, renumber

_HERE = "here"
# Far above any real count. A file that claimed more could use up the ids of the other campaigns.
_HIGHEST_ID = 10**12


class Arrival(BaseModel):
    model_config = ConfigDict(defer_build=True)

    heading: Heading
    records: list[tuple[str, str]]


class ConfirmOneCampaign(Step):
    name = "import one campaign"

    upload: int

    def run(self, table: Table, choice: str, answers: Mapping[str, str]) -> None:
        if (arrival := uploads.answer(table, self.upload, choice, Arrival)) is None:
            return
        require_importer(table)
        records = _take_games(
            table, [carried_kinds()[kind].model_validate_json(body) for kind, body in arrival.records]
        )
        creation.check_room(table, sum(isinstance(one, Character) for one in records))
        heading, channel = arrival.heading, table.actor.channel
        gms = [*([] if table.is_server_gm else [table.actor.user]), *heading.gms][: limits.CHANNEL_GMS]
        made = manage.create(table, heading.name, heading.game, dict.fromkeys(gms, channel))
        renumber(records, made.id, table.records.new_id)
        if choice == _HERE:
            manage.attach(table, made.id)
        _settle(table, records, stays=choice == _HERE)
        table.deed.summary = "importing a campaign"
        if choice != _HERE:
            table.report.private, table.deed.action = True, ELSEWHERE
        where = (
            "This channel is in it." if choice == _HERE else f"{code('/campaign use')} puts a channel in it."
        )
        table.say(
            f"📦 Imported the campaign {bold(made.name)}. {where}", small(f"{code('/undo')} takes it back.")
        )


def heading_of(table: Table, typed: str) -> tuple[int, Heading]:
    """The campaign to export. The main one spans channels that a channel's GM may not see."""
    there = finding.find(table, typed)
    finding.require_its_gm(there, "export it, as it holds everything hidden")
    if (named := there.named_campaign) is None:
        table.require_server_gm("export the main campaign")
        return MAIN, Heading(name=finding.MAIN_NAME, game=there.game.key)
    return named.id, Heading(name=named.name, game=named.game, gms=list(named.gms))


def pack(
    rows: list[tuple[str, str]], last_id: int, server: Server, exported: str, heading: Heading
) -> Packed:
    kinds = carried_kinds()
    own = _its_own([kinds[kind].model_validate_json(body) for kind, body in rows if kind in kinds], heading)
    counts = Counter(one.kind for one in own)
    content = write_file([(one.kind, one.body()) for one in own], last_id, server, exported, heading)
    return Packed(content, counts[Character.kind], counts[Encounter.kind])


def hand_over(table: Table, typed: str, packed: Packed, name: str, fault: str = "") -> None:
    _, heading = heading_of(table, typed)
    table.tell(
        f"📦 {bold(heading.name)}, with {restoring.contents(packed.characters, packed.encounters)}.",
        small(
            f"It holds everything hidden, so keep it from the players. {code('/campaign import')} reads it."
        ),
    )
    restoring.attach(table, packed, name, fault)


def require_importer(table: Table) -> None:
    table.require_gm("import a campaign")


def prepare(data: bytes, name: str) -> Prepared:
    """A whole server's file will do, if it holds only the main campaign."""
    file = read_file(data)
    records = checking.checked_records(file)
    if any(isinstance(one, NamedCampaign) for one in records):
        raise Refusal(
            f"That file holds a whole server, with several campaigns. {code('/table import')} restores it, "
            f"and {code('/campaign export')} saves one campaign."
        )
    known = checking.Games(records)
    heading = file.campaign or Heading(
        name=file.title[: limits.NAME_LENGTH], game=_usual_game(records, known)
    )
    if fold(heading.name) == fold(finding.MAIN_NAME):
        heading.name = file.title[: limits.NAME_LENGTH]
    heading.name, heading.game = new_name(name or heading.name, "campaign"), known.load(heading.game).key
    own = _its_own(records, heading)
    if (last_id := checking.highest_id(file, (one.body() for one in own))) > _HIGHEST_ID:
        raise Refusal("That campaign file is damaged: its ids are too large.")
    counts = Counter(one.kind for one in own)
    changes = []
    if file.campaign is None:
        changes.append(
            "It is a whole server's file. Its channels' settings and its users' own macros stay behind."
        )
    arrival = Arrival(heading=heading, records=[(one.kind, one.body()) for one in own])
    fights = counts[Encounter.kind]
    return Prepared(
        heading.name,
        file.exported[:10],
        counts[Character.kind],
        fights,
        last_id,
        changes,
        uploads.pack(arrival),
        [one for one in own if isinstance(one, GameFile)],
    )


def offer(table: Table, prepared: Prepared) -> None:
    require_importer(table)
    manage.free_name(table, prepared.title, otherwise=f"Import it again with another {code('name')}.")
    table.tell(
        f"📦 {bold(prepared.title)}, exported on {prepared.exported}, with "
        f"{restoring.contents(prepared.characters, prepared.encounters)}. It is added beside the others.",
        *prepared.changes,
    )
    for file in prepared.games:
        _say_of_game(table, file)
    if prepared.encounters:
        others = " The others end." if prepared.encounters > 1 else ""
        table.tell(f"If you play it here, its largest encounter goes on in this channel.{others}")
        table.tell("If you only add it, its encounters end.")
    options = [
        Option("Add and play here", _HERE, "main"),
        Option("Only add"),
        Option("Cancel", uploads.CANCEL),
    ]
    step = ConfirmOneCampaign(upload=uploads.hold(table, prepared.packed))
    ask(table, step, *options, optional=True)


def _say_of_game(table: Table, file: GameFile) -> None:
    if (here := table.records.get(GameFile, file.key)) is None:
        table.tell(f"It brings its game, {file.title}.")
    elif here.text != file.text:
        table.tell(
            f"It will play this server's version of {here.title}, which differs. "
            f"Its sheets keep their values, and its own version is attached, for {code('/game add')}."
        )
        table.report.files.append(games.as_attachment(file))


def _take_games(table: Table, records: list[Record]) -> list[Record]:
    """Store the games that this server lacks, fit the sheets to those that it has, and return the rest."""
    for file in (one for one in records if isinstance(one, GameFile)):
        if table.records.get(GameFile, file.key) is None:
            games.check_room(table)
            table.records.put(file)
    for character in (one for one in records if isinstance(one, Character)):
        table.load_game(character.family).refit(character)
    return [one for one in records if not isinstance(one, GameFile)]


def _its_own(records: list[Record], heading: Heading) -> list[Record]:
    """What belongs to one campaign, written as the main one's. The server's macros become the campaign's."""
    decks = {one.id for one in records if isinstance(one, Deck)} | {playing_cards().id}
    own: dict[tuple[str, ...], Record] = {}
    # A campaign's macro hides the server's of the same name, so it comes last.
    for record in sorted(records, key=lambda one: one.index().scope == CAMPAIGN_SCOPE):
        if not isinstance(record, CampaignRecord) or (isinstance(record, Pile) and record.deck not in decks):
            continue
        record.campaign = MAIN
        if not isinstance(record, Macro):
            own[record.kind, record.key] = record
        elif not record.scope.startswith("user:"):
            record.scope = CAMPAIGN_SCOPE if record.scope == SERVER_SCOPE else record.scope
            own[record.kind, record.scope, fold(record.name)] = record
    played = {heading.game, *map(game_of, own.values())}
    return [*(one for one in records if isinstance(one, GameFile) and one.key in played), *own.values()]


def _usual_game(records: list[Record], known: checking.Games) -> str:
    played = Counter(one.family for one in records if isinstance(one, Character)).most_common(1)
    chosen = [one.game for one in records if isinstance(one, Place) and one.game]
    family = played[0][0] if played else known.load(next(iter(chosen), DEFAULT_GAME)).family
    return next((game for game in chosen if known.load(game).family == family), family)


def _settle(table: Table, records: list[Record], *, stays: bool) -> None:
    """Store it all. The largest encounter and one search may stay in this channel; the rules end the rest."""
    fights = sorted((one for one in records if isinstance(one, Encounter)), key=lambda one: -len(one.members))
    # No real channel has a negative id, so ending an encounter there touches no other campaign's.
    homes = [table.actor.channel if stays and not at else -2 - at for at in range(len(fights))]
    searches = [one for one in records if isinstance(one, Search)]
    searches.sort(key=lambda one: not fights or one.channel != fights[0].channel)
    move_to_channel(records, {fight.channel: home for fight, home in zip(fights, homes, strict=True)})
    for record in records:
        if not isinstance(record, Search):
            table.records.put(record)
    if stays and searches:
        searches[0].channel = table.actor.channel
        table.records.put(searches[0])
    for fight in fights:
        if fight.channel != table.actor.channel:
            fight.starter = table.actor.user
            leave.end(table.at(fight.channel))
