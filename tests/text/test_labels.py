"""The labels of fields, footnotes and citations, and the underlines of titles."""

import pytest
from pages import MYST, PROSE, headings, ink, list_table, page, titled

OWNERS = ".. object:: owners\n\n   :size:\n   :type: list\n   :default:{}\n\n.. object:: colour"
CAPTION = ".. table:: Boiling times\n   at sea level, 水壶\n\n   = =\n   a b\n   = ="


@pytest.mark.parametrize("restore", [None, False])
@pytest.mark.parametrize("value", ["", " .. a comment"])
def test_a_blank_line_follows_an_empty_last_field(text, value, restore):
    assert text(OWNERS.format(value), restore=restore) == page("""
        owners

           Size:
           Type:
              list

           Default:

        colour
    """)


@pytest.mark.parametrize("compact", [False, True])
def test_it_is_one_blank_line_in_a_cell_too(text, compact):
    built = text(list_table([[":default:\n\nNext."]]), compact=compact)
    assert [line.strip("| ") for line in built.split("\n")[1:-1]] == ["default:", "", "Next."]


@pytest.mark.parametrize("label", ["1", "Cit"])
def test_the_label_of_a_note_that_starts_with_code_stays_at_the_margin(text, label):
    built = text(f"[{label}]_\n\n.. [{label}] ::\n\n      make\n      make all\n\n   It builds.")
    indent = " " * len(f"[{label}] ")
    assert built.split("\n")[2:] == [
        f"[{label}]    make",
        f"{indent}   make all",
        "",
        f"{indent}It builds.",
    ]


@pytest.mark.parametrize(
    ("width", "expected"), [(30, "[Annual-1] The report."), (29, "[Annual-1]\n   The report.")]
)
def test_a_citation_stands_below_a_label_of_over_a_third_of_the_room(text, width, expected):
    source = "[Annual-1]_\n\n.. [Annual-1] The report."
    assert text(source, width=width) == f"[Annual-1]\n\n{expected}"


def test_only_white_space_changes_around_labels(text):
    long = "Northern-Kettle-Makers-Association"
    source = f"{OWNERS.format('')}\n\n[1]_ [{long}]_ [{long}2]_\n\n{CAPTION}\n\n"
    source += ".. [1] ::\n\n      make\n\n   It builds.\n\n"
    source += f".. [{long}] {PROSE}\n\n.. [{long}2] .. a comment\n"
    assert ink(text(source, restore=False)) == ink(text(source, extension=False))


@pytest.mark.parametrize(("restore", "length"), [(None, 18), (False, 32)])
def test_an_underline_is_as_long_as_the_widest_line_of_its_caption(text, restore, length):
    built = text("x\n\n   " + CAPTION.replace("\n", "\n   "), restore=restore)
    assert f"\n   Boiling times\n   at sea level, 水壶\n   {'^' * length}\n" in built


@pytest.mark.parametrize("builder", ["text", "wholetext"])
def test_the_same_holds_for_a_heading(text, builder):
    assert text("Kettle\nmanual\n===", MYST, builder, name="index.md") == "Kettle\nmanual\n******"


@pytest.mark.parametrize("conf", ["", "text_sectionchars = '#='"])
def test_each_of_nine_levels_has_the_underline_that_it_has_in_one_file(text, conf):
    source = "".join(titled(f"Level {n}", "Text.", char) for n, char in enumerate('=-~^"+#*:', 1))
    built = text(source, conf)
    assert len({char for _, char in headings(built)}) == 9
    assert built == text(source, conf, "wholetext")
