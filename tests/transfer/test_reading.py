"""An ordinary file gives the same result as a clean one, and a wrong one says where and why."""

import datetime
import gzip
import json
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.refusal import Refusal
from bot.table.sheets.fields import Choice, Maximum, Number, spellings
from bot.table.sheets.form import Form
from bot.transfer import limits
from bot.transfer.headings import meaning_of, near_field
from tests.table.sheets.strategies import awkward_text
from tests.transfer.helpers import ods, read, sheets, xlsx, zipped

CLEAN = "Name,HP,AC,Initiative,Class\nZoë,12/20,15,3,rôdeuse\nOrc,15,13,-1,brute\n"
ROWS = [
    ["Name", "HP", "AC", "Initiative", "Class"],
    ["Zoë", "12/20", 15, 3.0, "rôdeuse"],
    ["Orc", 15, 13, -1, "brute"],
]
ZOE = {"hp": 20, "ac": 15, "initiative": 3, "note:class": {"name": "Class", "text": "rôdeuse"}}, {"hp": 12}
ORC = {"hp": 15, "ac": 13, "initiative": -1, "note:class": {"name": "Class", "text": "brute"}}, {}
SEMICOLONS = CLEAN.replace(",", ";")

PARTIES = {
    "clean.csv": CLEAN,
    "mark.csv": CLEAN.encode("utf-8-sig"),
    "utf-16.txt": CLEAN.replace(",", "\t").encode("utf-16"),
    "windows.csv": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "old mac.csv": CLEAN.replace("\n", "\r"),
    "semicolons.csv": SEMICOLONS.replace(";3;", ";3,0;"),
    "declared.csv": f"sep=;\n{SEMICOLONS}",
    "tabs.tsv": CLEAN.replace(",", "\t"),
    "no suffix": CLEAN,
    "spaced.csv": CLEAN.replace(",", " , ").replace("brute", '"brute" '),
    "spellings.csv": CLEAN.replace("Name,HP,AC,Initiative", "CHARACTER NAME:,HitPoints,armor_class,Init."),
    "signs.csv": CLEAN.replace(",3,", ",+3,").replace("-1", "−1").replace(",15,", ",15.0,"),
    "exponent.csv": CLEAN.replace(",13,", ",1.3E+01,"),
    "title.csv": f"Our party, 2024\n\n{CLEAN}",
    "gaps.csv": "".join(f",{line.replace(',', ',,')},\n,,,\n" for line in CLEAN.splitlines()),
    "joined.csv": CLEAN.replace("Orc", "Name,HP,AC,Initiative,Class\nOrc"),
    "counted.csv": "".join(f"{at or ''},{line}\n" for at, line in enumerate(CLEAN.splitlines())),
    "no name heading.csv": CLEAN.replace("Name", "Beast"),
    "maximum.csv": "Name,HP,Max HP,AC,Initiative,Class\nZoë,12,20,15,3,rôdeuse\nOrc,,15,13,-1,brute",
    "current.csv": "Name,HP (current),HP,AC,Initiative,Class\nZoë,12,20,15,3,rôdeuse\nOrc,-,15,13,-1,brute",
    "sideways.csv": "Name,Zoë,Orc\nHP,12/20,15\nAC,15,13\nInitiative,3,-1\nClass,rôdeuse,brute",
    "table.md": "".join(
        f"| {line.replace(',', ' | ')} |\n" for line in CLEAN.replace("\nZ", "\n---,---\nZ").split()
    ),
    "book.xlsx": xlsx(Sheet1=[["Our party"], [], *([None, *row] for row in ROWS)]),
    "tabs.xlsx": xlsx(Heroes=ROWS[:2], Foes=ROWS[::2], Old=ROWS, hidden=["Old"]),
    "a tab each.xlsx": xlsx(**{row[0]: list(zip(ROWS[0][1:], row[1:], strict=True)) for row in ROWS[1:]}),
    "book.ods": ods([["Our party"], [None], *ROWS]),
    "objects.json": json.dumps([dict(zip(ROWS[0], row, strict=True)) for row in ROWS[1:]]),
    "fenced.txt": f"```csv\n{CLEAN}```\n",
    "names.txt": "name: Zoë, hp 12/20, ac=15, init 3\nClass: rôdeuse\n\n"
    "# foes\nName Orc\nHP: 15, AC 13, init -1\nClass: brute",
    "headings.md": "# Zoë\n## Numbers\n- **HP:** 12/20\n- ac 15, init 3\nClass: rôdeuse\n"
    "# Orc\nhp 15, ac 13, init -1\nClass: brute",
}
LIST = "HP,12/20\nAC,15\nInitiative,3\nClass,rôdeuse\n"
LONE = {
    "list.csv": f"Name,Zoë\n{LIST}",
    "name last.csv": f"Character sheet\n{LIST}Name,Zoë",
    "header.csv": f"Field,Value\nName,Zoë\nCombat\n{LIST}Wishes,",
    "reversed.csv": "".join(
        f"{','.join(line.split(',')[::-1])}\n" for line in f"Field,Value\nName,Zoë\n{LIST}".split()
    ),
    "Zoë.csv": LIST,
    "Zoë.tsv": "HP\tAC\tInitiative\tClass\n12/20\t15\t3\trôdeuse",
    "Zoë.txt": "hp 12/20, ac 15, initiative 3, Class: rôdeuse",
    "Zoë.json": '{"stats": {"hp": {"max": 20, "current": 12}, "ac": 15.0, "init": "+3"}, "Class": "rôdeuse"}',
}


