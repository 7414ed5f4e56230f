"""A formula as a `Throw`, with a reason for every part."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from bot import dice
from bot.dice.transforms import with_advantage
from bot.dice.watching import Watch
from bot.games.own import formulas
from bot.games.own.formulas import Term, names_in, rolls_dice, terms_of
from bot.games.own.sheet import Values
from bot.table.checks.throws import Part, Throw, describe

THEIR = "their"


@dataclass
class Scope:
    """What the names in a check's formulas stand for."""

    values: Values
    parts: dict[str, Sequence[Part]] = field(default_factory=dict)
    """The check's own names, such as `rating`, each as the numbers that make it up."""
    theirs: Values | None = None

    def __call__(self, name: str) -> int:
        return sum(part.number or 0 for part in self.explained(name))

    def explained(self, name: str) -> Sequence[Part]:
        if name in self.parts:
            return self.parts[name]
        if self.theirs and name.startswith(THEIR):
            name = name.removeprefix(THEIR)
            return [Part(self.theirs(name), f"their {self.theirs.title(name)}")]
        return [Part(self.values(name), self.values.title(name))]

    def reason(self, formula: str) -> str:
        """`2 Grit + 1 Climb`, for a term that does more with them than add them."""
        sums = (self.explained(name) for name in names_in(formula))
        return ", ".join(
            describe(Throw(parts=tuple(parts))) for parts in sums if any(one.reason for one in parts)
        )

    def spelt_out(self, formula: str) -> str:
        """`(60 Blade + 20 aimed) / 2 difficulty`."""
        return formulas.filled_in(formula, lambda name: describe(Throw(parts=tuple(self.explained(name)))))


def parts_of(terms: Sequence[Term], scope: Scope) -> list[Part]:
    parts: list[Part] = []
    for sign, text in terms:
        names, reason = names_in(text), scope.reason(text)
        if rolls_dice(text):
            if (rolled := formulas.as_dice(text, scope)) and rolled.least_dice:
                parts.append(Part(f"{'-' if sign < 0 else ''}{rolled.text}", reason and f"({reason})"))
        elif text[0] == "@" and names == (formulas.formula_name(text[1:]),):
            parts += [Part(sign * (one.number or 0), one.reason) for one in scope.explained(names[0])]
        elif (value := formulas.work_out(text, scope)) or len(terms) == 1:
            parts.append(Part(sign * value, f"({scope.spelt_out(text)})" if names else ""))
    return parts


def throw_of(
    formula: str, scope: Scope, watch: Watch, instead: str = "", *, only_first: bool = False
) -> Throw:
    """The formula's dice are the lead, or `only_first` of them, unless a mod has others `instead`."""
    terms = terms_of(formula)
    places = [at for at, one in enumerate(terms) if rolls_dice(one.text)][: 1 if only_first else None]
    leading = terms_of(instead) if instead else [terms[at] for at in places]
    rolled = [(sign, formulas.as_dice(text, scope)) for sign, text in leading]
    lead = "".join(f"{'-' if sign < 0 else '+'}{one.text}" for sign, one in rolled if one and one.least_dice)
    reason = scope.reason(" ".join(text for _, text in leading))
    parts = tuple(parts_of([one for at, one in enumerate(terms) if at not in places], scope))
    notes = (f"No dice to roll ({reason}).",) if leading and not lead and reason else ()
    return Throw(lead.removeprefix("+"), parts, reason and f"({reason})", notes=notes, free_lead=watch)


def rolled_twice(throw: Throw, *, higher: bool, why: str) -> Throw:
    """Advantage, in a game that does not say what it is."""
    if not throw.lead:
        return throw
    once = dice.parse(throw.lead)
    if once.least_dice == 1:
        twice = dice.Expression.of(with_advantage(once.root, (higher,))).text
    else:
        twice = f"({throw.lead},{throw.lead}){'kh1' if higher else 'kl1'}"
    return replace(throw, lead=twice, lead_reason=f"{throw.lead_reason} {why}".strip())
