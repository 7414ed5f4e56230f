"""Attacks and saving throws in the sentences of a stat block, as the details of a weapon or an ability."""

import re

from bot.table.core.words import in_quotes
from bot.table.sheets.fields import DAMAGE_WORDS
from bot.table.statuses.vocabulary import STATS

RULES_WORDS = re.compile(r"(?i)to hit|attack roll|saving throw")
"""What marks a sentence as an attack or a save."""

_TYPE = "|".join(sorted(DAMAGE_WORDS))
_DICE = r"\d{0,3}d\d{1,3}(?: ?[-+] ?\d{1,3}(?:d\d{1,3})?){0,4}"
# `7 (2d6) fire damage`, `2d6 fire` or `1 fire damage`.
_AMOUNT = (
    rf"(?:\d{{1,4}} ?)?\( ?({_DICE}) ?\)|\b({_DICE})|\b(\d{{1,4}})(?= (?:\(\d+\) )?(?:(?:{_TYPE}) )?damage)"
)
_DAMAGE = re.compile(rf"(?i)(?:{_AMOUNT})(?: \(\d+\))?(?: ?(?:magical )?\[?({_TYPE})\b\]?)?( damage)?")
_PLUS = re.compile(r"(?i),? (?:plus|and|\+) (?:an? (?:additional|extra) )?")
_CONDITIONAL = re.compile(r"(?i) (?:if|when|while|against)\b")
_OTHERWISE = re.compile(r"(?i)(?: in melee)?,? or [^.]{0,100}?damage[^.]{0,150}?(?=,? plus \d)")
_TO_HIT = re.compile(r"(?i)([-+] ?\d{1,2}) to hit\b(?! with spell)|attack(?: roll)?: ([-+] ?\d{1,2})\b")
_HIT = re.compile(r"(?i)(?<!to )\bhit ?[:.] ?")
_DISTANCE = re.compile(r"(?i)\b(?:reach|ranged?) (?:\d{1,4}(?: ft\.)?/)?(\d{1,4}) ?f")
_SHORT = re.compile(
    rf"(?i)([^\W\d][^:(]{{0,50}}?):? ([-+]\d{{1,2}})(?: to hit)?(?: melee| ranged)?[ ,;(]+(?={_DICE})"
)

_ABILITY = "|".join([*STATS.values(), *STATS])
_SAVE = re.compile(
    rf"(?i)\bDC (\d{{1,2}}) ({_ABILITY}) sav(?:ing throw|e)\b|\b({_ABILITY}) saving throw: DC (\d{{1,2}})"
)
_OF_ANOTHER = re.compile(r"(?i)\b(?:target|creature|humanoid|each|any|it)s?\b")
_FAILURE = re.compile(r"(?i)\b(?:on a fail|failure:|if (?:it|the \w+(?: throw)?) fails|that fails)")
_SUCCESS = re.compile(r"(?i)\b(?:on a success|success:|if the saving throw (?:is success|succeeds))")
_SENTENCE_END = re.compile(r"(?<!\bft)\. (?=[A-Z])")
_HALF = re.compile(r"(?i)\bhalf (?:as much|the|damage)")
_AREA = re.compile(r"(?i)\b(?:each|all|any) (?:\S+ ){0,2}creatures?\b|\bfoot[- ](?:cone|line|radius|cube)")
_CONDITIONS = (
    "blinded|charmed|deafened|frightened|incapacitated|paraly[sz]ed|poisoned|prone|restrained|stunned"
    "|unconscious"
)
_CONDITION = re.compile(
    r"(?i)\b(?:or|and|target|creature|it) (?:be|is|becomes?|falls?|has the) (?:knocked |magically )?"
    rf"({_CONDITIONS})\b(?: condition)?"
    r"(?: for (\d{1,3} (?:round|minute|hour|day)s?)|( until the (?:start|end) of [^.]{1,40} next turn))?"
)
_REPEATS = re.compile(r"(?i)\brepeats? the sav(?:ing throw|e) at the end of each")