@pytest.mark.parametrize("name", PARTIES)
def test_an_ordinary_party_reads_as_the_clean_one(name):
    assert sheets(PARTIES[name], name) == {"Zoë": ZOE, "Orc": ORC}
    assert read(PARTIES[name], name).remarks == []


@pytest.mark.parametrize("name", LONE)
def test_an_ordinary_sheet_reads_as_the_clean_one(name):
    assert sheets(LONE[name], name) == {"Zoë": ZOE}


@pytest.mark.parametrize(
    "content",
    [
        'Name,Weapons,Resistances\nOrc,"axe +5 1d12; bite 1d4","fire, cold"',
        "Name,Weapon 1,Weapon 2,Resist fire,Resist cold,Resist acid\nOrc,axe +5 1d12,bite 1d4,x,yes,no",
        "Name,Weapon,Weapon bonus,Weapon damage,Weapon bite,Resists,Immunities\n"
        "Orc,axe,+5,1d12,1d4,fire;cold,none",
        '{"name": "Orc", "weapons": [{"name": "axe", "bonus": 5, "damage": "1d12"}, "bite 1d4"], '
        '"resist": ["fire", "cold"]}',
        "name: Orc\nWeapons: axe +5 1d12, bite 1d4\nResistances: fire, cold",
    ],
)
def test_lists_can_be_written_in_several_ways(content):
    ((sheet, _),) = sheets(content, "orc").values()
    assert sheet == {
        "weapon:axe": {"name": "axe", "bonus": 5, "damage": "1d12"},
        "weapon:bite": {"name": "bite", "damage": "1d4"},
        "resist:fire": {"name": "fire"},
        "resist:cold": {"name": "cold"},
    }


def test_a_bestiarys_habits():
    found = sheets('Name,AC,HP,CR,XP\n"Dragon, red",19 (natural armour),"1,200",1/4,18 000')
    sheet, _ = found["Dragon (red)"]
    assert (sheet["ac"], sheet["hp"], sheet["number:xp"]["value"]) == (19, 1200, 18_000)
    assert (sheet["note:ac"]["text"], sheet["note:cr"]["text"]) == ("natural armour", "1/4")


