"""Which code page a file is in: Windows-1252 unless its words look wrong, and another only on evidence."""

import re

_WESTERN, _JAPANESE = "cp1252", "cp932"
_WESTERN_ALPHABETS = (
    "àâæçéèêëîïôœùûüÿ",  # French
    "äöüßé",  # German
    "áéíñóúü",  # Spanish and Irish
    "àçèéíïòóúü",  # Catalan
    "àèéìòóù",  # Italian and Gaelic
    "áâãàçéêíóôõúü",  # Portuguese
    "åäöæøéüšž",  # Scandinavian and Finnish
    "áðéíóúýþæöø",  # Icelandic and Faroese
    "õäöüšž",  # Estonian
    "áéíóúäëö",  # names after Tolkien
)
_OTHER_ALPHABETS = (
    ("cp1250", "ąćęłńóśźż"),  # Polish
    ("cp1250", "áäčďéěíĺľňóôŕřšťúůýž"),  # Czech and Slovak
    ("cp1250", "áéíóöőúüű"),  # Hungarian
    ("cp1250", "ăâîşţ"),  # Romanian
    ("cp1250", "čćđšž"),  # Croatian and Slovene
    ("cp1254", "âçğıİîöşûü"),  # Turkish
    ("cp1257", "ąčęėįšųūž"),  # Lithuanian
    ("cp1257", "āčēģīķļņšūž"),  # Latvian
    *(("mac_roman", alphabet) for alphabet in _WESTERN_ALPHABETS),
)
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gb18030", "cp949", "cp950"]
_FIRST_STANDARDS = {"cp949": "euc_kr", "gb18030": "gb2312"}
_PUNCTUATION = "\xa0…—–•·“”‘’«»"
_SAMPLE_WORDS = 2000

# The second byte of an East Asian character may be as low as "@".
_WORD = re.compile(rb"[@-\xff]+")
_ACCENTED = "[À-ÖØ-öø-ÿ]"
_NOT_ASCII = "[^\x00-\x7f]"
_RARE_SIGN = "[¢-ª¬®¯±-³µ¶¸-º÷‚ƒ†‡ˆ‰˜]"
# Western words have few accents and signs, so a run of them is another script read with the wrong table.
_ACCENT_RUN = re.compile(
    f"{_ACCENTED}{{3}}|[^\x00-\x7f{_PUNCTUATION}]{{4}}|[„‹›Œ]{_NOT_ASCII}|¤|¡[ª°]"
    f"|{_RARE_SIGN}[^\x00-\x7f{_PUNCTUATION}]|{_ACCENTED}[¢-¨¬¯±µ¶¸÷†‡ˆ‰˜]|[‚ƒ†‡ˆ‰˜]{_NOT_ASCII}"
    "|^(?![×½¼¾°]+$|(.)\\1$)[°-ÿ][¡-ÿ]$"
)
# Other Latin letters turn into signs and capitals inside a word,
_SIGN_IN_WORD = re.compile(
    f"[A-Za-zà-ÿ](?:{_RARE_SIGN}|[¡¼¾¿„™ŽŸŠŒ])+[a-zà-ÿ]|[a-z]{{3}}[³¹¿]|^[£¯ª³][a-z]{{2}}|[a-z][ŽŸŠŒ]|\ufffd"
)
# or into letters that the West seldom uses, or seldom puts there.
_RARE_SPELLING = re.compile(
    "(?i)[ýþð]|õ(?!e)|ã[b-df-np-rt-z]|[ìù][a-z]|eè|[aeiou]ø|è[aeiou]|[œñ](?![aeiouáéíó])"
)
# Not half-width katakana, which is what other East Asian text looks like as Japanese.
_OTHER_LETTER = re.compile("[^\\W\x00-\x7f\uff61-\uff9f]")
_LATIN_BESIDE_OTHER = re.compile(f"[a-z]{_OTHER_LETTER.pattern}|{_OTHER_LETTER.pattern}[a-z]")
_JAPANESE_WORD = re.compile("[\u3000-\u30ff\u4e00-\u9fff]+[A-Z]?")
_FEWEST_WRONG_WORDS = 2
_FEWEST_DOUBTED_WORDS = 4
_FEWEST_LETTERS = 8
# By how much charset-normalizer's first choice must beat its second, on its scale from 0 to 1.
_CLEAR_LEAD = 0.04


