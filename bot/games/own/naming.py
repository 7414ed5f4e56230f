"""The names that a file gives, which have to be typed, stored and told apart."""

import re

from bot.games.own import attack, limits, outcomes, rolls
from bot.games.own.formulas import formula_name
from bot.games.own.game import OwnGame
from bot.games.own.kept import KEPT
from bot.games.own.mistakes import Mistakes
from bot.games.own.outcomes import TARGET
from bot.games.own.rolls import CHECK_NAMES
from bot.games.own.sheet import MAXIMUM
from bot.games.own.throws import THEIR
from bot.markup import code, quoted
from bot.refusal import Refusal
from bot.table.core.names import fold
from bot.table.sheets import resistances

_FIELD_NAME = re.compile(r"[^\W\d_]+(?:[ _-][^\W\d_]+){0,3}")
_SHEET_WORDS = (
    *("weapon", "ability", "spell", "counter", "note", "notes", "portrait", KEPT.name),
    *(name for one in resistances.FIELDS for name in (one.name, *one.aliases)),
    *("name", "game", "values", "npc", "hidden", "open", "position", "placings", "surprised"),
)
_MOD_WORDS = ("preview", "override", "half", "halved", "direct", "adv", "dis", "disadv")
_FORMULA_WORDS = (*CHECK_NAMES, *attack.DAMAGE_NAMES, TARGET, rolls.DICE, *outcomes.QUANTITIES)
_FIRST_WORDS = re.compile(rf"(?:remove|current|{MAXIMUM}|maximum)\b|{THEIR}")


def check_names(game: OwnGame, mistakes: Mistakes) -> None:
    rules = game.rules
    with mistakes.at("name"):
        if not any(map(str.isalnum, rules.name)):
            raise Refusal("is missing. Start the file with " + code('name = "My game"') + ".")
    taken = dict.fromkeys(map(formula_name, (*_SHEET_WORDS, *_FORMULA_WORDS)), "the bot")
    for key in ("numbers", "skills", "derived", "pools", "mods", "texts", "lists"):
        for name, entry in getattr(rules, key).items():
            with mistakes.at(key, name):
                if key == "mods" and fold(name) in _MOD_WORDS:
                    raise Refusal("is a word that the bot uses. Choose another.")
                for spelling in (name, *entry.aliases):
                    _claim(spelling, key, taken)
    for name in game.sheet.budget:
        with mistakes.at("turn", "budget", name):
            _claim(name, "turn.budget", taken)
    for key in ("difficulties", "actions", "rests", "statuses", "pages"):
        seen: set[str] = set()
        for name in getattr(rules, key):
            with mistakes.at(key, name):
                check_title(name, seen)


def _claim(name: str, key: str, taken: dict[str, str]) -> None:
    """These names are typed among values and mods, and used in formulas."""
    if not _FIELD_NAME.fullmatch(name) or len(name) > limits.NAME_LENGTH:
        raise Refusal(
            f"needs a name of up to four words and {limits.NAME_LENGTH} letters, with no digits or signs."
        )
    folded = formula_name(name)
    if (
        _FIRST_WORDS.match(fold(name))
        or taken.get(folded) == "the bot"
        or taken.get(folded.removeprefix(MAXIMUM)) == "pools" != taken.get(folded)
    ):
        raise Refusal(f"is a word that the bot uses. Choose another, such as {quoted(f'own {name}')}.")
    if folded in taken:
        raise Refusal(
            f"uses {quoted(name)}, which is already a name in {code(taken[folded])}. Choose another."
        )
    taken[folded] = key


def check_title(name: str, seen: set[str]) -> None:
    if not any(map(str.isalpha, name)) or len(name) > limits.NAME_LENGTH or re.search(r"[,:\n]", name):
        raise Refusal(
            f"needs a name of up to {limits.NAME_LENGTH} characters, with a letter and no comma or colon."
        )
    if fold(name) in seen:
        raise Refusal("is given twice. Keep one.")
    seen.add(fold(name))
