import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.markup import to_plain
from bot.refusal import Refusal
from bot.table.decks.files import read_file
from bot.table.decks.lists import read_typed

TOLLS = [("Free", 3), ("A coin", 2), ("Your boots", 1)]
PIPES = "| d6 | Toll |\n|---|---|\n| 1-3 | Free |\n| 4-5 | A coin |\n| 6 | Your boots |\n"


def read(text, name="a.txt", which=""):
    return read_file(name, text.encode(), which)


def weights(reading):
    assert reading.is_table
    return [entry.weight for entry in reading.entries]


def notes(reading):
    return to_plain(" ".join(reading.notes))


def saved(rows, delimiter):
    file = io.StringIO()
    csv.writer(file, delimiter=delimiter).writerows(rows)
    return file.getvalue()


def layouts(die, ranges):
    rows = [[one, f"Gull, number {at}"] for at, one in enumerate(ranges)]
    for top in (
        [[die, "Bird"]],
        [["Cliffs, 2nd printing"], [], [die.upper(), "BIRD"]],
        [[f"# Cliffs ({die})"]],
    ):
        for delimiter in ",;\t":
            yield "a.csv", saved([*top, *rows, ["*Not in winter."]], delimiter)
            yield "a.txt", saved([*top, *rows], delimiter)
        yield "a.txt", "\n\n".join(" ".join(row) for row in top + rows)
    yield (
        "a.md",
        f"## Cliffs {die}\n\nRoll | Bird\n-|-\n" + "\n".join(f"**{one}** | {bird}" for one, bird in rows),
    )
    yield (
        "a.md",
        f"At dusk, roll {die} for the birds.\n\n" + "\n".join(f"- **{one}:** {bird}" for one, bird in rows),
    )


@pytest.mark.parametrize(
    ("die", "ranges", "expected"),
    [
        ("d4", ["1", "2", "3", "4"], [1, 1, 1, 1]),
        ("d10", ["1 to 6", "7, 8, 9", "0"], [6, 3, 1]),
        ("d20", ["1–10", "11 - 17", "18+"], [10, 7, 3]),
        ("d%", ["01-80", "81-99", "00"], [80, 19, 1]),
        ("d100", ["1-50", "51-96", "97-0"], [50, 46, 4]),
        ("d100", ["00-49", "50-89", "90-99"], [50, 40, 10]),
        ("d100", ["00", "01-89", "90-99"], [1, 89, 10]),
        ("2d6", ["2 or less", "3-6", "7", "8-11", "12+"], [1, 14, 6, 14, 1]),
        ("2d6", ["10+", "7-9", "6-"], [6, 15, 15]),
        ("3W6", ["<4", "4-17", "≥18"], [1, 214, 1]),
        ("d4+d6", ["2-3", "4-9", "10"], [3, 20, 1]),
        ("d66", ["11-16", "21-43", "44-66"], [6, 15, 15]),
        ("d66", ["16 or less", "21-43", "44+"], [6, 15, 15]),
        ("2d6", ["11-26", "31-65", "66"], [12, 23, 1]),
    ],
)
def test_a_table_keeps_its_odds_however_it_is_saved(die, ranges, expected):
    for name, text in layouts(die, ranges):
        reading = read(text, name)
        assert weights(reading) == expected, text
        assert [entry.text for entry in reading.entries] == [
            f"Gull, number {at}" for at in range(len(ranges))
        ]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.md", "# Bridge\n" + "The troll sleeps.\n\n" * 9 + PIPES + "\nHe wakes on a 6."),
        ("a.md", "| Span | Feet |\n|-|-|\n| North | 40 |\n\n" + PIPES),
        ("a.md", "---\ntags: [bridge]\n---\n" + PIPES.replace("d6", "`dice: 1d6`") + "^tolls"),
        ("a.md", "> [!note]\n" + "".join(f"> {line}\n" for line in PIPES.splitlines())),
        ("a.md", PIPES.replace("Free", "[[Tolls#Waived\\|Free]]").replace("A coin", "[A *coin*](coins.md)")),
        ("a.md", PIPES.replace("| 6", "\nPage 2\n\n| d6 | Toll |\n|---|---|\n| 6")),
        (
            "a.txt",
            "The troll sleeps.\n" * 9 + "2 guards watch.\n\n1-3 Free\n4-5 A coin\n6 Your boots\nHe wakes.",
        ),
        ("a.txt", "1-3 [[Free]]\n4-5 A\ncoin\n*Any coin.\n6 Your\nboots"),
        ("a.txt", "# Trolls (2d6)\n1-3 Free\n4-5 A coin\n\x1b[1m6\x1b[0m Your boots"),
        ("a.csv", "d6,Toll,d6,Toll\n1-3,Free,6,Your boots\n4-5,A coin,,"),
        ("a.csv", "d6,Toll,d6,Toll\n1-3,Free,4-5,A coin\n6,Your boots"),
        ("a.csv", "Toll,Roll\nFree,1-3\nA coin,4-5\nYour boots,6"),
        ("a.csv", "No.,Toll\n1-3,Free\n4-5,A coin\n6,Your boots"),
        ("a.csv", "Min,Max,Toll\n1,3,Free\n4,5,A coin\n6,6,Your boots"),
        ("a.csv", "Edition,2\nd6,Toll\n'1-3,Free\n4-5,A\n,coin\n6.0,Your boots\nAt night, double it."),
    ],
)
def test_a_table_is_found_among_whatever_surrounds_it(name, text):
    reading = read(text, name)
    assert (reading.entries, reading.is_table) == (TOLLS, True)


