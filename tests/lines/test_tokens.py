"""Addresses, paths and literals are whole words in every script, and no newline glues one."""

import random
import re
import subprocess
import sys

import pytest
from pages import MYST, borders_line_up, columns, directive, ink, list_table, shown, split_tables

from sphinxcontrib_neatprint._lines import markup, white_space

LEAD = "第一次使用之前请先仔细阅读"


@pytest.mark.parametrize(
    ("language", "source", "expected"),
    [
        ("ko", "「전기용품 안전관리법」\n제5조에", "「전기용품 안전관리법」 제5조에"),
        ("ko_KR", "정격 電壓\n表示는", "정격 電壓 表示는"),
        ("ja", "「法」\n제5조\n「法」", "「法」 제5조 「法」"),
        ("en", "open the\n「設定」\nmenu", "open the 「設定」 menu"),
        ("en", "「設定」\n“menu”", "「設定」 “menu”"),
        ("en", "します。\nPython", "します。 Python"),
        ("en", "します。\n「設定」を\n開く", "します。「設定」を開く"),
        ("ja", "します。\nPythonが", "します。Pythonが"),
        ("zh_TW", "（\nmake\n）", "（make）"),
        ("zh_CN", "``a``\n、b", '"a"、b'),
        ("zh_CN", "运行 ``cp 设置文件\n备份文件`` 即\n可", '运行 "cp 设置文件 备份文件" 即可'),
        ("zh_CN", "见 https://a.cn/wiki/水壶\n以及附\n录", "见 https://a.cn/wiki/水壶 以及附录"),
        ("zh_CN", "在 /var/log/水壶\n目录中", "在 /var/log/水壶 目录中"),
        ("zh_CN", "在 /var/log\n（英文）", "在 /var/log （英文）"),
        ("zh_CN", "见 https://a.cn/docs\n（英文）", "见 https://a.cn/docs （英文）"),
        ("zh_CN", "找 help@example.org\n（英文）", "找 help@example.org （英文）"),
        ("zh_CN", "在 /var/log/水壶，\n输入/输\n出", "在 /var/log/水壶，输入/输出"),
        ("en", "aaa\u200b\nbbb", "aaa\u200bbbb"),
        ("en", "ภาษา\u200b\nไทย\nดี", "ภาษา\u200bไทย ดี"),
    ],
)
def test_what_a_source_newline_becomes(text, language, source, expected):
    assert text(source, f"language = {language!r}") == expected


def test_dropping_plain_newlines_first_agrees_with_the_full_rule(monkeypatch):
    rng = random.Random(1)
    atoms = [*"中文中文，。（）\n\n\n /\\.:a*", "www.", "한", "“"]

    def pieces():
        for _ in range(rng.randint(1, 4)):
            words = "".join(rng.choices(atoms, k=rng.randint(1, 8)))
            literal = [markup.START_LITERAL, '"', words, '"', markup.END]
            yield from rng.choice(
                [[words], [words], literal, [markup.START_LINK, words, markup.END]]
            )

    cases = [list(pieces()) for _ in range(5000)]
    quick = [white_space.read(case, "zh") for case in cases]
    monkeypatch.setattr(white_space, "_PLAIN_JOINT", re.compile("(?!)"))
    assert quick == [white_space.read(case, "zh") for case in cases]


TOKENS = [
    "https://example.org/wiki/电热水壶的使用与保养",
    "https://例子.cn/搜索?词=水壶&页=2",
    "https://ja.example.org/wiki/ケトル_(調理器具)",
    "https://example.org/th/คู่มือการใช้งานกาต้มน้ำไฟฟ้า",
    "https://example.org/bo/བོད་ཡིག་བོད་ཡིག",
    "https://example.org/🚀🚀/start",
    "www.example.org/水壶/说明",
    "/srv/水壶/设置/默认温度与保温时间.toml",
    "./設定/ケトル.toml",
    "../คู่มือ/การใช้งาน.txt",
    "~/文档/水壶说明书.pdf",
    "D:/资料/水壶.txt",
]


@pytest.mark.parametrize("token", TOKENS)
@pytest.mark.parametrize("form", ["{}", "``{}``", "*{}*"])
def test_an_address_or_path_is_one_word_however_narrow_the_page(text, token, form):
    written = form.format(token)
    built = text(f"先看 {written} 再说", width=8)
    assert built.split("\n") == ["先看", written.replace("``", '"'), "再说"]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("C:\\\\资料\\\\水壶 一二", ["C:\\资料\\水壶", "一二"]),
        ("见https://a.cn/水壶，一二三", ["见", "https://a.cn/水壶，", "一二三"]),
        ("(https://a.cn/水壶)一二三四", ["(https://a.cn/水壶)", "一二三", "四"]),
        ("“/srv/水壶”一二三四", ["“/srv/水壶”", "一二三", "四"]),
        ("https://a.cn/docs\\ 一二三四", ["https://a.cn/docs", "一二三", "四"]),
        ("保存在/srv/水壶/设置.toml 里", ["保存", "在/srv/水壶/设置.toml", "里"]),
        ("在/proc/目录下的文件", ["在/proc/", "目录下", "的文件"]),
        ("输入/输出的设置", ["输入/", "输出的", "设置"]),
        ("``a``/输出的设置", ['"a"/输', "出的设", "置"]),
    ],
)
def test_where_an_address_or_path_starts_and_ends(text, source, expected):
    assert text(source, width=6).split("\n") == expected


