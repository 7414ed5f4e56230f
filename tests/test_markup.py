import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot import markup
from bot.markup import bold, clean, code, quoted, secret, small, struck, to_markdown, to_plain, unveil
from bot.refusal import Refusal
from tests.dice.strategies import awkward_text

ID = 123456789012345678
DRAWN = f"<@{ID}> <@!{ID}> <@&{ID}> <#{ID}> <:big_axe:{ID}> <a:d20:{ID}>"


def test_styles_become_markdown_or_plain_text():
    text = small(f"{bold(20)} {struck(4)} {code('a*b')} {markup.mention(7)}")
    assert to_markdown(text) == "-# **20** ~~4~~ `a*b` <@7>"
    assert to_plain(text) == "20 4 `a*b` @7"


@pytest.mark.parametrize(
    ("typed", "sent"),
    [
        ("*a* _b_ ~c~ |d| `e` \\", "\\*a\\* \\_b\\_ \\~c\\~ \\|d\\| \\`e\\` \\\\"),
        ("<@1> <#1> <:a:1> <t:1> </roll:1>", "\\<@1> \\<#1> \\<:a:1> \\<t:1> \\</roll:1>"),
        (DRAWN, DRAWN),
        (f"\\<@{ID}> <:*a*:{ID}> <@{ID}", f"\\\\<@{ID}> \\<:\\*a\\*:{ID}> \\<@{ID}"),
        ("@everyone @here", "@\u200beveryone @\u200bhere"),
        ("[a](b)", "[a]\\(b)"),
        ("# a\n## b\n-# c\n- d\n> e\n  1. f", "\\# a\n\\## b\n\\-# c\n\\- d\n\\> e\n  1\\. f"),
        ("see https://example.com/a_b.", "see <https://example.com/a_b>."),
        ("1 < 2 > -3 #4 a@b", "1 < 2 > -3 #4 a@b"),
    ],
)
def test_what_a_user_typed_stays_text(typed, sent):
    assert to_markdown(typed) == sent


@given(st.lists(awkward_text, max_size=3).map("\n".join))
def test_no_typed_styling_is_left_unescaped(typed):
    outside_escapes = re.sub(r"\\.|<https://[^\s>]*>", " ", to_markdown(typed))
    assert not re.search(r"[*_~|`\\]|<@|@everyone", outside_escapes)


@given(st.text(st.characters(min_codepoint=0xFDC0, max_codepoint=0xFDFF) | st.sampled_from("a1")))
def test_cleaned_text_cannot_forge_a_style(typed):
    assert to_markdown(clean(typed)) == to_plain(clean(typed)) == clean(typed)


def test_mentions_and_emoji_become_words_where_they_cannot_be_drawn():
    assert markup.undrawn(DRAWN) == "@someone @someone @role #channel :big_axe: :d20:"
    assert markup.undrawn(f"at <@{ID}>", {str(ID): "Bob"}) == "at @Bob"


@pytest.mark.parametrize(("limit", "kept"), [(3, "a "), (20, "a "), (23, "a "), (24, f"a <@{ID}>")])
def test_shortening_leaves_no_half_of_a_mention(limit, kept):
    assert markup.shorten(f"a <@{ID}> b c", limit) == f"{kept}…"


def test_clean_keeps_writing_and_drops_controls():
    assert clean("a\x00\u202e\ud800b\té\n👩‍🚀") == "ab\té\n👩‍🚀"


@pytest.mark.parametrize(("inner", "sent"), [("a`b", "`` a`b ``"), ("``", "`` `\u200b` ``"), ("", "` `")])
def test_code_cannot_be_broken_out_of(inner, sent):
    assert to_markdown(code(inner)) == sent


def test_a_quotation_is_one_short_line():
    assert to_plain(quoted(" a\n b ")) == "`a b`"
    assert to_plain(quoted("a" * 500)) == f"`{'a' * 79}…`"


def test_a_secret_is_hidden_unless_the_reader_may_know_it():
    text = f"Orc {secret('7 HP', 'hurt', about=3)}"
    assert to_markdown(text) == to_plain(text) == unveil(text, {4}) == "Orc hurt"
    assert unveil(text, {3}) == "Orc 7 HP"
    assert markup.secrets_in(text) == {3}


def test_nested_secrets_each_need_their_own_key():
    text = secret(f"a {secret('b', '?', about=2)}", "nothing", about=1)
    assert [unveil(text, known) for known in ({2}, {1}, {1, 2})] == ["nothing", "a ?", "a b"]


def test_a_line_that_was_all_secret_leaves_no_gap():
    assert unveil(f"a\n{small(secret('b'))}\n\nc") == "a\n\nc"


def test_a_refusal_reads_as_plain_text():
    assert str(Refusal(f"No {bold('snek')}.")) == "No snek."


@pytest.mark.parametrize(
    ("line", "read"), [("a · ? · b", "a · b"), ("? · ? · b", "b"), ("a · ?", "a"), ("? · ?", "")]
)
def test_a_secret_part_of_a_line_goes_with_its_dot(line, read):
    assert unveil(line.replace("?", secret("x"))) == read