def test_headings_in_a_game_with_fixed_fields():
    numbers = map(Number, ("strength", "perception", "persuasion", "speed"))
    form = Form((*numbers, Maximum("hp"), Choice("size", spellings("small"))), example="")
    for heading in ("STR", "Strength (STR)", "str.", " STRENGTH: "):
        assert meaning_of(form, heading).field.name == "strength"
    assert meaning_of(form, "Speed (ft)").field.name == "speed"
    assert near_field(form, "Per") == "Perception or Persuasion"
    assert meaning_of(form, "MaxHP").kind == "maximum"
    for heading in ("Per", "St", "Speed (flying)", "Strenght", "Race"):
        assert meaning_of(form, heading).kind == "unknown"
    assert [near_field(form, one) for one in ("Strenght", "Speed (flying)", "Race")] == [
        "Strength",
        "Speed",
        "",
    ]


@pytest.mark.parametrize(
    ("content", "remark"),
    [
        (
            f"{CLEAN}Total,35,28,2,\nExported today",
            "Not read as characters: `Total` (row 4) and `Exported today` (row 5).",
        ),
        ("Name,Zoë\nHP,20,checked", "Left out, as neither a field nor its value: `checked` (row 2)."),
        ("Name,HP,Initative\nZoë,3,2", "`Initative` is a number of its own, not Initiative."),
        (xlsx(Party=ROWS, Loot=[["gold"], ["gems"]]), "Tabs with no characters: `Loot`."),
        (
            xlsx(Party=[["Name", "HP", "AC"], ["Zoë", "=1+1", "#REF!"]]),
            "Left out B2 and C2: a formula there has an error, or no saved result.",
        ),
    ],
    ids=["footer", "comment", "misspelt", "tab", "formula"],
)
def test_nothing_is_passed_over_in_silence(content, remark):
    assert [str(Refusal(text)) for text in read(content).remarks] == [remark]


def ours(**changes):
    return json.dumps(
        {"format": "tablehand-characters", "version": 1, "characters": [{"name": "A"}]} | changes
    )


