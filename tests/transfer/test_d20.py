"""Other people's d20 characters are playable after an import, or refused by name."""

import json

import pytest

from bot.games import load_game
from bot.refusal import Refusal
from bot.table.characters import editor, manage
from bot.table.core import limits
from bot.table.core.character import Character
from bot.table.undo import changes
from tests.transfer.helpers import bring, read

FORM = load_game("freeform").form


def entries(content, name="party.csv", *, notes=False):
    """The first character's sheet as it would be typed."""
    content = content if isinstance(content, str) else json.dumps(content)
    sheet = read(content, name).characters[0].sheet
    lines = FORM.lines(Character(id=0, name="", family="freeform", owner=0, sheet=sheet))
    return {line.lower() for line in lines if notes or not line.startswith("note")}


PECK = "Melee Weapon Attack: +5 to hit, reach 10 ft., one target. Hit: 7 (1d8 + 3) piercing damage."
GUST = (
    "Each creature in a 15-foot cone must make a DC 12 Strength saving throw, taking 7 (2d6) thunder damage "
    "on a failed save, or half as much damage on a successful one."
)
HERON = {
    *("hp 22", "ac 14", "initiative 3", "dex save 5", "stealth 7", "resist thunder", "immune poison"),
    *("str 1", "dex 3", "con 0", "int -4", "wis 2", "cha -2"),
    "weapon peck: +5 (1d8+3)[piercing] range 10",
    "ability gust: 2d6[thunder] half save str dc 12 area",
}
BLOCK = f"""Storm Heron
Large monstrosity, unaligned
Armor Class 14 (feathers)
Hit Points 22 (4d10)
Speed 20 ft., fly 60 ft.
STR DEX CON INT WIS CHA
12 (+1) 16 (+3) 10 (+0) 3 (−4) 14 (+2) 6 (–2)
Saving Throws Dex +5
Skills Stealth +7
Damage Resistances thunder
Damage Immunities poison
Challenge 1 (200 XP)
Still Stance. It looks like a reed.
Actions
Peck. {PECK}
Gust (Recharge 6). {GUST}
"""
MARKDOWN = f"""Birds of the fen, for my players' second evening.
___
> ## Storm Heron
>*Large monstrosity, unaligned*
> - **Armor Class** 14
> - **Hit Points** 22 (4d10)
>
>|STR|DEX|CON|INT|WIS|CHA|
>|:---:|:---:|:---:|:---:|:---:|:---:|
>|12 (+1)|16 (+3)|10 (+0)|3 (-4)|14 (+2)|6 (-2)|
> - **Saving Throws** Dex +5
> - **Skills:** Stealth +7
> - **Damage Resistances** thunder
> - **Damage Immunities** poison
> ### Actions
> ***Peck.*** {PECK.replace("Hit:", "*Hit:*")}
>
> ***Gust.*** {GUST}
"""
NEWER = """Storm Heron
Large Monstrosity, Unaligned
AC 14 Initiative +3 (13)
HP 22 (4d10)
MOD SAVE MOD SAVE MOD SAVE
Str 12 +1 +1 Dex 16 +3 +5 Con 10 +0 +0
Int 3 -4 -4 Wis 14 +2 +2 Cha 6 -2 -2
Skills Stealth +7
Resistances Thunder
Immunities Poison; Charmed, Prone
Actions
Peck. Melee Attack Roll: +5, reach 10 ft. Hit: 7 (1d8 + 3)
Piercing damage.
Gust. Strength Saving Throw: DC 12, each creature in a 15-foot Cone. Failure: 7 (2d6) Thunder damage.
Success: Half damage.
"""
SCORES = {"strength": 12, "dexterity": 16, "constitution": 10, "intelligence": 3, "wisdom": 14, "charisma": 6}
ACTIONS = [{"name": "Peck", "desc": PECK}, {"name": "Gust", "desc": GUST}]
OPEN5E = SCORES | {
    **{"name": "Storm Heron", "hit_points": 22, "armor_class": 14, "challenge_rating": "1", "page_no": 9},
    **{"dexterity_save": 5, "wisdom_save": None, "stealth": 7, "skills": {"stealth": 7}, "actions": ACTIONS},
    **{"damage_resistances": "thunder", "damage_immunities": "poison", "speed": {"fly": 60}},
}
BITS = SCORES | {
    **{"name": "Storm Heron", "hit_points": 22, "challenge_rating": 1, "xp": 200, "actions": ACTIONS},
    **{"damage_resistances": ["thunder"], "damage_immunities": ["poison"]},
    "armor_class": [{"type": "natural", "value": 14}, {"type": "spell", "value": 16}],
    "proficiencies": [
        {"value": 5, "proficiency": {"name": "Saving Throw: DEX"}},
        {"value": 7, "proficiency": {"name": "Skill: Stealth"}},
    ],
}
IMPROVED = {
    **{"Name": "Storm Heron", "HP": {"Value": 22, "Notes": "(4d10)"}, "AC": {"Value": 14, "Notes": ""}},
    **{"Saves": [{"Name": "Dex", "Modifier": 5}], "Skills": [{"Name": "Stealth", "Modifier": 7}]},
    **{"InitiativeModifier": 0, "DamageResistances": ["thunder"], "DamageImmunities": ["poison"]},
    "Abilities": {name[:3].title(): score for name, score in SCORES.items()},
    "Actions": [{"Name": one["name"], "Content": one["desc"], "Usage": ""} for one in ACTIONS],
}
TABLE = (
    "Name,Total HP,Armor,STR,DEX,CON,INT,WIS,CHA,Saves,Skills,Damage Resistances,DamageImmunities,Actions\n"
    f'Storm Heron,22,14,12,16,10,3,14,6,Dex +5,Stealth +7,thunder,poison,"<p><b>Peck.</b> {PECK}</p>'
    f'<p><b>Gust.</b> {GUST}</p>"'
)
HERONS = {
    "block.txt": BLOCK,
    "one line.txt": BLOCK.replace("\n", " "),
    "capitals.txt": BLOCK.upper(),
    "brewed.md": MARKDOWN,
    "newer.txt": NEWER,
    "open5e.json": json.dumps({"count": 1, "next": None, "results": [OPEN5E]}),
    "open5e data.json": json.dumps([{"pk": 1, "fields": {**OPEN5E, "actions_json": json.dumps(ACTIONS)}}]),
    "5e-bits.json": json.dumps({"Data": BITS}),
    "improved.json": json.dumps([IMPROVED]),
    "by name.json": json.dumps({"Storm Heron": {key: one for key, one in BITS.items() if key != "name"}}),
    "table.csv": TABLE,
}


