"""RollTables exported from Foundry VTT: one, a list of them, or a compendium with one on each line."""

import html
import json
import re
from collections import Counter
from functools import partial
from typing import Any

from pydantic import BaseModel, Field, FiniteFloat, ValidationError

from bot.markup import clean, code, quoted, shorten
from bot.refusal import Refusal
from bot.table.core.english import listed
from bot.table.decks.die import die_of
from bot.table.decks.entries import ENTRY_LENGTH, MOST_ENTRIES, Part, Reading, entry, too_many, whole_weights
from bot.table.decks.formats.inline import BRACKETED, is_dice
from bot.table.decks.formats.source import Source
from bot.table.decks.ranges import uncovered

_EXPORT = f"In Foundry, right-click the table and choose {code('Export Data')}."
_YAML_KEYS = ("\nresults:\n", "\nformula: ")
_BREAK = re.compile(r"</?(?:p|br|div|li|tr|td|h\d)\b[^<>]*>", re.IGNORECASE)
_TAG = re.compile(r"</?[a-z][^<>]*>", re.IGNORECASE)
_LINK = re.compile(r"[@&]\w+\[([^\[\]]*)\](?:\{([^{}]*)\})?")
_ROLL = re.compile(rf"{BRACKETED.pattern}(?:\{{([^{{}}]*)\}})?")
_ROLL_COMMAND = re.compile(r"/(?:r|roll|gmr|gmroll|br|broll|blindroll|sr|selfroll|pr|publicroll) ")


class _Result(BaseModel):
    text: str | None = None
    """Until version 13, which has a name and a description."""
    name: str | None = None
    description: str | None = None
    range: tuple[int | None, int | None] | tuple[()] | None = None
    weight: FiniteFloat | None = None
    collection: str | None = Field(None, alias="documentCollection")
    old_collection: str | None = Field(None, alias="collection")
    uuid: str | None = Field(None, alias="documentUuid")

    @property
    def is_table(self) -> bool:
        return "RollTable" in f"{self.collection} {self.old_collection} {self.uuid}"


class _RollTable(BaseModel):
    formula: str | None = None
    replacement: bool = True
    results: list[_Result]


def parts(source: Source) -> list[Part]:
    tables = [one for one in _documents(source) if _is_roll_table(one)]
    if not tables and (source.has_suffix(".json", ".db") or all(key in source.text for key in _YAML_KEYS)):
        raise Refusal(
            f"That is not a RollTable in Foundry's JSON. {_EXPORT} "
            "From another program, save it as plain text or CSV, with one entry on each line."
        )
    titles = [_words(str(one.get("name") or "")) for one in tables]
    return [
        Part(title, partial(_read, one, title), None, True) for one, title in zip(tables, titles, strict=True)
    ]


def _documents(source: Source) -> list[Any]:
    text = source.text
    if not text.lstrip().startswith(("{", "[")):
        return []
    lines = []
    for pieces in ([text], text.split("\n")):
        try:
            found = [json.loads(piece, strict=False) for piece in pieces if piece.strip()]
        except (ValueError, RecursionError) as error:
            lines.append(getattr(error, "lineno", 1))
        else:
            return found[0] if len(found) == 1 and isinstance(found[0], list) else found
    if source.has_suffix(".json") or '"results"' in text:
        raise Refusal(f"Line {lines[0]} is not valid JSON. {_EXPORT}")
    return []


def _is_roll_table(document: object) -> bool:
    if not (isinstance(document, dict) and isinstance(results := document.get("results"), list)):
        return False
    return "formula" in document or any(isinstance(one, dict) and "range" in one for one in results)