@pytest.mark.parametrize(
    "pair", ["（）", "「」", "《》", "【】", "“”", "‘’", '""', "''", "()", "[]"]
)
def test_a_slash_after_a_closing_bracket_is_prose_and_after_an_opening_one_a_path(text, pair):
    start, end = pair
    prose = f"It's 选{start}继续{end}/取消之后等待指示灯熄灭"
    assert max(map(columns, text(prose, width=10).split("\n"))) <= 10
    assert "/数据/水壶的设置" in text(f"{prose} {start}/数据/水壶的设置{end}", width=10)


@pytest.mark.parametrize("quote", ['"', "'"])
def test_an_address_right_after_a_closing_quote_stays_whole(text, quote):
    assert "www.a.org/水壶的设置" in text(f"见{quote}官网{quote}www.a.org/水壶的设置", width=10)


@pytest.mark.parametrize(
    ("before", "path"),
    [
        ('在Windows"设置"中打开"', "/数据/配置文件.txt"),
        ('字符"之后打开"', "/srv/共享文件/配置文件.txt"),
        ("在'90年代打开'", "/srv/共享文件/配置文件.txt"),
        ('保存先は "$HOME"', "/Documents/設定ファイル.txt"),
    ],
)
def test_other_quotes_in_the_paragraph_do_not_cut_a_path(text, before, path):
    assert path in text(f'{before}{path}"即可', width=10)


@pytest.mark.parametrize("quote", ['"', "'"])
def test_a_quoted_path_ends_at_its_closing_quote(text, quote):
    prose = f"用{quote}/{quote}分隔之后程序会继续运行"
    assert max(map(columns, text(prose, width=10).split("\n"))) <= 10


def test_a_path_is_not_cut_where_two_lines_would_be_full(text):
    assert text("一二 /三四五六七", width=12) == "一二\n/三四五六七"


def test_long_words_break_still_cuts_a_path_after_its_slashes(text):
    assert text("/水壶/设置/温度", width=7, long_words="break") == "/水壶/\n设置/\n温度"


@pytest.mark.parametrize("keep_literals", [False, True])
def test_a_literal_breaks_at_its_spaces_and_only_a_piece_too_wide_breaks_inside(
    text, keep_literals
):
    def lines(source):
        return text(source, width=12, keep_literals=keep_literals).split("\n")

    assert lines("一二三 ``设置文件`` 四五") == ["一二三", '"设置文件"', "四五"]
    assert lines("``cp 设置文件 备份文件``") == ['"cp 设置文件', '备份文件"']
    assert lines("``一二三四五六七八``") == ['"一二三四五', '六七八"']


def test_a_piece_that_fits_the_page_but_not_its_indented_line_breaks(text):
    assert text("* * ``一二三四五``", width=12) == '* * "一二三\n    四五"'


def test_a_column_holds_a_literals_piece_unless_it_is_wider_than_the_page(text):
    fits, too_wide = "设置" * 7, "设置" * 8
    assert f'"{fits}"' in text(list_table([[f"``{fits}``", LEAD]]), width=30)
    built = text(list_table([[f"``{too_wide}``", LEAD]]), width=30)
    assert max(map(columns, built.split("\n"))) <= 30


@pytest.mark.parametrize("sign", "।॥།༎")
def test_a_danda_or_shad_stays_with_the_word_before_it(text, sign):
    assert text(f"aa bb {sign} cc", width=5) == f"aa\nbb {sign}\ncc"


@pytest.mark.parametrize("label", ["1", "Cit"])
def test_a_footnote_reference_stays_with_the_character_that_it_touches(build, text, label):
    source, note = f"一二三四\\ [{label}]_\\ 五六七八\n\n", f".. [{label}] 注"
    assert text(source + note, width=8).startswith(f"一二三\n四[{label}]")
    html = build(directive(source, width=8) + note, builder="html").page
    assert shown(html)[0].startswith(f"一二三\n四[{label}]")


PROSE = [
    *(
        LEAD,
        "输入/输出的设置，",
        "電源を入れてください。",
        "주전자를 씻으십시오",
        "Fill the kettle",
    ),
    *("ก่อนใช้งานครั้งแรกให้เติมน้ำสะอาด", "བོད་ཡིག་བོད", "🚀", "（注意）", "केतली में पानी भरें ।"),
]
LITERALS = ["cp 设置文件 备份文件", "ls -l 資料", "แก้ไข ไฟล์", "git  log 水壶"]