@pytest.mark.parametrize("name", HERONS)
def test_one_monster_is_the_same_in_every_format(name):
    reading = read(HERONS[name], name)
    assert [one.name.title() for one in reading.characters] == ["Storm Heron"]
    assert entries(HERONS[name], name) == HERON
    assert (
        reading.characters[0].sheet["note:scores"]["text"] == "Str 12, Dex 16, Con 10, Int 3, Wis 14, Cha 6"
    )
    assert not reading.troubles


TWO_BREATHS = """Breaths (Recharge 5-6). It uses one of these.
Frost Breath. It breathes in a 30-foot line that is 5 ft. wide. Each creature there must make a DC 13 \
Dexterity saving throw, taking 9 (2d8) cold damage on a failed save, or half as much damage on a \
successful one. Dull Breath. Each creature near it must make a DC 11 Wisdom saving throw or be charmed.
Rake. Melee Weapon Attack: +4 to hit, reach 5 ft., one target. Hit: 5 (1d6 + 2) slashing damage. The target \
must make a DC 10 Constitution saving throw. Later, it takes 3 (1d6) acid damage when it sleeps.
"""


@pytest.mark.parametrize("recase", [str.upper, str.lower])
@pytest.mark.parametrize("name", ["block.txt", "brewed.md", "newer.txt", "table.csv"])
def test_a_monster_is_the_same_in_any_case(name, recase):
    assert entries(recase(HERONS[name]), name) == HERON


