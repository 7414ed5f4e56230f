import subprocess
import sys
from pathlib import Path

import pytest

from bot.refusal import Refusal


def test_every_parser_succeeds_or_refuses_within_the_caps():
    command = [sys.executable, "-m", "tests.safety.fuzz", "15"]
    fuzzed = subprocess.run(
        command, capture_output=True, text=True, cwd=Path(__file__).parents[2], check=False
    )
    assert fuzzed.returncode == 0, fuzzed.stderr
    assert "inputs" in fuzzed.stdout


def test_a_long_sum_in_a_status_is_read_in_one_way_only(top):
    """Were there two ways to split each term, the refusal would never come."""
    top.create("Hero", "hp 9")
    for spaced in ("+1d4+2", "+1d4 + 2", "+1d4+ 2", "+ 1d4 +2"):
        assert "+1d4+2 on attacks" in top.status("Hero", f"Angry: {spaced} on attacks").text
    with pytest.raises(Refusal):
        top.status("Hero", f"Angry: {'+1' * 90}+")