def _read(document: object, title: str) -> Reading:
    try:
        table = _RollTable.model_validate(document)
    except ValidationError as error:
        place = error.errors()[0]["loc"]
        where = f"Result {int(place[1]) + 1}" if len(place) > 1 else "That table"
        field = place[2] if len(place) > 2 else place[0]
        raise Refusal(f"{where}: I cannot read its {code(field)}. {_EXPORT}") from None
    if len(table.results) > MOST_ENTRIES:
        raise too_many()
    if not table.results:
        return Reading([])
    ways, notes = _ways(table)
    texts = [_text(result) for result in table.results]
    shortened = []
    weights, rounding = whole_weights(list(ways.values()))
    found = []
    for drawn, weight in zip(ways, weights, strict=True):
        if not (text := " · ".join(filter(None, (texts[at] for at in drawn)))):
            raise Refusal(f"Result {drawn[0] + 1} has no text. Give it some in Foundry, and export it again.")
        if len(text) > ENTRY_LENGTH:
            text = re.sub(r"\[\[(?!.*\]\]).*", "…", shorten(text, ENTRY_LENGTH))
            shortened.append(str(drawn[0] + 1))
        found.append(entry(f"Result {drawn[0] + 1}", text, weight))
    if shortened:
        notes.append(f"Shortened result {listed(shortened)} to {ENTRY_LENGTH:,} characters.")
    if any(len(drawn) > 1 for drawn in ways):
        notes.append("Joined the results that share a roll, as Foundry draws them together.")
    if never := sorted(set(range(len(texts))).difference(*ways)):
        notes.append(f"Left out result {listed(str(at + 1) for at in never)}, which no roll reaches.")
    if any(result.is_table for result in table.results):
        notes.append("A result that is another table shows that table's name, and does not roll on it.")
    is_deck = not table.replacement and set(weights) == {1}
    if not (table.replacement or is_deck):
        notes.append("Its results can come up again, though in Foundry they could not.")
    return Reading(found, not is_deck, (*notes, *rounding), title)


def _ways(table: _RollTable) -> tuple[Counter[tuple[int, ...]], list[str]]:
    """How many rolls draw each set of results. Foundry goes by ranges, and weights only help to set them."""
    ranges = {}
    for at, result in enumerate(table.results):
        low, high = result.range or (None, None)
        if low is not None and high is not None:
            ranges[at] = low, high
    if not ranges:
        weights = {(at,): max(1, round(one.weight or 1)) for at, one in enumerate(table.results)}
        return Counter(weights), ["Took the weights of a Foundry table, as it has no ranges."]
    formula = (table.formula or "").strip() or f"d{max(high for _, high in ranges.values())}"
    if not (die := die_of(formula.lower())):
        raise Refusal(
            f"I cannot work out the odds of {quoted(clean(formula))}. Give the table plain dice in Foundry."
        )
    drawn: dict[int, list[int]] = {face: [] for face in sorted(die.ways)}
    if (
        sum(max(0, min(high, die.high) - max(low, die.low)) for low, high in ranges.values())
        > 20 * die.high + 10**5
    ):
        raise Refusal("That table's ranges overlap too much. Give each result a range of its own in Foundry.")
    for at, (low, high) in ranges.items():
        for face in range(max(low, die.low), min(high, die.high) + 1):
            drawn.get(face, []).append(at)
    ways: Counter[tuple[int, ...]] = Counter()
    for face, results in drawn.items():
        ways[tuple(results)] += die.ways[face]
    del ways[()]
    if not ways:
        raise Refusal(
            f"No roll of {die.name} reaches a result of that table. Correct its formula in Foundry."
        )
    missing = [face for face, results in drawn.items() if not results]
    said = f"Weighted each result of a Foundry table by its range on {die.name}."
    return ways, [said, uncovered(die, missing)] if missing else [said]


def _text(result: _Result) -> str:
    name, description = _words(result.name or ""), _words(result.description or result.text or "")
    return description if description.startswith(name) else ": ".join(filter(None, (name, description)))


def _words(markup: str) -> str:
    text = html.unescape(_TAG.sub("", _BREAK.sub(" ", markup)))
    text = _LINK.sub(lambda link: link[2] or link[1].rpartition(".")[2], text)
    return " ".join(clean(_ROLL.sub(_roll, text).encode(errors="replace").decode()).split())


def _roll(found: re.Match[str]) -> str:
    """Dice that we can roll stay dice. A game system's buttons, such as `/save dex 15`, become words."""
    notation = _ROLL_COMMAND.sub("", found[1], count=1).partition("#")[0].strip()
    if not notation.startswith("/") and is_dice(notation):
        return found[2] or f"[[{notation}]]"
    return found[2] or re.sub(r"\b(?:format=\S+|(?!dc)\w+=)", "", notation.lstrip("/")).replace("dc=", "DC ")
