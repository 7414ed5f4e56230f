import pytest

KESS = """agility 2, awareness 3, skill marksmanship 2, skill acrobatics 1, skill surgery 1 specialised
weapon pistol 2 far with awareness > marksmanship, item crowbar 3, ability blink 2 energy 3"""


@pytest.fixture
def nem(top):
    """Ann's Kess, Bob's Odran and the GM's Raider, with the drama die put away."""
    top.game("nemron")
    top.house_rule("drama", "off")
    top.create("Kess", KESS)
    top.create("Odran", by=top.bob)
    top.create("Raider", "skill ambush 2", npc=True)
    return top


@pytest.fixture
def fight(nem):
    """Round 1, on Kess's turn."""
    nem.fight("Kess", "Odran", "Raider")
    nem.next()
    return nem
