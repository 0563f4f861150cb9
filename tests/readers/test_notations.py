"""The .pgen, .lark and .bnf notations."""

import lark
import pytest

import pgen
from tests.support import ROOT, cli, compiled, detailed, lists, load, saved

LARK_FEATURES = {
    "templates": (
        (
            'start: _sep{pair{A, "b"}, ","} wrap{opt}\n_sep{x, s}: x (s x)*\n'
            'pair{l, r}: l r\nwrap{t}: t{A}\n!opt{x}: "<" [x] ">"\nA: "a"'
        ),
        "ab,ab<>",
    ),
    "modifiers": (
        'start: a b _c\n?a: "(" A ")"\n!?b: "[" | "[" "]"\n!_c: _X "x"\n_X: "y"\nA: "a"',
        "(a)[]yx",
    ),
    "continuations": (
        'start: A // one\n\n  # two\n  | B \\\n B -> two\nA: "a"\n | "A"\nB: "b"',
        "bb",
    ),
    "terminals": (
        'start: X Y Z\nX: ("a".."c" | "\\t")~2..3 ["!"]\nY.2: /y # c\n z/ix\nZ: "q"i+ /\\x41/',
        "a\tc!YZqQA",
    ),
    "extend": (
        'start: a+\na: "a"\n%extend a: B -> b\nB: "b"\n%extend B: "B"\n%override start: a a a',
        "abB",
    ),
    "common": (
        (
            "start: (N | CNAME)+\n%import common.SIGNED_NUMBER -> N\n"
            "%import common (CNAME, WS)\n%ignore WS"
        ),
        "x -1.5e3 y2",
    ),
    "ungrouped": ('start: X+\nX: /a|b/ "c"', "abca"),
    "order": ('start: (SHORT | LONG)+\nSHORT: /a+|xxxxxxxx/\nLONG: /a+b/\n%ignore "b"', "aab"),
}


@pytest.mark.parametrize("name", LARK_FEATURES)
@pytest.mark.parametrize("method", ["lalr", "earley"])
def test_a_lark_file_gives_larks_tree(name, method):
    grammar, text = LARK_FEATURES[name]
    module, theirs = (
        load(grammar, "lark", method=method),
        detailed(lark.Lark(grammar, parser=method).parse(text)),
    )
    trees = module.parse_forest(text).trees() if method == "earley" else [module.parse(text)]
    assert theirs in map(detailed, trees)


def test_imports_give_larks_tree(tmp_path):
    saved(
        tmp_path,
        "lib/atoms.lark",
        (
            "atom: DIGITS -> number | _word\n_word: WORD\nDIGITS: DIGIT+\n"
            'DIGIT: "0".."9"\nWORD: /[a-z]+/\n%ignore "?"'
        ),
    )
    saved(
        tmp_path,
        "lib/lists.lark",
        '%import .atoms.atom\nitems: many{atom}\nmany{x}: x ("," x)*\nother: "!"',
    )
    path = saved(
        tmp_path,
        "main.lark",
        (
            'start: "[" things "]" other DIGITS DIGIT\n'
            "%import .lib.lists.items -> things\n%import .lib.lists (other)\n"
            '%import .lib.atoms (DIGITS, DIGIT)\n%override DIGIT: "x"\n%extend other: "?"'
        ),
    )
    text = "[12,ab]?34x"
    assert detailed(pgen.load(path).parse(text)) == detailed(
        lark.Lark.open(str(path), parser="lalr").parse(text)
    )


def test_an_imported_rule_brings_its_precedence(tmp_path):
    saved(tmp_path, "sums.pgen", 'sum: sum "-" sum | N\nN: /[0-9]/\n%left "-"')
    tree = pgen.load(
        saved(tmp_path, "main.pgen", "start: sum\n%import .sums.sum"), method="lalr"
    ).parse("1-2-3")
    assert lists(tree.children[0].children[1]) == ["sum", "3"]


def test_the_start_is_start_or_else_the_first_rule():
    assert load('first: "a"\nstart: first').parse("a").data == "start"
    assert load('T: "a"\nmany{x}: x+\nfirst: many{T}').parse("a").data == "first"


def test_all_faults_come_in_one_run():
    grammar = 'start: iten other NUMBR\nitem: "a" (\nother: "b"\nother: ""\nNUMBER: /[/\n%ignor " "'
    with pytest.raises(pgen.GrammarError) as caught:
        load(grammar)
    heads = [line for line in str(caught.value).splitlines() if "error" in line]
    assert [line.split(": ")[0] for line in heads] == [
        f"<grammar>:{at}" for at in ("1:8", "1:19", "2:12", "4:1", "4:8", "5:9", "6:1")
    ]
    assert ["did you mean" in line for line in heads] == [
        True,
        True,
        False,
        False,
        False,
        False,
        True,
    ]


def test_the_reader_is_fresh(monkeypatch):
    monkeypatch.chdir(ROOT)
    assert cli("build", "--check", "--strict").exit_code == 0


def productions(text, syntax="bnf"):
    compilation = compiled(text, syntax)
    grammar = compilation.bottom_up.grammar
    rules = [
        f"{grammar.name(each.left)}={'.'.join(map(grammar.name, each.right))}"
        for each in grammar.productions[:-1]
    ]
    return " ".join(rules), [fault.severity for fault in compilation.faults.in_order()]


@pytest.mark.parametrize(
    ("text", "expected", "notices"),
    [
        ("S -> a S b | ε", "S=a.S.b S=", []),
        ('S → a S b\n  | λ # none\nS ::= eps | %empty | "" |', "S=a.S.b S= S= S= S= S=", []),
        (
            '<a list> ::= <item>","<a list> | <item>\n<item> ::= \'x\' | "|"',
            "a list=item.,.a list a list=item item=x item=|",
            [],
        ),
        ("E -> T E'\nE' -> + T E' |\nT -> id", "E=T.E' E'=+.T.E' E'= T=id", []),
        ("S -> aSb | S'\nS' -> cS' | ε", "S=a.S.b S=S' S'=c.S' S'=", ["note"]),
        ("S -> aSb | a b", "S=aSb S=a.b", ["warning"]),
        ("S -> a S a | #", "S=a.S.a S=", ["warning"]),
        ("S -> a # S | b", "S=a", ["warning"]),
        ("S -> a | Λ # 2", "S=a S=", []),
        ("S -> a A, A -> b", "S=a.A,.A.->.b", ["warning"]),
        ("T -> T -> T | a", "T=T.->.T T=a", []),
        ("S -> S1\nS1 -> aS1 | b", "S=S1 S1=aS1 S1=b", ["warning"]),
        ("S -> id | num", "S=id S=num", []),
        ("S -> S < S | S <= S | a", "S=S.<.S S=S.<=.S S=a", []),
        ("S\u00a0⟶\u00a0“a”\u00a0S’ ∣ ϵ\nS’ –> ɛ | ‘b’ | 𝜀", "S=a.S' S= S'= S'=b S'=", []),
    ],
)
def test_bnf(text, expected, notices):
    assert productions(text) == (expected, notices)


@pytest.mark.parametrize(
    "text",
    ['S: "a"\n'.lower(), "# note\ns -> a", "<s> ::= a", "%%\ns: 'a'", '// a -> b\ns: "a" -> x'],
)
def test_the_syntax_is_recognised_from_the_content(text):
    assert productions(text, None)[0] == "s=a"
