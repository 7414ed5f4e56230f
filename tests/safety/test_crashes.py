from tests.safety.crashes import crash_repeatedly


async def test_nothing_answered_is_lost_and_nothing_is_half_applied(tmp_path):
    assert await crash_repeatedly(tmp_path, rounds=3) >= 3