@pytest.mark.parametrize("recase", [str, str.upper, str.lower])
def test_names_and_sentences_are_told_apart_in_any_case(recase):
    assert entries(recase(BLOCK + TWO_BREATHS), "block.txt") - HERON == {
        "ability frost breath: 2d8❄ half save dex dc 13 area",
        "ability dull breath: save wis dc 11 gives charmed area",
        "weapon rake: +4 (1d6+2)[slashing] range 5",
    }


@pytest.mark.parametrize("recase", [str, str.upper])
def test_columns_are_the_same_in_any_case(recase):
    table = "Name,HP,Weapon,Damage,Resistances\nOx,2d8+2,Horn +5 to hit,1d8,thunder damage"
    assert entries(recase(table)) == {"hp 11", "weapon horn: +5 1d8", "resist thunder"}


def test_an_imported_monster_fights(top):
    assert "Ability scores became modifiers" in bring(top, BLOCK, "heron.txt").text
    top.create("Ida", "hp 30, ac 15, weapon horn +9 8[thunder]", npc=True)
    top.faces.push(10, 4)
    top.attack("Storm Heron", "Ida")
    top.faces.push(12, 3, 3)
    top.use("Storm Heron", "gust", "Ida")
    top.faces.push(10)
    top.attack("Ida", "Storm Heron")
    assert (top.left("Ida", "hp"), top.left("Storm Heron", "hp")) == (30 - 7 - 3, 22 - 4)
    chances = [top.chance("Storm Heron", skill, 21) * 20 for skill in ("dexterity", "wis save", "acrobatics")]
    assert chances == [3, 2, 3]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Hit: 1 piercing damage.", {"weapon jab: +2 1[piercing]"}),
        (
            "Hit: 3 (1d6) slashing damage plus 2 (1d4) poison damage.",
            {"weapon jab: +2 1d6[slashing]+1d4[poison]"},
        ),
        (
            "Hit: 3 (1d6) slashing damage, plus 2 (1d4) poison damage if it has charged.",
            {"weapon jab: +2 1d6[slashing]"},
        ),
        (
            "Hit: 3 (1d6) slashing damage, or 4 (1d8) slashing damage in two hands, "
            "plus 2 (1d4) force damage.",
            {"weapon jab: +2 1d6[slashing]+1d4[force]"},
        ),
        ("Hit: The target is restrained for 1d4 hours.", {"weapon jab: +2 gives restrained"}),
        (
            "Hit: 3 (1d6) slashing damage, and the target must succeed on a DC 11 Constitution saving throw "
            "or be paralyzed for 1 minute. It can repeat the saving throw at the end of each of its turns.",
            {
                "weapon jab: +2 1d6[slashing]",
                'ability jab effect: save con dc 11 gives paralysed for "1 minute, save ends"',
            },
        ),
    ],
)
def test_an_attack_deals_only_what_every_hit_does(text, expected):
    assert entries(f'Name,Class,Jab\nA,,"Melee Weapon Attack: +2 to hit. {text}"') == expected


