"""What `/odds` asks of the worker, and what comes back. The bot's own process imports only this."""

from dataclasses import dataclass

from bot.dice import DiceError, Names
from bot.dice.command import read_command
from bot.dice.rolls import Command
from bot.markup import code, to_markdown

MOST_ROLLS = 4
# Shared among the rolls, so that with the wording and the chart any answer takes under five seconds.
_SECONDS = 2.4
_LONGEST_MESSAGE = 2_000


@dataclass(frozen=True)
class Question:
    command: Command
    target: int | None
    picture: bool


@dataclass(frozen=True)
class Answer:
    text: str  # in markup; it ends with a chart in characters if no picture was asked for
    png: bytes | None = None
    alt_text: str = ""


def ask(
    dice: str,
    target: int | None = None,
    *,
    picture: bool = True,
    names: Names | None = None,
    round_up: bool = False,
) -> Question:
    """Read the dice, which is quick, so that a mistake is refused before the worker is troubled."""
    command = read_command(dice, names, round_up)
    if len(command.parts) > MOST_ROLLS:
        raise DiceError(
            f"I compare up to {MOST_ROLLS} rolls at once, as in {code('2d12; 1d20+3')}. Give fewer."
        )
    return Question(command, target, picture)


def answer(question: Question) -> Answer:
    """Run this in the worker."""
    # Imported here to keep numpy, icepool and matplotlib out of the bot's process.
    from bot.odds import distribution, text_chart, wording

    parts, target = question.command.parts, question.target
    found = [distribution.distribution_of(expression, _SECONDS / len(parts)) for expression, _ in parts]
    text = wording.describe(found, [repeats for _, repeats in parts], target)
    if not question.picture:
        # Less a little for the escapes in the rolls' names.
        room = _LONGEST_MESSAGE - len(to_markdown(text)) - 120
        return Answer(f"{text}\n{text_chart.draw_text(found, target, room)}".rstrip())

    from bot.odds import chart

    return Answer(text, chart.draw(found, target), chart.alt_text(found, target))