@pytest.mark.parametrize("seed", range(8))
def test_every_address_is_whole_and_no_literal_loses_a_space(text, seed):
    rng = random.Random(seed)
    is_markdown, tokens, literals = seed % 4 == 3, [], []
    tick = "`" if is_markdown else "``"

    def token():
        tokens.append(rng.choice(TOKENS))
        return rng.choice(["{}", "{}，", "（{}）", "*{}*", f"{tick}{{}}{tick}"]).format(tokens[-1])

    def literal(gaps):
        literals.append(rng.choice(LITERALS))
        return tick + re.sub(r"(?<! ) (?! )", rng.choice(gaps), literals[-1]) + tick

    def paragraph(gaps=" \n"):
        makers = [token, lambda: literal(gaps), *[lambda: rng.choice(PROSE)] * 2]
        return "".join(rng.choice(makers)() + rng.choice(gaps) for _ in range(rng.randint(2, 7)))

    def block():
        width, is_table = rng.randint(12, 80), rng.random() < 0.4
        if is_markdown:
            body = f"|{paragraph(' ')}|{paragraph(' ')}|\n|-|-|" if is_table else paragraph()
            return f"````{{neatprint}}\n:width: {width}\n\n{body}\n````\n\n"
        body = list_table([[paragraph(), paragraph()]]) if is_table else paragraph()
        return directive(body, width=width)

    source = "".join(block() for _ in range(40))
    conf = f"{MYST}\nlanguage = {rng.choice(['en', 'zh_CN', 'ja', 'ko'])!r}"
    built = text(source, conf, name="index.md" if is_markdown else "index.rst")
    for each in TOKENS:
        assert built.count(each) == tokens.count(each), each
    prose, tables = split_tables(built)
    assert all(map(borders_line_up, tables))
    cells = [[row.split("|")[at] for row in it if row[0] == "|"] for it in tables for at in (1, 2)]
    reading = "\n".join(line for lines in (prose, *cells) for line in lines)
    for each in LITERALS:
        assert len(re.findall(r"\s+".join(each.split()), reading)) == literals.count(each), each


THAI = (
    "ก่อน ใช้ งาน ครั้ง แรก ให้ เติม น้ำ สะอาด จน ถึง ขีด สูง สุด แล้ว ต้ม ให้ เดือด และ เท น้ำ ทิ้ง เพื่อ ล้าง สิ่ง "
    "สกปรก ที่ อาจ เหลือ อยู่ จาก โรง งาน และ ไม่ ควร เปิด ฝา ใน ขณะ ที่ น้ำ กำลัง เดือด เพราะ ไอ น้ำ อาจ "
    "ทำ ให้ มือ พอง ได้"
)


def at_each_width(text, run, widths, **settings):
    """Return the lines of `run` at each width."""
    built = text("".join(directive(run, width=width) for width in widths), **settings)
    return [paragraph.split("\n") for paragraph in built.split("\n\n")]


def test_a_long_run_of_thai_breaks_at_the_ends_of_words(text):
    words, widths = THAI.split(), range(12, 60, 3)
    beginnings = {"".join(words[: count + 1]) for count in range(len(words))}
    for width, lines in zip(widths, at_each_width(text, ink(THAI), widths), strict=True):
        assert max(map(columns, lines)) <= width
        assert {"".join(lines[: count + 1]) for count in range(len(lines))} <= beginnings


@pytest.mark.parametrize(
    "syllables",
    [
        "ເພາະ ໄປ ໂຕ ກັນ ຕົ້ມ ມາ ຈະ",
        "ကျောင်း သင့် ခံ ကော် မြန် မာ ကမ္ဘာ",
        "ចាប់ ខ្មែ ណាស់ ភា",
    ],
    ids=["lao", "burmese", "khmer"],
)
def test_no_break_falls_inside_a_syllable_that_the_letters_show(text, syllables):
    [lines] = at_each_width(text, ink(syllables), [1])
    assert lines == syllables.split()


def test_long_words_break_cuts_a_thai_word_between_syllables_if_it_can(text):
    assert text("เวลา", width=3, long_words="break") == "เว\nลา"


@pytest.mark.parametrize(
    ("source", "is_needed"),
    [("Fill the kettle. " * 9 + "中文" * 50, False), ("ภาษาไทย " * 30, False), (ink(THAI), True)],
    ids=["no Thai", "short runs", "a long run"],
)
def test_budoux_is_imported_only_for_a_long_run_of_thai(project, source, is_needed):
    project.configure()
    project.write("index.rst", source)
    script = (
        "import sys; from sphinx.cmd.build import main; main(sys.argv[1:]); "
        "print('budoux' in sys.modules)"
    )
    command = [sys.executable, "-c", script, "-qbtext", project.root, project.root / "_build"]
    assert subprocess.check_output(command, text=True).strip() == str(is_needed)
