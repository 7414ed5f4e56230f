import pytest


@pytest.fixture
def road(top):
    """A table that plays Road and Ruin, with Ann's Mira."""
    top.game("road-and-ruin")
    top.create("Mira", "strength 3, endurance 2, health 10, steadfast 3, proficiency herbalism 1")
    return top
