import pytest


@pytest.fixture
def top(top):
    """Ann's Mira and Bob's Borin, in the original edition."""
    top.game("dromissium")
    top.create(
        "Mira",
        "strength 1, agility 3, vitality 2, erudition 2, intuition 4, hp 24, mana 5, speed 30, "
        "evade mastery, sneak aptitude, reason aptitude, weapon longsword 1d8🩸 aptitude, "
        "spell firebolt 2d6🔥 aptitude mana 2",
    )
    top.create(
        "Borin",
        "strength 2, agility 1, intuition 1, hp 20, evade aptitude, notice aptitude, reason aptitude, "
        "sneak aptitude, weapon club 1d6💢 aptitude",
        by=top.bob,
    )
    return top


@pytest.fixture
def d4(top):
    top.game("dromissium-d4")
    return top


@pytest.fixture
def fight(top):
    """Round 1, on Mira's turn; Borin and an Orc follow."""
    top.create("Orc", "hp 30, agility 1, evade aptitude, weapon axe 1d12🩸 aptitude", npc=True)
    top.fight("Mira", "Borin", "Orc")
    top.next()
    return top


@pytest.fixture
def duel(top):
    """Mira's Sneak (+3) against Borin's Notice (+1) on these faces, with Borin's button pressed."""

    def play(*faces, skill="sneak", **options):
        top.faces.push(*faces)
        waiting = top.contest("Mira", skill, "Borin", **options)
        return top.press(waiting, waiting.buttons[0]).text

    return play
