"""Resistances, immunities and vulnerabilities, as stat blocks word them."""

import re

from bot.games.freeform.d20.draft import Draft
from bot.table.core.names import fold
from bot.table.sheets.fields import DAMAGE_WORDS

_TITLES = {"resist": "Resistances", "immune": "Immunities", "vulnerable": "Vulnerabilities"}
_MOST_WORDS = 3
_CONDITION = re.compile(r"\w+ed|exhaustion|prone|unconscious|invisible")
_QUALIFIER = re.compile(
    r"(?i)\b(?:from|that|while|except|but|save|other than|excluding|unless|when|not|by)\b|\("
)


def read(draft: Draft, field: str, text: str) -> bool:
    """Each type is an entry. True if some hold only at times, which a note then says."""
    qualified, conditions, is_limited = [], [], False
    for clause in filter(None, map(str.strip, re.split("[;\n]", text))):
        before, *qualifier = _QUALIFIER.split(clause, maxsplit=1)
        names = [
            re.sub("(?i) damage$", "", one.strip(" .")) for one in re.split(r"(?i)[,，]|\band\b", before)
        ]
        is_plain, has_types = not qualifier, False
        for name in (one for one in names if fold(one) not in ("", "none", "-", "—", "n/a")):
            types = [word for word in fold(name).split() if word in DAMAGE_WORDS]
            if _CONDITION.fullmatch(fold(name)):
                conditions.append(name)
            elif types and len(name.split()) > 1:
                is_plain, has_types = False, True
                for one in types:
                    draft.put(field, one)
            elif len(name.split()) > _MOST_WORDS:
                is_plain = False
            elif types or not qualifier:
                has_types = True
                draft.put(field, name)
        if not is_plain:
            qualified.append(clause)
            is_limited |= has_types
    draft.note(_TITLES[field], "; ".join(filter(None, [*qualified, ", ".join(conditions)])))
    return is_limited
