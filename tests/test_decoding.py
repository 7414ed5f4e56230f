import codecs
import zlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.decoding import decode
from bot.refusal import Refusal

WESTERN = "name,hp\nZoë d’Été,12\nSeñor Größe – “½ elf”,3\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_every_usual_way_of_saving_gives_the_same_text(encoding, line_end):
    assert decode(WESTERN.replace("\n", line_end).encode(encoding)) == WESTERN


def test_a_big_endian_or_doubled_mark_is_dropped():
    assert decode(codecs.BOM_UTF16_BE + "hp 🩸".encode("utf-16-be")) == "hp 🩸"
    assert decode(codecs.BOM_UTF8 * 2 + b"hp\x1a") == "hp"


@pytest.mark.parametrize(
    "text",
    [
        "é",
        "Zoë",
        "Éowyn,3",
        "Ação, coração",
        "Þórður",
        "créée",
        "Jäätelö",
        "¿Qué?",
        "“A dog” —— ‘I’",
        "£5 – 2×3 m³",
        "«Ça» ÉÉ",
        "Weißäugig",
        "Faerûn, Fëanáro, Lothlórien",
        "¡Ánimo! Poções",
        "Nº 1, Œil, D&D®, 30°",
    ],
)
def test_short_western_text_is_not_taken_for_another_script(text):
    assert decode(text.encode("cp1252")) == text


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1251", "Иван Царевич,сильный воин\nВасилиса Премудрая,знает старые заклинания"),
        ("cp1253", "Αχιλλέας,γρήγορος πολεμιστής\nΟδυσσέας,πολυμήχανος βασιλιάς της Ιθάκης"),
        ("cp1250", "Michał,siła i zręczność\nŁucja,mądrość"),
        ("cp1254", "Çağrı,savaşçı ve hırsız\nIşık,büyücü, kılıç taşır"),
        ("cp1250", "Győző,bűvész\nLőrinc,tűzgolyó és életerő"),
        ("cp1250", "Kateřina,válečník\nDvořák,zloděj a kůň"),
        ("cp932", "さくら,とても強い剣士です\nたろう,魔法を使います"),
        ("cp932", "谷の鍛冶屋,古い剣を直します\nみどり,町の弓使い"),
        ("cp949", "홍길동,아주 강한 전사입니다\n김철수,마법을 사용합니다"),
        ("gbk", "孙悟空,他是一个很强大的战士\n唐僧,不会使用武器的人"),
    ],
)
def test_other_code_pages_are_read_on_strong_evidence(encoding, names):
    text = f"name,notes\n{names}\n"
    assert decode(text.encode(encoding)) == text


@pytest.mark.parametrize(
    "data",
    [b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", b"PK\x03\x04\x14\0", bytes(64), zlib.compress(bytes(range(256)))],
)
def test_binary_is_refused(data):
    with pytest.raises(Refusal, match="not a text file"):
        decode(data)


SHORT = {
    "cp1250": ["Győző", "erő", "Věra", "Jiří, síla, meč", "Mădălina", "łuk"],
    "cp1251": ["Мира", "меч"],
    "cp1254": ["Ayşe", "Yıldız", "Oğuz, Zoë"],
    "cp1255": ["דוד"],
    "cp932": ["鬼", "僧侶", "山田太郎", "騎士, 勇者, 竜"],
    "cp950": ["戰士, 法師, 弓箭"],
    "gbk": ["孙悟空", "龙", "Mìra, Renée, café", "Müller “Red” —"],
}


@pytest.mark.parametrize(("encoding", "name"), [(page, name) for page in SHORT for name in SHORT[page]])
def test_too_little_of_another_alphabet_is_not_guessed_at(encoding, name):
    with pytest.raises(Refusal, match="which alphabet"):
        decode(f"name,hp\n{name},3".encode(encoding))


def test_damage_is_refused_with_its_line():
    with pytest.raises(Refusal, match="Line 3 is not valid UTF-8"):
        decode("Zoë\r\nRenée\r\n".encode() + b"Andr\xe9\r\n")
    with pytest.raises(Refusal, match="Line 2 is not valid UTF-16"):
        decode("a\nb".encode("utf-16")[:-1])


@given(st.binary(max_size=60) | st.text(max_size=30).map(lambda text: text.encode("cp1251", "ignore")))
def test_any_bytes_give_text_or_a_refusal(data):
    try:
        text = decode(data)
    except Refusal as refusal:
        assert "UTF-8" in str(refusal)
    else:
        assert "\r" not in text and "\0" not in text