def test_columns_copied_from_a_book_are_unfolded():
    reading = read("1-4 Oak   9-10 Elm\n5-8 2 ashes   11-12 Yew")
    assert reading.entries == [("Oak", 4), ("2 ashes", 4), ("Elm", 2), ("Yew", 2)]


@pytest.mark.parametrize(
    ("name", "text", "expected", "said"),
    [
        ("a.txt", "1-5 Oak\n6 Elm*\n*It is dying.", [5, 1], "Left out line 3, `*It is dying.`"),
        ("a.md", "Cross here.\n\n" + PIPES + "\nOr swim.", [3, 2, 1], "Left out lines 1 and 9"),
        ("a.txt", "1-5 An old\noak\n6 Elm", [5, 1], "Joined line 2"),
        ("a.csv", "d100,Tree\n1-30,Oak\n31-50,Elm", [30, 20], "do not cover the d100: 51 to 100"),
        ("a.txt", "d8\n3-5 Oak\n6-7 Elm", [3, 2], "do not cover the d8: 1 to 2 and 8"),
        ("a.txt", "d6\n1-5 Oak\n6-8 Elm", [5, 3], "go beyond the d6"),
        ("a.txt", "2d6\n2-6 Oak\n7-12 Elm\n13+ Yew", [15, 21], "Left out line 4, which 2d6 cannot roll"),
        ("a.csv", "Roll,Tree\n2-6,Oak\n7-12,Elm", [15, 21], "Took it for a 2d6 table"),
        ("trees_d12+d8.txt", "2 Oak\n3-19 Elm\n20 Yew", [1, 94, 1], "on d12+d8"),
        ("a.txt", "1-5 Oak\n6-7 Elm", [5, 2], "every number from 1 to 7"),
        ("a.txt", "1-60000 Oak\n60001-99999 Elm", [10_000, 6_666], "Rounded"),
        ("a.txt", "87.5% Oak\n12.5% Elm", [7, 1], "percentage"),
        ("a.csv", "Tree;Chance\nOak;87,5 %\nElm;12,5 %", [7, 1], "weights from column 2"),
    ],
)
def test_the_reply_says_what_was_assumed_or_left_out(name, text, expected, said):
    reading = read(text, name)
    assert weights(reading) == expected and said in notes(reading)


@pytest.mark.parametrize("heading", ["Quantity", "Weight", "Number", "Price"])
def test_a_die_column_beats_any_other_number(heading):
    reading = read(f"d4,Catch,{heading}\n1-3,Crabs,9\n4,Pike,10", "a.csv")
    assert reading.entries == [("Crabs · 9", 3), ("Pike · 10", 1)]


def test_chances_beat_a_column_that_only_counts_the_rows():
    assert read("Roll,Catch,Chance\n1,Crabs,9\n2,Pike,4", "a.csv").entries == [("Crabs", 9), ("Pike", 4)]