def weapon(text: str) -> tuple[str, bool] | None:
    """The details of an attack that is rolled to hit, and whether they hold all that `text` says."""
    if (bonus := _TO_HIT.search(text)) is None:
        return None
    hit = _HIT.search(text, bonus.end())
    start = hit.end() if hit else bonus.end()
    save = _SAVE.search(text, start)
    damage, rest = damage_in(_SENTENCE_END.split(text[start : save.start() if save else None])[0])
    reach = max(map(int, _DISTANCE.findall(text[:start] if hit else text)), default=0)
    if not damage and not hit:
        return None
    to_hit = int((bonus[1] or bonus[2]).replace(" ", ""))
    condition = None if damage else _CONDITION.search(rest)
    details = (
        f"bonus {to_hit:+} gives {_status(condition)}" if condition else weapon_details(to_hit, damage or "0")
    )
    is_whole = bool(damage) and not (
        rest.strip(". ") or save or "/" in text or _SENTENCE_END.search(text, start)
    )
    return details + (f" range {reach}" if reach else ""), is_whole


def short_weapon(text: str) -> tuple[str, str] | None:
    """The name and the details in `Axe +5 (1d12+3)` or `Axe: +5 to hit, 1d12+3 slashing`."""
    if (found := _SHORT.match(text)) is None:
        return None
    damage, rest = damage_in(text[found.end() :])
    return None if rest.strip(". )") or not damage else (found[1], weapon_details(int(found[2]), damage))


def weapon_details(bonus: int | None, damage: str) -> str:
    return ("" if bonus is None else f"bonus {bonus:+} ") + f"damage {in_quotes(damage)}"


def save(text: str) -> tuple[str, bool] | None:
    """The details of an ability that forces a save, and whether a failure does anything that is counted."""
    if (found := _SAVE.search(text)) is None:
        return None
    before = _SENTENCE_END.split(text[: found.start()])[-1]
    if found[1] and not _OF_ANOTHER.search(before):
        return None
    ability, dc = (found[2] or found[3])[:3].lower(), found[1] or found[4]
    first, *later = _SENTENCE_END.split(text[found.end() :])
    outcome = " ".join(["" if found[3] else first, *[one for one in later[:3] if _FAILURE.search(one)][:1]])
    # What comes only later, or only on a bad failure, is not what the save is against.
    failure = re.split(
        r"(?i)\b(?:fails by|by 5 or more|at the (?:start|end) of|for every)", _SUCCESS.split(outcome)[0]
    )[0]
    is_later = re.search(r"(?i)damage at the (?:start|end) of", outcome) and not _HALF.search(outcome)
    damage = "" if is_later else damage_in(failure)[0]
    condition = _CONDITION.search(failure)
    parts = [f"damage {in_quotes(damage)}"] if damage else []
    parts.append(f"save {ability} dc {dc}")
    if damage and _HALF.search(text, found.end()):
        parts.append("half")
    if _AREA.search(text[: found.end()] + first):
        parts.append("area")
    if condition:
        lasts = ", ".join(
            filter(
                None,
                (condition[2] or (condition[3] and "1 round"), "save ends" * bool(_REPEATS.search(text))),
            )
        )
        parts.append(f"gives {_status(condition)}")
        parts += [f"for {in_quotes(lasts)}"] if lasts else []
    return " ".join(parts), bool(damage or condition)


def _status(condition: re.Match[str]) -> str:
    return condition[1].title().replace("yzed", "ysed")


def damage_in(text: str) -> tuple[str, str]:
    """The first damage in `text` with all that is always added to it, as dice, and the text after that."""
    found = next((one for one in _DAMAGE.finditer(text) if _is_damage(one, text)), None)
    terms: list[str] = []
    end = 0
    while found:
        amount = (found[1] or found[2] or found[3]).replace(" ", "").lower()
        bracketed = f"({amount})" if re.search("[-+]", amount) else amount
        terms.append(f"{bracketed}[{found[4].lower()}]" if found[4] else amount)
        end = found.end()
        # In `7 slashing damage, or 8 with two hands, plus 3 fire damage`, the fire counts either way.
        other = _OTHERWISE.match(text, end)
        plus = _PLUS.match(text, other.end() if other else end)
        found = _DAMAGE.match(text, plus.end()) if plus else None
        if found and (not _is_damage(found, text) or (not other and _CONDITIONAL.match(text, found.end()))):
            break
    return "+".join(terms), text[end:]


def _is_damage(found: re.Match[str], text: str) -> bool:
    """`1d4 hours` is not."""
    return bool(found[4] or found[5]) or not re.match(r" ?(?!plus\b)[^\W\d]", text[found.end() :])
