"""Growing: XP from deeds, skills from tags, and the levels, features and classes that follow."""

import re

from bot.games.road_and_ruin import attributes, pools, sheet
from bot.markup import bold, code, quoted, small
from bot.refusal import Refusal
from bot.table.checks.mods import Mods
from bot.table.core.character import Character
from bot.table.core.english import capitalised, listed, plural
from bot.table.core.names import fold, lookup, near_miss, new_name
from bot.table.core.report import Pick, Question
from bot.table.core.table import Table
from bot.table.core.words import in_quotes
from bot.table.sheets.building import Advance

LEVELS_PER_CLASS = 5
OFFERED = ("deed", "proficiency", "specialization", "discipline", "ability", "feature", "class", "background")
MODS = ("5 xp", "tag wilds", "rank 2", "2 build points", "profession", "heroic", "shape")
_KINDS = {kind: kind for kind in OFFERED} | {
    "spell": "spell",
    "skill": "proficiency",
    "specialisation": "specialization",
}
_NAMED_SKILLS = {
    "specialization": sheet.SPECIALIZATIONS,
    "discipline": sheet.DISCIPLINES,
    "ability": sheet.FEATURES,
}
_AWARD = re.compile(
    r"(?:deed[ :]++(?P<deed>|.*?[^ ,])[ ,]*+|award )?"
    r"(?:\+?(?P<before>[0-9]{1,9}) ?xp|xp[ +]*(?P<after>[0-9]{1,9}))",
    re.IGNORECASE,
)
_EXAMPLE = "/character advance what:proficiency herbalism mods:tag wilds, rank 1, 5 xp"


def advance(table: Table, character: Character, what: str, mods: Mods) -> None:
    if not what:
        _tell_standing(table, character)
        return
    if award := _AWARD.fullmatch(what.strip()):
        _earn(table, character, award["deed"] or "", int(award["before"] or award["after"]))
        return
    first, *rest = re.split(r"[\s:]+", what, maxsplit=1)
    kind, name = (_KINDS[fold(first)], "".join(rest)) if fold(first) in _KINDS else ("proficiency", what)
    if fold(first) not in _KINDS:
        _require_a_plain_proficiency(table, first, what)
    match kind:
        case "deed":
            _deed(table, character, name, mods)
        case "feature":
            _feature(table, character, new_name(name, kind), mods)
        case "class":
            _class(table, character, new_name(name, kind), mods)
        case "background":
            _background(table, character, new_name(name, kind), mods)
        case _:
            _skill(table, character, kind, new_name(name, kind), mods)


def _require_a_plain_proficiency(table: Table, first: str, what: str) -> None:
    """With no kind named, `health` or `spel ember` would be bought as a proficiency."""
    if lookup(first, attributes.BY_NAME, exact=True) is not None and len(what.split()) <= 2:
        return  # refused later, with its own reason
    if (
        fold(first) in ("attribute", "attributes")
        or table.game.form.field(first)
        or near_miss(first, _KINDS, 85)
    ):
        raise Refusal(
            f"XP buys a proficiency, specialization, discipline, ability or spell. "
            f"If {quoted(what)} is a proficiency, write {quoted(f'proficiency {what}')}."
        )


def choices(character: Character) -> list[Advance]:
    """The playtest prices no skill, so each asks what the table has agreed."""
    name = Question("name", "Name", required=True)
    tags = listed((one.name for one in sheet.TAGS.all(character)), "or")
    terms = (
        Question("tag", "From which tag", hint=tags or "Wilds", required=True),
        Question("rank", "Its rank in that tag", "1", required=True),
        Question("xp", "Its price in XP", required=True),
    )
    mods, agreed = "tag {tag}, rank {rank}, {xp} xp", "XP, as agreed"
    found = [
        Advance(
            f"{capitalised(one.name)} to {one.rating + 1}", agreed, f"proficiency {one.name}", mods, terms
        )
        for one in sheet.PROFICIENCIES.all(character)
    ]
    for kind in ("proficiency", "specialization", "discipline", "ability"):
        found.append(Advance(f"A new {kind}", agreed, f"{kind} {{name}}", mods, (name, *terms)))
    mana = Question("mana", "Its mana", required=True)
    found.append(
        Advance("A new spell", agreed, "spell {name}", f"{mods}, {{mana}} mana", (name, mana, *terms))
    )
    if pools.BUILD_POINTS.left(character):
        found.append(Advance("A feature", "1 build point", "feature {name}", questions=(name,)))
    if classes_to_choose(character):
        kinds = tuple(map(Pick, dict.fromkeys(sheet.CLASS_KINDS.values())))
        asked = (name, Question("kind", "Its kind", required=True, picks=kinds))
        found.append(Advance("A class", "free at this level", "class {name}", "{kind}", asked))
    deed = (Question("name", "The deed", required=True), Question("xp", "Its worth in XP", required=True))
    return [*found, Advance("A deed", "earns XP", "deed {name}", "{xp} xp", deed)]


