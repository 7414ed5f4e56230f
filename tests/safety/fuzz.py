"""Random and mutated input for every parser, under caps on time and memory.

`python -m tests.safety.fuzz [inputs per parser] [seed]` exits with the first input that does
anything but succeed or give a refusal.
"""

import itertools
import random
import resource
import signal
import sys
import time

from bot import dice
from bot.games import all_games
from bot.markup import clean
from bot.refusal import Refusal
from tests.tabletop import open_tabletop

MEMORY_BYTES = 1 << 30
SECONDS_EACH = 3
LONGEST = 6_000  # of a Discord option
PIECES = [
    *"()[]{}\"“”,;:=+-−*/%#@!<>.' \n\\_`|~dkxe0179²٣１🔺💥🔄🔥⭐⚫›\u0301\u200b\u00a0",
    *(
        "999999999999",
        "1d20",
        "100d100",
        "9999d6",
        "kh",
        "rr<",
        "[[",
        "]]",
        "1e9",
        "/0",
        "remove ",
        "current ",
        "12/20",
    ),
]
DICE = [
    "6x 4d6kh3",
    "1d20+5 >= 15 # save",
    "(1d4)d6!>=5",
    "floor(2d6🔥/2)",
    "a [[1d6]] b",
    "(1d6, 1d8)kh1; 4dF",
]
DURATIONS = ["2 rounds", "1h 30m", "1d4+1 turns", "until the end of Hero's next turn"]


def mutated(chance, seeds):
    text = chance.choice(seeds)
    for _ in range(chance.randint(0, 5)):
        start = chance.randint(0, len(text))
        end = chance.randint(start, min(len(text), start + 6))
        repeats = chance.choice([1, 1, 1, 1, 2, 40, 2_000])
        new = chance.choice([*chance.choices(PIECES, k=3), text[start:end], "", f", {chance.choice(seeds)}"])
        text = (text[:start] + new * repeats + text[end:])[:LONGEST]
    return clean(text)


def parsers(top, game):
    """Each parser as a command would reach it, with inputs to start from."""
    top.game(game.key)
    top.create("Hero", game.samples[0].values)
    top.create("Foe", game.samples[-1].values, npc=True)
    top.fight("Hero", "Foe")
    top.next()
    hero = top.character("Hero")

    def offered(option):
        return ["1", *top.ask(lambda table: game.offer(table, hero, option, ""))]

    entries = [game.form.example, *(entry for one in game.samples for entry in game.form.entries(one.values))]
    status = game.statuses[0].name if game.statuses else "Dazed"
    return {
        "dice": (lambda text: str(dice.roll(text)), DICE),
        "amount": (lambda text: top.damage("Foe", text), DICE),
        "values": (
            lambda text: (top.set("Hero", text), top.sheet("Hero"), top.attack("Hero", "Foe")),
            entries,
        ),
        "skill": (lambda text: top.check("Hero", text, "5"), offered("skill")),
        "vs": (lambda text: top.check("Hero", vs=text), offered("vs")),
        "mods": (lambda text: top.check("Hero", vs="5", mods=text), offered("mods")),
        "attack mods": (lambda text: top.attack("Hero", "Foe", mods=text), offered("attack mods")),
        "duration": (lambda text: top.status("Foe", status, text), DURATIONS),
        "status": (
            lambda text: top.status("Hero", text),
            [f"{status} {kind.example}" for kind in game.effect_kinds],
        ),
        "rest": (lambda text: top.rest("Hero", text), offered("rest")),
        "move": (lambda text: top.move("Hero", text[:200]), offered("move")),
        "action": (lambda text: top.act("Hero", text[:200]), offered("action")),
        "advance": (lambda text: top.advance("Hero", text), offered("advance")),
    }


def out_of_time(*_):
    raise TimeoutError(f"more than {SECONDS_EACH} s of processor time")


def main(inputs=1_000, seed=0):
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    signal.signal(signal.SIGVTALRM, out_of_time)
    chance, tried, slowest = random.Random(seed), 0, (0.0, "")
    for game in all_games():
        with open_tabletop() as top, open_tabletop() as fresh:
            named = parsers(top, game)
            top.connection.backup(fresh.connection)
            for (name, (parse, seeds)), _ in itertools.product(named.items(), range(inputs)):
                text, started = mutated(chance, seeds), time.process_time()
                signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS_EACH)
                try:
                    parse(text)
                except Refusal:
                    pass
                except Exception as error:
                    error.add_note(f"{game.key} {name}: {text[:300]!r}")
                    raise
                finally:
                    signal.setitimer(signal.ITIMER_VIRTUAL, 0)
                tried, slowest = (
                    tried + 1,
                    max(slowest, (time.process_time() - started, f"{game.key} {name}")),
                )
                fresh.connection.backup(top.connection)
    print(f"{tried:,} inputs; the slowest took {slowest[0]:.2f} s ({slowest[1]})")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
