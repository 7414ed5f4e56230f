"""`/rule`: a game's quick reference, from the same data that its rules use."""

from bot.markup import bold, code, quoted, to_plain
from bot.refusal import Refusal
from bot.table.core.english import capitalised
from bot.table.core.names import fold, lookup, suggestion
from bot.table.core.reference import Topic, read_reference
from bot.table.core.report import MENU_SIZE, Card, Menu, Section
from bot.table.core.status import StatusRule
from bot.table.core.table import Table
from bot.table.game import Game
from bot.table.setup import house_rule_lines
from bot.table.statuses.effects import write_effects
from bot.table.statuses.reading import known_rules

_MOST_FOUND = 8


def topics(table: Table, game: Game) -> list[Topic]:
    """A page of the game's own takes in the generated one of the same name."""
    generated = [
        Topic(
            "Statuses",
            [*(_status_line(game, rule) for rule in _status_rules(table, game)), _effects_line(game)],
            ("conditions",),
        ),
        Topic(
            "Difficulties",
            [f"{bold(capitalised(name))} {number}" for name, number in game.difficulties.items()],
        ),
        Topic("House rules", house_rule_lines(table, game, game.all_house_rules)),
    ]
    pages = {fold(topic.name): topic for topic in game.topics()}
    for topic in generated:
        own = pages.get(fold(topic.name), Topic(topic.name, ()))
        pages[fold(topic.name)] = Topic(own.name, [*own.lines, *topic.lines], own.aliases + topic.aliases)
    # Autocomplete shows only the first 25, and these are the most looked up.
    first = [pages.pop(fold(topic.name)) for topic in generated]
    return [page for page in (*first, *pages.values(), *read_reference(__package__).topics) if page.lines]


def topic_names(table: Table, game: Game) -> list[str]:
    return [
        *(topic.name for topic in topics(table, game)),
        *(rule.name for rule in _status_rules(table, game)),
    ]


def show_rule(table: Table, game: Game, typed: str) -> None:
    """A page by its name, else one status, else the lines that mention the word."""
    pages = topics(table, game)
    if not typed.strip():
        table.tell(f"📖 {bold(game.title)}: choose a page, or give {code('topic')} any word to look for.")
        names = tuple(page.name for page in pages if page.listed)
        table.report.menu = Menu("Choose a page…", ("rule", game.key), names[:MENU_SIZE])
        if more := names[MENU_SIZE:][:MENU_SIZE]:
            table.report.more_menus.append(Menu("More pages…", ("more-rules", game.key), more))
        return
    named = {alias: at for at, page in enumerate(pages) for alias in page.aliases}
    named |= {page.name: at for at, page in enumerate(pages)}
    statuses = {name: rule for rule in _status_rules(table, game) for name in (rule.name, *rule.aliases)}
    is_a_page = any(fold(page.name) == fold(typed) for page in pages)
    if not is_a_page and (status := lookup(typed, statuses, exact=True)):
        table.say(f"📖 {_status_line(game, status)}")
    elif (at := lookup(typed, named)) is not None:
        show_page(table, game, at)
    elif found := [line for page in pages for line in page.lines if fold(typed) in fold(to_plain(line))]:
        table.say(f"📖 {bold(game.title)} on {quoted(typed)}", *found[:_MOST_FOUND])
    else:
        raise Refusal(f"No rule topic {quoted(typed)}.{suggestion(typed, topic_names(table, game))}")


def show_page(table: Table, game: Game, at: int) -> None:
    pages = topics(table, game)
    page = pages[min(at, len(pages) - 1)]
    table.report.card = Card(
        f"📖 {page.name}", [Section("", list(page.lines))], ("rule", game.key, at), game.credit
    )


def _status_rules(table: Table, game: Game) -> list[StatusRule]:
    return known_rules(table) if game.family == table.game.family else list(game.statuses)


def _status_line(game: Game, rule: StatusRule) -> str:
    if rule.summary:
        return f"{bold(rule.name)}: {rule.summary}"
    effects = write_effects(game.effect_kinds, rule.effects) or "no effect on the numbers"
    return f"{bold(rule.name)}: {effects}.{' It stacks.' if rule.stacks else ''}"


def _effects_line(game: Game) -> str:
    examples = ", ".join(code(kind.example) for kind in game.effect_kinds)
    return f"A GM adds statuses with {code('/status define')}, from effects such as {examples}."
