"""The JSON format keeps the promises of docs/json.md."""

import json
import re

from harness import ROOT, assert_equal, man_page, mdoc_page, quire, write

MANUAL = (ROOT / "docs/json.md").read_text()


def compiled(source):
    return json.loads(quire("-T", "json", "-I", "os=TestOS", stdin=source).stdout)


def nodes(node):
    for child in node.get("children", []):
        yield child
        yield from nodes(child)


def outline(node):
    """Without positions."""
    fields = [value for name, value in node.items() if name not in ("line", "column", "children")]
    return [*fields, *map(outline, node.get("children", []))]


def body(source):
    return outline(compiled(source)["children"][-1])[3:]


def test_metadata():
    page = compiled(mdoc_page("text\n"))
    del page["children"]
    assert_equal(page, {"version": 1, "file": "<stdin>", "language": "mdoc", "title": "CASE", "section": "1",
                        "architecture": "", "volume": "General Commands Manual", "system": "TestOS",
                        "date": "January 1, 2020", "names": ["case"], "description": "one test"})


def test_text_is_joined_and_spaces_are_text():
    assert_equal(body(man_page('one\ntwo\\ "3"\\e\n.B bold\n.B too\n.br\n\\fIa\tb\n')),
                 [["paragraph", ["text", 'one two "3"\\ '], ["text", "bold too", True], ["break"],
                   ["text", "a\tb", True]]])


def test_meaning_of_a_man_page():
    assert_equal(body(man_page(".TP\n.B \\-a\n.BR ls (1)\n")),
                 [["list", "definitions",
                   ["item", ["tag", ["anchor", "-a", "-a"], ["span", "flag", ["text", "-a", True]]],
                    ["paragraph", ["reference", "ls", "1", ["text", "ls", True], ["text", "(1)"]]]]]])


def test_table_leaves_out_rules_and_covered_cells():
    assert_equal(body(man_page(".TS\nc s\nl r\n^ r.\na\n_\nb\tc\n\td\n.TE\n")),
                 [["table", ["row", ["cell", "center", 2, 1, ["paragraph", ["text", "a"]]]],
                   ["row", ["cell", "left", 1, 2, ["paragraph", ["text", "b"]]],
                    ["cell", "right", 1, 1, ["paragraph", ["text", "c"]]]],
                   ["row", ["cell", "right", 1, 1, ["paragraph", ["text", "d"]]]]]])


def test_positions_name_an_included_file():
    write("man1/part.1", "\\fBinner\\fP\n")
    page = write("man1/page.1", man_page(".I outer\n.so man1/part.1\n"))
    texts = {node.get("text"): node for node in nodes(json.loads(quire("-T", "json", page).stdout))}
    assert_equal((texts["outer"]["line"], texts["outer"]["column"], texts["outer"].get("file")), (5, 4, None))
    assert texts["inner"]["line"] == 1 and texts["inner"]["file"].endswith("man1/part.1")


def test_one_line_to_a_page():
    pages = [write(f"{name}.1", man_page(name)) for name in ("a", 'b"\n')]
    lines = quire("-T", "json", *pages).stdout.splitlines()
    assert_equal([json.loads(line)["file"] for line in lines], [str(page) for page in pages])


def test_manual_names_every_role():
    roles = re.findall(r'\] = \{"([a-z-]+)"', (ROOT / "tree/role.c").read_text())
    assert_equal(sorted(re.findall(r"`([a-z-]+)`", MANUAL.partition("## Roles")[2])), sorted(roles))


def test_manual_names_every_type_and_field():
    page = compiled(mdoc_page(".Bl -tag\n.It Fl a\n.Lk https://example.org b\n.Xr c 1\n.br\n.Em d\n.El\n"
                              ".Bd -literal\ne\n.Ed\n.TS\nl.\nf\n.TE\n.EQ\ng\n.EN\n"))
    used = {word for node in nodes(page) for word in (*node, node["type"], node.get("kind", "type"))} | set(page)
    assert_equal(used - set(re.findall(r"`([a-z]+)`", MANUAL)), set())
