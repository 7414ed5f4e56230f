"""The pages of `/rule` that are built from the game's data."""

from bot import dice
from bot.games.dromissium import effects, poisons
from bot.games.dromissium.actions import ACTIONS
from bot.games.dromissium.editions import Edition
from bot.games.dromissium.skills import ABILITIES, SKILLS, Ability, Skill, skills_of
from bot.markup import bold, code, from_backticks, small
from bot.table.core.english import listed
from bot.table.core.reference import Topic
from bot.table.statuses.effects import write_effects


def topics(edition: Edition) -> list[Topic]:
    return [
        _checks(edition),
        _luck(edition),
        _contests(edition),
        _skills(),
        _actions(),
        _poisons(),
        _effects(),
        Topic("Damage types", [f"{symbol} {name}" for name, symbol in dice.DAMAGE_TYPES.items()]),
        *map(_ability, ABILITIES.values()),
        *map(_skill, SKILLS.values()),
    ]


def _checks(edition: Edition) -> Topic:
    die = f"d{edition.circumstance_die}"
    lines = [
        f"Roll `2d20{edition.keep_lowest}` with no aptitude, `d20` with aptitude ⚫, or "
        f"`2d20{edition.keep_highest}` with mastery ⭐, and add the ability.",
        f"Each dominance adds a {die} and each threat subtracts one. They cancel in pairs first.",
        "The total must beat the target: a tie fails. The margin is your total minus the other number.",
        "A target above your best possible total wins with no roll." if edition.skips_hopeless_rolls else "",
        "Mods: `2 threat`, `dominance`, `+1`, a sense that the roll needs (`sight`, `hearing`), another rank "
        "(`mastery`), another ability (`using strength`), and `reroll 3` for one reroll of a 1 to 3.",
    ]
    aliases = ("fate", "aptitude", "mastery", "expertise", "dominance", "threat", "margin", "mods")
    return Topic("Checks", [from_backticks(line) for line in lines if line], aliases)


def _luck(edition: Edition) -> Topic:
    lines = [
        "A kept 20 is triumph and a kept 1 is disaster. The GM adds something good or bad.",
        "Triumph wins and disaster loses, whatever the totals."
        if edition.luck_decides
        else "The totals still decide who wins.",
        "In a contest, the same on both sides cancels. A hit with triumph is a critical hit.",
    ]
    if edition.widens_ranges:
        lines.append(from_backticks("A mod or a status can widen the ranges: `triumph 18`, `disaster 3`."))
    return Topic("Triumph and disaster", lines, ("triumph", "disaster", "critical hit"))


def _contests(edition: Edition) -> Topic:
    tie = "the reactor" if edition.reactor_wins_ties else "the only reactive skill, or else is a draw"
    answers = [f"• {one.name} meets {one.answer}" for one in SKILLS.values() if one.answer]
    lines = [
        f"Both sides roll and the higher total wins. A tie goes to {tie}.",
        "A side that fails automatically loses, unless the initiator rolls disaster.",
        "Attacking is a weapon against Evade; grappling, Wrestle; pickpocketing, Sneak; haggling, Persuade.",
        *answers,
        f"Any other skill meets itself. {code('their_skill')} chooses another answer.",
    ]
    return Topic("Contests", lines, ("attacking", "grappling", "pickpocketing", "haggling"))


def _skills() -> Topic:
    lines = [f"{bold(ability)} {_skills_in_brief(ability)}" for ability in ABILITIES]
    note = small(
        "You choose to use an active skill. A reactive one answers what is done to you, and is free."
    )
    return Topic("Skills", [*lines, note], ("abilities", "active", "reactive"))


def _skills_in_brief(ability: str) -> str:
    kinds = {"active": skills_of(ability, reactive=False), "reactive": skills_of(ability, reactive=True)}
    return "; ".join(f"{kind}: {listed(one.name for one in some)}" for kind, some in kinds.items() if some)


def _ability(ability: Ability) -> Topic:
    return Topic(
        ability.name, [ability.summary, f"Its skills, {_skills_in_brief(ability.name)}."], listed=False
    )


def _skill(skill: Skill) -> Topic:
    kind = "A reactive" if skill.reactive else "An active"
    answer = f"In a contest it usually meets {skill.answer or 'itself'}."
    return Topic(
        skill.name,
        [skill.summary, f"{kind} skill of {skill.ability}. {answer}"],
        tuple(skill.aliases),
        listed=False,
    )


def _actions() -> Topic:
    costs = [f"• {one.name}: {one.stamina}{'+' if one.or_more else ''}" for one in ACTIONS.values()]
    rules = (
        "`/init act` pays these costs in stamina, on your turn or as a reaction. `1+` is 1 unless a weapon, "
        "a spell or your `cost` says more. To improvise, name anything and give a `cost`. "
        "`/rule topic:what actions do` has their effects."
    )
    return Topic("Actions", [*costs, from_backticks(rules)], (*ACTIONS, "reactions"))


def _poisons() -> Topic:
    lines = [
        f"{bold(name)}: {write_effects(effects.KINDS, does)}" for name, does in poisons.IN_THE_BOOK.items()
    ]
    own = (
        "A GM adds another with `/status define name:Nightshade effects:poison on Sneak and Notice`. "
        "An antidote is `/status remove` with the poison's name."
    )
    return Topic("Poisons", [*lines, from_backticks(own)], (*poisons.IN_THE_BOOK, "antidotes"))


def _effects() -> Topic:
    opening = from_backticks("`/status define` takes any of these, with semicolons between:")
    rolls = from_backticks("Rolls are named by skill or ability, or as `attack`, `initiative` or `all`.")
    return Topic("Effects", [opening, *(f"• {code(kind.example)}" for kind in effects.KINDS), rolls])
