"""Workbooks as people lay them out. `samples/party.*` are one workbook, saved by LibreOffice Calc."""

import datetime
from pathlib import Path

import pytest

from bot.refusal import Refusal
from tests.transfer.helpers import read, sheets, xlsx

SAMPLES = Path(__file__).parent / "samples"
CLEAN = """Name,Faction,STR,DEX,HP,AC,Weapons,Class
Zoë,Lamp,3,3,12/16,15,bow +5 1d6+3,
Borin,Lamp,-1,2,30/32,,axe +5 1d12; dagger +4 1d4,
Cid,,,,12/20,11,,bard
"""


@pytest.mark.parametrize("name", ["party.xlsx", "party.ods", "party.xls"])
def test_a_saved_workbook_reads_as_the_clean_table(name):
    """It has a title, a header of two rows, merged cells, formulas, a total, and hidden and other tabs."""
    content = (SAMPLES / name).read_bytes()
    assert sheets(content, name) == sheets(CLEAN)
    reading = read(content, name)
    assert [one.name for one in reading.characters if one.npc] == ["Borin"]
    assert "Loot" in reading.remarks[-1]
    assert name.endswith(".xls") or "Left out G6" in reading.remarks[0]


@pytest.mark.parametrize(
    "content",
    [
        "Name,HP,,AC\n,Current,Max,\nMira,12,20,15\nBorin,30,32,17",
        ",HP,,\nName,Cur.,Maximum,AC\nMira,12,20,15\nBorin,30,32,17",
        "Party\nName,HP,Max,AC\nMira,12,20,15\nBorin,30,32,17",
        "Our heroes\n,Mira,Borin\nHP,12/20,30/32\nAC,15,17",
        "Stat,Mira,Borin\nHP,12/20,30/32\nCombat\nAC,15,17",
    ],
)
@pytest.mark.parametrize("game", ["freeform", "2d12"])
def test_other_layouts_read_as_the_plain_one(content, game):
    assert sheets(content, game=game) == sheets("Name,HP,AC\nMira,12/20,15\nBorin,30/32,17", game=game)


def test_a_fraction_that_became_a_date_in_a_note_is_pointed_out():
    quarter = datetime.date(2026, 1, 4)
    (remark,) = read(xlsx(Beasts=[["Name", "HP", "CR"], ["Rat", 2, quarter], ["Bat", 1, quarter]])).remarks
    assert "holds a date" in remark


def test_a_bare_max_beside_the_name_keeps_its_heading():
    assert list(read("Name,Max,AC\nMira,3,15").fields.values()) == ["Max", "AC"]


def test_a_workbook_that_makes_the_library_panic_gets_the_usual_refusal():
    damaged = bytearray((SAMPLES / "party.xls").read_bytes())
    damaged[4060] = 0  # a record's length
    with pytest.raises(Refusal, match="cannot open that as a spreadsheet"):
        read(bytes(damaged), "party.xls")
