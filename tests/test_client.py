from bot.client import sync_record


def syncs(t):
    return sum(one.method == "PUT" and one.path.endswith("/commands") for one in t.env.http_requests)


async def test_commands_are_sent_only_when_they_change(t):
    await t.restart()
    assert syncs(t) == 1
    sync_record(t.data_dir).write_text("the hash of an older version's commands")
    await t.restart()
    assert syncs(t) == 2


async def test_a_failed_sync_does_not_stop_the_bot_and_is_tried_again(t):
    sync_record(t.data_dir).unlink()
    t.fail("PUT", "/applications/*/commands")
    with t.expect_errors():
        await t.restart()
    assert "= **1**" in (await t.ann.slash("roll", dice="1d1")).text
    await t.restart()
    assert syncs(t) == 3
