"""Typed ability scores keep their meaning until their button is pressed."""

import pytest

from bot.refusal import Refusal
from bot.table.characters import manage
from bot.table.sheets import roster
from bot.table.undo import changes
from tests.transfer.helpers import bring


def number(top, who, name):
    return top.character(who).sheet[f"number:{name}"]["value"]


def test_the_button_converts_what_was_typed_and_keeps_the_scores(top):
    said = top.create("Pia", "str 7, dexterity 15, luck 12")
    assert "`str -2, dexterity +2`" in said.text and number(top, "Pia", "dexterity") == 15
    top.press(said, "Convert scores", by=top.ann)
    top.press(top.set("Pia", "con 30"), "Convert scores")
    assert [number(top, "Pia", one) for one in ("str", "dexterity", "con", "luck")] == [-2, 2, 10, 12]
    assert top.character("Pia").sheet["note:scores"]["text"] == "Str 7, Dex 15, Con 30"
    assert not top.set("Pia", "con 10, wis 3").buttons


def test_undo_takes_back_the_conversion_alone(top):
    top.press(top.create("Ox", "str 41, dex 14"), "Convert scores")
    assert number(top, "Ox", "str") == 15
    top.do(changes.undo)
    assert top.character("Ox").sheet["number:str"]["value"] == 41


def test_a_number_that_has_changed_since_is_left_alone(top):
    said = top.create("Pia", "str 18")
    top.set("Pia", "str 9")
    with pytest.raises(Refusal, match="changed since"):
        top.press(said, "Convert scores", by=top.ann)


def test_only_whoever_runs_a_character_converts_it(top):
    with pytest.raises(Refusal, match="not yours"):
        top.press(top.create("Pia", "str 18"), "Convert scores", by=top.bob)
    said = bring(top, "Name,Str\nIda,18\nBo,12", by=top.ann)
    top.do(manage.give, "Bo", top.bob.user, by=top.ann)
    with pytest.raises(Refusal, match="not yours"):
        top.press(said, "Convert scores", by=top.ann)


def test_an_npcs_scores_are_not_shown_to_the_table(top):
    said = top.create("Ogre", "str 19", npc=True)
    public, private = said.reports
    assert private.private and "Convert scores" not in [one.label for one in public.buttons]
    assert "Convert scores" in said.buttons and "str" not in public.text
    assert "+4" not in top.press(said, "Convert scores").text


def test_an_abilitys_two_names_are_one_number(top):
    top.create("Pia", "dexterity 1, dex save 5")
    top.set("Pia", "dex 3")
    assert "number:dex" not in top.character("Pia").sheet
    assert top.chance("Pia", "dex", 21) * 20 == 3
    assert top.ask(lambda table: table.game.numbers(table, roster.find(table, "Pia"))["dex"]) == 3
    top.set("Pia", "remove dex")
    assert list(top.character("Pia").sheet) == ["number:dex save"]


def test_a_skill_falls_back_on_its_ability_only_beside_kept_scores(top):
    top.create("Pia", "str 4")
    assert top.chance("Pia", "athletics", 21) == 0
    top.press(top.set("Pia", "str 18"), "Convert scores")
    assert top.chance("Pia", "athletics", 21) * 20 == 4
