import json

import pytest

from bot.refusal import Refusal
from bot.table.decks.files import read_file


def table(formula, *ranges, **more):
    results = [{"text": f"R{at}", "weight": 1, "range": one} for at, one in enumerate(ranges, 1)]
    return {"name": "Tides", "formula": formula, "results": results} | more


def read(document, name="a.json", which=""):
    text = document if isinstance(document, str) else json.dumps(document)
    return read_file(name, text.encode(), which)


@pytest.mark.parametrize(
    ("document", "entries", "said"),
    [
        (table("1d8", [8, 8], [1, 7]), [("R2", 7), ("R1", 1)], "on d8"),
        (table("2d6", [2, 6], [7, 12]), [("R1", 15), ("R2", 21)], "on 2d6"),
        (table("1d66", [1, 60], [61, 66]), [("R1", 60), ("R2", 6)], "on d66"),
        (table("(1d6 * 10) + 1d6", [11, 26], [31, 66]), [("R1", 12), ("R2", 24)], "by its range"),
        (table("", [1, 2], [3, 3]), [("R1", 2), ("R2", 1)], "on d3"),
        (table("1d6", [1, 2], [4, 5]), [("R1", 2), ("R2", 2)], "do not cover the d6: 3 and 6"),
        (table("1d4", [1, 4], [4, 4]), [("R1", 3), ("R1 · R2", 1)], "share a roll"),
        (table("1d4", [1, 4], [5, 6]), [("R1", 4)], "Left out result 2"),
        (table("1d4", [1, 3], [4, 4], replacement=False), [("R1", 3), ("R2", 1)], "can come up again"),
        (
            table("", results=[{"text": "Ebb", "weight": 3}, {"text": "Flow"}]),
            [("Ebb", 3), ("Flow", 1)],
            "weights",
        ),
    ],
)
def test_the_odds_are_those_of_the_formula_and_the_ranges(document, entries, said):
    reading = read(document)
    assert (reading.entries, reading.is_table, reading.title) == (entries, True, "Tides")
    assert said in " ".join(reading.notes)


@pytest.mark.parametrize(
    ("result", "text"),
    [
        ({"type": 0, "text": "<b>Ebb</b> &amp; flow<br>[[1d4]] hours"}, "Ebb & flow [[1d4]] hours"),
        ({"type": 2, "text": "Crab", "collection": "world.beasts", "resultId": "x1"}, "Crab"),
        ({"type": "text", "name": "", "description": "<p>[[/r 2d4#Crabs]] crabs</p>"}, "[[2d4]] crabs"),
        ({"type": "document", "name": "Crab", "description": "", "documentUuid": "Actor.x1"}, "Crab"),
        ({"name": "Surge", "description": "Meet @UUID[Actor.x1]{a crab}"}, "Surge: Meet a crab"),
        ({"description": "[[/save ability=str dc=12]] or &amp;Reference[prone]"}, "save str DC 12 or prone"),
        ({"text": "[[@tide.height]] feet \ud800\ufdd0"}, "@tide.height feet ?"),
    ],
)
def test_old_and_new_results_become_plain_text(result, text):
    assert read(table("1d1", results=[result | {"range": [1, 1]}])).entries == [(text, 1)]


def test_a_long_result_is_shortened_without_cutting_its_dice():
    reading = read(table("1d1", results=[{"text": "x" * 995 + "[[1d6]] more", "range": [1, 1]}]))
    assert reading.entries == [("x" * 995 + "…", 1)] and "Shortened result 1" in reading.notes[1]


def test_even_results_without_replacement_are_a_deck():
    assert not read(table("1d2", [1, 1], [2, 2], replacement=False)).is_table


def test_a_compendium_offers_its_tables():
    both = [table("1d2", [1, 2]), table("1d4", [1, 4], name="Winds")]
    for name, text in (("a.json", json.dumps(both)), ("a.db", "\n".join(map(json.dumps, both)))):
        with pytest.raises(Refusal, match="2: Winds"):
            read(text, name)
        assert read(text, name, "winds").entries == [("R1", 4)]


@pytest.mark.parametrize(
    ("name", "document", "cause"),
    [
        ("a.json", {"results": [{"name": "Crab"}]}, "not a RollTable"),
        ("a.yml", "name: Tides\nresults:\n  - text: Ebb\nformula: 1d1", "not a RollTable"),
        ("a.txt", '{"formula": "1d4",\n"results": [,]}', "Line 2 is not valid JSON"),
        ("a.json", table("1d6 + @level", [1, 6]), "odds of.*@level"),
        ("a.json", table("1d6", [7, 9]), "No roll of d6"),
        ("a.json", table("1d6", [1, 3], ["four", 6]), "Result 2.*range"),
        ("a.json", table("1d6", results=[{"range": [1, 6]}]), "Result 1 has no text"),
        ("a.json", table("1d6"), "no entries"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(name, document, cause):
    with pytest.raises(Refusal, match=cause):
        read(document, name)
