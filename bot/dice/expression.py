"""One expression, and one roll of it."""

from __future__ import annotations

from dataclasses import dataclass, field

from bot.dice import transforms
from bot.dice.arithmetic import multiply, whole_total
from bot.dice.damage import TypeMap, map_types, totals_by_type
from bot.dice.faces import SYSTEM_FACES, Faces
from bot.dice.limits import MAX_DICE, check_nesting, too_many_dice
from bot.dice.notation import write
from bot.dice.outcome import Outcome, every_face, kept_faces, natural_faces
from bot.dice.render import counting_hint, show, show_type, show_types, show_with_dice
from bot.dice.rolling import Roller
from bot.dice.tree import COMPARISONS, Comparison, Dice, Node, Product, Set, Tagged, has_dice, walk
from bot.markup import bold, struck, with_spoilers

VERDICTS = {True: f"✅ {bold('Success')} · ", False: f"❌ {bold('Failure')} · "}


@dataclass(frozen=True, slots=True)
class Expression:
    """Dice that are ready to roll. `bot.dice.parse` makes these."""

    text: str  # the notation as it was read, without the label; it parses back to `root`
    label: str
    round_up: bool
    root: Node = field(compare=False, repr=False)
    has_dice: bool = field(compare=False, repr=False)
    type_map: TypeMap | None = field(compare=False, repr=False)  # of the total, if it has damage types
    least_dice: int = field(compare=False, repr=False)  # before rolled counts, rerolls and explosions
    hint: str = field(default="", compare=False, repr=False)  # a line that offers another roller's reading

    @classmethod
    def of(cls, root: Node, label: str = "", round_up: bool = False, hint: str = "") -> Expression:
        text = write(root)
        check_nesting(text)
        if "/" in text or "%" in text:
            root = transforms.with_rounding(root, "up" if round_up else "down")
            _check_divisors(root)
        dice = tagged = False
        least_dice = 0
        for node in walk(root):
            if isinstance(node, Dice):
                dice = True
                least_dice += node.count if isinstance(node.count, int) else 0
            elif isinstance(node, Tagged):
                tagged = True
        if least_dice > MAX_DICE:
            raise too_many_dice()
        type_map = map_types(root.left if isinstance(root, Comparison) else root) if tagged else None
        type_map = type_map if type_map and type_map.types else None
        hint = hint or (counting_hint(root) if type(root) is Comparison else "")
        return cls(text, label, round_up, root, dice, type_map, least_dice, hint)

    @property
    def totalled(self) -> Node:
        """What gives the total: all of it, or the left side of a roll that is a comparison."""
        return self.root.left if isinstance(self.root, Comparison) else self.root

    @property
    def total_rounds_up(self) -> bool:
        return self.round_up and not self.type_map

    @property
    def title(self) -> str:
        return f"{with_spoilers(self.label)}: {self.text}" if self.label else self.text

    def roll(self, faces: Faces = SYSTEM_FACES) -> Rolled:
        return Rolled(self, Roller(faces))

    def with_dice_repeated(self, times: int, *, flat: bool = True) -> Expression:
        """For critical hits: each dice term `times` over, and flat numbers once or not at all."""
        root = self.root if flat else transforms.without_flat_numbers(self.root)
        return Expression.of(transforms.with_dice_repeated(root, times), self.label, self.round_up)


class Rolled:
    """One roll of an expression. A comparison's total is its left side, and `success` its verdict."""

    __slots__ = ("_against", "_node", "_outcome", "expression", "success", "total")

    def __init__(self, expression: Expression, roller: Roller) -> None:
        root = expression.root
        self.expression = expression
        self._node = root.left if type(root) is Comparison else root
        self._outcome = roller.roll(self._node)
        self.total = whole_total(self._outcome.value, expression.round_up and not expression.type_map)
        self.success: bool | None = None
        self._against: Outcome | None = None
        if type(root) is Comparison:
            self._against = roller.roll(root.right)
            self.success = COMPARISONS[root.test](self.total, self._against.value)

    def __repr__(self) -> str:
        return f"<Rolled {self.expression.text} = {self.total}>"

    @property
    def shown(self) -> str:
        """The worked dice without the total, in markup."""
        return show(self._node, self._outcome)

    @property
    def items(self) -> list[tuple[str, str]]:
        """For a pool or a set, each item's notation and its faces in markup, struck out if dropped."""
        if not isinstance(self._node, Set):
            return []
        pairs = zip(self._node.items, self._outcome.parts, strict=True)
        return [
            (write(item), show(item, part) if part.kept else struck(show(item, part, str)))
            for item, part in pairs
        ]

    @property
    def kept(self) -> tuple[int, ...]:
        """The values of the dice that count towards the total, lowest first."""
        return tuple(sorted(kept_faces(self._outcome)))

    @property
    def every_face(self) -> tuple[int, ...]:
        """Those that do not count too, lowest first."""
        return tuple(sorted(every_face(self._outcome)))

    @property
    def by_type(self) -> dict[str, int]:
        """The total shared among its damage types, with "" for what has none."""
        type_map = self.expression.type_map
        return totals_by_type(type_map, self._outcome, self.total) if type_map else {"": self.total}

    @property
    def line(self) -> str:
        """The whole reply, in markup."""
        line = self.stated(f"{self.expression.title} · {show(self._node, self._outcome)}")
        return f"{line}\n{self.expression.hint}" if self.expression.hint else line

    @property
    def naturals(self) -> list[int]:
        """The kept faces that a player would call out."""
        return natural_faces(self._node, self._outcome)

    def explained(self, reason: str = "") -> str:
        """`1d8 [8] + 1 Strength = 9 wounding`, in markup, where `reason` names the last term."""
        working = show_with_dice(self._node, self._outcome, tags=len(self.by_type) > 1)
        return self.stated(f"{working} {reason}".rstrip())

    def stated(self, working: str, *, faces: bool = True) -> str:
        """`working` between the verdict and the total."""
        line = f"{working} = {bold(self.total)}"
        if self.expression.type_map:
            by_type = self.by_type
            line += f" · {show_types(by_type)}" if len(by_type) > 1 else f" {show_type(*by_type)}"
        if self.success is None:
            return line
        return VERDICTS[self.success] + line + self._opposition(faces)

    def _opposition(self, faces: bool) -> str:
        root = self.expression.root
        if not (isinstance(root, Comparison) and self._against and has_dice(root.right)):
            return ""
        against = f" · against {self._against.value}"
        return f"{against} from {show(root.right, self._against)}" if faces else against


def _check_divisors(root: Node) -> None:
    """Refuse a divisor that is always zero, without waiting for a roll."""
    for node in walk(root):
        if isinstance(node, Product):
            for operator, divisor in zip(node.operators, node.items[1:], strict=True):
                if not has_dice(divisor):
                    multiply(1, operator, Roller(SYSTEM_FACES).roll(divisor).value, "down")