WRONG = {
    "word.csv": ("Name,HP\n\nZoë,lots", "Row 3, `HP`: HP takes a whole number, not `lots`"),
    "range.csv": ("Name,HP\nZoë,-4", "Row 2, `HP`: HP runs from 0"),
    "decimal.csv": ("Name;HP\nZoë;1,200", "`1,200` could be a decimal or `1200`"),
    "free decimal.csv": ("Name,HP,XP\nZoë,3,1.200", "`1.200` could be a decimal or `1200`"),
    "date.csv": ("Name,HP\nZoë,20-Dec", "`20-Dec` is a date"),
    "date.xlsx": (
        xlsx(A=[["x"]], B=[["Name", "HP"], ["Ed", datetime.date(2024, 12, 20)]]),
        "Tab B, row 2, `HP`: .* a date",
    ),
    "twice.csv": ("Name,HP\nZoë,3\nzoe,4", r"Row 3: zoe is in the file twice \(also row 2\)"),
    "two columns.csv": ("Name,HP,Health\nZoë,3,4", "Row 2, `Health`: `hp` is given twice"),
    "nameless.csv": ("Name,HP,AC\nZoë,3,3\n,4,4", "Row 3 has values but no name"),
    "shifted.csv": ("Name,Class,Notes\nZoë,ranger, retired,tall", "Row 2 has more cells than the header"),
    "quote.csv": ('Name,HP,Class\nZoë,3,"ranger\nOrc,4,brute', "Row 2: a cell opens with a quotation mark"),
    "either way.csv": ("Name,Luck\nWit,5", "cannot tell whether `Luck` is a character or a column"),
    "flag.csv": ("Name,Hidden\nOrc,mostly", "Write yes or no, not `mostly`"),
    "numbers.csv": ("1,2,3\n4,5,6", "Put `Name` above the column of names"),
    "empty.csv": (" \n", "no characters"),
    "line.txt": ('name: A\nnotes "one\ntwo"\n\nhp lots', "Line 5: HP takes a whole number"),
    "long name.txt": (f"name: {'a' * 61}", "too long a name"),
    "syntax.json": ('{\n"name": "A",\n}', "Line 3, column 1: that is not valid JSON"),
    "repeat.json": ('{"name": "A", "hp": 1, "hp": 2}', "gives `hp` twice"),
    "value.json": (
        '[{"name": "A"}, {"name": "B", "hp": 1e99}, {"name": "C", "hp": "x"}]',
        "Character 2, `hp`: HP takes a whole number.* mistakes for C too",
    ),
    "items.json": ("[1]", "Character 1 should be an object"),
    "digits.json": (f'{{"hp": {"9" * 5000}}}', "thousands of digits"),
    "newer.json": (ours(version=2), "from a newer Tablehand"),
    "campaign.json": (ours(format="tablehand-campaign"), "`/table import`"),
    "game.json": (
        ours(characters=[{"name": "A", "game": "chess"}]),
        "`chess`, a game that this bot does not know",
    ),
    "campaign.gz": (gzip.compress(b"{}"), "`/table import`"),
    "picture.png": (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
    "letter.docx": (zipped({"word/document.xml": "<a/>"}), "cannot open that as a spreadsheet"),
    "cut.xlsx": (xlsx(A=ROWS)[:900], "cannot open that as a spreadsheet"),
    "deep.json": ("[" * 30 + "]" * 30, "more than 20 levels"),
    "deeper.json": ("[" * 100_000, "more than 20 levels"),
    "many.csv": ("Name,HP\n" + "A,1\n" * (limits.CHARACTERS + 1), "at most 5,000 characters"),
    "wide.csv": ("Name" + ",a" * limits.COLUMNS, "1,000 columns"),
    "far.xlsx": (xlsx(A=[{"A": "Name", "XFD": 1}]), "column 16,384"),
    "lines.csv": ("\n" * limits.LINES + "Name\nA", "over 200,000 lines"),
    "values.txt": ("hp 1\n" * (limits.COLUMNS + 1), "over 1,000 values"),
    "cell.csv": (f"Name,Weapons\nA,{'a;' * 20_000}", "Row 2, `Weapons`: That is too much text"),
    "large.csv": (b" " * (limits.FILE_BYTES + 1), "over 10 MB"),
}


@pytest.mark.parametrize("name", WRONG)
def test_a_wrong_file_is_refused_with_its_place_and_cause(name):
    content, message = WRONG[name]
    with pytest.raises(Refusal, match=message):
        read(content, name)


def test_a_workbook_that_unpacks_too_far_is_refused():
    with pytest.raises(Refusal, match="unpacks to over 50 MB"):
        read(zipped({"content.xml": bytes(limits.UNPACKED_BYTES + 1)}), "book.ods")


@pytest.mark.parametrize("name", ["a.csv", "a.json", "a.xlsx", "a.txt"])
def test_styling_marks_and_direction_overrides_are_dropped(name):
    rows = [["Name", "Cla\ufdd0ss"], ["A\ufdd0\u202eb", "x\ufdd7y"]]
    content = {
        "a.csv": "\n".join(map(",".join, rows)),
        "a.json": json.dumps(dict(zip(*rows, strict=True))),
        "a.xlsx": xlsx(A=rows),
        "a.txt": "\n".join(map(": ".join, zip(*rows, strict=True))),
    }
    assert sheets(content[name], name) == {"Ab": ({"note:class": {"name": "Class", "text": "xy"}}, {})}


_CELLS = st.sampled_from(["Name", "HP", "Value", "Weapon", "Max HP", "values", "3", ""]) | awkward_text
_JSON = st.recursive(
    _CELLS | st.integers() | st.none(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(_CELLS, inner, max_size=3),
)
_TABLES = st.lists(st.lists(_CELLS, max_size=4).map(",".join), max_size=4).map("\n".join)


@given(_TABLES | _JSON.map(json.dumps), st.sampled_from(["a.csv", "a.txt", "a.json"]))
def test_any_file_gives_characters_or_a_refusal(content, name):
    with suppress(Refusal):
        assert all(one.name for one in read(content, name).characters)
