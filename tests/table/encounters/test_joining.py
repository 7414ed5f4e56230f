import pytest

from bot.refusal import Refusal
from bot.table.encounters import initiative, leave
from bot.table.encounters.initiative import Entrance


@pytest.mark.parametrize("npc", [False, True])
def test_a_player_cannot_get_a_say_in_somebody_elses_group(top, npc):
    top.create("Mira", by=top.ann, npc=npc)
    top.fight()
    top.add("Orc", 10, group="Orcs")
    with pytest.raises(Refusal, match="somebody else's group"):
        top.do(initiative.join, "Mira", Entrance(group="orcs"), by=top.ann)


def test_coming_back_into_a_group_gives_no_second_turn(top):
    top.create("Mira")
    top.fight("Mira", "Elf")
    top.add("Orc", 10, group="Orcs")
    top.next(2)
    top.do(leave.remove, "Mira")
    with pytest.raises(Refusal, match="has acted in this round"):
        top.add("Mira", group="Orcs")
    top.next(2)
    assert "joins Orcs" in top.add("Mira", group="Orcs").text


@pytest.mark.parametrize("typed", ["Zarthak", "zar"])
def test_a_mistyped_name_is_suggested_in_private_and_never_acted_on(top, typed):
    top.create("Zarthax", hidden=True)
    top.fight()
    joined, hint = top.add(typed).reports
    assert (top.order, joined.private, hint.private) == ([typed], False, True)
    assert "Did you mean Zarthax?" in hint.text


def test_a_hidden_npc_is_not_suggested_to_a_player(top):
    top.create("Zarthax", hidden=True)
    top.do(initiative.start, by=top.ann)
    assert "Zarthax" not in top.add("Zarthak", by=top.ann).text


def test_an_order_of_only_hidden_npcs_looks_empty_to_players_alone(top):
    top.fight()
    top.add("Spy", hidden=True)
    assert ["Nobody has joined" in top.tracker(by).text for by in (top.ann, top.gm)] == [True, False]


def test_a_score_of_zero_or_less_can_be_held(top):
    top.fight()
    top.add("A", 0)
    top.add("B", -1)
    top.next()
    top.hold("A", -2)
    assert top.turn == (1, "B")


def test_a_players_rest_runs_out_only_their_own_statuses(top):
    top.create("Mira")
    top.fight("Mira", "Orc")
    top.status("Mira, Orc", "Blessed", "3 rounds")
    top.rest("Mira", by=top.ann)
    assert (top.statuses("Mira"), top.statuses("Orc")) == ([], ["Blessed (3 rounds)"])


def test_only_whoever_runs_a_fight_can_rest_in_the_middle_of_it(top):
    top.create("Mira")
    top.fight("Mira")
    top.next()
    with pytest.raises(Refusal, match="is in an encounter"):
        top.rest("Mira", by=top.ann)
    assert "long rest" in top.rest("Mira").text


def test_a_gm_whose_npc_rests_by_default_is_told_of_the_party(top):
    top.create("Orc", npc=True)
    assert "who:party" in top.rest(None).text


def test_a_name_from_another_game_is_refused_unless_new_npcs_are_plainly_meant(top):
    top.create("Orc", npc=True)
    top.game("2d12")
    top.fight()
    with pytest.raises(Refusal, match=r"plays Freeform.*give `values`"):
        top.add("Orc")
    top.add("Orc", 5, count=2)
    assert sorted(top.order) == ["Orc 1", "Orc 2"]


def test_a_recap_has_no_worst_roll_when_all_were_as_good(top):
    top.create("Mira")
    top.fight("Mira")
    top.faces.push(7, 7)
    top.check("Mira")
    top.check("Mira")
    recap = top.do(leave.end).text
    assert ("Luckiest roll" in recap, "Unluckiest roll" in recap) == (True, False)


def test_a_groups_turn_pings_each_of_its_players(top):
    top.create("Mira")
    top.create("Borin", by=top.bob)
    top.fight()
    for name in ("Mira", "Borin"):
        top.add(name, group="Heroes")
    assert top.next().reports[0].pings == (top.ann.user, top.bob.user)
