"""A Discord on 127.0.0.1, REST and gateway, for the unmodified bot in its own process.

It shows what simcord cannot: start-up, signals, crashes, simultaneous commands, retries, shards and load.

    async with FakeDiscord() as fake:
        gm = Actor(1, "gm", *await fake.add_guild())         # every permission
        ann = gm.player(2, "ann")                            # the same channel, without Manage Server
        async with running_bot(fake, data_dir) as bot:       # bot.log, await bot.stop(), await bot.kill()
            roll = await fake.slash(ann, "roll", dice="2d6")     # returns at the bot's first answer
            print(roll.text, roll.private, roll.buttons)
            await fake.click(ann, roll.message, "Roll again")    # a label or a custom id

Acting: `slash`, `autocomplete`, `menu`, `click`, `submit_modal`; `await fake.finished(interaction)` waits
for a deferred answer; `fake.until(condition)` for anything else, such as `fake.pinned(channel)`.

Places: `gm.at(await fake.add_thread(gm))`, `add_channel`, `fake.direct(ann)`, `fake.user_install(ann)`.

Trouble: `fake.fail("POST", "/interactions/*", status=429)` (or 5xx, or `code=30046`; `times`, `delay`),
`fake.deny(channel, "pin_messages")`, `archive`, `delete_message`, `delete_channel`, `remove_guild`,
`fake.pin_limit = 0`, `fake.expire(interaction)`, `fake.redeliver(interaction)`, `fake.gateway.drop()`.
A bad link or clock: set `fake.stalled_for`, `host_clock_ahead` or `upload_bytes_per_second`. None of them
waits. `add_thread(gm, private=True)` shuts the bot out until `let_in`; `fake.installs = {0}` is a new app.

`in_process.bot_in_process(fake, data_dir)` starts faster, and lets a test look inside the bot.

It enforces the 3-second, answer-once and 15-minute rules on the real clock. A payload over Discord's limits,
an embed or file without its permission and an unknown route are listed in `fake.problems`, which must be
empty at the end. `spawn(fake.port, module)` starts any module, such as `tests.loopback.ping_bot`.
"""

from tests.loopback.model import ALL_PERMISSIONS, PLAYER_PERMISSIONS, TOKEN, Actor, Interaction
from tests.loopback.processes import running_bot, spawn
from tests.loopback.server import FakeDiscord

__all__ = [
    "ALL_PERMISSIONS",
    "PLAYER_PERMISSIONS",
    "TOKEN",
    "Actor",
    "FakeDiscord",
    "Interaction",
    "running_bot",
    "spawn",
]