@pytest.mark.parametrize(
    ("headings", "cells", "expected"),
    [
        ("Weapon,To Hit,Damage", "Oar,+4,1d6+2", {"weapon oar: +4 1d6+2"}),
        ("Damage,attackbonus", "1d6 + 2,4", {"weapon attack: +4 1d6+2"}),
        (
            "Attack 1,Attack 2,Attack 1 dmg,Attack 2 dmg",
            "Oar,Net,d6,1",
            {"weapon oar: 1d6", 'weapon net: damage "1"'},
        ),
        ("Weapon,Damage,Damage Type", "Oar,1d6,Force", {"weapon oar: 1d6[force]"}),
        ("Attacks", "Oar +4 (1d6+2); Net: +1 to hit 1d4", {"weapon oar: +4 1d6+2", "weapon net: +1 1d4"}),
        ("Attack,Damage", "Oar +5,1d6+2", {"weapon oar: +5 1d6+2"}),
        ("Attack,Damage", "Oar,1-6", {"weapon oar: 1d6"}),
        ("Attack,Damage", "Oar,2-8", {"weapon oar: 2d4"}),
        ("Attack,Damage", "Oar,2-7", {"weapon oar: 1d6+1"}),
        ("Attack,Damage", "Claws,1d3/1d3", {"weapon claws: 1d3"}),
        ("Attack,Damage", "Sap,1d6/2", {"weapon sap: 1d6/2"}),
        (
            "Weapon,To Hit,Damage,Weapon,To Hit,Damage",
            "Oar,,1d8,,4,1d6",
            {"weapon oar: 1d8", "weapon attack: +4 1d6"},
        ),
        ("Attack,Defense,Damage", "5,3,2", {"attack 5", "defense 3", "damage 2"}),
        ("Armor,Defense", "3,14", {"armor 3", "defense 14"}),
        ("HP", '"1,250 (100d20 + 200)"', {"hp 1250"}),
        ("Immunities,Resistances", "all but fire,all damage other than force", set()),
        ("Str,Mod,Con,Mod,Save", "18,4,12,1,3", {"str 4", "con 1", "con save 3"}),
        ("Str,Con,Wis", "10,7,2", {"str 10", "con 7", "wis 2"}),
        ("Str,Con,Wis", "10,9,8", {"str 0", "con -1", "wis -1"}),
        ("Str,Con,Wis", "41,31,12", {"str 15", "con 10", "wis 1"}),
        ("HP,Damage", "9,4", {"hp 9", "damage 4"}),
        ("HIT POINT MAXIMUM,Armour,initiative_mod", "20,15,+3", {"hp 20", "ac 15", "initiative 3"}),
        ("AC,Armor,Hit Dice", "15,3,4", {"ac 15", "armor 3", "hit dice 4"}),
        ("Max HP,HP", "n/a,12", {"hp 12"}),
        ("HP,CR", "2d6+2,3", {"hp 9"}),
        (
            "Resistances",
            '"acid; piercing, AND slashing FROM fire"',
            {"resist acid", "resist piercing", "resist slashing"},
        ),
        ("Dex Score", "7", {"dex -2", "initiative -2"}),
        ("Str,Str Mod,Init", "18 (+4),5,1", {"str 5", "initiative 1"}),
        ("Str,Dex,Con", "3,0,1", {"str 3", "dex 0", "con 1"}),
        ("Str,Dex,Con", "+12,+9,+10", {"str 12", "dex 9", "con 10"}),
        ("Str,Dex,Con", "65,50,40", {"str 65", "dex 50", "con 40"}),
    ],
)
def test_the_usual_columns(headings, cells, expected):
    assert entries(f"Name,{headings}\nA,{cells}") == expected


def test_the_file_as_a_whole_says_whether_low_numbers_are_scores():
    rows = "Name,Str,Con,Wis\nOx,18,14,10\nAss,14,14,10\nCow,16,14,10\nGnat,1,8,7\nOoze,3,9,0\nIda,3,0,1"
    assert [one.sheet["number:str"]["value"] for one in read(rows).characters[3:]] == [-5, -4, 3]


@pytest.mark.parametrize("sign", "+-")
def test_a_block_reads_the_same_wherever_a_line_of_it_wraps(sign):
    attack = f"Peck. {PECK[:-1]} + 3 (1d6) fire damage.".replace("+ 3)", f"{sign} 3)")
    top = BLOCK.partition("Peck.")[0]
    whole = entries(top + attack, "a.txt")
    assert any(f"(1d8{sign}3)[piercing]+1d6" in one for one in whole)
    for at in (at for at, letter in enumerate(attack) if letter == " " and at > len("Peck. Melee")):
        assert entries(f"{top}{attack[:at]}\n{attack[at + 1 :]}", "a.txt") == whole, attack[at:]


def test_entries_below_a_block_are_not_part_of_its_last_action():
    added = entries(f"{BLOCK}Arcana 5\nluck 3\nresist acid", "a.txt")
    assert added == HERON | {"arcana 5", "luck 3", "resist acid"}
    wrapped = BLOCK.partition("Challenge")[0] + "Senses darkvision 60 ft., passive\nPerception 12"
    assert "perception 12" not in entries(wrapped, "a.txt")


