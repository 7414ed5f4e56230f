"""Setting a table up: its game, its GMs and its house rules."""

from collections.abc import Sequence

from bot.markup import bold, code, mention, role_mention, small
from bot.refusal import Refusal
from bot.table.campaigns import finding, sharing
from bot.table.core import limits
from bot.table.core.english import listed
from bot.table.core.names import match
from bot.table.core.report import Button, Card, Section
from bot.table.core.settings import SERVER, HouseRule, Place
from bot.table.core.table import Table
from bot.table.game import Game
from bot.table.sheets.fields import Number

_SYNONYMS = {"yes": "on", "true": "on", "no": "off", "false": "off"}


def set_game(table: Table, game: Game, *, server: bool, campaign: bool = False) -> None:
    """A campaign with one channel takes that channel's game, so that the next to join plays it too."""
    named = table.named_campaign
    server = server or (campaign and named is None)
    if server:
        table.require_server_gm("choose the server's game")
    table.require_gm("choose the game")
    place = table.records.get_or(Place(id=SERVER if server else table.actor.channel))
    if named and not server and (campaign or finding.channels_of(table) == [place]):
        named.game, place.game, where = game.key, None, "This campaign"
    else:
        place.game, where = game.key, "This server" if server else "This channel"
    here = table.load_game(table.chosen_game)
    if table.encounter and here.key != table.encounter.game and here.key == game.key:
        raise Refusal(f"An encounter is running here in {table.game.title}. {code('/init end')} closes it.")
    table.deed.summary = f"choosing {game.title}"
    table.say(f"🎲 {where} now plays {bold(game.title)}.")
    if here.key != game.key:
        table.say(f"This channel keeps its own choice, {here.title}.")
    table.say(small(f"{game.credit} {code('/help')} shows how to start."))


def choose_game(table: Table, game: Game) -> None:
    """By a press, which leads on to the next."""
    set_game(table, game, server=False)
    table.report.buttons.append(Button("Build a character", ("new-character",), "main"))


def set_gm(table: Table, user: int, *, remove: bool, channel_name: str = "") -> None:
    """For this channel; in a named campaign, for all of that."""
    table.require_gm("name a GM")
    named, place = table.named_campaign, table.records.get_or(Place(id=table.actor.channel))
    if named is None and place.named_after != table.parent_moves:
        place.gms, place.named_after = [], table.parent_moves
    where = f"of {named.name}" if named else "in this channel"
    if remove and user not in (named or place).gms:
        raise Refusal(f"{mention(user)} is not named as a GM {where}.")
    if named is None:
        place.gms = [gm for gm in place.gms if gm != user] + ([] if remove else [user])
    elif remove:
        del named.gms[user]
    else:
        named.gms[user] = place.id
    if len((named or place).gms) > limits.CHANNEL_GMS:
        raise Refusal(f"There can be at most {limits.CHANNEL_GMS} named GMs here. Use a role instead.")
    table.deed.summary = "a change of GMs"
    table.say(f"🎩 {mention(user)} is {'no longer' if remove else 'now'} a GM {where}.")
    if not remove:
        sharing.warn_if_shared(table, user, channel_name)


def set_gm_role(table: Table, role: int, *, remove: bool) -> None:
    table.require_server_gm("choose the GM role")
    server = table.records.get_or(Place(id=SERVER))
    if remove and server.gm_role != role:
        raise Refusal(f"{role_mention(role)} is not the GM role.")
    server.gm_role = None if remove else role
    table.deed.summary = "a change of GMs"
    table.say(f"🎩 {role_mention(role)} is {'no longer' if remove else 'now'} the GM role on this server.")


def find_house_rule(table: Table, name: str) -> HouseRule:
    return match(name, {rule.name: rule for rule in table.game.all_house_rules}, "house rule")


def house_rule(table: Table, name: str | None, value: str | None) -> None:
    """Set one; with no value, show it; with no name, show them all."""
    if value and not name:
        raise Refusal(f"Say which house rule to set, with {code('name')}.")
    rules = [find_house_rule(table, name)] if name else table.game.all_house_rules
    if not value:
        table.tell(*house_rule_lines(table, table.game, rules))
        return
    table.require_gm("set a house rule")
    rule = rules[0]
    if rule.choices:
        chosen = match(_SYNONYMS.get(value.lower(), value), {one: one for one in rule.choices}, "choice")
    else:
        chosen = str(Number(rule.name, low=rule.low, high=rule.high).read(value))
    table.campaign.house_rules[rule.name] = chosen
    table.deed.summary = f"setting the house rule {rule.name}"
    table.say(f"📜 House rule {bold(rule.name)} is now {bold(chosen)}.", small(rule.summary))


def house_rule_lines(table: Table, game: Game, rules: Sequence[HouseRule]) -> list[str]:
    lines = []
    for rule in rules:
        choices = listed(rule.choices, "or") or f"{rule.low} to {rule.high}"
        lines.append(f"{bold(rule.name)}: {table.house_rule(game, rule)}")
        lines.append(small(f"{rule.summary} ({choices}; usually {rule.default})"))
    return lines


def show(table: Table) -> None:
    game, places = table.game, table.places
    gms = [role_mention(place.gm_role) for place in places if place.gm_role]
    gms += map(mention, table.named_gms)
    chosen_here = any(place.game and place.id != SERVER for place in places)
    named = table.named_campaign
    where = (
        "chosen for this channel" if chosen_here else "the campaign's" if named else "the server's default"
    )
    table.report.private = True
    table.report.card = Card(
        "This table",
        [
            Section("Campaign", [named.name] if named else []),
            Section("Game", [f"{game.title} ({where})", small(game.credit)]),
            Section("GMs", [", ".join(["Anyone with Manage Server", *gms])]),
            Section("Clock", [game.tell_time(table.campaign.clock)]),
            Section("House rules", house_rule_lines(table, game, game.all_house_rules)),
        ],
        ("table",),
    )
