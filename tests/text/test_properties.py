"""What must hold for any document. HYPOTHESIS_PROFILE=long tries many more."""

import re
from collections import Counter

from documents import documents, options, widths
from hypothesis import given
from hypothesis import strategies as st
from pages import borders_line_up, ink, split_tables

from sphinxcontrib_neatprint._lines.width import width_of

#: A line's indent, with the bullets and numbers that stand in it.
INDENT = re.compile(r" *(?:(?:\*|\d+\.|\(a\)) +)*")
#: Two things that the generated words allow a break between, whatever the settings.
BREAKABLE = re.compile(r"\S +\S|[中，汉][文汉字]|本語|です|\u200b.|ไทยน้ำ|👧🇩")


def letters(lines):
    return Counter(char for line in lines for char in line if char.isalnum())


@given(source=documents())
def test_without_restore_only_white_space_changes(build, source):
    prose, tables = split_tables(build(source, restore=False).page)
    assert all(map(borders_line_up, tables))
    try:
        stock_prose, stock_tables = split_tables(build(source, extension=False).page)
    except NotImplementedError:  # Sphinx cannot nest tables.
        return
    assert ink("".join(prose)) == ink("".join(stock_prose))
    assert list(map(letters, tables)) == list(map(letters, stock_tables))


@given(source=documents(options), width=widths, settings=options)
def test_prose_fits_and_borders_line_up(build, source, width, settings):
    built = build(source, width=width, **settings)
    assert built.warnings == ""
    prose, tables = split_tables(built.page)
    assert all(map(borders_line_up, tables))
    for line in prose:
        assert line == line.rstrip()
        if width_of(line) > width and "§" not in line:
            assert not BREAKABLE.search(line[INDENT.match(line).end() :])


@given(
    source=documents(st.builds(lambda o, w: {**o, "width": w}, options, widths | st.just(0))),
    width=widths | st.just(0),
    warn=st.booleans(),
)
def test_no_setting_loses_a_letter(build, source, width, warn):
    page = build(source, width=width, warn_overflow=warn).page
    unwrapped = re.sub(r":width: \d+", ":width: 0", source)
    assert letters([page]) == letters([build(unwrapped, width=0).page])
    assert all(map(borders_line_up, split_tables(page)[1]))


@given(source=documents(st.builds(lambda o, w: {**o, "width": w}, options, widths)))
def test_fixed_html_has_the_same_text_as_flowing_html(build, source):
    def text_of(source):
        page = build(source, builder="html").page
        body = re.sub("<[^>]+>", "", page.partition("<body")[2])
        return re.sub("[-\xad]", "", ink(body))

    flowing = re.sub(r" *:render: \w+\n", "", source)
    flowing = re.sub(r"( *):width:", r"\1:render: flow\n\1:width:", flowing)
    assert text_of(source) == text_of(flowing)


@given(
    source=documents(),
    width=widths,
    links=st.sampled_from(["inline", "notes"]),
    align=st.sampled_from(["left", "justify", "center", "right"]),
)
def test_the_opt_in_settings_lose_no_letter(build, source, width, links, align):
    settings = {"compact": True, "wide_tables": "records", "links": links, "ties": True}
    built = build(source, width=width, align=align, **settings)
    assert built.warnings == ""
    assert not letters([build(source).page]) - letters([built.page])


@given(source=documents(), width=widths)
def test_warning_of_overflows_changes_no_byte(build, source, width):
    assert build(source, width=width).page == build(source, width=width, warn_overflow=True).page