@pytest.mark.parametrize(
    "text",
    [
        "Item,Price\nNet,3\nBoat,900",
        "Chandler\n\nITEM;COST (GP)\nNet;3\nBoat;n/a",
        "Ware\tPreis\nNet\t3\nBoat\t1 900",
        "Item,Price\n,gp\nNet,3\nBoat,900",
        "Price,Goods\n1,Net\n2,Boat",
    ],
)
def test_a_price_is_never_a_count(text):
    reading = read(text, "a.csv")
    assert [(entry.weight, " · " in entry.text) for entry in reading.entries] == [(1, True), (1, True)]


@pytest.mark.parametrize("lines", [["2-8 wolves", "1-4 bears"], ["Fog", "1 oar", "2 nets", "Rain", "Hail"]])
def test_amounts_stay_text(lines):
    assert [entry.text for entry in read("\n".join(lines)).entries] == lines
    assert [entry.text for entry in read_typed(";".join(lines)).entries] == lines


def test_a_dash_after_every_number_is_no_range():
    assert [one.text for one in read("1 - Oak\n2 - Elm\n3- Ash\n4 - 6 yews").entries][2:] == ["Ash", "6 yews"]


def test_markdown_leaves_dice_alone():
    (entry,) = read("- **Loot** `dice: 1d4` gems, 1d6*10 or [[1d4*10]] coins for <name>", "a.md").entries
    assert entry.text == "Loot [[1d4]] gems, 1d6*10 or [[1d4*10]] coins for <name>"


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.md", f"## Tolls\n{PIPES}\n## Trees\n| d4 | Tree |\n|-|-|\n| 1-3 | Oak |\n| 4 | Elm |"),
        ("a.txt", "Tolls\n1-3 Free\n4-5 A coin\n6 Your boots\n\nTrees\n1-3 Oak\n4 Elm"),
        ("a.csv", "Tolls\nd6,Is\n1-3,Free\n4-5,A coin\n6,Your boots\nTrees\nd4,Is\n1-3,Oak\n4,Elm"),
        ("a.csv", "d6,Tolls,d4,Trees\n1-3,Free,1-3,Oak\n4-5,A coin,4,Elm\n6,Your boots"),
        ("a.csv", "Is,Tolls,Trees\nFree,1-3,-\nOak,-,1-3\nA coin,4-5,\nElm,,4\nYour boots,6,-"),
    ],
)
def test_one_of_several_tables_is_chosen_by_number_or_title(name, text):
    with pytest.raises(Refusal, match=r"(?s)has 2 tables.*1: Tolls\n2: Trees"):
        read(text, name)
    with pytest.raises(Refusal, match="has no table"):
        read(text, name, "3")
    assert read(text, name, "1").entries == TOLLS
    trees = read(text, name, "tree")
    assert (trees.entries, trees.title) == ([("Oak", 3), ("Elm", 1)], "Trees")


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.txt", "1-3 Oak\n4-5Elm\n6 Yew", "Line 2.*4-5Elm.*no die range"),
        ("a.txt", "1-40 Oak\n41-80 Elm\n81-OO Yew", "Line 3.*no die range"),
        ("a.txt", "d100\n1-40 Oak\n41-80 Elm\n81-OO A yew falls.", "Line 4.*no die range"),
        ("a.txt", "d12\nI-4 Oak\n5-8 Elm\n9-12 Yew", "Line 2.*no die range"),
        ("a.txt", "1-3 Oak\n3-6 Elm", "Line 2.*from 4"),
        ("a.txt", "d6\n1, 3 Oak\n4-6 Elm", "Line 2.*upwards"),
        ("a.txt", "d66\n11-16 Oak\n23-66 Elm", "Line 3.*from 21"),
        ("a.txt", "1-4 Oak\n5-8 Elm\n9+ Yew", "Line 3.*Name the die"),
        ("a.md", PIPES.replace("4-5", "four"), "Line 4.*four"),
        ("a.csv", "Wurf;Baum\n03. Jan;Oak\n06. Apr;Elm", "Line 2.*date"),
        ("a.csv", "Roll,Tree\n1/3,Oak\n4/6,Elm", "Line 2.*date"),
        ("a.csv", "d6,Tree\n1-3,\n4-6,", "Line 2.*no entry"),
        ("a.md", "<table><tr><td>1-3</td><td>Oak</td></tr></table>", "HTML"),
        pytest.param("a.md", PIPES * 201, "over 200 tables", id="many tables"),
    ],
)
def test_a_broken_table_is_refused_at_the_odd_line(name, text, cause):
    with pytest.raises(Refusal, match=cause):
        read(text, name)


