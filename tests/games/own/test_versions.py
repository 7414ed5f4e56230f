"""A server's games: new versions, removal, who may, and taking one along with a campaign."""

import dataclasses

import pytest

from bot.games import find_game
from bot.games.own.loading import example
from bot.refusal import Refusal
from bot.store.campaign import snapshot
from bot.table import setup
from bot.table.campaigns import manage as campaigns
from bot.table.characters import editor, manage
from bot.table.sheets import roster
from bot.transfer import games
from bot.transfer.campaign import single
from bot.transfer.campaign.file import Server
from bot.transfer.campaign.preparing import pack_campaign, read_back
from tests.tabletop import open_tabletop

FIRST = example("lanterns")
WITHOUT = (
    FIRST.replace("heart = 0\n", "")
    .replace("heart -1, ", "")
    .replace("heart 1, ", "")
    .replace('lists = ["keepsake"]', 'lists = ["debt"]')
    .replace(", keepsake brass bell", "")
)
SERVER = Server(1, "Ours", {})


def add(top, text, by=None):
    return top.do(games.add, text.encode(), by=by)


def replace(top, text):
    return top.press(add(top, text), "Use this version")


def test_a_new_version_says_first_what_has_no_field_and_keeps_it(top, own):
    own("lanterns")
    top.set("Tobin", 'keepsake old key: "opens, they say: all"')
    before, sheet = top.dump(), top.character("Tobin").sheet
    asked = add(top, WITHOUT)
    assert "`heart` (2 sheets) and `keepsake` (1 sheet)" in asked.text and top.dump() == before
    top.press(asked, "Use this version")
    assert "Kept from another version\nheart: 1" in top.sheet("Tobin").text

    def edit_and_save(table):
        tobin = roster.find(table, "Tobin")
        editor.save(table, tobin, editor.version_of(tobin), table.game.form.lines(tobin))

    assert "Saved" in top.do(edit_and_save).text
    add(top, FIRST)
    assert top.character("Tobin").sheet == sheet


def test_a_renamed_field_takes_its_values_by_an_alias(top, own):
    own("lanterns")
    assert "has a new version" in add(top, FIRST.replace("heart = 0", 'soul = { aliases = "heart" }')).text
    assert top.character("Wren").sheet["soul"] == -1


def test_values_that_no_longer_fit_are_kept_also_on_quick_npcs(top, own):
    own("lanterns")
    top.fight("Wren")
    top.add("Rat", values="craft 3, weapon teeth 1 with heart gives Shaken for 1 round")
    sheet = top.character("Rat").sheet
    replace(top, WITHOUT.replace("[-1, 3]", "[-1, 2]"))
    assert set(top.character("Rat").sheet) == {"kept:craft", "kept:weapon teeth"}
    add(top, FIRST)
    assert top.character("Rat").sheet == sheet


def test_a_version_is_undone_whole_and_keeps_what_was_added_since(top, own):
    own("lanterns")
    before = top.dump()
    replace(top, WITHOUT)
    top.undo()
    assert top.dump() == before
    replace(top, WITHOUT)
    top.set("Wren", "debt ferry fare", by=dataclasses.replace(top.ann, channel=7))
    top.undo()
    assert top.character("Wren").sheet["heart"] == -1 and "ferry fare" in top.sheet("Wren").text


def test_a_sheet_that_undo_brings_back_meets_the_new_version(top, own):
    own("lanterns")
    elsewhere = dataclasses.replace(top.gm, channel=7)
    top.do(manage.delete, "Wren")
    top.press(add(top, WITHOUT, by=elsewhere), "Use this version", by=elsewhere)
    top.undo()
    assert "kept:heart" in top.character("Wren").sheet


def test_a_game_in_use_stays(top):
    elsewhere = dataclasses.replace(top.gm, channel=7)
    add(top, FIRST)
    top.do(lambda table: setup.set_game(table, find_game("lant", table), server=False), by=elsewhere)
    top.do(setup.house_rule, "skip-fallen", "on", by=elsewhere)
    with pytest.raises(Refusal, match="in use"):
        top.do(games.remove, "Lanterns")
    with pytest.raises(Refusal, match="Cannot undo"):
        top.undo()
    top.do(lambda table: setup.set_game(table, find_game("freeform"), server=False), by=elsewhere)
    top.do(games.remove, "Lanterns")
    read_back(pack_campaign(*snapshot(top.connection), SERVER, "").content)
    with pytest.raises(Refusal, match="Cannot undo"):
        top.undo(by=elsewhere)
    top.undo()
    assert top.do(games.export, "Lanterns").reports[0].files[0].content.decode() == FIRST


