"""Rolling and formatting, beside the `d20` package: `python -m benchmarks.dice`."""

import statistics
import time
from collections.abc import Callable, Iterator
from itertools import count

import d20

from bot import dice

# Each means the same in both rollers.
EVERYDAY = (
    *("1d20+{}", "2d6+{}", "2d20kh1+{}", "4d6kh3+{}", "8d6+{}", "1d8+2d6+{}"),
    *("1d8[slashing]+2d6[fire]+{}", "8d6[fire]+{}", "3d6e6+{}", "2d6ro<3+{}", "4d6rr1kh3+{}", "(1d8+{})*2"),
)
ROUNDS = 45


def ours(text: str) -> str:
    return str(dice.roll(text))


def theirs(text: str) -> str:
    return str(d20.roll(text))


def microseconds(roll: Callable[[str], str], texts: list[str]) -> float:
    """Processor time for each roll, so that a busy machine matters less."""
    start = time.process_time()
    for text in texts:
        roll(text)
    return (time.process_time() - start) / len(texts) * 1e6


def race(batches: Iterator[list[str]]) -> tuple[float, float, float]:
    """The medians of each side and of their ratio. Both get the same batch, one after the other."""
    rounds = []
    for _ in range(ROUNDS):
        texts = next(batches)
        rounds.append((microseconds(ours, texts), microseconds(theirs, texts)))
    us, peer = map(statistics.median, zip(*rounds, strict=True))
    return us, peer, statistics.median(other / one for one, other in rounds)


def seen_before(texts: list[str]) -> Iterator[list[str]]:
    while True:
        yield texts


def never_seen() -> Iterator[list[str]]:
    bonuses = count(10)
    while True:
        yield [shape.format(next(bonuses)) for _ in range(50) for shape in EVERYDAY]


def main() -> None:
    work = [
        ("Everyday rolls, seen before", seen_before([shape.format(3) for shape in EVERYDAY] * 100), 3),
        ("Everyday rolls, never seen", never_seen(), 1.2),
        ("`900d6`", seen_before(["900d6"] * 20), 10),
    ]
    print("| Roll and format | Tablehand | d20 | Times as fast | Target | Met |")
    print("|---|---|---|---|---|---|")
    for name, batches, target in work:
        us, peer, ratio = race(batches)
        met = "yes" if ratio >= target else "no"
        print(f"| {name} | {us:.1f} µs | {peer:.1f} µs | {ratio:.2f} | {target} | {met} |")


if __name__ == "__main__":
    main()
