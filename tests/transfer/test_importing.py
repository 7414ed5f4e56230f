"""Storing a file's characters, and who may take which out."""

import pytest

from bot.refusal import Refusal
from bot.table.core import limits
from tests.transfer.helpers import bring, take

PARTY = "Name,HP,AC,Class,Wepons\nMira,12/20,15,ranger,bow\nBorin,32,17,fighter,axe\n"


def test_the_reply_says_what_was_read_and_one_undo_takes_it_back(top):
    before = top.dump()
    said = bring(top, PARTY, by=top.ann)
    assert said.text.splitlines() == [
        "📥 Imported **2 characters**: Mira and Borin.",
        "-# They are yours. `/character give` hands one to its player.",
        "2 with HP, 0 with an attack.",
        "❗ No attack was found.",
        "Columns read: HP and AC.",
        "Kept as notes: `Class` and `Wepons`.",
        "❔ Did `Wepons` mean Weapon? If so, rename it and import again.",
        "-# `/undo` takes it back.",
    ]
    assert not said.private
    assert (top.left("Mira", "hp"), top.character("Borin").owner) == (12, top.ann.user)
    assert "importing 2 characters" in top.undo(by=top.ann).text
    assert top.dump() == before


def test_one_character_is_shown_as_read_and_becomes_active(top):
    top.create("Old")
    assert "hp 20, ac 15, HP 12/20" in bring(top, "hp 12/20, ac 15", "Mira_Vale.txt", by=top.ann).text
    assert take(top, by=top.ann).name == "mira-vale.json"


def test_a_mistake_in_the_last_row_stores_nothing(top):
    with pytest.raises(Refusal, match="Row 4, Orc: HP runs from 0 to 15, so it cannot be 16"):
        bring(top, f"{PARTY}Orc,16/15,13,brute,club")
    assert top.dump() == {}


def test_a_full_server_takes_none(top, monkeypatch):
    monkeypatch.setattr(limits, "CHARACTERS", 1)
    with pytest.raises(Refusal, match="at most 1 characters"):
        bring(top, PARTY)


def test_npcs_arrive_in_private(top):
    assert bring(top, PARTY, npc=True).private
    assert top.character("Mira").veiled
    assert bring(top, "Name,Hidden,HP\nLurker,x,3").private
    assert top.character("Lurker").npc and top.character("Lurker").hidden


def test_a_current_column_that_is_no_pool_is_a_note(top):
    assert "Kept as notes: `current floor`" in bring(top, "Name,HP,Current floor\nMira,3,2").text
    assert top.character("Mira").sheet["note:current floor"]["text"] == "2"


def test_replacing_asks_and_keeps_all_but_the_sheet(top):
    top.create("mira", "hp 1/5, luck 3")
    top.fight("mira")
    top.status("mira", "Prone")
    old, before = top.character("Mira"), top.dump()
    asked = bring(top, PARTY)
    assert asked.private and asked.buttons == ["Replace", "Add only the 1 new", "Cancel"]
    assert top.character("Mira") == old
    with pytest.raises(Refusal, match="whoever used the command"):
        top.press(asked, "Replace", by=top.ann)
    assert "replacing 1" in top.press(asked, "Replace").text
    new = top.character("Mira")
    assert (new.id, new.owner, new.statuses, new.encounter) == (
        old.id,
        old.owner,
        old.statuses,
        old.encounter,
    )
    assert "number:luck" not in new.sheet and top.left("Mira", "hp") == 12
    with pytest.raises(Refusal, match="already been settled"):
        top.press(asked, "Replace")
    top.undo()
    assert top.dump() == before


def test_the_other_answers_leave_the_existing_one_alone(top):
    top.create("Mira", "hp 5")
    before = top.dump()
    assert "Nothing was imported" in top.press(bring(top, PARTY), "Cancel").text
    assert top.dump() == before
    top.press(bring(top, PARTY), "Add only the 1 new")
    assert (top.left("Mira", "hp"), top.left("Borin", "hp")) == (5, 32)


def test_an_answer_covers_only_what_was_asked(top):
    top.create("Mira")
    first, second = bring(top, PARTY), bring(top, PARTY)
    with pytest.raises(Refusal, match="only your latest file"):
        top.press(first, "Replace")
    top.create("Borin")
    with pytest.raises(Refusal, match="changed since I asked"):
        top.press(second, "Replace")
    top.now += 2 * 86_400
    with pytest.raises(Refusal, match="for a day"):
        top.press(second, "Replace")


def test_a_player_cannot_replace_anothers_character_or_learn_of_a_hidden_one(top):
    top.create("Borin", "hp 9", by=top.bob)
    with pytest.raises(Refusal, match="Row 3: there is already a character called Borin and it is not yours"):
        bring(top, PARTY, by=top.ann)
    top.create("Mira", "hp 77", hidden=True)
    assert bring(top, "Name,HP\nMira,3", by=top.ann).text.startswith("📥 Imported **Mira**")
    assert top.left("Mira 2", "hp") == 77


def test_replacing_never_reveals(top):
    top.create("Mira", hidden=True)
    assert top.press(bring(top, PARTY), "Replace").private
    assert top.character("Mira").hidden


def test_a_player_exports_only_what_they_control(top):
    top.create("Mira")
    top.create("Borin", by=top.bob)
    top.create("Ogre", npc=True)
    top.create("Lurker", hidden=True)
    for who, refusal in (("Mira, Borin", "not yours"), ("Ogre", "not yours"), ("Lurker", "No character")):
        with pytest.raises(Refusal, match=refusal):
            take(top, who, by=top.ann)

    def names(who, by):
        lines = take(top, who, "text", by).content.decode().splitlines()
        return [line.removeprefix("name: ") for line in lines if line.startswith("name")]

    assert names("all", top.ann) == names("party", top.ann) == ["Mira"]
    assert names("party", top.gm) == ["Borin", "Mira"]
    assert names("all", top.gm) == ["Borin", "Lurker", "Mira", "Ogre"]