def test_an_actions_numbers_count_where_its_description_has_none():
    bite = {"name": "Bite", "desc": "It bites.", "attack_bonus": 4, "damage_dice": "1d6", "damage_bonus": 2}
    gust = {"name": "Gust", "desc": "It blows.", "attack_bonus": 0, "damage_dice": "2d6"}
    assert entries({"name": "A", "actions": [bite, gust]}, "a.json") == {"weapon bite: +4 1d6+2"}


def test_a_text_sheet_with_some_of_a_stat_blocks_lines_stays_a_text_sheet():
    text = "name: Pip\nRace: Small halfling\nAC 13\nHP 7\nluck 2\n"
    text += "Skills: Stealth +6, Insight +2\nSTR 8, CON 12, WIS 10"
    assert entries(text, "a.txt") == {
        "ac 13",
        "hp 7",
        "luck 2",
        "stealth 6",
        "insight 2",
        "str -1",
        "con 1",
        "wis 0",
    }


def test_blocks_are_told_from_numbers_in_their_prose():
    lair = "Nest. Its nest is a Large object that has AC 10, HP 5 and no door.\nActions"
    text = BLOCK.replace("Actions", lair) + MARKDOWN.replace("Storm", "Grey")
    assert [one.name for one in read(text, "birds.md").characters] == ["Storm Heron", "Grey Heron"]


def test_improved_initiatives_modifier_is_on_top_of_dexterity():
    assert "initiative 5" in entries(IMPROVED | {"InitiativeModifier": 2}, "a.json")


def test_a_described_column_of_names():
    assert [one.name for one in read("Dex Score,Party Member Name\n16,Ida\n8,Bo").characters] == ["Ida", "Bo"]


BUILD = {
    **{"name": "Ida", "level": 4, "abilities": {"str": 18, "con": 14, "wis": 12}, "acTotal": {"acTotal": 21}},
    "attributes": {"ancestryhp": 10, "classhp": 8, "bonushp": 1, "bonushpPerLevel": 1},
    "proficiencies": {"perception": 4, "fortitude": 2, "athletics": 0, "heavy": 2},
    "mods": {"Perception": {"Item Bonus": 1}},
    "weapons": [
        {"name": "Pick", "die": "d6", "str": "striking", "attack": 11, "damageBonus": 4, "damageType": "P"}
    ],
}


def test_pathbuilder():
    assert entries({"success": True, "build": BUILD}, "a.json") == {
        *("hp 55", "ac 21", "str 4", "con 2", "wis 1", "perception 10", "initiative 10"),
        *("fortitude save 8", "athletics 4", "weapon pick: +11 (2d6+4)[piercing]"),
    }


@pytest.mark.parametrize(
    ("content", "game", "message"),
    [
        ({"data": {"name": "Ida", "baseHitPoints": 8, "stats": []}}, "freeform", "D&D Beyond.*template"),
        ({"name": "Ida", "type": "npc", "system": {"hp": 3}, "items": []}, "freeform", "Foundry.*stat block"),
        (
            {"name": "Rat", "ac": [10], "hp": {"average": 2, "formula": "1d4"}},
            "freeform",
            "5etools.*Markdown",
        ),
        ({"build": BUILD}, "nemron", "Pathbuilder.*Freeform"),
        ({"build": BUILD | {"level": None}}, "freeform", "Pathbuilder.*missing"),
        (b"%PDF-1.7\n\0", "freeform", "PDF.*stat block"),
    ],
)
def test_a_format_that_cannot_be_read_is_refused_by_name(content, game, message):
    with pytest.raises(Refusal, match=message):
        read(content if isinstance(content, bytes) else json.dumps(content), "a.json", game)


