r"""Plays the scenes in the manual on the real cogs, and writes the bot's replies under each.

A scene is a script in an HTML comment. `make docs`, or `python -m scripts.shown_replies PAGE...`, replaces
whatever stands between the script and its end mark:

    <!-- scene
    gm: /table game name:dromissium
    ann: /character create name:Kestrel
    show
    faces 17 4
    ann: /check skill:sneak vs:12
    -->
    <!-- end -->

The scenes of a page are played in order at one table, so each carries on from the last. The seats are `gm`,
`ann` and `bob`. A step that the bot refuses is an error, unless `refused` comes before it.

    show, hide                        whether the reader sees the next steps; each scene starts hidden
    ann: /check skill:sneak vs:12     each `name:` starts an option, and \n is a line break
    ann: press End turn               on the newest message with that button; the label's start is enough
    ann: choose Stealth               in the newest menu with that option; its start is enough
    ann: submit name:Thug count:2     the open form, by field id; the fields left out stay as they are
    pinned                            the pinned tracker as it is now
    faces 17 4                        the next faces rolled; after them, seeded random ones
    channel side                      moves everyone to that channel
    wait 60                           moves the real clock, in seconds

These apply to the next step only:

    refused                           the bot must refuse it
    lines 3                           shows only the first lines of each message
    message 2                         shows only that one of its messages
    no buttons                        leaves out the buttons and menus

An upload is `file:` and then a path from the project's root (bot/games/own/examples/lanterns.toml), the name
of a file that the bot sent earlier, or `above/party.csv` for the last fenced block above the scene.
"""

import asyncio
import re
import sys
import tempfile
from pathlib import Path

import pytest

from tests.harness.messages import fields_in, menus_in
from tests.harness.table import open_table
from tests.harness.typed import parse

ROOT = Path(__file__).parents[1]
_SCENE = re.compile(r"^(<!-- scene\n(.*?)^-->\n).*?^<!-- end -->$", re.DOTALL | re.MULTILINE)
_FENCED = re.compile(r"^```\w*\n(.*?)^```$", re.DOTALL | re.MULTILINE)
_UPLOAD = re.compile(r" file:(\S+)")


def has_scenes(page):
    return "<!-- scene" in page.read_text(encoding="utf-8")


async def with_replies(t, text):
    """The page's text, with every scene played afresh."""
    scenes = list(_SCENE.finditer(text))
    assert len(scenes) == text.count("<!-- scene"), "a scene lacks its `-->` or its `<!-- end -->`"
    stage, parts, done = _Stage(t), [], 0
    for scene in scenes:
        shown = await stage.play(scene[2], above=text[: scene.start()])
        parts += [text[done : scene.start()], scene[1], *(f"\n{block}\n" for block in shown)]
        parts.append("\n" * bool(shown) + "<!-- end -->")
        done = scene.end()
    return "".join([*parts, text[done:]])


