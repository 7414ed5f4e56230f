"""The keys of a game's file, with their types and defaults. Stored files rely on every default."""

from collections.abc import Callable
from typing import Annotated, Any, Literal, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from bot.games.own import limits
from bot.table.core import limits as table_limits
from bot.table.core.names import fold

T = TypeVar("T")


def _one_line(text: str) -> str:
    return " ".join(text.split())


def _as_text(value: object) -> object:
    return str(value) if type(value) in (int, float) else value


def _as_list(value: object) -> object:
    return value if isinstance(value, list) else [value]


def _as_table(value: object) -> object:
    """`["grit", "wits"]` for entries that need nothing but their names."""
    names = [value] if isinstance(value, str) else value
    if isinstance(names, list) and all(isinstance(name, str) for name in names):
        return {name: {} for name in names}
    return value


def _short_for(key: str) -> Callable[[object], object]:
    return lambda value: value if isinstance(value, dict) else {key: value}


Whole = Annotated[int, Field(ge=-table_limits.NUMBER, le=table_limits.NUMBER)]
Name = Annotated[str, Field(max_length=limits.NAME_LENGTH), AfterValidator(_one_line)]
Line = Annotated[str, Field(max_length=limits.LINE_LENGTH), AfterValidator(_one_line)]
Formula = Annotated[
    str, Field(max_length=limits.FORMULA_LENGTH), BeforeValidator(_as_text), AfterValidator(_one_line)
]
Names = Annotated[list[Name], Field(max_length=limits.STATUSES), BeforeValidator(_as_list)]
Aliases = Annotated[list[Name], Field(max_length=limits.ALIASES), BeforeValidator(_as_list)]
Range = Annotated[list[Whole], Field(min_length=2, max_length=2)]
Amounts = Annotated[dict[str, Formula], Field(max_length=limits.POOLS)]
"""By pool."""
Cost = Annotated[Amounts, BeforeValidator(_short_for(""))]
"""A bare amount, under "", comes from the first part of the turn's budget."""
Entries = Annotated[dict[str, T], BeforeValidator(_as_table)]


def spellings_of(typed: str) -> tuple[str, ...]:
    """`No-Dice` is `no_dice`, and `[[outcome]]` is `outcomes`."""
    key = fold(typed).replace(" ", "_").replace("defense", "defence")
    return key, f"{key}s", f"{key}es", key.removesuffix("s")


