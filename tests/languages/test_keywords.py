"""Reserved and soft keywords, and where a keyword ends."""

import pytest

import pgen
from tests.support import METHODS, check, cli, lists, load, saved, warnings_of

NAMES = 'NAME: /[a-z]+/\n%ignore " "\n'
SHOW = 'start: (show | assign)+\nshow: SHOW NAME ";"\nassign: NAME "=" NAME ";"\nSHOW: "show"\n'
SHOW += NAMES + '%soft NAME "show"\n'


def with_lookahead(grammar, method, **options):
    return load(grammar, method=method, **({"k": 2} if "ll" in method else {}), **options)


def complaint(module, text):
    with pytest.raises(module.ParseError) as caught:
        module.parse(text)
    return str(caught.value).splitlines()[0].partition(": ")[2]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("positions", [False, True])
def test_a_soft_keyword_has_the_type_of_its_role(method, positions):
    module = with_lookahead(SHOW, method, positions=positions)
    tree = module.parse("show show; show = x;")
    tokens = [(t.type, t.start_pos) for node in tree.children for t in node.children]
    assert tokens == [("SHOW", 0), ("NAME", 5), ("NAME", 11), ("NAME", 18)]

    class Marks(module.Transformer):
        def NAME(self, token):
            return f"name {token}"

        def SHOW(self, token):
            return "keyword"

    during = module.parse("show show; show = x;", transformer=Marks())
    assert during == Marks().transform(tree)
    assert lists(during)[1] == ["show", "keyword", "name show"]


def test_a_derivation_has_only_the_authors_rules(tmp_path):
    result = cli("parse", saved(tmp_path, "a.pgen", SHOW), "--text", "show x;", "--format", "left")
    assert result.stdout.split() == ["1", "2"]


def test_completion_has_only_the_authors_rules():
    assert load(SHOW, interactive=True).complete("x = ").rules == ("assign",)


def test_a_yacc_token_is_shown_as_its_alias():
    module = load('%token ASSIGN ":="\n%token ID\n%%\ns: ID ASSIGN ID;', "yacc")
    with pytest.raises(module.ParseError, match='expected ":="') as caught:
        module.parse_tokens([("ID", "a"), ("ID", "b")])
    assert caught.value.expected == ("ASSIGN",)


def test_soft_keywords_in_typed_trees():
    (assign,) = load(SHOW, ast=True).parse("show = show;").assign
    assert [(each.type, str(each)) for each in assign.name] == [("NAME", "show")] * 2


def test_soft_keywords_take_the_lookahead_that_they_need():
    grammar = 'start: "match" "(" NAME ")" ":" | NAME "(" NAME ")" ";"\n' + NAMES
    assert check(grammar)["least_k"]["lalr"] <= 1
    assert not load(grammar).recognize("match(x);")
    module = load(grammar + '%soft NAME "match"')
    assert lists(module.parse("match(x);")) == ["start", "match", "x"]
    assert lists(module.parse("match(match):")) == ["start", "match"]


@pytest.mark.parametrize("method", METHODS)
def test_keywords_in_any_case(method):
    rules = 'start: "select"i NAME "from"i NAME\nNAME: /[A-Za-z]+/\n%ignore " "\n'
    module = with_lookahead(rules + '%reserved NAME\n%soft NAME "from"', method)
    assert lists(module.parse("SELECT From from t")) == ["start", "From", "t"]
    assert not module.recognize("select SeLeCt from t")


@pytest.mark.parametrize("method", METHODS)
def test_a_reserved_word_can_be_another_terminal(method):
    grammar = 'start: NAME "=" | LABEL ":" | TYPE "!"\nTYPE: "int" | "long"\n'
    module = load(
        grammar + NAMES + 'LABEL: /[a-z]+/\n%reserved NAME\n%reserved NAME "goto"', method=method
    )
    assert [module.recognize(text) for text in ("goto:", "goto=", "gotos=")] == [True, False, True]
    assert not module.recognize("long=")


def test_directives_come_with_an_imported_terminal(tmp_path):
    words = 'NAME: /[a-z]+/\nIF: "if"\n%reserved NAME IF\n%describe NAME "a name"'
    saved(tmp_path, "words.pgen", words)
    module = pgen.load(saved(tmp_path, "a.pgen", "start: ID\n%import .words.NAME -> ID"))
    assert complaint(module, "if").endswith('expected a name ("if" is a reserved word)')


