"""Holding a file's records to the rules that commands keep, since anybody can edit a file."""

import json
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any

from pydantic import ValidationError

from bot.games import game_from, load_game
from bot.markup import quoted
from bot.refusal import Refusal
from bot.table.core import limits
from bot.table.core.character import Character
from bot.table.core.encounter import Encounter
from bot.table.core.game_files import PREFIX, GameFile
from bot.table.core.names import fold
from bot.table.core.records import MAIN, Record
from bot.table.core.settings import Campaign, NamedCampaign, Place
from bot.table.core.status import DefinedStatus, Effect, TurnTimer
from bot.table.game import Game
from bot.table.sheets.creation import character_name
from bot.table.sheets.fields import Number
from bot.table.sheets.values import check_size
from bot.transfer.campaign import caps
from bot.transfer.campaign.file import OWN_IDS, CampaignFile, carried_kinds, first_fault
from bot.transfer.incoming import located

_LARGEST_INTEGER = 2**63 - 1
_MAY_BE_TOO_LARGE = re.compile(r"\d(?:\d{18}|e\+|_)")
_ID = re.compile(r'"id":(\d{1,19})|"(\d{1,19})":')


class Games:
    """The built-in games, and those in the file."""

    def __init__(self, records: Iterable[Record] = ()) -> None:
        self._own = {one.key: game_from(one.text) for one in records if isinstance(one, GameFile)}

    def add(self, file: GameFile) -> None:
        if len(self._own) >= limits.GAME_FILES:
            raise Refusal(f"There can be at most {limits.GAME_FILES} games of a server's own.")
        game = game_from(file.text)
        file.title = game.title
        self._own[game.key] = game

    def load(self, key: str) -> Game:
        if key.startswith(PREFIX) and key not in self._own:
            raise Refusal(f"The game {quoted(key.removeprefix(PREFIX))} is not in the file.")
        return self._own.get(key) or load_game(key)

    def family(self, key: str) -> Game:
        game = self.load(key)
        if game.family != key:
            raise Refusal(f"{quoted(key)} is not a family of games.")
        return game


def checked_records(file: CampaignFile) -> list[Record]:
    records: list[Record] = []
    games = Games()
    # The others are checked against the games that came with them.
    for kind, bodies in sorted(file.records.items(), key=lambda one: one[0] != GameFile.kind):
        if kind not in carried_kinds():
            raise Refusal(
                f"That campaign holds {quoted(kind)} records, which this copy of Tablehand does not know. "
                "Ask whoever hosts the bot to upgrade it."
            )
        for number, body in enumerate(bodies, start=1):
            name = f" ({quoted(body['name'])})" if isinstance(body.get("name"), str) else ""
            with located(f"In that file, {kind} {number}{name}"):
                records.append(_record(kind, body, games))
    check_unique(records)
    with located("In that file"):
        caps.check_counts(records)
    _check_encounters(records, games)
    _check_campaigns(records)
    return records


def highest_id(file: CampaignFile, bodies: Iterable[str]) -> int:
    """Not simply `last_id`, which an edited file may have left behind."""
    ids = (int(named or key) for body in bodies for named, key in _ID.findall(body))
    return max(file.last_id, max((id for id in ids if id < OWN_IDS), default=0))


def check_unique(records: Iterable[Record]) -> None:
    seen: set[tuple[str, ...]] = set()
    for record in records:
        index = record.full_index()
        names = (
            [] if index.name is None else [(record.kind, str(index.campaign), index.scope, fold(index.name))]
        )
        for identity in [(record.kind, record.key), *names]:
            if identity in seen:
                raise Refusal(f"That file holds the {record.kind} {quoted(identity[-1])} twice.")
            seen.add(identity)


def _leaves(value: Any, key: str = "") -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict):
        for inner, item in value.items():
            yield from _leaves(item, inner)
    elif isinstance(value, list):
        for item in value:
            yield from _leaves(item, key)
    else:
        yield key, value


def _record(kind: str, body: dict[str, Any], games: Games) -> Record:
    text = json.dumps(body, ensure_ascii=False)
    try:
        record = carried_kinds()[kind].model_validate_json(text)
    except ValidationError as error:
        raise Refusal(first_fault(error)) from None
    if isinstance(record, GameFile):
        games.add(record)
    elif len(text) > limits.VALUES_LENGTH or _MAY_BE_TOO_LARGE.search(text):
        _check_sizes(record)
    caps.check_record(record)
    match record:
        case Character():
            _check_character(record, games.family(record.family))
        case Campaign():
            _check_house_rules(record, games.family(record.family))
        case DefinedStatus():
            _check_effects(games.family(record.family), record.effects)
        case Place() | Encounter() | NamedCampaign() if record.game:
            games.load(record.game)
    return record


