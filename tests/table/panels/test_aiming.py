"""The attack form's targets, and the end of a fight."""

import pytest

from bot.refusal import Refusal
from bot.table.core import forms
from bot.table.panels import acting

WON = "All foes down: end the fight"


@pytest.fixture
def fight(top):
    top.create("Mira", "hp 9, ability dart 1[force], ability blast 1[fire] area")
    top.create("Borin", "hp 9", by=top.bob)
    top.fight("Mira", "Borin")
    top.add("Rat", 1, count=2, values="hp 2")
    top.next()
    return top


def attack_form(top):
    return top.do(acting.open_action, "attack", top.character("Mira").id, 0, 0, by=top.ann).reports[0].dialog


def send(top, **answers):
    return top.do(forms.submit, attack_form(top).route[1], answers, by=top.ann)


def test_two_ticks_for_a_single_blow_ask_first(fight):
    asked = send(fight, ability="Dart", who="Rat 1\nRat 2")
    assert asked.private and asked.buttons == ["Only Rat 1", "Only Rat 2", "All of them"]
    with pytest.raises(Refusal, match="not yours"):
        fight.press(asked, "Only Rat 2", by=fight.bob)
    fight.press(asked, "Only Rat 2", by=fight.ann)
    assert (fight.left("Rat 1", "hp"), fight.left("Rat 2", "hp")) == (2, 1)


def test_again_names_the_mods_that_it_repeats(fight):
    fight.set("Rat 1", "hp 90")
    assert "Again: Dart (half) → Rat 1" in send(fight, ability="Dart", who="Rat 1", mods="half").buttons


def test_with_no_foe_in_sight_standing_the_fight_can_end_and_no_friend_is_aimed_at(fight):
    fight.add("Lurker", 0, values="hp 9", hidden=True)
    assert WON not in send(fight, ability="Blast", who="Rat 1\nRat 2").buttons
    assert WON in send(fight, ability="Blast", who="Rat 1\nRat 2").buttons
    (targets,) = [one for one in attack_form(fight).questions if one.name == "who"]
    assert not any(pick.chosen for pick in targets.picks)
    assert {WON, "GM panel"} <= set(fight.next(2).buttons)
    assert "GM view" in fight.tracker().buttons
