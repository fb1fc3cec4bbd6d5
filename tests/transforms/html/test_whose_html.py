"""The author's HTML is read, also once other code has copied it. A handler's own is not."""

from pathlib import Path

import pytest
from pages import MYST, A

#: Replaces each raw node by a new one, whose markup is the result of an expression.
REMAKING = """
from docutils import nodes
def remake(app, doctree, *docname):
    for old in list(doctree.findall(nodes.raw)):
        markup = old.astext()
        new = nodes.raw('', {markup}, format='html')
        {then}
        old.replace_self(new)
def setup(app):
    app.connect({event!r}, remake)
"""
NEW_TAB = """markup.replace('<a', '<a target="_blank"')"""


def remaking(markup, event="doctree-read", then="pass"):
    return REMAKING.format(markup=markup, event=event, then=then)


@pytest.mark.parametrize("event", ["doctree-read", "doctree-resolved"])
def test_raw_html_that_a_handler_adds_is_not_the_authors(markdown, event):
    conf = f"""
from docutils import nodes
def add(app, doctree, *docname):
    doctree[0] += nodes.raw('', '<p>Was this helpful?</p>\\n', format='html')
def setup(app):
    app.connect({event!r}, add)
"""
    assert markdown("# T\n\n<p>Fill <b>it</b>.</p>\n", conf) == "T\n*\n\nFill **it**."


@pytest.mark.parametrize("name", ["index.md", "index.rst"])
@pytest.mark.parametrize("when", ["parse", "read"])
@pytest.mark.parametrize("bold", ["<b>b</b>", "{{ bold }}"])
def test_the_authors_html_is_read_in_a_copy_that_comes_late(text, name, when, bold):
    conf = f"""{MYST}
myst_enable_extensions, myst_substitutions = ['substitution'], {{'bold': '<b>b</b>'}}
from docutils import nodes
from sphinx.util.docutils import SphinxDirective
kept = {{}}
class Keep(SphinxDirective):
    has_content = True
    def run(self):
        holder = nodes.container('', *self.parse_content_to_nodes())
        kept['parse'] = holder.deepcopy()
        return [holder]
def keep(app, doctree):
    kept.setdefault('read', doctree.deepcopy().next_node(nodes.container))
def setup(app):
    app.add_directive('keep', Keep)
    app.connect('doctree-read', keep)
    app.connect('doctree-resolved', lambda app, tree, name: tree.append(kept[{when!r}]))
"""
    source = f"---\norphan: true\n---\n* ```{{keep}}\n  <p>Fill\n  it.</p>\n\n  A {bold}\n  ```"
    assert text("", conf, name=name, files={"a.md": source}, restore=True) == "Fill it.\n\nA **b**"


@pytest.mark.parametrize("event", ["doctree-read", "doctree-resolved"])
@pytest.mark.parametrize(
    ("markup", "address"),
    [
        ("markup.replace('old', 'new')", "new"),
        (NEW_TAB, "old"),
        ("""markup.replace(' class="x"', '')""", "old"),
        ("""markup.replace('">', '" data-id="1" xml:lang="en">')""", "old"),
    ],
)
def test_html_that_a_handler_remakes_with_other_attributes_is_the_authors(
    markdown, event, markup, address
):
    link = f'<a class="x" href="{A}/old">a</a>'
    built = markdown(f"# T\n\n<p>{link}</p>\n\n<kbd>F1</kbd> {link}\n", remaking(markup, event))
    assert built == f'T\n*\n\na <{A}/{address}>\n\n"F1" a <{A}/{address}>'


@pytest.mark.parametrize(
    "source",
    [
        f'Type `PS1="` first.\n\n<p>a <a href="{A}">b</a></p>\n',
        f'> <p>a <a\n>    class="x"\n>    href="{A}">b</a></p>\n',
        f'* <p>a <a\n  href="{A}">b</a></p>\n',
    ],
)
def test_remade_html_is_found_whatever_stands_around_its_lines(markdown, source):
    built = markdown(f"# T\n\n{source}", remaking(NEW_TAB))
    assert built == markdown(f"# T\n\n{source}")
    assert built.endswith(f"a b <{A}>")


@pytest.mark.parametrize(
    ("source", "shown"), [("# T\n\n<p>old</p>\n", "new"), ("<p>logo</p>\n\n# T\n", "logo")]
)
def test_the_old_source_keeps_new_words_and_html_above_the_title(markdown, source, shown):
    markup = "markup.replace('old', 'new')"
    assert shown in markdown(source, remaking(markup, then="new.source = old.source"))


def test_the_final_newline_keeps_a_last_block_that_a_template_changes(markdown):
    conf = """
import jinja2
def render(app, name, source):
    source[0] = jinja2.Template(source[0], keep_trailing_newline=True).render(name='Kettle')
def setup(app):
    app.connect('source-read', render)
"""
    assert markdown("a\n\n<p>{{ name }}</p>\n", conf) == "a\n\nKettle"


def test_a_class_keeps_out_a_raw_block_that_ends_as_the_file_does(markdown):
    source = "```{raw} html\n:class: x\n<div>a\n</div>\n```\n\n<div>b\n</div>\n"
    assert markdown(source) == "b"


@pytest.mark.parametrize(("tag", "source"), [("img", "None"), ("IMG", "doctree[0].source")])
def test_a_class_keeps_out_a_handlers_html_that_seems_the_authors(markdown, tag, source):
    conf = f"""
from docutils import nodes
def add(app, doctree):
    raw = nodes.raw('', '<{tag} src="b.png" alt="Ad">\\n', format='html', classes=['ad'])
    raw.source = {source}
    doctree[0] += raw
def setup(app):
    app.connect('doctree-read', add)
"""
    built = markdown('# T\n\n<img src="a.png" alt="Kettle">\n', conf)
    assert built == "T\n*\n\n[image: Kettle]"


def test_a_source_is_read_once_for_its_page_and_anew_for_each_build(project, monkeypatch):
    names, read_text = [], Path.read_text

    def counting(path, *args, **kwargs):
        names.append(path.name)
        return read_text(path, *args, **kwargs)

    monkeypatch.setattr(Path, "read_text", counting)
    project.configure(MYST + remaking(NEW_TAB, "doctree-resolved"), restore=True)
    for word in ("first", "second"):
        project.write("index.md", "# T\n\n" + f"<p>{word}</p>\n\n" * 20)
        names.clear()
        assert project.build().page.count(word) == 20
        assert names.count("index.md") <= 2  # Sphinx 9 reads it this way too.
