"""Other programs' files that cannot be read well. Each is refused by name, with what to do instead."""

from typing import Any

from bot.markup import code
from bot.refusal import Refusal

_TEMPLATE = f"fill in the sheet from {code('/character export template:True')}"
_PASTE = f"paste its stat block into {code('/character edit')} in Freeform"
_LEAVES_OUT = "which leaves the totals, such as armour class and bonuses to hit, for that program to work out"


def refuse_pdf(data: bytes) -> None:
    if data.lstrip().startswith(b"%PDF-"):
        raise Refusal(f"That is a PDF, which I do not read. For a monster, {_PASTE}. Otherwise {_TEMPLATE}.")


def refuse_object(values: dict[str, Any]) -> None:
    """`values` are what the game has left of a JSON object, after reading what it knows."""
    values = {key.lower(): one for key, one in values.items()}
    inner = values.get("system") or values.get("data")
    if "basehitpoints" in values and "stats" in values:
        raise Refusal(f"That is a D&D Beyond character, {_LEAVES_OUT}. Instead, {_TEMPLATE}.")
    if isinstance(inner, dict) and "type" in values and values.keys() & {"items", "prototypetoken", "token"}:
        raise Refusal(
            f"That is a Foundry VTT actor, {_LEAVES_OUT}. For a monster, {_PASTE}. Otherwise {_TEMPLATE}."
        )
    if isinstance(values.get("ac"), list) and isinstance(hp := values.get("hp"), dict) and "formula" in hp:
        raise Refusal(
            f"That is a 5etools bestiary, whose tags I do not read. Save its monsters as Markdown and "
            f"import that, or for one monster, {_PASTE}."
        )
    if isinstance(values.get("attributes"), dict) and "ancestryhp" in values["attributes"]:
        raise Refusal(
            f"That is a Pathbuilder character, which this game cannot use. A GM can pick Freeform with "
            f"{code('/table game')}."
        )