def test_odd_rows_are_kept_and_named(top):
    rows = [
        "Name,HP,AC,Lore",
        "Ida,7,13,",
        "Mist,varies,12,",
        'Crab,9,"14, 16 shut",',
        f"Sage,3,9,{'x' * 30_000}",
    ]
    said = bring(top, "\n".join(rows)).text
    assert "3 with HP, 0 with an attack." in said and "No HP was found for Mist." in said
    assert all(f"❗ {name} · Row" in said for name in ("Mist", "Crab", "Sage"))
    assert top.character("Mist").sheet["note:hp as written"]["text"] == "varies"
    assert top.character("Crab").sheet["ac"] == 14
    assert len(top.character("Sage").sheet["note:lore"]["text"]) == limits.TEXT_LENGTH


def test_a_long_name_or_an_odd_score_is_named_and_waits_through_the_question(top):
    top.create("Ox")
    asked = bring(top, f"Name,Str,Dex,Con\nOx,18,8,14\nCat,3,quick,10\n{'Eel ' * 20},9,9,10")
    said = top.press(asked, "Replace").text
    assert "Cat · Row 3: `quick` is no score" in said and "too long a name" in said


def test_more_notes_than_a_sheet_holds_are_shortened():
    reading = read(
        json.dumps({"name": "Sage", "hp": 3} | {f"tale {at}": "x" * 1900 for at in range(9)}), "a.json"
    )
    assert len(reading.characters[0].sheet) == 10 and "shortened" in reading.troubles[0].text


def test_a_bestiary_comes_as_npcs_and_lists_its_many_odd_rows_in_a_file(top):
    monster = {"name": "Rat", "hit_points": 1, "armor_class": 10, "challenge_rating": 0}
    said = bring(top, json.dumps([monster] * 26), "rats.json")
    assert "26 NPCs" in said.text and said.private
    (file,) = said.reports[0].files
    assert all(f"Rat ({at})" in file.content.decode() for at in range(2, 27))


def test_a_button_makes_npcs_of_a_long_list_but_not_of_those_given_away(top):
    said = bring(top, "Name,HP\n" + "".join(f"Rat {at},1\n" for at in range(9)))
    top.do(manage.give, "Rat 0", top.ann.user)
    with pytest.raises(Refusal, match="whoever used the command"):
        top.press(said, "Make them NPCs", by=top.bob)
    assert "8 NPCs" in top.press(said, "Make them NPCs").text
    assert (top.character("Rat 0").npc, top.character("Rat 1").npc) == (False, True)
    top.do(changes.undo)
    assert not top.character("Rat 1").npc


def test_a_stat_block_can_be_pasted_into_the_form_and_saved_again(top):
    def save(text):
        def rule(table):
            character = table.character(id)
            editor.save(table, character, editor.version_of(character), [text])

        return top.do(rule)

    top.create("Heron")
    id = top.character("Heron").id
    assert "weapon Peck" in save(f"ac 10\nluck 2\n{BLOCK}").text
    sheet, lines = top.character("Heron").sheet, FORM.lines(top.character("Heron"))
    assert {line.lower() for line in lines if not line.startswith("note")} == HERON | {"luck 2"}
    assert not save("\n".join(lines)).buttons
    assert top.character("Heron").sheet == sheet
    assert "That is 2 stat blocks" in save(BLOCK * 2).text


@pytest.mark.parametrize("layout", ["{own}\n{block}", "{block}{own}", "{own}\n{nameless}"])
def test_a_pasted_block_leaves_the_sheets_other_entries(top, layout):
    top.create("Heron", "temp hp 2, Arcana 5, Tea Lore 2, resist cold iron, class: wader")
    id, before = top.character("Heron").id, FORM.lines(top.character("Heron"))
    text = layout.format(own="\n".join(before), block=BLOCK, nameless=BLOCK[BLOCK.index("Armor") :])

    def save(table):
        character = table.character(id)
        editor.save(table, character, editor.version_of(character), [f"Sailing 4\nFrom my notes.\n{text}"])

    top.do(save)
    after = FORM.lines(top.character("Heron"))
    assert {*before, "Sailing 4", "hp 22"} <= set(after)
    assert any("From my notes." in line for line in after)


def test_foes_can_be_added_from_a_stat_block(top):
    top.fight()
    top.add("Heron", values=MARKDOWN, count=2)
    assert top.left("Heron 2", "hp") == 22
