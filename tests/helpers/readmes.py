"""Markdown pages as people write them, with HTML inside and around Markdown.

Each word and each address occurs once in a page's source.
"""

import itertools
import textwrap

PLACEHOLDERS = ["<file>", "<your-name>", "<section>", "<address>", "<pre>", "<object>", "<p>"]
FILE_NAMES = ["<script.py>", "<style.css>", "<textarea.txt>"]
SPAN_TAGS = ["b", "i", "u", "em", "code", "kbd", "sub", "sup", "del", "span", "small"]
BOXES = [
    "{}<button>{}</button>{}",
    "{}<select><option>{}</option><option>{}</option></select>",
    "{}<svg><text>{}</text><text>{}</text></svg>",
    "{}<math><mfrac><mi>{}</mi><mi>{}</mi></mfrac></math>",
    "<ruby>{}<rt>{}</rt></ruby>{}",
    "{} <kbd>{}</kbd><kbd>{}</kbd>",
]
HIDING = ["hidden", 'style="display: none"']


class Page:
    def __init__(self, rng):
        self.rng, self._numbers = rng, itertools.count()
        #: What the text in hand stands in: "link", "hidden", "html", or a Markdown marker.
        self._inside = []
        #: The words in a comment, a program, or a hidden element without `id` or `class`.
        self.hidden_words = set()

    def source(self):
        sections = (f"## {self.line(1)}\n\n{self.blocks(3)}" for _ in range(2))
        return "\n\n".join(["# Title", self.blocks(3), *sections]) + "\n"

    def within(self, context, make, depth):
        self._inside.append(context)
        text = make(depth)
        self._inside.pop()
        return text

    def some(self, make, depth, between):
        return between.join(make(depth) for _ in range(self.rng.randint(1, 3)))

    def word(self):
        word = f"w{next(self._numbers)}w"
        if "hidden" in self._inside:
            self.hidden_words.add(word)
        return word

    def hidden_word(self):
        return self.within("hidden", lambda _: self.word(), 0)

    def address(self, query=""):
        return f"https://a.org/{next(self._numbers)}{query}"

    def link(self, make, depth, gap=""):
        if "link" in self._inside:
            return make(depth)
        address = self.address(self.rng.choice(["", "?a=1&region=eu", "?a=1&amp;b=2"]))
        return f'<a href="{address}">{gap}{self.within("link", make, depth)}{gap}</a>'

    def image(self, depth=0):
        alt = self.rng.choice(["", ' alt=""', f' alt="{self.word()}"'])
        return f'<img src="https://b.org/a.png"{alt}>'

    def boxes(self):
        """Words that touch in the source, and that a browser shows apart."""
        return self.rng.choice(BOXES).format(self.word(), self.word(), self.word())

    def line(self, depth):
        return self.some(self.span, depth, " ")

    def span(self, depth):
        if depth <= 0 or self.rng.random() < 0.3:
            return self.word()
        name, inner = self.rng.choice(SPAN_TAGS), depth - 1
        kinds = [
            lambda: f"<{name}>{self.line(inner)}</{name}>",
            lambda: self.link(self.line, inner),
            self.image,
            self.boxes,
            lambda: self.link(self.image, inner) + self.image(),
            lambda: f"{self.word()}<br>{self.line(inner)}",
            lambda: f"{self.word()} <!-- {self.word()} -->",
            lambda: f"<span {self.rng.choice(HIDING)}>{self.within('hidden', self.line, 0)}</span>",
        ]
        if "html" not in self._inside:
            kinds += [lambda: self.markdown_span(inner)] * 4
        return self.rng.choice(kinds)()

    def markdown_span(self, depth):
        kind = self.rng.choice(["*", "**", "**", "~~", "code", "link", "image", "placeholder"])
        if kind == "placeholder":
            # In hidden text, a browser would let a block's name change what is hidden.
            names = PLACEHOLDERS[:2] if "hidden" in self._inside else PLACEHOLDERS
            return f"{self.word()} {self.rng.choice(names)} {self.word()}"
        if kind == "image":
            return f"![{self.word()}](https://b.org/a.png)"
        if kind == "code" or kind in self._inside:
            return f"`{self.word()}`"
        inner = self.within(kind, self.line, depth)
        return f"[{inner}]({self.address()})" if kind == "link" else f"{kind}{inner}{kind}"

    def paragraph(self, depth):
        """It does not start with a tag alone on its line, which would make it HTML."""
        return f"{self.line(2)} {self.span(1)}\n{self.word()} {self.line(2)}"

    def html_line(self, depth):
        return self.within("html", self.line, 2)

    def blocks(self, depth):
        return self.some(self.block, depth, "\n\n")

    def body(self, depth):
        """What a tag holds: Markdown between blank lines, or more HTML."""
        return self.html_line(0) if self.rng.random() < 0.4 else f"\n\n{self.blocks(depth)}\n\n"

    def item(self, depth):
        return f"* {self.word()}\n\n" + textwrap.indent(self.blocks(depth), "  ")

    def html_row(self, depth):
        def cell(depth):
            span = self.rng.choice(["", "", " rowspan=2", " colspan=2", ' colspan="100%"'])
            return f"<td{span}>{self.body(depth)}{self.rng.choice(['</td>', ''])}"

        return "<tr>" + self.some(cell, depth, "\n") + self.rng.choice(["</tr>", "</tr><tr></tr>"])

    def markdown_table(self, depth):
        rows = [f"| {self.line(1)} | {self.line(2)} |" for _ in range(3)]
        return "\n".join([rows[0], "|---|--:|", *rows[1:]])

    def plain_text(self):
        """An element in which a comment or a tag is only text."""
        name, word = self.rng.choice(["script", "style", "textarea"]), self.word
        inner = self.rng.choice(['"<!--"', f"<!-- {word()} -->", "<b hidden>"])
        return f"<{name}>\n{word()} {inner} {word()}\n</{name}>"

    def program(self):
        """Markdown ends the HTML at the blank line, so the end tag lies in a paragraph."""
        name, word = self.rng.choice(["script", "style"]), self.hidden_word
        code = self.rng.choice([word(), f"{word()} *{word()}*", f'{word()} "<div></div>" {word()}'])
        after = f"{self.word()} {self.line(1)}"
        return f"<div>\n<{name}>\n{word()}\n\n{code}\n</{name}>\n{after}\n</div>"

    def block(self, depth):
        if depth <= 0 or self.rng.random() < 0.2:
            return self.paragraph(0)
        inner, word, hidden = depth - 1, self.word, self.hidden_word
        name = self.rng.choice(["div", "blockquote", "center"])
        kinds = [
            lambda: self.some(self.item, inner, "\n\n"),
            lambda: textwrap.indent(self.blocks(inner), "> ", bool),
            lambda: f"```\n{word()} <b> {word()}\n\n{word()}\n```",
            lambda: self.markdown_table(inner),
            lambda: f"<{name}>{self.body(inner)}</{name}>",
            lambda: f"<details><summary>{self.html_line(0)}</summary>{self.body(inner)}</details>",
            lambda: f'<h2 align="center">\n{self.html_line(0)}\n</h2>',
            lambda: f"<p>{self.link(lambda _: f'<div>{self.image()}</div>{word()}', 0)}</p>",
            lambda: self.link(self.paragraph, 0, "\n\n"),
            lambda: self.link(lambda _: f"{self.image()} {self.image()}", 0, "\n\n"),
            lambda: f"{word()} <{name}>{self.line(2)}</{name}>",
            lambda: f"<details><summary>\n\n{self.paragraph(0)}\n\n</summary>{word()}</details>",
            lambda: "<ul>" + self.some(lambda it: f"<li>{self.body(it)}", inner, "") + "</ul>",
            lambda: f"<dl><dt>{self.html_line(0)}<dd>{self.body(inner)}</dl>",
            lambda: f"<pre>\n{word()}\n\n  <b>{word()}</b>\n</pre>",
            lambda: "<table>" + self.some(self.html_row, min(inner, 1), "\n") + "</table>",
            lambda: (
                f"<div {self.rng.choice(HIDING)}>{self.within('hidden', self.body, inner)}</div>"
            ),
            lambda: f"<div>{word()}\n<!-- {word()}\n\n{hidden()}\n\n<p>{word()}</p> -->\n</div>",
            lambda: f"<script>\n{hidden()}\n\n{hidden()}\n</script>",
            self.plain_text,
            self.program,
            lambda: f'<p title="<!--">{word()}</p>',
            lambda: f"<div>{word()} {self.rng.choice(FILE_NAMES)} {self.html_line(0)}</div>",
        ]
        return self.rng.choice(kinds)()
