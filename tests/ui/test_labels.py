"""Discord may send a choice's label in place of its value, with or without more typed after it."""

import pytest
from discord import app_commands
from hypothesis import given
from hypothesis import strategies as st

from bot.table.core.names import fold
from bot.ui.labels import label_for, without_notes
from bot.ui.pages import size

words = st.text(st.sampled_from("ab@ ·⟨⟩🎲\n("), max_size=120)
_FILLERS = {"string": "x", "integer": 1, "boolean": False}


@given(st.text("ab@é ", min_size=1, max_size=100).filter(str.strip), words)
def test_any_label_fits_and_reads_as_its_value(value, described):
    label = label_for(value, described)
    assert size(label) <= 100
    assert fold(without_notes(label)) == fold(value)


@pytest.mark.parametrize(
    ("value", "described", "label"),
    [
        ("HP", "HP 12/20", "HP · ⟨12/20⟩"),
        ("bolt", "@bolt · 2d6", "bolt · ⟨2d6⟩"),
        ("The Mill", "3 · The Mill", "The Mill · ⟨3⟩"),
        ("freeform", "Freeform", "Freeform"),
    ],
)
def test_a_label_does_not_repeat_its_value(value, described, label):
    assert label_for(value, described) == label


async def test_every_label_of_every_autocomplete_reaches_its_command_as_the_value(t, monkeypatch):
    await t.gm.run(
        "/table game name:dromissium",
        "/character create name:Mira values:strength 3",
        "/macro save name:bolt dice:2d6+1",
        "/story add item:The Mill",
        "/roll dice:1d6",
        "/init start",
        "/init join",
    )
    for typed, shown in [
        ("/roll dice:1d1+@strength · ⟨3⟩+2", "= **6**"),
        ("/check skill:sneak vs:easy · ⟨10⟩", "10"),
    ]:
        assert shown in (await t.gm.run(typed)).text

    received = {}

    async def record(_, interaction, namespace):
        received.update(iter(namespace))
        await interaction.response.send_message("heard")

    monkeypatch.setattr(app_commands.Command, "_invoke_with_namespace", record)
    labelled = set()
    for command in t.bot.tree.walk_commands():
        options = getattr(command, "parameters", ())
        needed = {one.display_name: _FILLERS.get(one.type.name) for one in options if one.required}
        for option in (one.display_name for one in options if one.autocomplete):
            typed = "1+@" if option == "dice" else ""
            choices = await t.gm.choices(command.qualified_name, option, typed)
            if differing := {label: value for label, value in choices.items() if label != value}:
                labelled.add(f"{command.qualified_name} {option}")
                # All in one box, so that each but the last has more typed after it.
                await t.gm.slash(command.qualified_name, **needed | {option: "+2, ".join(differing)})
                assert fold(received[option]) == fold("+2, ".join(differing.values()))
    assert labelled >= {
        "roll dice",
        "check vs",
        "pool name",
        "macro delete name",
        "stats die",
        "story remove item",
    }


async def test_typing_on_after_a_label_still_gets_suggestions(t):
    await t.ann.run("/character create name:Mira values:stealth 3, deception 2")
    (label,) = await t.ann.choices("roll", "dice", "1d20+@st")
    assert await t.ann.autocomplete("roll", "dice", f"{label}+@de") == ["1d20+@stealth+@deception"]