class Part(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _in_any_spelling(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        spelt: dict[str, Any] = {}
        for typed, value in data.items():
            known = next((one for one in spellings_of(typed) if one in cls.model_fields), None)
            # The space keeps a second spelling of one key from passing for the first.
            spelt[known if known and known not in spelt else f"{typed} "] = value
        return spelt


class Stat(Part):
    default: Whole | None = None
    range: Range | None = None
    spendable: bool = False
    die: bool = False
    aliases: Aliases = []


class Skill(Part):
    number: Name = ""
    default: Formula = ""
    range: Range | None = None
    die: bool = False
    aliases: Aliases = []


class Derived(Part):
    formula: Formula = ""
    aliases: Aliases = []


class Prose(Part):
    aliases: Aliases = []


class Reserve(Part):
    size: Formula = "10"
    rolled: bool = False
    aliases: Aliases = []


class Result(Part):
    name: Name = ""
    when: Formula = ""
    success: bool | Literal["draw"] | None = None
    icon: Annotated[str, Field(max_length=8), AfterValidator(_one_line)] = ""
    text: Line = ""
    damage: Formula = ""
    changes: Amounts = {}
    gives: Line = ""
    inflicts: Line = ""
    lasts: Line = ""


Results = Annotated[list[Result], Field(max_length=limits.OUTCOMES), BeforeValidator(_as_list)]


class Checks(Part):
    roll: Formula = ""
    no_dice: Formula = ""
    under: bool = False
    target: Formula = ""
    difficulty: Formula = ""
    faces: Literal["kept", "all", "first"] = "kept"
    challenge: Formula = ""
    pairs: bool = False
    ladder: bool = False
    ratings: Annotated[list[Whole], Field(min_length=3, max_length=3)] | None = None


class Mod(Part):
    bonus: Formula = ""
    dice: Formula = ""
    roll: Formula = ""
    cost: Cost = {}
    defence: bool = False
    text: Line = ""
    aliases: Aliases = []


class Contests(Part):
    by: Literal["total", "margin", "outcome", "target"] | None = None
    ties: Literal["draw", "actor", "opponent", "rating"] = "draw"


class Attacks(Part):
    skill: Name = ""
    roll: Formula = ""
    against: Formula = ""
    defend: Names = []
    sure: bool = False
    damage: Formula = "@damage"
    unarmed: Formula = "1"
    cost: Cost = {}
    outcomes: Results = []


class Damage(Part):
    pools: Names = []
    soak: Formula = ""
    taken: Formula = ""
    least: Annotated[Whole, Field(ge=0)] = 0
    down: Name = "Down"


class Turns(Part):
    initiative: Formula = "d20"
    ties: Formula = ""
    seconds: Annotated[int, Field(ge=1, le=86_400)] = 6
    budget: Amounts = {}
    speed: Formula = ""
    move_cost: Cost = {}
    unit: Literal["ft", "m"] = "ft"


class Action(Part):
    cost: Cost = {}
    changes: Amounts = {}
    gives: Line = ""
    lasts: Line = ""
    ends: Names = []
    text: Line = ""


class Rest(Part):
    lasts: Line = "8 hours"
    restores: Amounts | None = None
    """None for every pool, in full."""
    ends: Names = []


class Condition(Part):
    effects: Line = ""
    text: Line = ""
    stacks: bool = False
    aliases: Aliases = []


class Pregenerated(Part):
    name: Name = ""
    values: Annotated[str, Field(max_length=limits.PAGE_LENGTH)] = ""
    npc: bool = False


_Stat = Annotated[Stat, BeforeValidator(_short_for("default"))]
_Skill = Annotated[
    Skill, BeforeValidator(lambda one: _short_for("default" if type(one) is int else "number")(one))
]
_Derived = Annotated[Derived, BeforeValidator(_short_for("formula"))]
_Reserve = Annotated[Reserve, BeforeValidator(_short_for("size"))]
_Mod = Annotated[Mod, BeforeValidator(_short_for("bonus"))]
_Action = Annotated[
    Action, BeforeValidator(lambda one: _short_for("cost" if type(one) is int else "text")(one))
]
_Rest = Annotated[Rest, BeforeValidator(_short_for("lasts"))]
_Condition = Annotated[Condition, BeforeValidator(_short_for("effects"))]
_Page = Annotated[str, Field(max_length=limits.PAGE_LENGTH)]


class Rules(Part):
    """The whole file."""

    name: Name = ""
    by: Line = ""
    numbers: Annotated[Entries[_Stat], Field(max_length=limits.NUMBERS)] = {}
    number_range: Range | None = None
    skills: Annotated[Entries[_Skill], Field(max_length=limits.SKILLS)] = {}
    skill_range: Range | None = None
    texts: Annotated[Entries[Prose], Field(max_length=limits.TEXTS)] = {}
    lists: Annotated[Entries[Prose], Field(max_length=limits.LISTS)] = {}
    derived: Annotated[dict[str, _Derived], Field(max_length=limits.DERIVED)] = {}
    pools: Annotated[Entries[_Reserve], Field(max_length=limits.POOLS)] = Field(
        default_factory=lambda: {"health": Reserve()}
    )
    check: Checks = Field(default_factory=Checks)
    outcomes: Results = []
    mods: Annotated[dict[str, _Mod], Field(max_length=limits.WORDS)] = {}
    difficulties: Annotated[dict[str, Whole], Field(max_length=limits.WORDS)] = {}
    contest: Contests = Field(default_factory=Contests)
    attack: Attacks = Field(default_factory=Attacks)
    damage: Damage = Field(default_factory=Damage)
    turn: Turns = Field(default_factory=Turns)
    actions: Annotated[Entries[_Action], Field(max_length=limits.WORDS)] = {}
    rests: Annotated[Entries[_Rest], Field(min_length=1, max_length=limits.RESTS)] = Field(
        default_factory=lambda: {"long": Rest()}
    )
    statuses: Annotated[Entries[_Condition], Field(max_length=limits.STATUSES)] = {}
    pages: Annotated[dict[str, _Page], Field(max_length=limits.PAGES)] = {}
    samples: Annotated[list[Pregenerated], Field(max_length=limits.SAMPLES), BeforeValidator(_as_list)] = []
