from bot.table.characters import cards, manage
from bot.table.panels import picks
from bot.table.sheets import roster
from tests.transfer.helpers import bring


def test_closing_an_npc_keeps_the_values_set_with_it_secret(top):
    top.create("Ogre", npc=True)
    top.do(manage.change, "Ogre", "", open=True, hidden=None)
    said = top.do(manage.change, "Ogre", "hp 7919", open=False, hidden=None)
    assert ("7919" in said.text, "7919" in said.full) == (False, True)


def test_a_gift_does_not_replace_the_active_character_of_another_game(top):
    top.create("Mira")
    top.create("Borin", by=top.bob)
    top.game("nemron")
    top.do(manage.give, "Mira", top.bob.user, by=top.ann)
    top.game("freeform")
    assert top.ask(roster.active, by=top.bob).name == "Borin"


def test_a_bestiary_does_not_bury_the_party(top):
    bring(top, "Name,HP\n" + "".join(f"Ant {at:02},1\n" for at in range(30)), npc=True)
    top.create("Zita")
    assert top.do(cards.show_list).text.splitlines()[1].startswith("**Zita**")
    assert top.do(cards.show_list, 1).text.splitlines()[1].startswith("**Ant 09**")
    assert top.ask(picks.in_reach)[0].name == "Zita"
    for user in (top.gm, top.bob):
        assert top.ask(lambda table: roster.offered(table, "", 25), by=user)[0] == "Zita"