@pytest.mark.parametrize(
    ("rule", "argument"),
    [(games.add, WITHOUT.encode()), (games.export, "Lanterns"), (games.remove, "Lanterns")],
    ids=["add", "export", "remove"],
)
def test_only_a_gm_handles_games(top, rule, argument):
    add(top, FIRST)
    with pytest.raises(Refusal, match="Only a GM"):
        top.do(rule, argument, by=top.ann)


def test_a_gm_changes_a_game_only_while_no_other_gms_campaign_plays_it(top):
    bob, far = top.bob, dataclasses.replace(top.gm, channel=7)
    top.do(setup.set_gm, bob.user, remove=False)
    top.do(campaigns.new, "Bob's", by=bob)
    top.press(add(top, FIRST, by=bob), "Play it here", by=bob)
    top.create("Wren", "heart 1")
    asked = add(top, WITHOUT, by=bob)
    add(top, FIRST + "# mended", by=bob)
    top.do(lambda table: campaigns.new(table, "Far", find_game("Lanterns", table)), by=far)
    for attempt in (
        lambda: add(top, WITHOUT, by=bob),
        lambda: top.press(asked, "Use this version", by=bob),
        lambda: top.undo(by=bob),
    ):
        with pytest.raises(Refusal, match="Manage Server"):
            attempt()


def exported(top):
    id, heading = top.ask(lambda table: single.heading_of(table, ""))
    return single.pack(*snapshot(top.connection, id), SERVER, "2026-01-01", heading).content


def test_a_campaigns_export_carries_its_game_and_no_other(top, own):
    add(top, example("tall-tales"))
    top.do(campaigns.new, "Road")
    own("lanterns")
    top.fight("Wren", "Marsh hound")
    with open_tabletop() as other:
        with pytest.raises(Refusal, match="No game"):
            other.game("Lanterns")
        offer = other.do(single.offer, single.prepare(exported(top), ""))
        assert "It brings its game, Lanterns" in offer.text
        other.press(offer, "Add and play here")
        assert other.ask(games.own_titles) == ["Lanterns"]
        assert (other.sheet("Wren").text, other.order) == (top.sheet("Wren").text, top.order)
        other.undo()
        assert other.ask(games.own_titles) == []


def test_an_imported_campaign_never_replaces_the_servers_version(top, own):
    own("lanterns")
    with open_tabletop() as other:
        add(other, WITHOUT)
        offer = other.do(single.offer, single.prepare(exported(top), ""))
        assert offer.reports[0].files[0].content.decode() == FIRST
        other.press(offer, "Add and play here")
        assert other.ask(lambda table: table.game.source) == WITHOUT
        assert "kept:heart" in other.character("Wren").sheet


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [("2d6 + @rating", "@nothing", "check.roll"), ("Lanterns", "Lamps", "not in the file")],
)
def test_an_edited_export_is_checked(top, own, old, new, cause):
    own("lanterns")
    rows, last_id = snapshot(top.connection)
    rows = [(kind, body.replace(old, new) if kind == "game" else body) for kind, body in rows]
    with pytest.raises(Refusal, match=cause):
        read_back(pack_campaign(rows, last_id, SERVER, "").content)


def test_wounds_and_statuses_follow_their_new_names(top, own):
    text = 'name = "Ours"\ncheck.roll = "d20"\npools.{} = {{ {} }}\nstatuses.{} = {{ effects = "-2", {} }}'
    own(text.format("health", "", "Shaken", "stacks = false"))
    top.create("Mira")
    top.damage("Mira", 7)
    top.status("Mira", "Shaken")
    add(top, text.format("vigour", 'aliases = "health"', "Rattled", 'aliases = "Shaken"'))
    assert (top.left("Mira", "vigour"), top.chance("Mira", vs="11") * 20) == (3, 8)
    assert "Rattled keeps it, but" in replace(top, text.format("hp", "", "Dazed", "stacks = false")).text
    assert "spent of vigour: 7" in top.sheet("Mira").text
    add(top, text.format("vigour", "", "Dazed", "stacks = false"))
    assert top.left("Mira", "vigour") == 3


def test_a_name_that_only_looks_the_same_replaces_nothing(top):
    add(top, FIRST)
    with pytest.raises(Refusal, match="too like Lanterns"):
        add(top, FIRST.replace('"Lanterns"', '"Lanterns+"'))