class _Stage:
    def __init__(self, t):
        self._t = t
        self._channels = {"table": t.channel}
        self._channel = t.channel
        self._forms = {}
        self._files = {}
        self._above = ""

    async def play(self, script, above):
        """The blocks of Markdown that the reader sees."""
        self._above = above
        blocks, showing, once = [], False, {}
        for line in filter(None, map(str.strip, script.splitlines())):
            word, _, rest = line.partition(" ")
            if line in ("show", "hide"):
                showing = line == "show"
            elif line in ("refused", "no buttons"):
                once[line] = True
            elif word in ("lines", "message"):
                once[word] = int(rest)
            elif word == "faces":
                self._t.faces.push(*map(int, rest.split()))
            elif word == "wait":
                self._t.clock.advance(float(rest))
            elif word == "channel":
                self._channel = self._channels[rest] = self._channels.get(rest) or self._t.new_channel(rest)
            else:
                try:
                    caption, messages = await self._step(line)
                    assert any(one.refused for one in messages) == ("refused" in once), messages
                except Exception as error:
                    error.add_note(f"in the step `{line}`")
                    raise
                if showing:
                    self._show(blocks, caption, messages, once)
                once = {}
        return blocks

    def _show(self, blocks, caption, messages, once):
        if caption.startswith(" and ") and blocks:
            blocks[-1] += caption
        elif caption:
            blocks.append(caption.removeprefix(" and "))
        if "message" in once:
            messages = [messages[once["message"] - 1]]
        blocks += [self._quoted(one, once.get("lines"), "no buttons" not in once) for one in messages]

    async def _step(self, line):
        if line == "pinned":
            return "", self._t.pinned(self._channel)[-1:]
        who, _, action = line.partition(": ")
        assert who in ("gm", "ann", "bob"), "a step starts with gm:, ann: or bob:"
        seat = getattr(self._t, who).at(self._channel)
        verb, _, what = action.partition(" ")
        if verb == "press":
            message, label = _newest(seat, what, lambda message: message.buttons)
            caption, reply = f"{seat.name} presses **{label}**", await seat.click(message, label)
        elif verb == "choose":
            message, label = _newest(seat, what, lambda message: message.options)
            caption, reply = f"{seat.name} picks **{label}**", await seat.choose(message, label)
        elif verb == "submit":
            caption, reply = await self._submit(seat, self._forms[who], what)
        else:
            caption, reply = await self._type(seat, action)
        if reply.form is not None:
            self._forms[who] = reply
            return caption, []
        answered = reply.result.response is not None or reply.result.followups
        messages = [reply] * bool(answered and reply not in reply.posted) + reply.posted
        for message in messages:
            self._files |= message.files
        return caption, messages

    async def _type(self, seat, typed):
        name, options = parse(self._t, _UPLOAD.sub("", typed).replace("\\n", "\n"))
        if upload := _UPLOAD.search(typed):
            options["file"] = (Path(upload[1]).name, self._file(upload[1]))
            typed = typed.replace(upload[1], Path(upload[1]).name)
        return f"{seat.name} types `{typed}`", await seat.slash(name, **options)

    def _file(self, name):
        if name.startswith("above/"):
            return _FENCED.findall(self._above)[-1].encode()
        return self._files.get(name) or (ROOT / name).read_bytes()

    async def _submit(self, seat, opened, typed):
        fields = {field["custom_id"]: (label, field) for label, field in fields_in(opened.result.modal)}
        stray, *parts = re.split(rf"(?:^| )({'|'.join(fields)}):", typed.replace("\\n", "\n"))
        assert not stray, f"the form's fields are {list(fields)}"
        given, said = {}, []
        for name, text in zip(parts[::2], parts[1::2], strict=True):
            label, field = fields[name]
            if "options" in field:
                offered = [option["label"] for option in field["options"]]
                wanted = [text] if text in offered else filter(None, text.split(", "))
                given[name] = [_completed(one, offered) or one for one in wanted]
                text = ", ".join(given[name])
            else:
                given[name] = text
            said.append(f"{label}: *{text.replace(chr(10), ', ')}*")
        caption = " and sends the form" + f" ({'; '.join(said)})" * bool(said)
        return caption, await seat.submit(opened, **given)

    def _quoted(self, message, most, with_buttons):
        lines = [self._for_github(line) for line in _text_of(message).splitlines() if line.strip()]
        if most is not None and len(lines) > most:
            lines[most:] = ["…"]
        lines += [f"📎 {name}" for name in message.files]
        menus = [f"{menu.get('placeholder', '')} ▾" for menu in menus_in(message.stored.components)]
        if with_buttons and (menus or message.buttons):
            lines.append(" ".join(f"<kbd>{label}</kbd>" for label in [*menus, *message.buttons]))
        if message.private:
            lines.append("<sub>(private)</sub>")
        return "> " + "<br>\n> ".join(lines)

    def _for_github(self, line):
        """Discord's own marks, as near as GitHub can draw them."""
        for seat in (self._t.gm, self._t.ann, self._t.bob):
            line = line.replace(f"<@{seat.id}>", f"@{seat.name}")
        for name, channel in self._channels.items():
            line = line.replace(f"<#{channel.id}>", f"#{name}")
        line = re.sub(r"<t:(\d+):R>", lambda at: _relative(int(at[1]) - self._t.clock.now), line)
        line = re.sub(r"\[([^]]*)\]\(<?https://discord\.com/[^)]*\)", r"\1", line)
        line = re.sub(r"  +", lambda gap: "\N{NO-BREAK SPACE}" * len(gap[0]), line)  # keeps columns apart
        line = re.sub(r"__(.+?)__", r"<ins>\1</ins>", line)
        line = re.sub(r"^-# (.*)", r"<sub>\1</sub>", line)
        line = re.sub(r"^#+ (.*)", r"**\1**", line)
        return re.sub(r"^(\d+)\. ", r"\1\\. ", re.sub(r"^[-*] ", "• ", line.removeprefix("> ")))


def _text_of(message):
    lines = [message.content]
    for embed in message.embeds:
        lines += [embed.get("author", {}).get("name"), _bold(embed.get("title")), embed.get("description")]
        for field in embed.get("fields", []):
            lines += [_bold(field["name"].strip("\u200b")), field["value"]]
        lines += [f"-# {line}" for line in embed.get("footer", {}).get("text", "").splitlines()]
    return "\n".join(filter(None, lines))


def _bold(text):
    return text and f"**{text.replace('**', '')}**"


def _relative(seconds):
    minutes = f"{abs(round(seconds / 60))} minutes"
    return f"in {minutes}" if seconds > 0 else f"{minutes} ago"


def _completed(start, labels):
    return start if start in labels else next((one for one in labels if one.startswith(start)), None)


def _newest(seat, start, labels_of):
    for message in reversed(seat.messages()):
        if label := _completed(start, labels_of(message)):
            return message, label
    raise AssertionError(f"no message offers {start!r}")


async def rewrite(page):
    with tempfile.TemporaryDirectory() as folder, pytest.MonkeyPatch.context() as patch:
        async with open_table(Path(folder), patch) as t:
            text = await with_replies(t, page.read_text(encoding="utf-8"))
    page.write_text(text, encoding="utf-8")


def manual():
    return sorted([*ROOT.glob("*.md"), *(ROOT / "docs").rglob("*.md")])


if __name__ == "__main__":
    for named in filter(has_scenes, [Path(name) for name in sys.argv[1:]] or manual()):
        print(named)
        asyncio.run(rewrite(named))
