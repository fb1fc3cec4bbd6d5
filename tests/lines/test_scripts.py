import random
import re
import unicodedata

import pytest
from pages import columns, ink

from sphinxcontrib_neatprint._lines.width import cluster_ends, clusters, width_of
from sphinxcontrib_neatprint._lines.wrap import wrap
from sphinxcontrib_neatprint._settings import Settings

FAMILY = "👨\u200d👩\u200d👧"


@pytest.fixture
def lines(text):
    return lambda source, width, **values: text(source, width=width, **values).split("\n")


@pytest.mark.parametrize(
    ("source", "width", "expected"),
    [
        ("一二三四五六七", 6, ["一二三", "四五六", "七"]),
        ("一二三。四五", 6, ["一二", "三。四", "五"]),
        ("一二「三」四", 6, ["一二", "「三」", "四"]),
        ("あいうっえ", 6, ["あい", "うっえ"]),
        ("一二 ``a`` ，三", 8, ["一二", '"a" ，三']),
        ("一二（ ``a`` ）", 9, ["一二", '（ "a" ）']),
        ("一二 ``a`` ：三", 8, ["一二", '"a" ：三']),
        ("见docs/a-b?c=d里", 8, ["见", "docs/a-b?c=d", "里"]),
        ("``aa``\\ 、\\ ``bb``\\ 、\\ ``cc``", 7, ['"aa"、', '"bb"、', '"cc"']),
        ("“aa”、“bb”、“cc”", 7, ["“aa”、", "“bb”、", "“cc”"]),
        ("一二\\ *三*\\ 四", 5, ["一二", "*三*", "四"]),
        ("见 `<https://a.cn/中文>`_", 14, ["见", "https://a.cn/中文"]),
        ("한국어 문장은 띄어쓰기", 8, ["한국어", "문장은", "띄어쓰기"]),
        ("가나다라마", 4, ["가나다라마"]),
        ("ab ภาษาไทย cd", 8, ["ab", "ภาษาไทย", "cd"]),
        ("ภาษา\u200bไทย", 6, ["ภาษา\u200b", "ไทย"]),
        ("เติมน้ำสะอาด", 5, ["เติมน้ำ", "สะอาด"]),
        ("ກກກກ ខខខខ", 3, ["ກກກ", "ກ ខ", "ខខខ"]),
        ("བོད་ཡིག་བོད", 4, ["བོད་", "ཡིག་", "བོད"]),
        ("aaa/\u200bbbb", 5, ["aaa/\u200b", "bbb"]),
        ("aaa\u2003bbb\u3000c", 6, ["aaa", "bbb\u3000c"]),
        ("Er sagte »Wort« und „so“ da", 7, ["Er", "sagte", "»Wort«", "und", "„so“ da"]),
        ("a « mot » b", 7, ["a", "« mot »", "b"]),
        ("aa\xadbb cc", 7, ["aa\xadbb cc"]),
        ("aa\xadbb", 3, ["aa\xadbb"]),
    ],
)
def test_breaks(lines, source, width, expected):
    assert lines(source, width) == expected


@pytest.mark.parametrize("glue", "\xa0\u202f\u2007\u2060")
@pytest.mark.parametrize("word", ["a", "中"])
def test_glue_never_breaks(lines, glue, word):
    assert lines(f"{word}{glue}{word} b", 1) == [f"{word}{glue}{word}", "b"]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("中\n文", "中文"),
        ("中，\n文", "中，文"),
        ("です。\n「あ」", "です。「あ」"),
        ("中\n“文”\n中", "中“文”中"),
        ("か\u3099\nき", "か\u3099き"),
        ("中 文", "中 文"),
        ("中\nabc\n文", "中 abc 文"),
        ("한글\n한글", "한글 한글"),
        ("“a”\n“b”", "“a” “b”"),
        ("😀\n😀", "😀 😀"),
        ("见\n`文\n档 <https://a.cn>`_\n里", "见 文档 里"),
        ("（\n`文档 <https://a.cn>`_\n）", "（文档）"),
    ],
)
def test_a_source_newline_is_a_space_except_in_chinese_and_japanese(text, source, expected):
    assert text(source) == expected


