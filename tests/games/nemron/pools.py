"""Reading a rolled pool out of a reply."""

import re


def rolled_pool(text):
    """`d8 ~~[3]~~ Agility › d6 [5] Sense = **5**` as `d8 › d6` and `Agility › Sense`."""
    line = next(line for line in text.replace("~~", "").splitlines() if "= **" in line)
    dice, names = zip(*re.findall(r"(d\d+) \[\d+\] (.+?) (?:›|=)", line), strict=True)
    return " › ".join(dice), " › ".join(names)
