"""Pages whose opening is written by a person, and the rest by `make docs`."""

from pathlib import Path

DOCS = Path(__file__).parents[1] / "docs"
_MARK = "<!-- `make docs` writes everything below this line. -->"


def with_generated(page: Path, generated: str) -> str:
    opening = page.read_text(encoding="utf-8").partition(_MARK)[0]
    return f"{opening}{_MARK}\n\n{generated}\n"
