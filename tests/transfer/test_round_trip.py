"""Whatever is exported imports to an equal sheet, in every game and format."""

import csv
import io
import json
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.games import all_games, load_game
from bot.refusal import Refusal
from bot.table.core.character import Character
from bot.table.core.names import fold
from bot.table.core.records import Query
from bot.table.core.words import trim
from bot.table.sheets import values
from bot.transfer import exporting
from bot.transfer.cells import guarded, unguarded
from bot.transfer.headings import meaning_of
from bot.transfer.writing import SUFFIXES
from tests.table.sheets.strategies import entry_lists, names
from tests.tabletop import open_tabletop
from tests.transfer.helpers import bring, read, take

every_game = pytest.mark.parametrize("game", all_games(), ids=lambda game: game.key)
every_format = pytest.mark.parametrize("format", SUFFIXES)
SAMPLES = Path(__file__).parent / "samples"


def everyone(top):
    def state(table, one):
        pools = {pool.name: pool.left(one) for pool in table.game_of(one).pools(table, one)}
        return one.family, one.npc, one.hidden, one.open, one.sheet, pools

    return top.ask(
        lambda table: {trim(one.name): state(table, one) for one in table.records.find(Character, Query())}
    )


def assert_travels(top, game, formats=SUFFIXES):
    for format in formats:
        file = take(top, "all", format)
        with open_tabletop() as other:
            other.game(game.key)
            bring(other, file.content, file.name)
            assert everyone(other) == everyone(top), file.content.decode()


def wound(table, by):
    for one in table.records.find(Character, Query()):
        for pool in table.game.pools(table, one):
            if pool.maximum and not pool.per_turn:
                pool.change(one, -by)


def type_in(table, id, entry):
    values.apply_entries(table, table.character(id), [entry])


@every_game
@settings(max_examples=settings.default.max_examples // 4)
@given(data=st.data())
def test_any_party_survives_every_format(game, data):
    party = data.draw(
        st.lists(names.filter(lambda name: not {*",，"} & {*name}), min_size=1, max_size=2, unique_by=fold)
    )
    with open_tabletop() as top:
        top.game(game.key)
        for name in party:
            top.create(name, **data.draw(st.sampled_from([{}, {"npc": True}, {"hidden": True}])))
            id = top.character(name).id
            for entry in data.draw(entry_lists(game.form)):
                with suppress(Refusal):
                    top.do(type_in, id, entry)
        top.do(wound, data.draw(st.integers(0, 3)))
        assert_travels(top, game)


@every_game
def test_a_games_own_samples_survive(top, game):
    top.game(game.key)
    for sample in game.samples:
        top.create(sample.name, sample.values, npc=sample.npc)
    top.do(wound, 1)
    assert_travels(top, game)


def test_more_notes_and_numbers_than_a_table_has_columns_survive(top):
    for number in range(12):
        entries = [f"note a{number}x{at}: text, with more\nnumber b{number}x{at}: {at}" for at in range(50)]
        top.create(f"Hero {number}", "\n".join(entries))
    assert_travels(top, all_games()[0], ["csv"])


@every_game
@every_format
def test_a_template_is_empty_until_it_is_named(top, game, format):
    top.game(game.key)
    (file,) = top.do(exporting.export_template, format).reports[0].files
    with pytest.raises(Refusal, match="name"):
        bring(top, file.content, file.name)
    text = file.content.decode("utf-8-sig")
    filled = {
        "csv": f"{text}Mira\n",
        "json": text.replace('"name": ""', '"name": "Mira"'),
        "text": text.replace("\nname:", "\nname: Mira"),
    }
    assert "notes" not in bring(top, filled[format], file.name).text
    assert top.character("Mira").sheet == {}


@every_game
def test_each_heading_of_a_template_is_its_field(top, game):
    top.game(game.key)
    (file,) = top.do(exporting.export_template, "csv").reports[0].files
    _, _, *headings = next(csv.reader(io.StringIO(file.content.decode("utf-8-sig"))))
    assert [meaning_of(game.form, heading).field.name for heading in headings] == headings
    assert len(headings) >= len(game.form.fields) - 2


def test_formulas_stay_text_and_negative_numbers_stay_numbers(top):
    top.create("=cmd()", 'initiative -2, notes "@SUM(A1);=1+1", number +x: 1, note a: -1+2, resist -cold')
    text = take(top, "all", "csv").content.decode("utf-8-sig")
    header, row = csv.reader(io.StringIO(text), quoting=csv.QUOTE_NONNUMERIC)
    assert dict(zip(header, row, strict=True))["initiative"] == -2
    assert not [cell for cell in header + row if isinstance(cell, str) and cell[0] in "=+-@"]
    assert_travels(top, all_games()[0], ["csv"])


@pytest.mark.parametrize("delimiter", ",;")
def test_no_cell_starts_a_formula_under_either_separator(top, delimiter):
    top.create("Pell;@x", 'notes "x;=1+1;y\n+2; -3;""=4"";\'=5"')
    text = take(top, "all", "csv").content.decode("utf-8-sig")
    cells = [cell.strip() for row in csv.reader(io.StringIO(text), delimiter=delimiter) for cell in row]
    assert not [cell for cell in cells if cell.startswith(tuple("=+-@"))]
    assert_travels(top, load_game("freeform"), ["csv"])


def test_scores_and_headings_that_a_foreign_file_would_have_changed_come_back_as_they_were(top):
    top.create("Mira", "str 18, dex 14, con 12, strength 3, armor 2, cr 3, attack bonus 4, damage: 1d6")
    bring(top, "Name,HP,STR,DEX,CON,Actions\nOx,9,30,8,16,Horn. Melee Attack Roll: +5. Hit: 4 (1d8) damage.")
    assert_travels(top, load_game("freeform"))


@pytest.mark.parametrize("suffix", SUFFIXES.values())
def test_a_file_of_version_1_still_opens_whole(top, suffix):
    content = (SAMPLES / f"characters-v1.{suffix}").read_bytes()
    assert not read(content, f"party.{suffix}").remarks
    bring(top, content, f"party.{suffix}")
    found = json.loads(json.dumps(everyone(top)))
    assert found == json.loads((SAMPLES / "characters-v1.expected.json").read_text(encoding="utf-8"))


def test_columns_follow_the_sheet_whoever_comes_first(top):
    top.create("Ada", "luck 1, ac 12")
    top.create("Bo", "hp 3", npc=True)
    header = take(top, "all", "csv").content.decode("utf-8-sig").splitlines()[0]
    assert header == '"name","game","npc","hp","ac","luck"'


@pytest.mark.parametrize("name", ["current", "max", "Cur."])
def test_a_number_named_like_half_of_a_pool_is_not_taken_for_its_neighbours(top, name):
    top.create("Mira", f'hp 9, number "{name}": 4, counter "(": 2, counter "---": 2')
    top.do(wound, 1)
    assert_travels(top, load_game("freeform"))


def test_several_freeform_abilities_travel_together(top):
    top.create("Mira", "ability dart 3d4, ability mend heals 1d4, ability hold save wis dc 9 gives Slow -1")
    assert_travels(top, load_game("freeform"))


@pytest.mark.parametrize("text", ["a;'=b", "a\n'+1 axe'", "a;'\\=b", "a;=b\n- c"])
def test_an_apostrophe_inside_a_cell_is_not_taken_for_ours(text):
    assert unguarded(guarded(text)) == text
    if "\\" not in text:
        assert unguarded(text) == text, "as format 1 wrote it"
