import pytest

from bot.refusal import Refusal
from bot.table.decks.files import read_file
from bot.table.decks.lists import read_typed

WEATHER = [("Rain, cold", 3), ("Café fog", 1), ("[[1d4]] wolves", 2)]
LIST = "3x Rain, cold\nCafé fog\n2x [[1d4]] wolves\n"


def read(text, name="deck.txt"):
    return read_file(name, text.encode())


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.txt", LIST),
        ("a.txt", LIST.replace("\n", "\r\n\r\n")),
        ("a.txt", LIST.replace("\n", "\r").replace("é", "e\u0301")),
        ("a.md", "# Weather\n\n- 3 × Rain,  cold\n* Café\xa0fog \n---\n• 2X [[1d4]] wolves"),
        ("a.txt", "1. 3x Rain, cold\n2) Café fog\n3. 2x [[1d4]] wolves"),
        ("a.txt", "Weather (d6)\n1-3 Rain, cold\n4 Café fog\n5–6: [[1d4]] wolves"),
        ("a.txt", "1-3\tRain, cold\n4\tCafé fog\n5-6\t[[1d4]] wolves"),
        (
            "a.md",
            "| d6 | Result |\n|---|:-:|\n| 1-3 | Rain, cold |\n| 4 | Café fog |\n| 5-6 | [[1d4]] wolves |",
        ),
        ("a.csv", 'entry,weight\n"Rain, cold",3\nCafé fog,\n[[1d4]] wolves,2'),
        ("a.txt", 'entry,weight\n"Rain, cold",3\nCafé fog,\n[[1d4]] wolves,2'),
        ("a.csv", "Weather;;\n;;\n WEIGHT ;;Card\n3,0;;Rain, cold\n+1;;Café fog\n;;\n2.0;;[[1d4]] wolves"),
        ("a.csv", "sep=;\nRain, cold;3\nCafé fog;1\n[[1d4]] wolves;2"),
        ("a.csv", '3,"Rain, cold"\n1,Café fog\n2,[[1d4]] wolves'),
        ("a.csv", "Wetter;Anzahl\nRain, cold;3\nCafé fog;1\n[[1d4]] wolves;2"),
        ("a.tsv", "#\tName\tCopies\n1\tRain, cold\t3\n2\tCafé fog\t1\n3\t[[1d4]] wolves\t2"),
        ("a.csv", 'Card\n"3x Rain, cold"\nCafé fog\n2x [[1d4]] wolves'),
        ("a.csv", LIST),
        ("a.csv", '```csv\nentry,weight\n"Rain, cold",3E+00\nCafé fog,1\n[[1d4]] wolves,2\nTotal,6\n```'),
    ],
)
def test_every_ordinary_layout_gives_the_same_entries(name, text):
    assert read(text, name).entries == WEATHER


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_every_ordinary_encoding_gives_the_same_entries(encoding):
    assert read_file("a.txt", LIST.encode(encoding)).entries == WEATHER


@pytest.mark.parametrize(
    "lines",
    [
        ["1 sword", "2 shields", "3 rats"],
        ["2 of Cups", "10 of Wands"],
        ["1.5 miles", "2.5 miles"],
        ['"Halt!" cries a guard', 'A 6" nail', '"Never closed'],
        ["Fire, 2", "Ice, 3"],
        ["Name", "Rank"],
        ["#1 fan", "=SUM(A1)"],
    ],
)
def test_what_only_looks_like_structure_stays_text(lines):
    assert [entry.text for entry in read("\n".join(lines)).entries] == lines


def test_die_ranges_make_a_table_and_00_is_100():
    reading = read("01-60 Nothing\n61-99 Rats\n00 A dragon")
    assert reading.is_table and [entry.weight for entry in reading.entries] == [60, 39, 1]
    assert not read("1. Sun\n2. Moon").is_table


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.txt", "Reaction 2d6\n2 Attack\n3-5 Hostile\n6-8 Unsure\n9-11 Calm\n12 Friendly"),
        ("a.csv", "2d6,Reaction\n2,Attack\n3-5,Hostile\n6-8,Unsure\n9-11,Calm\n12,Friendly"),
    ],
)
def test_a_2d6_table_keeps_its_curve(name, text):
    assert [entry.weight for entry in read(text, name).entries] == [1, 9, 16, 9, 1]


