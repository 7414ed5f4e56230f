"""One command's view of the table: who is acting, where, in which game, and what has been said so far."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from bot.dice import Faces
from bot.markup import code, secret
from bot.refusal import Refusal
from bot.table.core.character import Character
from bot.table.core.encounter import Encounter
from bot.table.core.history import Deed, Fact, Journal, Log, Rank, Reader
from bot.table.core.records import MAIN, Query, Records
from bot.table.core.replay import LIFETIME, ReplayedFaces, Tape
from bot.table.core.report import Report
from bot.table.core.settings import SERVER, Campaign, HouseRule, NamedCampaign, Place, campaign_at, places_of

if TYPE_CHECKING:
    from bot.table.game import Game

_NOWHERE = -1


@dataclass(frozen=True)
class Actor:
    user: int
    name: str
    channel: int
    parent: int | None = None
    """In a thread, its channel."""
    roles: frozenset[int] = frozenset()
    manages_server: bool = False


@dataclass
class Volley:
    """One attack on several targets."""

    id: int
    lines: list[str] | None = None
    """What is said of them all, while they share a message."""
    hidden_target: int = 0
    """While it is that one's part. What only it gives rise to stays secret."""


@dataclass
class Table:
    actor: Actor
    records: Records
    journal: Journal
    log: Log
    faces: Faces
    now: float
    """The real time. The game's own is `campaign.clock`."""
    load_game: Callable[[str | None], Game]
    """A game by its key; None gives the default one."""
    visiting: int | None = None
    """A campaign to look at in place of this channel's; see `visit`."""

    def __post_init__(self) -> None:
        self.reports = [Report()]
        self.deed = Deed()
        self.facts: list[Fact] = []
        self.notation = ""
        self.aside = Report()
        """What everyone is told beside a private reply; see `aloud`."""
        self.volley: Volley | None = None

    @property
    def places(self) -> list[Place]:
        """The settings that apply here, nearest first."""
        return places_of(self.records, self.actor.channel, self.actor.parent)

    @property
    def campaign_id(self) -> int:
        if self.visiting is not None:
            return self.visiting
        return campaign_at(self.records, self.actor.channel, self.actor.parent)

    @property
    def named_campaign(self) -> NamedCampaign | None:
        """None in the main campaign."""
        campaign = self.campaign_id
        return self.records.get(NamedCampaign, campaign) if campaign else None

    @property
    def encounter(self) -> Encounter | None:
        return self.records.get(Encounter, self.actor.channel)

    @property
    def game(self) -> Game:
        if encounter := self.encounter:
            return self.load_game(encounter.game)
        return self.load_game(self.chosen_game)

    @property
    def chosen_game(self) -> str | None:
        """The thread's or the channel's choice, else the campaign's, else the server's."""
        places = self.places
        for place in (one for one in places if one.id != SERVER):
            if place.game:
                return place.game
            if place.campaign is not None:
                break
        if named := self.named_campaign:
            return named.game
        return next((place.game for place in places if place.id == SERVER), None)

    @property
    def campaign(self) -> Campaign:
        return self.campaign_of(self.game.family)

    def campaign_of(self, family: str) -> Campaign:
        return self.records.get_or(Campaign(campaign=self.campaign_id, family=family))

    def game_of(self, character: Character) -> Game:
        """This channel's game if the character plays it, else the character's own."""
        game = self.game
        return game if game.family == character.family else self.load_game(character.family)

    def house_rule(self, game: Game, rule: HouseRule) -> str:
        return self.campaign_of(game.family).house_rules.get(rule.name, rule.default)

    def character(self, id: int) -> Character:
        character = self.records.get(Character, id)
        if character is None or character.campaign != self.campaign_id:
            raise Refusal("That character is gone.")
        return character

    def encounter_of(self, character: Character) -> Encounter | None:
        return None if character.encounter is None else self.records.get(Encounter, character.encounter)

    def require_current(self, encounter: int, step: int | None = None) -> Encounter:
        """For a button that was made in this encounter, and perhaps at this `step` of it."""
        if self.encounter is None or self.encounter.id != encounter:
            raise Refusal("That encounter has ended.")
        if step not in (None, self.encounter.step):
            raise Refusal("That turn is already over.")
        return self.encounter

    def at(self, channel: int) -> Table:
        """The same command seen from another channel. What is said there is not sent."""
        parent = self.actor.parent if channel == self.actor.channel else None
        return replace(self, actor=replace(self.actor, channel=channel, parent=parent), visiting=None)

    def visit(self, campaign: int) -> Table:
        """The same command seen from another campaign, in none of its channels."""
        return self if campaign == self.campaign_id else replace(self.at(_NOWHERE), visiting=campaign)

    def query(self, *scopes: str) -> Query:
        """This campaign's records, in these scopes or in any."""
        return Query(scopes=scopes or None, campaign=self.campaign_id)

    @property
    def is_server_gm(self) -> bool:
        return self.actor.manages_server or any(place.gm_role in self.actor.roles for place in self.places)

    @property
    def is_gm(self) -> bool:
        return self.is_server_gm or self.actor.user in self.named_gms

    @property
    def named_gms(self) -> list[int]:
        if self.campaign_id == MAIN:
            current = (
                one
                for one in self.places
                if one.id != self.actor.channel or one.named_after == self.parent_moves
            )
            return [gm for place in current for gm in place.gms]
        return list(named.gms) if (named := self.named_campaign) else []

    @property
    def parent_moves(self) -> int:
        return next((place.moves for place in self.places if place.id == self.actor.parent), 0)

    @property
    def keeps_server_wide(self) -> bool:
        """May change the macros and decks that all campaigns use: any GM, while Main is the only one."""
        return self.is_server_gm or (self.is_gm and not self.records.count(NamedCampaign, Query()))

    @property
    def runs_encounter(self) -> bool:
        return self.is_gm or (self.encounter is not None and self.encounter.starter == self.actor.user)

    @property
    def reader(self) -> Reader:
        return Reader(self.actor.user, self.is_gm, self.campaign_id)

    def keepers(self, character: Character) -> set[int]:
        """Who may run a character without being a GM."""
        encounter = self.encounter_of(character)
        if encounter and not character.hidden and (character.npc or character.id in encounter.volunteers):
            return {character.owner, encounter.starter}
        return {character.owner}

    def controls(self, character: Character) -> bool:
        is_here = character.campaign == self.campaign_id
        return is_here and (self.actor.user in self.keepers(character) or self.is_gm)

    def sees(self, character: Character) -> bool:
        return self.controls(character) if character.hidden else character.campaign == self.campaign_id

    def require_control(self, character: Character) -> None:
        if not self.controls(character):
            name = "That character" if character.hidden else character.name
            raise Refusal(f"{name} is not yours. Ask its owner or a GM to do that.")

    def require_gm(self, to: str) -> None:
        if not self.is_gm:
            raise Refusal(
                f"Only a GM can {to}. Someone with Manage Server names GMs with {code('/table gm')}."
            )

    def require_server_gm(self, to: str) -> None:
        if not self.is_server_gm:
            raise Refusal(f"It takes Manage Server or the GM role to {to}.")
        self.deed.rank = Rank.SERVER

    @property
    def report(self) -> Report:
        return self.reports[-1]

    def say(self, *lines: str) -> None:
        self.report.lines.extend(line for line in lines if line)

    def tell(self, *lines: str) -> None:
        """Say something to the user alone."""
        self.report.private = True
        self.say(*lines)

    def new_message(self) -> None:
        self.reports.append(Report())

    @contextmanager
    def redrawing(self) -> Iterator[None]:
        """What is said inside replaces the pressed message, ahead of all that the press has said."""
        said, self.reports = self.reports, [Report(replaces=True)]
        yield
        self.reports += said

    def involve(self, character: Character) -> Character:
        """Note that the reply is about `character`, which makes it private if the character is hidden."""
        self.report.hidden |= character.hidden
        return character

    @contextmanager
    def about(self, *characters: Character) -> Iterator[None]:
        """In a message that everyone reads, keep what is said inside secret if any of them is hidden."""
        start = len(self.report.lines)
        yield
        for character in characters:
            if character.hidden:
                said = self.report.lines[start:]
                self.report.lines[start:] = [secret(line, about=character.id) for line in said]

    @contextmanager
    def aloud(self, character: Character) -> Iterator[None]:
        """If the reply is private because someone else is hidden, all still hear what is said inside."""
        report = self.report
        lines, buttons = len(report.lines), len(report.buttons)
        yield
        if report.hidden and not character.hidden and not (report.private or report.secrecy):
            self.aside.lines += [line for line in report.lines[lines:] if line not in self.aside.lines]
            self.aside.buttons += report.buttons[buttons:]
            del report.buttons[buttons:]

    @contextmanager
    def capture(self) -> Iterator[list[str]]:
        """Take what is said inside out of the reply. The list is filled when the block ends."""
        report, said = self.report, list[str]()
        earlier, report.lines = report.lines, []
        try:
            yield said
        finally:
            said += report.lines
            report.lines = earlier

    def common_faces(self, purpose: str) -> Faces:
        """Dice that fall the same for every target of a volley, whenever each answers."""
        if self.volley is None:
            return self.faces
        tape = Tape(step=f"volley:{self.volley.id}:{purpose}", expires=int(self.now) + LIFETIME)
        return ReplayedFaces(self.records.get_or(tape), self.faces)

    def say_for_all(self, line: str) -> None:
        """In a volley, above the targets' lines and only once."""
        volley = self.volley
        if volley is None or volley.lines is None:
            self.say(line)
        elif line not in volley.lines:
            if volley.hidden_target:
                line = secret(line, about=volley.hidden_target)
            volley.lines += [] if line in volley.lines else [line]

    @contextmanager
    def same_dice(self, tape: Tape) -> Iterator[None]:
        """Roll inside as the first time that the tape's step was taken, had it since been undone."""
        fresh = self.faces
        self.faces = ReplayedFaces(self.records.get_or(tape), fresh)
        try:
            yield
        finally:
            self.faces = fresh
