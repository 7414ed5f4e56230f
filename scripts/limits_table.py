"""Writes the table in docs/limits.md from the constants in the code: `make docs`."""

import inspect

from bot.config import Settings
from bot.dice import limits as dice
from bot.games.own import limits as own
from bot.odds import question, worker
from bot.table.checks import call
from bot.table.core import limits as core
from bot.table.decks import draw, entries
from bot.table.decks import files as deck_files
from bot.table.decks import manage as decks
from bot.table.decks.formats import columns
from bot.table.macros import manage as macros
from bot.table.panels import acting, picks
from bot.table.privacy import log
from bot.table.sheets import extras
from bot.table.story import search_steps, story_roster
from bot.transfer import limits as transfer
from bot.ui import gate
from scripts.generated import DOCS, with_generated

PAGE = DOCS / "limits.md"
_YEAR = 365 * 86_400
_JOB = {name: one.default for name, one in inspect.signature(worker.Worker).parameters.items()}

# What is limited, the sentence, and the figures for its gaps.
_ROWS = [
    ("One roll, or one `/roll`", "{} dice, rerolls and explosions included", dice.MAX_DICE),
    ("Any other command", "{} dice in all, counting every mod, status and target", core.DICE_PER_COMMAND),
    ("Repeats", "{} rolls in one `/roll`", dice.MAX_ROLLS),
    (
        "Notation",
        "{} characters with macros expanded ({} with inline text), nested {} deep",
        dice.MAX_LENGTH,
        dice.MAX_INLINE_LENGTH,
        dice.MAX_NESTING,
    ),
    ("A die", "{} sides and {} modifiers", dice.MAX_SIDES, dice.MAX_MODIFIERS),
    ("Digits", "{} in a number, {} in a total", dice.MAX_DIGITS, dice.MAX_TOTAL_DIGITS),
    ("Macros", "{} for each player, character, campaign and server", macros.MOST_PER_SCOPE),
    ("`/odds`", "{} rolls on one chart", question.MOST_ROLLS),
    (
        "A server",
        "{} character sheets, {} campaigns, {} uploaded games",
        core.CHARACTERS,
        core.CAMPAIGNS,
        core.GAME_FILES,
    ),
    ("Named GMs", "{} for each channel or campaign", core.CHANNEL_GMS),
    ("A name", "{} characters", core.NAME_LENGTH),
    (
        "A sheet",
        "{} entries and {} characters, with {} in one text; numbers to ±{}",
        core.SHEET_ENTRIES,
        core.SHEET_LENGTH,
        core.TEXT_LENGTH,
        core.NUMBER,
    ),
    ("Typed values, or a file's cell", "{} characters", core.VALUES_LENGTH),
    ("An encounter", "{} combatants, with {} turns each in a round", core.COMBATANTS, core.TURNS_EACH),
    (
        "A check or attack",
        "{} targets, {} blows, and {} mods in {} characters",
        core.TARGETS,
        extras.MOST_TIMES,
        core.MODS,
        core.MODS_LENGTH,
    ),
    (
        "A form",
        "{} targets with their chance shown, {} characters listed",
        acting._MOST_WEIGHED,
        picks.MOST_LISTED,
    ),
    ("`/call`", "{} rolls", call._MOST_RESULTS),
    (
        "Statuses",
        "{} on a character, each with {} levels and {} effects; {} defined for each game",
        core.STATUSES_PER_CHARACTER,
        core.STATUS_LEVELS,
        core.STATUS_EFFECTS,
        core.DEFINED_STATUSES,
    ),
    ("A duration", "{} years", core.DURATION_SECONDS // _YEAR),
    ("Decks", "{} in a campaign, {} for one player", decks.MOST_DECKS, decks.MOST_PER_PLAYER),
    (
        "A deck",
        "{} cards, {} drawn at once; {} entries of {} characters each and {} in all; weights to {}",
        decks.MOST_CARDS,
        draw.MOST_DRAWN,
        entries.MOST_ENTRIES,
        entries.ENTRY_LENGTH,
        decks.MOST_TEXT,
        entries.MOST_WEIGHT,
    ),
    ("A deck's file", "{} MB and {} columns", deck_files.MOST_BYTES // 1_000_000, columns._MOST_COLUMNS),
    (
        "Story tools",
        "{} characters in a roster item and {} in a goal; {} cards in a search",
        story_roster.ITEM_LENGTH,
        search_steps.GOAL_LENGTH,
        search_steps.MOST_CARDS,
    ),
    (
        "An import or export",
        "{} MB ({} unpacked), {} lines, {} levels of JSON; {} sheets, or {} records in a campaign",
        transfer.FILE_BYTES // transfer.MEGABYTE,
        transfer.UNPACKED_BYTES // transfer.MEGABYTE,
        transfer.LINES,
        transfer.NESTING,
        transfer.CHARACTERS,
        transfer.RECORDS,
    ),
    (
        "A spreadsheet",
        "{} rows, {} columns, {} cells, {} tabs",
        transfer.ROWS,
        transfer.COLUMNS,
        transfer.CELLS,
        transfer.TABS,
    ),
    (
        "An uploaded game",
        "{} KB and {} values, nested {} deep",
        own.FILE_BYTES // 1000,
        own.VALUES,
        own.KEY_DEPTH,
    ),
    (
        "Its text",
        "{} characters in a name, {} in a formula, {} in a line, {} in a page; {} aliases for a name",
        own.NAME_LENGTH,
        own.FORMULA_LENGTH,
        own.LINE_LENGTH,
        own.PAGE_LENGTH,
        own.ALIASES,
    ),
    (
        "Its sheet",
        "{} numbers, {} skills, {} derived numbers, {} pools, {} texts, {} lists",
        own.NUMBERS,
        own.SKILLS,
        own.DERIVED,
        own.POOLS,
        own.TEXTS,
        own.LISTS,
    ),
    (
        "Its rolls",
        "{} dice of {} sides; {} outcomes with {} conditions each; {} defences",
        own.DICE,
        own.SIDES,
        own.OUTCOMES,
        own.TESTS,
        own.DEFENCES,
    ),
    (
        "Its rules",
        "{} each of mods, difficulties and actions; {} rests, {} statuses, {} pages, {} samples",
        own.WORDS,
        own.RESTS,
        own.STATUSES,
        own.PAGES,
        own.SAMPLES,
    ),
    (
        "Odds, charts and file reading",
        "{} seconds of processor time each (on Windows, by the clock) and, on Linux, {} MiB; "
        "{} waiting for one user, {} in all",
        _JOB["deadline"],
        _JOB["memory_cap"] // 2**20,
        worker._MAX_WAITING_PER_USER,
        worker._MAX_WAITING,
    ),
    ("`/log`", "{} events on screen, {} in a download", log._ON_SCREEN, log._IN_A_FILE),
    (
        "One user, each minute",
        "{} commands and presses (a setting), and {} log downloads",
        Settings.model_fields["commands_per_minute"].default,
        gate._DOWNLOADS_PER_MINUTE,
    ),
]


def current_page() -> str:
    rows = [f"| {what} | {text.format(*(f'{one:,}' for one in figures))} |" for what, text, *figures in _ROWS]
    return with_generated(PAGE, "\n".join(["| What | At most |", "|---|---|", *rows]))


if __name__ == "__main__":
    PAGE.write_text(current_page(), encoding="utf-8")
