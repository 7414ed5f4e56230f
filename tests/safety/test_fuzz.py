import subprocess
import sys
from pathlib import Path


def test_every_parser_succeeds_or_refuses_within_the_caps():
    command = [sys.executable, "-m", "tests.safety.fuzz", "15"]
    fuzzed = subprocess.run(
        command, capture_output=True, text=True, cwd=Path(__file__).parents[2], check=False
    )
    assert fuzzed.returncode == 0, fuzzed.stderr
    assert "inputs" in fuzzed.stdout