@pytest.mark.parametrize("typed", ["1-3 Oak; 4-5 Elm; Yew", "1-5 Oak; 6+ Elm", "2-6 Oak; 8-9 Elm; 10-12 Yew"])
def test_typed_entries_that_make_no_table_are_all_kept_with_a_warning(typed):
    reading = read_typed(typed)
    assert [entry.text for entry in reading.entries] == typed.split("; ")
    assert not reading.is_table and "do not set the odds" in notes(reading)


@pytest.mark.parametrize(
    "lines",
    [
        ["A raft", "A buoy", "1d4 seals", "1 whale", "2 sharks", "3 rays", "4 eels", "A reef", "A wreck"],
        ["1d4 seals", "1 whale", "2 sharks", "3 rays", "4 eels"],
        ["A raft", "1d6 Seals", "1 pearl", "2 pearls", "3 pearls", "4 pearls"],
        ["Heal 1d4", "1 pearl", "2 pearls", "3 pearls", "4 pearls", "A reef"],
        ["1-2 seals", "3-4 rays", "5-6 eels", "", "A raft", "A buoy", "A reef", "A wreck"],
        ["1-2 seals", "3-4 rays", "5-6 eels", "A raft.", "A buoy.", "A reef.", "A wreck."],
        ["1. Ebb", "2. Flood", "3. Slack", "Blank", "Blank"],
        ["1. Ebb", "2. Flood", "blank", "3. Slack"],
        ["1. Ebb", "2. Flood", "3. Slack", "*Splash*"],
        ["1701-1714 Siege", "1715-1740 Calm", "1741-1748 Revolt"],
        ["16-24 Deckhand", "25-59 Mate", "60+ Pilot"],
        ["1-6 seals", "2-12 rays", "A whale"],
        ["1/2 ration", "3/4 ration"],
        ["Heal 1d4", "1/2 ration", "3/4 ration"],
        ["1", "Ebb", "2", "Flood", "3", "Slack", "4", "Surge"],
    ],
)
def test_a_plain_list_keeps_every_card(lines):
    cards = [(line, 1) for line in lines if line]
    for reading in (read("\n".join(lines)), read("\n\n".join(lines)), read_typed(";".join(lines))):
        assert (reading.entries, reading.is_table) == (cards, False)


@pytest.mark.parametrize(
    "text",
    ["# Tides (d4)\n1. Ebb\n2. Flood\n  1. Slack\n3. Surge", "1. Ebb\n2. Flood\n# Rare\n1. Slack\n2. Surge"],
)
def test_a_list_may_start_its_numbers_again(text):
    reading = read(text, "a.md")
    assert not reading.is_table
    assert [entry.text for entry in reading.entries] == ["Ebb", "Flood", "Slack", "Surge"]


def test_a_long_numbered_card_may_wrap():
    start = "The tide goes out much further than anyone here has seen"
    assert read(f"1. {start}\nit go.\n2. Flood").entries == [(f"{start} it go.", 1), ("Flood", 1)]


@pytest.mark.parametrize("odd", ["A whale", "a whale", "A whale dives."])
@pytest.mark.parametrize("at", [1, 2])
def test_a_card_among_ranges_is_refused_with_a_way_to_keep_it(odd, at):
    lines = ["1-2 seals", "3-4 rays"]
    lines.insert(at, odd)
    with pytest.raises(Refusal, match=f"Line {at + 1}.*no die range.*start each with .1x"):
        read("\n".join(lines))
    reading = read("\n".join(f"1x {line}" for line in lines))
    assert ([entry.text for entry in reading.entries], reading.notes) == (lines, ())


