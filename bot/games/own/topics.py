"""The pages of `/rule`: the file's own, and those that say what its keys do."""

from bot.games.own.schema import Action, Mod, Result, Rules
from bot.games.own.sheet import label_of
from bot.markup import bold, code
from bot.table.core.reference import Topic


def topics(rules: Rules) -> list[Topic]:
    check = rules.check
    aim = f", {'at or under' if check.under else 'against'} {code(check.target)}" if check.target else ""
    aim += f", against {code(check.challenge)}" if check.challenge else ""
    tied = [
        f"{bold(label_of(name))}{one.number and f' ({label_of(one.number)})'}"
        for name, one in rules.skills.items()
    ]
    worked_out = {name: one.formula for name, one in rules.derived.items()} | {
        name: one.size for name, one in rules.pools.items()
    }
    generated = [
        Topic("Checks", [f"Roll {code(check.roll)}{aim}.", *map(_outcome_line, rules.outcomes)]),
        Topic(
            "Sheet",
            [
                *([", ".join(tied)] if tied else []),
                *(f"{bold(label_of(name))} {code(one)}" for name, one in worked_out.items()),
            ],
        ),
        Topic("Mods", [_mod_line(name, one) for name, one in rules.mods.items()]),
        Topic("Actions", [_action_line(name, one) for name, one in rules.actions.items()]),
        Topic("Rests", [f"{bold(label_of(name))}: {one.lasts}" for name, one in rules.rests.items()]),
    ]
    pages = {
        label_of(name).lower(): Topic(label_of(name), text.strip().splitlines())
        for name, text in rules.pages.items()
    }
    for topic in generated:
        own = pages.get(topic.name.lower(), Topic(topic.name, ()))
        pages[topic.name.lower()] = Topic(own.name, [*own.lines, *topic.lines])
    return [page for page in pages.values() if page.lines]


def _outcome_line(result: Result) -> str:
    when = code(result.when) if result.when else "any other roll"
    return f"{bold(label_of(result.name))}: {when}. {result.text}".strip()


def _mod_line(name: str, mod: Mod) -> str:
    does = (
        mod.bonus and f"adds {code(mod.bonus)}",
        (mod.dice or mod.roll) and f"rolls {code(mod.dice or mod.roll)}",
        _costs(mod.cost),
    )
    return f"{bold(name)}: {', '.join(filter(None, does)) or 'see the check'}. {mod.text}".strip()


def _action_line(name: str, action: Action) -> str:
    does = (_costs(action.cost) or "free", action.gives and f"gives {action.gives}")
    return f"{bold(label_of(name))}: {', '.join(filter(None, does))}. {action.text}".strip()


def _costs(cost: dict[str, str]) -> str:
    return (
        "costs " + " and ".join(f"{amount} {name}".strip() for name, amount in cost.items()) if cost else ""
    )