def code_page_of(data: bytes) -> str | None:
    """None if the text looks wrong as Western, but does not show what it is."""
    # Headers and numbers read the same in every code page, and would only dilute the evidence.
    words = [word for word in dict.fromkeys(_WORD.findall(data)) if not word.isascii()][:_SAMPLE_WORDS]
    if _may_be_japanese(words):
        return _JAPANESE if _other_script(b" ".join(words)) == _JAPANESE else None
    if sum(1 for word in words if _ACCENT_RUN.search(_read(word))) * 3 >= len(words):
        return _other_script(b" ".join(words))
    return _latin_page(words)


def _may_be_japanese(words: list[bytes]) -> bool:
    """Shift-JIS shows few runs of accents, as most of its characters start with Western punctuation."""
    read = [_read(word, _JAPANESE) for word in words]
    whole = sum(
        _JAPANESE_WORD.fullmatch(text) is not None and word[0] < 0xA0 and len(set(word)) > 1
        for word, text in zip(words, read, strict=True)
    )
    return whole * 2 >= len(words) and not any("\ufffd" in text for text in read)


def _read(word: bytes, page: str = _WESTERN) -> str:
    return word.decode(page, errors="replace")


def _latin_page(words: list[bytes]) -> str | None:
    """A rival to Western reads the doubted words, and at least half of all, in one language's letters."""
    wrong = [word for word in words if not _could_be_western(_read(word))]
    doubted = {*wrong, *(word for word in words if _RARE_SPELLING.search(_read(word)))}
    sample = b" ".join(words)
    rivals = {
        _read(sample, page): page
        for page, alphabet in _OTHER_ALPHABETS
        if doubted
        and all(_is_spelt_with(alphabet, _read(word, page)) for word in doubted)
        and sum(_is_spelt_with(alphabet, _read(word, page)) for word in words) * 2 >= len(words)
        and any(_read(word, page) != _read(word) for word in doubted)
    }
    if not rivals:
        return None if any(_SIGN_IN_WORD.search(_read(word)) for word in wrong) else _WESTERN
    is_evident = len(wrong) >= _FEWEST_WRONG_WORDS or (
        len(doubted) >= _FEWEST_DOUBTED_WORDS and not _could_be_western(_read(b" ".join(doubted)))
    )
    return rivals.popitem()[1] if len(rivals) == 1 and is_evident else None


def _could_be_western(word: str) -> bool:
    """Whether one Western language has all its letters."""
    if _SIGN_IN_WORD.search(word):
        return False
    letters = "".join(re.findall("[À-ÖØ-öø-ÿŠšŽžŒœŸ]", word))
    return any(_is_spelt_with(alphabet, letters) for alphabet in _WESTERN_ALPHABETS)


def _is_spelt_with(alphabet: str, word: str) -> bool:
    known = alphabet + alphabet.upper() + "’\xa0–—"
    return all(letter.isascii() or letter in known for letter in word.strip(_PUNCTUATION + "„"))


def _other_script(sample: bytes) -> str | None:
    # Imported here: it is slow to load, and few files need it.
    from charset_normalizer import from_bytes

    matches = from_bytes(sample, cp_isolation=_OTHER_SCRIPTS, preemptive_behaviour=False)
    likely = [match for match in matches if _is_everyday(_read(sample, match.encoding), match.encoding)]
    scores = sorted(((match.coherence - match.chaos, match.encoding) for match in likely), reverse=True)
    if not scores or (len(scores) > 1 and scores[0][0] - scores[1][0] < _CLEAR_LEAD):
        return None
    page = scores[0][1]
    return page if _is_convincing(_read(sample, page)) else None


def _is_everyday(text: str, page: str) -> bool:
    """Read with the wrong East Asian page, text falls among the rare characters that it gained later."""
    if page not in _FIRST_STANDARDS:
        return True
    letters = _OTHER_LETTER.findall(text)
    rare = sum(len(letter.encode(_FIRST_STANDARDS[page], errors="ignore")) != 2 for letter in letters)
    return rare * 2 < len(letters)


def _is_convincing(text: str) -> bool:
    """Detection names a page for a handful of letters too, and for those that only interrupt Latin words."""
    words = [word for word in text.split() if not _LATIN_BESIDE_OTHER.search(word)]
    letters = set(_OTHER_LETTER.findall(" ".join(words)))
    return len(letters) >= _FEWEST_LETTERS and len(words) * 2 > len(text.split())
