from hypothesis import given
from hypothesis import strategies as st

from bot.markup import to_markdown
from bot.ui.pages import chunks, cut, size

texts = st.text("ab \n*\\🐉", max_size=300)


@given(texts, st.integers(8, 50))
def test_chunks_fit_and_lose_only_spacing(text, limit):
    markdown = to_markdown(text)
    pieces = chunks(markdown.split("\n"), limit)
    assert all(size(piece) <= limit for piece in pieces)
    assert "".join("".join(pieces).split()) == "".join(markdown.split())


@given(texts, st.integers(2, 50))
def test_cutting_never_splits_a_character(text, limit):
    shortened = cut(text, limit)
    assert size(shortened) <= limit
    assert text.startswith(shortened.removesuffix("…"))
