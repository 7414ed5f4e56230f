"""Everything that is wrong with a game's file, gathered so that it is all told at once."""

import copy
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from bot.games.own.schema import Part, Rules, spellings_of
from bot.markup import code, quoted, shorten
from bot.refusal import Refusal
from bot.table.core.english import listed, plural
from bot.table.core.names import near_miss

Path = Sequence[str | int]
_TYPES = {
    "int": f"a whole number, without quotes, such as {code('3')}",
    "string": f"text in quotes, such as {code(chr(34) + 'Grit' + chr(34))}",
    "bool": f"{code('true')} or {code('false')}, without quotes",
    "list": f"a list in square brackets, such as {code('[1, 5]')}",
    "dict": f"names with their values, under a {code('[heading]')} or in {code('{ }')}",
    "model": f"keys with their values, under a {code('[heading]')} or in {code('{ }')}",
}
_MOST_TOLD = 60
_MOST_ROUNDS = 4


class Mistakes:
    def __init__(self) -> None:
        self._found: dict[str, str] = {}

    def __bool__(self) -> bool:
        return bool(self._found)

    def add(self, where: str, what: str) -> None:
        """Only the first at each key, as any other mostly follows from it."""
        if len(self._found) < _MOST_TOLD and not any(
            where == known or where.startswith(f"{known}.") for known in self._found
        ):
            self._found[where] = what

    @contextmanager
    def at(self, *path: str | int) -> Iterator[None]:
        """A refusal inside is a mistake at this key."""
        try:
            yield
        except Refusal as refusal:
            self.add(written(path), refusal.text)

    def refusal(self) -> Refusal:
        lines = [f"• {quoted(where)} {what}" for where, what in self._found.items()]
        rest = ["There may be more."] if len(lines) == _MOST_TOLD else []
        opening = f"That game has {plural(len(lines), 'mistake')}, so nothing was changed."
        return Refusal("\n".join([opening, *lines, *rest]))


def written(path: Path) -> str:
    """`outcome 2.when`, counting from 1."""
    text = ""
    for step in path:
        text = (
            f"{text.removesuffix('s')} {step + 1}" if isinstance(step, int) else f"{text}.{shorten(step, 40)}"
        )
    return text.removeprefix(".")


def read_rules(data: dict[str, Any], mistakes: Mistakes) -> Rules:
    """A value of the wrong shape is noted and left out, so that the rest can still be checked."""
    data = copy.deepcopy(data)
    for _ in range(_MOST_ROUNDS):
        try:
            return Rules.model_validate(data)
        except ValidationError as error:
            found = error.errors()
        faults = [(fault, _holder(data, fault["loc"])) for fault in found[:_MOST_TOLD]]
        for fault, (path, _, _) in faults:
            mistakes.add(written(path), _explained(fault))
        if found[_MOST_TOLD:]:
            raise mistakes.refusal()
        places = {(id(holder), key): (holder, key) for _, (_, holder, key) in faults}
        for holder, key in reversed(places.values()):
            del holder[key]
    return Rules()


def _holder(data: dict[str, Any], loc: Path) -> tuple[Path, Any, str | int]:
    """As far as the file itself goes along `loc`: the path, and the table or list with its last key."""
    path: list[str | int] = []
    holder: Any = None
    value: Any = data
    key: str | int = ""
    for step in loc:
        if isinstance(value, dict) and isinstance(step, str):
            typed = (one for one in value if step == one or step in spellings_of(one))
            if (
                found := step[:-1] if step.endswith(" ") and step[:-1] in value else next(typed, None)
            ) is None:
                break
            holder, key = value, found
            path.append(step.strip().replace("_", "-") if step in spellings_of(found) else found)
        elif isinstance(value, list) and isinstance(step, int):
            holder, key = value, step
            path.append(step)
        elif isinstance(step, int):
            path.append(step)  # one table stands for a list of them
            continue
        else:
            break
        value = holder[key]
    return path, holder, key


def _explained(fault: ErrorDetails) -> str:
    kind, limits = fault["type"], fault.get("ctx", {})
    name = str(fault["loc"][-1]).strip()
    above = ""
    if len(fault["loc"]) > 1 and any(
        Rules.model_fields.keys() & spellings_of(str(one)) for one in fault["loc"][1:2]
    ):
        above = f" If it is meant for the whole game, move it above the first {code('[heading]')}."
    if kind == "extra_forbidden":
        return _unknown_key(name, _part_at(fault["loc"][:-1]), above)
    if "success" in fault["loc"]:
        return f"is {code('true')}, {code('false')} or {code(chr(34) + 'draw' + chr(34))}."
    if kind == "literal_error":
        return f"can be {limits['expected'].replace(chr(39), chr(34))}."
    if "max_length" in limits:
        unit = "characters" if isinstance(fault["input"], str) else "entries"
        return f"is too long: the most is {limits['max_length']:,} {unit}."
    if "min_length" in limits:
        return f"needs {plural(limits['min_length'], 'value')}."
    if "ge" in limits or "le" in limits:
        return f"is at least {limits['ge']:,}." if "ge" in limits else f"is at most {limits['le']:,}."
    return f"takes {_TYPES.get(kind.partition('_')[0], 'another kind of value')}.{above}"


def _unknown_key(typed: str, part: type[Part], above: str) -> str:
    if part.model_fields.keys() & spellings_of(typed):
        return "is given twice. Keep one."
    known = [key.replace("_", "-") for key in part.model_fields]
    if above:
        return f"is not a key here.{above}"
    if close := near_miss(typed, known):
        return f"is not a key here. Did you mean {code(close)}?"
    homes = [key for key in Rules.model_fields if part is Rules and _has_key(_part_at((key,)), typed)]
    if homes:
        return f"belongs under {listed((code(f'[{home}]') for home in homes), 'or')}."
    return f"is not a key here. Try {listed(map(code, known), 'or', most=25)}."


def _has_key(part: type[Part], typed: str) -> bool:
    return bool(part.model_fields.keys() & spellings_of(typed))


def _part_at(loc: Path) -> type[Part]:
    part: type[Part] = Rules
    is_entry = False
    for step in loc:
        if not is_entry and (field := part.model_fields.get(str(step))):
            inner = next(_parts_in(field.annotation), part)
            part, is_entry = inner, field.annotation is not inner
        else:
            is_entry = False
    return part


def _parts_in(annotation: Any) -> Iterator[type[Part]]:
    if isinstance(annotation, type) and issubclass(annotation, Part):
        yield annotation
    for inner in get_args(annotation):
        yield from _parts_in(inner)
