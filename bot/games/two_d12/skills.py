"""Reading the `skill` option: a skill, a stat, a save, or a skill with the stat to use."""

import re
from dataclasses import replace

from bot.games.two_d12 import bonuses, sheet
from bot.games.two_d12.data import COMMON_SKILLS
from bot.games.two_d12.rolls import Task, ability_task, save_task
from bot.games.two_d12.sheet import Skill
from bot.games.two_d12.stats import STAT_SPELLINGS, STATS
from bot.markup import code, quoted
from bot.refusal import Refusal
from bot.table.core.character import Character
from bot.table.core.english import capitalised
from bot.table.core.names import fold, lookup, match, new_name, suggestion
from bot.table.core.table import Table

_SAVE = re.compile(r"(?:(\w+) (?:saves?|saving throw|saving roll)|save (\w+))")
_WITH_STAT = re.compile(r"(.*?[^\s(+])[\s(+]++(\w+)\)?")


def rollable(character: Character) -> list[str]:
    trained = [capitalised(skill.name) for skill in sheet.SKILLS.all(character)]
    common = [capitalised(name) for name in COMMON_SKILLS if not sheet.SKILLS.get(character, name)]
    saves = [save.title for save in sheet.SAVES.values()]
    return [*trained, *saves, *(stat.title for stat in STATS.values()), *common]


def read_task(table: Table, character: Character, typed: str) -> Task:
    if not typed:
        return Task("ability", "", "", ())
    if task := _known_task(table, character, typed, exact=False):
        return task
    untrained = f"To roll it untrained, add its stat: {quoted(f'{typed} dex')}."
    if fold(typed) in ("save", "saving throw"):
        raise Refusal(f"Say which save, as in {code('dex save')}.")
    raise Refusal(f"No skill {quoted(typed)}.{suggestion(typed, rollable(character), untrained)}")


def read_answer(table: Table, character: Character, typed: str, to: Task) -> Task:
    """The opposing side's task. Nothing about it shows whether a veiled sheet has the skill."""
    guarded = character.veiled and not table.controls(character)
    name = typed or to.answer or to.name
    if not name:
        return to
    if task := _known_task(table, character, name, exact=guarded or not typed):
        return task
    if fold(name) == fold(to.name):
        return _skill_task(character, Skill(to.name, to.stat))
    if guarded:
        return _skill_task(character, Skill(new_name(name, "skill")))
    return read_task(table, character, name)


def saved_stat(typed: str) -> str | None:
    """The `wis` of `wis save`; None if no save is meant."""
    save = _SAVE.fullmatch(fold(typed))
    return match(save[1] or save[2], STAT_SPELLINGS, "stat") if save else None


def keeps_status_quo(task: Task, against: Task) -> bool:
    common = COMMON_SKILLS.get(fold(task.name))
    return common is not None and fold(against.name) in common.keeps_against


def _known_task(table: Table, character: Character, typed: str, *, exact: bool) -> Task | None:
    if own := sheet.SKILLS.get(character, typed):
        return _skill_task(character, own)
    words = re.sub(" (?:check|roll)$", "", fold(typed))
    if stat := saved_stat(words):
        return save_task(table, character, stat)
    if words in STAT_SPELLINGS:
        return ability_task(character, STAT_SPELLINGS[words])
    if skill := _skill(character, words, exact=exact):
        return _skill_task(character, skill)
    if (both := _WITH_STAT.fullmatch(typed)) and (stat := STAT_SPELLINGS.get(fold(both[2]))):
        skill = _skill(character, both[1], exact=exact) or Skill(new_name(both[1], "skill"))
        return _skill_task(character, replace(skill, stat=stat))
    stat = lookup(words, STAT_SPELLINGS)
    return ability_task(character, stat) if stat else None


def _skill(character: Character, typed: str, *, exact: bool) -> Skill | None:
    own = {capitalised(skill.name): skill for skill in sheet.SKILLS.all(character)}
    common = {capitalised(name): sheet.SKILLS.get(character, name) or Skill(name) for name in COMMON_SKILLS}
    return lookup(typed, own | common, exact=True) or lookup(typed, own, exact=exact) or lookup(typed, common)


def _skill_task(character: Character, skill: Skill) -> Task:
    common = COMMON_SKILLS.get(fold(skill.name))
    return Task(
        "skill",
        capitalised(skill.name),
        skill.usual_stat,
        bonuses.skill_parts(character, skill),
        routine=skill.points > 0,
        answer=skill.vs or (common.vs if common else ""),
    )
