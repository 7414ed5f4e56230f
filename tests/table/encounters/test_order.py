import pytest

from bot.refusal import Refusal
from bot.table.encounters import actions, back, leave, order, turns
from bot.table.sheets import roster


@pytest.fixture
def abc(top):
    for name in "ABC":
        top.create(name, "hp 20")
    top.fight("A", "B", "C")
    return top


def following(top, count):
    seen = []
    for _ in range(count):
        top.next()
        seen.append("{1}{0}".format(*top.turn))
    return " ".join(seen)


def rescore(top, who, score):
    top.do(lambda table: order.adjust(table, roster.find(table, who), score, hidden=None, open=None))


def test_the_first_next_starts_round_one_at_the_top(abc):
    assert abc.turn == (0, None)
    assert following(abc, 4) == "A1 B1 C1 A2"


@pytest.mark.parametrize(
    ("score", "expected"), [(85, "C1 A2 D2 B2"), (75, "D1 C1 A2 B2"), (80, "D1 C1 A2 B2")]
)
def test_joining_mid_round(abc, score, expected):
    abc.next(2)
    abc.add("D", score)
    assert abc.turn == (1, "B")
    assert following(abc, 4) == expected


@pytest.mark.parametrize(
    ("who", "score", "expected"),
    [("A", 1, "C1 B2 C2 A2"), ("C", 99, "C2 A2 B2 C3"), ("B", 1, "C1 A2 C2 B2"), ("B", 99, "C1 B2 A2 C2")],
)
def test_a_changed_score_keeps_the_marker_and_gives_no_second_turn(abc, who, score, expected):
    abc.next(2)
    rescore(abc, who, score)
    assert abc.turn == (1, "B")
    assert following(abc, 4) == expected


def test_leaving_and_coming_back_gives_no_second_turn(abc):
    abc.next(2)
    abc.do(leave.remove, "A")
    abc.add("A", 1)
    assert following(abc, 4) == "C1 B2 C2 A2"


@pytest.mark.parametrize(
    ("steps", "who", "now", "then"),
    [
        (2, "A", (1, "B"), "C1"),
        (2, "B", (1, "C"), "A2"),
        (3, "C", (2, "A"), "B2"),
        (1, "A, B", (1, "C"), "C2"),
    ],
)
def test_removing(abc, steps, who, now, then):
    abc.next(steps)
    abc.do(leave.remove, who)
    assert abc.turn == now
    assert following(abc, 1) == then


def test_an_emptied_encounter_can_be_filled_again(abc):
    abc.next()
    abc.do(leave.remove, "A, B, C")
    with pytest.raises(Refusal, match="Nobody is in"):
        abc.next()
    abc.add("D", 5)
    assert following(abc, 2) == "D2 D3"


def test_equal_scores_are_separate_turns_in_a_steady_order(top):
    top.fight()
    for name in "CAB":
        top.add(name, 10)
    assert following(top, 6) == "C1 A1 B1 C2 A2 B2"


def test_copies_have_their_own_health_and_a_group_shares_a_turn(abc):
    abc.add("Orc", 85, values="hp 15", count=2, group="Orcs")
    abc.add("orc", values="hp 9", count=2, group="ORCS")
    abc.damage("Orc 2", 5)
    assert [abc.left(f"Orc {at}", "hp") for at in (1, 2, 3, 4)] == [15, 10, 9, 9]
    assert following(abc, 3) == "A1 Orcs1 B1"


def test_copies_of_a_stored_npc_leave_it_alone_and_go_when_the_encounter_ends(top):
    top.create("Wolf", "hp 11", npc=True)
    top.fight()
    top.add("wolf", count=2)
    top.damage("Wolf 1", 4)
    assert top.left("Wolf 1", "hp") == 7
    top.do(leave.end)
    assert top.left("Wolf", "hp") == 11
    with pytest.raises(Refusal, match="No character"):
        top.character("Wolf 1")


def test_holding_waits_for_one_round_only(abc):
    abc.next()
    abc.hold("A")
    assert abc.turn == (1, "B")
    assert following(abc, 4) == "A1 C1 A2 B2"