def classes_to_choose(character: Character) -> int:
    taken = sum(one.times for one in sheet.CLASSES.all(character))
    return max(0, sheet.LEVEL.of(character) // LEVELS_PER_CLASS - taken)


def check_shapes(character: Character) -> None:
    shapes = [capitalised(one.name) for one in sheet.CLASSES.all(character) if one.kind == "shape"]
    if len(shapes) > 1:
        raise Refusal(f"A character has only one Shape class: choose {listed(shapes, 'or')}.")


def _tell_standing(table: Table, character: Character) -> None:
    tallies = " · ".join(pool.shown(character) for pool in (pools.XP, pools.BUILD_POINTS))
    table.tell(
        f"📈 {bold(character.name)}: Level {sheet.LEVEL.of(character)} · {tallies}",
        _class_reminder(character),
    )


def _amount(mods: Mods, words: str, example: str) -> int | None:
    """The 5 of `5 xp` or `xp 5`."""
    found = mods.matches(rf"\+?([0-9]{{1,9}}) ?(?:{words})|(?:{words})[ :=]*([0-9]{{1,9}})", example)
    if len(found) > 1:
        raise Refusal(f"Give only one amount, such as {code(example)}.")
    return int(found[0][1] or found[0][2]) if found else None


def _deed(table: Table, character: Character, deed: str, mods: Mods) -> None:
    if (earned := _amount(mods, "xp", "5 xp")) is None:
        raise Refusal(f"Say what the deed is worth, with a mod such as {code('5 xp')}.")
    _earn(table, character, deed, earned)


def _earn(table: Table, character: Character, deed: str, earned: int) -> None:
    pools.XP.change(character, earned)
    done = f": {deed}" if deed else ""
    table.say(f"📈 {bold(character.name)} earns {earned} XP for a deed{done} · {pools.XP.shown(character)}")


def _skill(table: Table, character: Character, kind: str, name: str, mods: Mods) -> None:
    price, tag, rank = (
        _amount(mods, "xp|cost|price", "5 xp"),
        mods.text("tag"),
        _amount(mods, "rank", "rank 1"),
    )
    mana = _amount(mods, "mana", "2 mana") if kind == "spell" else None
    mods.finish()
    _require_buyable(kind, name, mana)
    if price is None or tag is None:
        raise Refusal(f"Name the skill's tag and its price in XP, as in {code(_EXAMPLE)}.")
    if ranked := re.fullmatch(r"(.+?) (?:rank )?([0-9]{1,2})", tag):
        tag, rank = ranked[1], int(ranked[2]) if rank is None else rank
    rank = 1 if rank is None else rank
    pools.XP.spend(character, price, override=mods.override)
    learnt = _learn(character, kind, name, mana)
    source = f"{capitalised(tag)} rank {rank}"
    table.say(
        f"📈 {bold(character.name)} buys {learnt} ({source}) for {price} XP · {pools.XP.shown(character)}"
    )
    held = sheet.TAGS.get(character, tag)
    if held and rank in held.held:
        table.say(small("That rank already holds a skill, so the level stays."))
        return
    ranks = sheet.RANKS.read(f"{held.ranks} {rank}" if held else str(rank))
    sheet.TAGS.put(character, new_name(tag, "tag"), ranks=ranks)
    character.sheet[sheet.LEVEL.name] = level = sheet.LEVEL.of(character) + 1
    pools.BUILD_POINTS.change(character, 1)
    table.say(
        f"⭐ A new rank: Level {level} · {pools.BUILD_POINTS.shown(character)}", _class_reminder(character)
    )


def _require_buyable(kind: str, name: str, mana: int | None) -> None:
    if kind == "spell" and not mana:
        raise Refusal(f"Give the spell's mana too, with a mod such as {code('2 mana')}.")
    bare = re.sub(r" \+?\d+$", "", name)
    if kind == "proficiency" and lookup(bare, attributes.BY_NAME, exact=True) is not None:
        raise Refusal(f"XP does not buy attributes. If the table allows it, use {code('/character set')}.")
    if kind == "proficiency" and bare != name:
        raise Refusal(f"A proficiency rises by 1 each time it is bought. Give only its name: {quoted(bare)}.")


def _learn(character: Character, kind: str, name: str, mana: int | None) -> str:
    if kind == "spell":
        if sheet.SPELLS.get(character, name):
            raise Refusal(f"{character.name} already has the spell {capitalised(name)}.")
        sheet.SPELLS.assign(character, f"{in_quotes(name)}: mana {mana}")
        return f"the spell {capitalised(name)}"
    if kind == "proficiency":
        known = sheet.PROFICIENCIES.get(character, name)
        rating = sheet.RATING.read(str(known.rating + 1 if known else 1))
        sheet.PROFICIENCIES.put(character, name, rating=rating)
        return f"{capitalised(name)} {rating}"
    if _NAMED_SKILLS[kind].get(character, name):
        raise Refusal(f"{character.name} already has the {kind} {capitalised(name)}.")
    _NAMED_SKILLS[kind].put(character, name)
    return f"the {kind} {capitalised(name)}"


def _feature(table: Table, character: Character, name: str, mods: Mods) -> None:
    price = _amount(mods, "build points?|bp|cost|price", "2 build points")
    price = 1 if price is None else price
    if sheet.FEATURES.get(character, name):
        raise Refusal(f"{character.name} already has the feature {capitalised(name)}.")
    pools.BUILD_POINTS.spend(character, price, override=mods.override)
    sheet.FEATURES.put(character, name)
    paid = f"{plural(price, 'build point')} · {pools.BUILD_POINTS.shown(character)}"
    table.say(f"📈 {bold(character.name)} gains the feature {capitalised(name)} for {paid}")


def _class(table: Table, character: Character, name: str, mods: Mods) -> None:
    kinds = set(mods.choices(sheet.CLASS_KINDS))
    if len(kinds) > 1:
        raise Refusal(f"A class is of one kind: {listed(map(code, sorted(kinds)), 'or')}.")
    if not classes_to_choose(character) and not mods.override:
        due = LEVELS_PER_CLASS * (1 + sum(one.times for one in sheet.CLASSES.all(character)))
        raise Refusal(
            f"A class comes every {LEVELS_PER_CLASS} levels; the next for {character.name} is at {due}."
        )
    held = sheet.CLASSES.get(character, name)
    kind = kinds.pop() if kinds else held.kind if held else "profession"
    sheet.CLASSES.put(character, name, kind=kind)
    if held:
        sheet.CLASSES.put(character, name, times=held.times + 1)
    check_shapes(character)
    table.say(
        f"📈 {bold(character.name)} takes the {kind} class {capitalised(name)}{' again' if held else ''}."
    )


def _background(table: Table, character: Character, name: str, mods: Mods) -> None:
    if sheet.BACKGROUND.is_on(character) and not mods.override:
        raise Refusal(f"{character.name} has a Background already. {code('/character set')} changes it.")
    sheet.BACKGROUND.assign(character, name)
    table.say(f"📈 {bold(character.name)} has the Background {capitalised(name)}.")


def _class_reminder(character: Character) -> str:
    if not classes_to_choose(character):
        return ""
    return f"A class is there to be chosen: {code('/character advance what:class NAME')}."