@pytest.mark.parametrize("method", METHODS)
def test_errors_say_why_a_word_was_refused(method):
    module = load('start: "let" NAME\n%reserved NAME\n' + NAMES, method=method)
    assert (
        complaint(module, "let let") == 'unexpected "let"; expected NAME ("let" is a reserved word)'
    )
    longer = (
        'unexpected NAME "letx"; expected "let" ("let" does not match the front of a longer word)'
    )
    assert complaint(module, "letx") == longer


def test_messages_use_descriptions_and_expected_does_not():
    grammar = 'start: NAME (_ASSIGN | INT)\n_ASSIGN: ":="\nINT: /[0-9]+/\n' + NAMES
    module = load(grammar + '%describe NAME "a name"\n%describe INT "a number"')
    assert complaint(module, "a b") == 'unexpected "b" (a name); expected one of ":=", a number'
    with pytest.raises(module.ParseError) as caught:
        module.parse("a b")
    assert caught.value.expected == ("INT", "_ASSIGN")


@pytest.mark.parametrize("method", ["lalr", "ll", "earley"])
@pytest.mark.parametrize(
    ("pattern", "accepted", "refused"),
    [
        (r'[^"]+', ["let (a)", "let(a)", "let1"], []),
        (r"[a-z0-9 ]+", ["let (a)", "let(a)"], ["let1"]),
        (r"\S+", ["let (a)", "let(a)"], ["let1", "let-"]),
        (r"[a-z0-9(-]+", ["let (a)"], ["let(a)", "let1", "let-"]),
    ],
)
def test_how_far_a_pattern_holds_a_keyword_back(method, pattern, accepted, refused):
    grammar = f'start: "let" ("(" "a" ")" | "1" | "-") | "#" OTHER\nOTHER: /{pattern}/\n%ignore " "'
    module = load(grammar.replace('"a"', "/a/"), method=method)
    assert [text for text in accepted + refused if module.recognize(text)] == accepted


@pytest.mark.parametrize("method", METHODS)
def test_beside_free_text_a_keyword_still_beats_a_name(method):
    grammar = 'start: (let | NAME | "\'" TEXT "\'")+\nlet: "let" NAME\nTEXT: /[^\']+/\n' + NAMES
    tree = load(grammar, method=method).parse("let a lets 'let b'")
    assert lists(tree) == ["start", ["let", "a"], "lets", "let b"]


def test_a_lookahead_that_takes_the_boundary_away_draws_a_warning():
    rules = 'start: "if" NAME\n%ignore " "\n'
    (warning,) = warnings_of(rules + r"NAME: /(?!if\b)[a-z]+/")
    assert 'the front of "ifa"; take the lookahead out, and write %reserved NAME' in warning
    assert warnings_of(rules + "NAME: /[a-z]+/\n%reserved NAME") == []
    assert warnings_of(rules + r"NAME: /[a-z]+(?!\()/") == []


@pytest.mark.parametrize(
    ("directive", "message"),
    [
        ("%reserved NAMES", "there is no terminal NAMES; did you mean NAME"),
        ("%reserved start", "%reserved is for terminals, and start is a rule"),
        ("%reserved SHOW", "%reserved is for a terminal with a pattern"),
        ("%ignore NAME\n%reserved NAME", "NAME is ignored"),
        ("%reserved NAME NAME", "NAME is no word"),
        ('%reserved NAME "show"', '"show" cannot be both soft and reserved'),
        ('TYPE: "int" | "long"\n%soft NAME "int"', '"int" is one of the words of TYPE'),
        ('%describe NUMBER "a number"', "there is no terminal NUMBER"),
    ],
)
def test_faults(directive, message):
    with pytest.raises(pgen.GrammarError, match=message):
        load(SHOW + directive)


def test_words_that_change_nothing_draw_warnings():
    assert warnings_of(SHOW + '%soft NAME "shwo"\n%reserved NAME "IF"') == [
        '"shwo" is no keyword, soft or not: no rule has it',
        'NAME does not match "IF", reserved or not',
    ]


@pytest.mark.parametrize(
    "line",
    ["%reserved A", '%soft A "a"', "%no-ignore start", '%describe A "a"', "b: $END", "b: t{A A}"],
)
def test_lark_files_have_none_of_it(line):
    with pytest.raises(pgen.GrammarError, match="not part of Lark's notation"):
        load(f"start: A\nA: /a/\nt{{x}}: x\n{line}", "lark")