@pytest.mark.parametrize("grapheme", [FAMILY, "🇩🇪", "❤\ufe0f", "👍🏽", "か\u3099", "葛\U000e0100"])
@pytest.mark.parametrize("long_words", ["keep", "break"])
def test_a_grapheme_is_never_split(lines, grapheme, long_words):
    assert lines(grapheme * 5, 5, long_words=long_words) == [grapheme * 2, grapheme * 2, grapheme]


@pytest.mark.parametrize("settings", [{}, {"hyphens": "auto"}, {"long_words": "break"}])
def test_composed_and_decomposed_accents_break_alike(text, settings):
    source = "Élémentaire, répéta l’étudiant décontenancé, préférant généralement réfléchir. 한국어"
    composed, decomposed = (
        text(unicodedata.normalize(form, source), "language = 'fr'", width=11, **settings)
        for form in ("NFC", "NFD")
    )
    assert unicodedata.normalize("NFC", decomposed) == composed != decomposed


def test_chinese_fits_and_keeps_punctuation_off_the_edges_at_every_width(text):
    source = "标点（例如逗号、句号）不会出现在「行首」，开括号也不会出现在行尾。" * 3
    for width in (6, 7, 13, 20):
        built = text(source, width=width)
        assert ink(built) == source
        for line in built.split("\n"):
            assert columns(line) <= width
            assert line[0] not in "、。，）」"
            assert line[-1] not in "（「"


def test_burmese_fits_its_lines(lines):
    built = lines("ဘာသာစကား" * 24, 70)
    assert "".join(built) == "ဘာသာစကား" * 24
    assert 68 <= max(map(columns, built)) <= 70


#: From Devanagari to Myanmar, then Khmer, Tai Tham, Balinese and Javanese.
BLOCKS = [*range(0x900, 0x1080, 0x80), 0x1780, 0x1A20, 0x1B00, 0xA980]


@pytest.mark.parametrize("block", BLOCKS, ids=hex)
def test_no_line_of_a_south_or_south_east_asian_script_is_over(block):
    rng = random.Random(block)
    chars = [c for c in map(chr, range(block, block + 0x60)) if unicodedata.category(c)[0] in "LM"]
    letters = [char for char in chars if char.isalpha()]
    for _ in range(150):
        syllables = [
            rng.choice([*letters, " ", "a", "中"]) + "".join(rng.choices([*chars, "\u200d"], k=2))
            for _ in range(30)
        ]
        source, room = "".join(syllables).strip(), rng.randint(8, 20)
        built = wrap([source], room, Settings(room, long_words="break"))
        assert ink("".join(built)) == ink(source)
        assert max(map(width_of, built)) <= room, source
        assert sum(map(width_of, clusters(source))) == width_of(source), source
        assert sum(map(width_of, re.split("(?= [a中])", source))) == width_of(source), source


#: A virama before a letter with a vowel sign, and a joiner further on.
TELUGU = "ఴాకఫఘ్ఔఃయపఝే షచఈే\u200dశఎేణౚభఎిఐఔకఠaఉఢటతీఊళఊరఀీఙఌష\u0c5cఐౙనౝెఊరఌఔఛతaషహఈౕఫఘశ్ఓౌటణొఱశఔతఢమళఎేఉవుఫ శబజఱృ"


@pytest.mark.parametrize("source", [TELUGU, "എനിക്ക് അത് a\u200d വേണ്ട്.", "வணக்கம் அக்கா க்\u200dஷ"])
def test_the_widths_of_a_lines_parts_add_up(source):
    for end in cluster_ends(source):
        assert width_of(source[:end]) + width_of(source[end:]) == width_of(source)
    for room in range(4, 20):
        assert max(map(width_of, wrap([source], room, Settings(room, long_words="break")))) <= room


@pytest.mark.parametrize("word", ["ఘ్ఔఃయ", "அக்கா", "மார்க்கர்", "ಸಾಮರ್ಥ್ಯಗಳು", "क्या", "ភាសាខ្មែរ", "မင်္ဂလာ"])
def test_a_word_with_a_virama_is_as_wide_as_wcwidth_says(word):
    assert width_of(word) == width_of(f"{word} a\u200d") - 2 == columns(word)