def _check_sizes(record: Record) -> None:
    for key, value in _leaves(record.model_dump(mode="json", exclude_defaults=True)):
        if isinstance(value, int) and abs(value) > _LARGEST_INTEGER:
            raise Refusal(f"{quoted(key)} is too large a number.")
        if len(key) > limits.TEXT_LENGTH or (isinstance(value, str) and len(value) > limits.VALUES_LENGTH):
            raise Refusal(f"{quoted(key)} is too long.")


def _check_character(character: Character, game: Game) -> None:
    character.name = character_name(character.name)
    check_size(character)
    game.form.check_stored(character)
    if any(abs(used) > 2 * limits.NUMBER for used in (*character.spent.values(), *character.budget.values())):
        raise Refusal("One of its pools is beyond any maximum.")
    if len(character.statuses) > limits.STATUSES_PER_CHARACTER:
        raise Refusal(f"A character has at most {limits.STATUSES_PER_CHARACTER} statuses.")
    for status in character.statuses.values():
        if not 0 <= status.levels <= limits.STATUS_LEVELS:
            raise Refusal(f"A status has at most {limits.STATUS_LEVELS} levels.")
        _check_effects(game, status.effects)


def _check_effects(game: Game, effects: list[Effect]) -> None:
    if len(effects) > 2 * limits.STATUS_EFFECTS:
        raise Refusal("One of its statuses has too many effects.")
    for effect in effects:
        if not _could_be_typed(game, effect):
            raise Refusal(f"{quoted(f'{effect.kind} {effect.value}')} is not an effect of a status.")


@lru_cache(maxsize=1024)
def _could_be_typed(game: Game, effect: Effect) -> bool:
    kinds = [kind for kind in game.effect_kinds if kind.name == effect.kind]
    try:
        return any(kind.read(kind.write(effect.value)) is not None for kind in kinds)
    except (ValueError, LookupError):
        return False  # `write` trusts that its value came from `read`


def _check_house_rules(campaign: Campaign, game: Game) -> None:
    rules = {rule.name: rule for rule in game.all_house_rules}
    for name, value in campaign.house_rules.items():
        if (rule := rules.get(name)) is None:
            continue  # one of another edition's, which this one never reads
        if not rule.choices:
            campaign.house_rules[name] = str(Number(name, low=rule.low, high=rule.high).read(value))
        elif value not in rule.choices:
            raise Refusal(f"The house rule {name} cannot be {quoted(value)}.")


def _check_campaigns(records: list[Record]) -> None:
    ids = {MAIN, *(one.id for one in records if isinstance(one, NamedCampaign))}
    for record in records:
        index = record.full_index()
        # A blank clock or pile may outlast a campaign whose making was undone.
        if index.campaign not in ids and (index.name or isinstance(record, Place | Encounter)):
            raise Refusal(f"In that file, a {record.kind} belongs to a campaign that is not there.")


def _check_encounters(records: list[Record], games: Games) -> None:
    characters = {one.id: one for one in records if isinstance(one, Character)}
    fighting: dict[int, int] = {}
    for encounter in (one for one in records if isinstance(one, Encounter)):
        members, family = encounter.members, games.load(encounter.game).family
        is_sound = (
            len(members) == len(set(members) - fighting.keys()) <= limits.COMBATANTS
            and all(id in characters and characters[id].family == family for id in members)
            and all(characters[id].campaign == encounter.campaign for id in members)
            and all(
                len(turn.members) == 1
                and turn.members[0] in members
                and not turn.group
                and len(encounter.turns_of(turn.members[0])) <= limits.TURNS_EACH
                for turn in encounter.turns.values()
                if turn.extra
            )
            and all(turn.members and turn.id == id for id, turn in encounter.turns.items())
        )
        if not is_sound:
            raise Refusal("In that file, an encounter's order does not match its characters.")
        fighting |= dict.fromkeys(members, encounter.channel)
    for character in characters.values():
        timers = [status.timer for status in character.statuses.values()]
        anchors = [timer.character for timer in timers if isinstance(timer, TurnTimer)]
        if any(fighting.get(id) != character.encounter for id in (character.id, *anchors)):
            raise Refusal(f"In that file, {character.name} and its encounter do not match.")
