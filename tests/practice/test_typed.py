import pytest

from bot.practice.typed import read_command
from bot.refusal import Refusal

ADD = {
    "name": "add",
    "type": 1,
    "options": [
        {"name": "name", "type": 3},
        {"name": "values", "type": 3},
        {"name": "count", "type": 4},
        {"name": "hidden", "type": 5},
    ],
}
COMMANDS = [{"name": "init", "options": [ADD, {"name": "next", "type": 1}]}]


@pytest.mark.parametrize(
    ("line", "read"),
    [
        ("/init next", ("init next", {})),
        ("/Init  add Cave Troll", ("init add", {"name": "Cave Troll"})),
        (
            "/init add name:Orc count: 2 hidden:True",
            ("init add", {"name": "Orc", "count": 2, "hidden": True}),
        ),
        ("/init add Orc values: hp: 9, ac 12", ("init add", {"name": "Orc", "values": "hp: 9, ac 12"})),
    ],
)
def test_a_line_is_read_as_discord_would_read_it(line, read):
    assert read_command(line, COMMANDS) == read


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("/init", "not a whole command"),
        ("/init adder", "not a whole"),
        ("/init add count: x", "not fit `count`"),
    ],
)
def test_a_mistake_is_explained(line, cause):
    with pytest.raises(Refusal, match=cause):
        read_command(line, COMMANDS)
