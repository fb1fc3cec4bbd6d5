"""Takes the blocks out of a page when it is read, and gives them back when it is resolved.

`late_way` says how. With `late_oracle`, the same content stays in place.
"""

from docutils import nodes
from sphinx import addnodes
from sphinx.util.docutils import new_document


def blocks_in(holder):
    for node in holder.children:
        if isinstance(node, nodes.section) or "holder" in node["classes"]:
            yield from blocks_in(node)
        elif isinstance(node, nodes.table) and "cells" in node["classes"]:
            yield from (block for cell in node.findall(nodes.entry) for block in cell.children)
        elif not isinstance(node, nodes.title):
            yield node


def sphinx_can_take_late(block, app):
    kinds = {type(it) for it in block.findall()}
    # It numbers figures, tables, listings and equations in the stored tree.
    is_numbered = app.env.get_domain("std").get_numfig_title(block) or block.get("number")
    if app.config.numfig and is_numbered:
        return False
    # It also numbers a toctree's pages there.
    if any(it["numbered"] for it in block.findall(addnodes.toctree)):
        return False
    # The LaTeX builder takes these out in a post-transform, and its writer does not know them.
    if app.builder.format == "latex" and nodes.substitution_definition in kinds:
        return False
    # The builders of one file join the pages, and pair footnotes, before they resolve anything.
    joined = {addnodes.toctree, nodes.footnote, nodes.footnote_reference, nodes.citation}
    if app.builder.format in ("latex", "man", "texinfo") and joined & kinds:
        return False
    # No writer knows a reference that is still pending.
    return app.config.late_way != "unresolved" or addnodes.pending_xref not in kinds


def take_out(app, doctree):
    for message in list(doctree.findall(nodes.system_message)):  # Sphinx is about to drop them.
        message.parent.remove(message)
    for block in [it for it in blocks_in(doctree) if sphinx_can_take_late(it, app)]:
        if not app.config.late_oracle:
            place = nodes.comment(late=len(app.late_blocks))
            block.parent.replace(block, place)
            app.late_blocks.append(block.deepcopy())
        elif app.config.late_way == "twice":
            block.parent.insert(block.parent.index(block), block.deepcopy())


def give_back(app, doctree, docname):
    way = app.config.late_way
    for place in [it for it in doctree.findall(nodes.comment) if "late" in it]:
        block = app.late_blocks[place["late"]].deepcopy()
        if way == "bare":
            app.env.resolve_references(block, docname, app.builder)
        elif way != "unresolved":
            throwaway = new_document(doctree["source"], doctree.settings)
            throwaway += block
            app.env.resolve_references(throwaway, docname, app.builder)
        place.parent.replace(place, [block] * (2 if way == "twice" else 1))


def setup(app):
    app.late_blocks = []
    app.add_config_value("late_way", "", "env")
    app.add_config_value("late_oracle", False, "env")
    app.connect("doctree-read", take_out, priority=900)
    app.connect("doctree-resolved", give_back, priority=500)