def test_other_columns_join_the_text_and_the_reading_is_explained():
    reading = read("Name,Meaning,Copies\nThe Tower,Ruin,2\nThe Sun,Joy,1", "a.csv")
    assert reading.entries == [("The Tower · Ruin", 2), ("The Sun · Joy", 1)]
    assert reading.notes[1:] == ("Joined columns 1 and 2 into each entry.", "Took the weights from column 3.")


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.csv", "Sun\nMoon\nChance\nTitle"),
        ("a.csv", "Chance\nMoon\nDice\nSun"),
        ("a.txt", "Sun\nChance, good or ill\nMoon\nStar"),
        ("a.csv", "Sun,Joy\nChance,Luck\nTitle,Rank\nStar,Hope"),
        ("a.csv", "Name,Note\n100,Coins\nDice,Loaded\n2 oars,Split\nRange,Iron"),
    ],
)
def test_a_card_named_like_a_heading_is_a_card(name, text):
    assert len(read(text, name).entries) == 4


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.txt", "Sun\n\n[[1d]] moons", "Line 3"),
        ("a.txt", "Sun\n[[1d4 moons", "Line 2.*never closed"),
        ("a.txt", "Sun\n[[@luck]] moons", "Line 2.*@luck"),
        ("a.txt", "0x Sun", "Line 1.*weight"),
        ("a.txt", "1.5x Sun", "Line 1.*weight"),
        ("a.txt", "1-3 Sun\n5-6 Moon", "Line 2.*from 4"),
        ("a.txt", "2d6\n2-6 Sun\n7-11 Moon", "from 2 to 12"),
        ("a.csv", "card,weight\nSun,often", "Line 2.*often"),
        ("a.csv", "card,weight\nSun,1.000", "Line 2.*weight"),
        ("a.csv", "card,weight\nSun,1\n,2", "Line 3.*no entry"),
        ("a.csv", "d6,result\n03-Jan,Sun\n4-6,Moon", "Line 2.*date"),
        ("a.csv", 'card,weight\n"Sun,1\nMoon,2', "Line 2.*quote"),
        ("a.csv", "card,weight\n", "no entries"),
        ("a.csv", "d6,result\n", "no entries"),
        ("a.txt", " \n# nothing\n", "no entries"),
        ("a.txt", "\x00\x01\x02\x03\x04", "not a text file"),
        ("a.xlsx", "PK", "CSV"),
        pytest.param("a.txt", "x" * 1_001, "1,000 characters", id="long entry"),
        pytest.param("a.txt", "x\n" * 2_100, "2,000", id="many entries"),
        pytest.param("a.csv", "x," * 400_000, "columns", id="many columns"),
        pytest.param("a.txt", "x" * 1_000_001, "1 MB", id="large file"),
    ],
)
def test_a_wrong_file_is_refused_with_its_line_and_cause(name, text, cause):
    with pytest.raises(Refusal, match=cause):
        read(text, name)


@pytest.mark.parametrize(
    ("typed", "texts"),
    [
        ("Sun, Moon,Star", ["Sun", "Moon", "Star"]),
        ("Rain, cold; Fog", ["Rain, cold", "Fog"]),
        ("Rain, cold;", ["Rain, cold"]),
        (
            "[[max(1d4, 2)]] rats, 1,000 gold, Map (old, torn)",
            ["[[max(1d4, 2)]] rats", "1,000 gold", "Map (old, torn)"],
        ),
        ("1,2,3", ["1", "2", "3"]),
    ],
)
def test_typed_entries_split_at_semicolons_or_else_commas(typed, texts):
    assert [entry.text for entry in read_typed(typed).entries] == texts