@pytest.mark.parametrize(
    ("score", "cause"), [(95, "lower score"), (85, "still be next"), (-1, "lower score")]
)
def test_a_hold_must_lead_somewhere(abc, score, cause):
    abc.next()
    with pytest.raises(Refusal, match=cause):
        abc.hold("A", score)


def test_goto_passes_over_those_between_and_can_return(abc):
    abc.status("A", "Burning 1d1 per turn")
    abc.next()
    abc.do(turns.go_to, "C")
    abc.do(turns.go_to, "A")
    assert abc.left("A", "hp") == 19
    assert following(abc, 3) == "B1 C1 A2"


def test_next_back_next_is_one_next_with_the_same_dice(abc):
    abc.status("B", "Burning 1d20")
    abc.next()
    abc.status("C", "Dazed", "until the start of B's turn")
    before = abc.dump()
    first = abc.next().text
    after = abc.dump()
    abc.do(back.back)
    assert abc.dump() == before
    abc.faces.push(20)
    assert abc.next().text == first
    assert abc.dump() == after
    assert abc.faces.remaining == 1


def test_an_undone_turn_or_join_keeps_its_dice_too(abc):
    joined = abc.add("D").text
    abc.undo()
    assert abc.add("D").text == joined
    abc.status("A", "Burning 1d1000")
    burnt = abc.next().text
    abc.undo()
    assert abc.next().text == burnt


def test_back_keeps_damage_and_can_go_further(abc):
    abc.next(4)
    abc.damage("B", 5)
    abc.do(back.back)
    abc.do(back.back)
    assert (abc.turn, abc.left("B", "hp")) == ((1, "B"), 15)
    abc.undo()
    assert abc.turn == (1, "C")
    abc.do(back.back)
    assert abc.turn == (1, "B")


def test_back_is_refused_when_the_damage_cannot_be_separated(abc):
    abc.status("B", "Burning 1d4 per turn")
    abc.next(2)
    abc.damage("B", 5)
    before = abc.dump()
    with pytest.raises(Refusal, match="/undo"):
        abc.do(back.back)
    assert abc.dump() == before


def test_someone_who_joined_in_a_turn_that_is_taken_back_misses_no_turn(abc):
    abc.next(4)
    abc.add("D", 95)
    abc.do(back.back)
    assert following(abc, 2) == "D2 A2"


def test_damage_and_statuses_stay_on_the_sheet_afterwards(abc):
    abc.damage("A", 5)
    abc.status("A", "Cursed")
    abc.do(leave.end)
    assert (abc.left("A", "hp"), abc.statuses("A")) == (15, ["Cursed"])


def test_an_encounter_holds_a_hundred(abc):
    abc.add("Rat", count=97)
    with pytest.raises(Refusal, match="at most 100"):
        abc.add("One more")


def test_the_recap_counts_what_stands(abc):
    abc.set("A", "weapon axe +30 1d12")
    abc.next()
    abc.faces.push(19, 7, 2, 3, 10, 12)
    abc.attack("A", "B")
    abc.attack("A", "C")
    abc.attack("A", "C")
    abc.undo()
    abc.damage("A", 4)
    assert abc.do(leave.end).text.splitlines() == [
        "🏁 **The encounter is over** after 1 round.",
        "**Damage dealt:** A (10)",
        "**Damage taken:** B (7), A (4) and C (3)",
        "**Luckiest roll:** A, 49 on Axe",
        "**Unluckiest roll:** A, 32 on Axe",
    ]


def test_a_doubled_press_of_an_action_pays_once(top):
    top.game("dromissium")
    top.create("Mira", "vitality 2")
    top.fight("Mira", "Orc")
    top.next()

    def dash(table):
        actions.press_turn_button(table, table.encounter.turn, "Dash")

    top.do(dash)
    with pytest.raises(Refusal, match="has been used"):
        top.do(dash)
    assert top.left("Mira", "stamina") == 4
    top.do(back.back)
    assert top.left("Mira", "stamina") == 6
    top.next()
    top.do(dash)
    assert top.left("Mira", "stamina") == 4