@pytest.mark.parametrize("top", ["", "d6\n", "d6\nToll\n"])
@pytest.mark.parametrize("row", ["{}\n{}", "{}\n\n{}", "[{}] {}", "{}% {}", "{}={}", "{} → {}", "{}:{}"])
@pytest.mark.parametrize("ranges", [["1-3", "4-5", "6"], ["1/2/3", "4/5", "6"]])
def test_rarer_spellings_of_rows_give_the_same_table(top, row, ranges):
    tolls = ["Free", "2 coins", "1d4 boots"]
    reading = read(top + "\n".join(map(row.format, ranges, tolls)))
    assert weights(reading) == [3, 2, 1] and [entry.text for entry in reading.entries] == tolls
    assert "Left out" not in notes(reading)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("4dF,Luck\n-4 to -1,Ill\n0,Even\n+1–+4,Good", [31, 19, 31]),
        ("d6-3,Luck\n−2–0,Ill\n1-2,Even\n3,Good", [3, 2, 1]),
        ("d%,Luck\n01-70%,Ill\n71-99%,Even\n100%,Good", [70, 29, 1]),
        ("[1-3],Ill\n[4-5],Even\n[6],Good", [3, 2, 1]),
    ],
)
def test_a_column_of_rolls_may_have_signs_and_brackets(text, expected):
    assert weights(read(text, "a.csv")) == expected


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.txt", "4dF\n-4 to -1 Ill\n0 Even\n1 to 4 Good"),
        ("a.txt", "«1-3» Oak\n«4-5» Elm\n«6» Yew"),
        ("a.txt", "1-3\nOak\n5-6\nElm\n7-8\nYew"),
        ("a.txt", "Oak 1-3\nElm 4-5\nYew 6"),
        ("a.csv", "d6,1-3,4-5,6\nTree,Oak,Elm,Yew"),
        ("a.csv", "1701-1714,Siege\n1715-1740,Calm"),
        ("a.csv", "Age,Title\n16-24,Deckhand\n25-59,Mate"),
    ],
)
def test_rising_ranges_that_set_no_odds_get_a_warning(name, text):
    reading = read(text, name)
    assert {entry.weight for entry in reading.entries} == {1} and "do not set the odds" in notes(reading)


@pytest.mark.parametrize(
    ("text", "entries"),
    [
        (
            "Item,Cost,Weight\nNet,1 gp,3 lb\nOar,2 gp,1/2 lb",
            [("Net · 1 gp · 3 lb", 1), ("Oar · 2 gp · 1/2 lb", 1)],
        ),
        ("Item,Price,Weight\nNet,1,30\nOar,2,4", [("Net · 1 · 30", 1), ("Oar · 2 · 4", 1)]),
        ("Item,Price,Weight,Copies\nNet,1,30,2\nOar,2,4,3", [("Net · 1 · 30", 2), ("Oar · 2 · 4", 3)]),
        ("Name,Amount\nNets,1d6\nOars,2d4", [("Nets · 1d6", 1), ("Oars · 2d4", 1)]),
        ("Name,Odds\nNet,Good\nOar,Poor", [("Net · Good", 1), ("Oar · Poor", 1)]),
        ("Name,Weight\nNet,30x\nOar,4x", [("Net", 30), ("Oar", 4)]),
    ],
)
def test_a_measure_is_no_weight(text, entries):
    assert read(text, "a.csv").entries == entries


CELLS = st.sampled_from(
    [
        "",
        "-",
        "1",
        "2",
        "0",
        "00",
        "1-3",
        "4-6",
        "6-4",
        "7+",
        "2-",
        "d6",
        "2d6",
        "0d6",
        "[[|]]",
        "Roll",
        "Oak",
    ]
)


@given(
    st.lists(st.lists(CELLS, max_size=4), max_size=6),
    st.sampled_from(",| "),
    st.sampled_from(["a.csv", "a.md"]),
)
def test_any_rows_are_read_or_refused(rows, delimiter, name):
    try:
        reading = read("\n".join(map(delimiter.join, rows)), name)
    except Refusal as refusal:
        assert refusal.text.endswith(".") or "table:1" in refusal.text
    else:
        assert reading.entries and all(entry.text and entry.weight > 0 for entry in reading.entries)
