"""Generated modules are good Python, the same on every build, and run anywhere."""

import ast
import shutil
import subprocess
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pgen
from pgen.emit.python import assignment
from tests.support import EXAMPLES, ROOT, cli, lists, load, python, saved

YACC = "%token N EOF 0\n%nonassoc '<'\n%%\nall: e | error ';' | N ';' EOF\ne: e '<' e | N"
LARK = 'start: (A | "if"i | _b)*\n_b.2: "(" [A] ")"\nA: /[a-z]+/\n%ignore " "'
INDENTED = "start: (A _N (_I start _D)?)+\nA: /[a-z]+/\n_N: /\\n */\n%declare _I _D"
TWO_TOKENS = '_start: path "." "*"\npath: ID | ID "." path | TWIN "!"\nID: /[a-z]+/\nTWIN: /[a-c]+/'
ANTLR = "grammar G; s: (es+=e (';' | EOF))+; e: e '+' e | C+; C: '<' (C | .)*? '>' -> mode(0);"
VARIANTS = {
    "json_lalr": ("json", {}),
    "json_ll": ("json", {"method": "ll"}),
    "json_earley": ("json", {"method": "earley"}),
    "json_glr": ("json", {"method": "glr"}),
    "json_yes_glr": ("json", {"recognizer": True, "method": "glr"}),
    "sql_glr": ("sql", {"method": "glr", "recover": True, "positions": True, "ast": True}),
    "lark_glr": ((LARK, "lark"), {"method": "glr"}),
    "lark_yes_glr": ((LARK, "lark"), {"method": "glr", "recognizer": True}),
    "rules_glr": ("yacc_rules", {"method": "glr"}),
    "yacc_glr": ((YACC, "yacc"), {"method": "glr"}),
    "cyclic_glr": (("S -> S S | a | T\nT -> S", "bnf"), {"method": "glr"}),
    "json_cyk": ("json", {"method": "cyk", "positions": True}),
    "json_typed": ("json", {"ast": True}),
    "json_typed_ll": ("json", {"ast": True, "method": "ll", "positions": True}),
    "json_recovering": ("json", {"recover": True}),
    "json_yes": ("json", {"recognizer": True}),
    "json_yes_ll": ("json", {"recognizer": True, "method": "ll"}),
    "json_yes_earley": ("json", {"recognizer": True, "method": "earley"}),
    "json_yes_cyk": ("json", {"recognizer": True, "method": "cyk"}),
    "lua_recovering": ("lua", {"recover": True}),
    "template_forking": ("template", {"positions": True, "recover": True}),
    "template_glr": ("template", {"method": "glr"}),
    "template_yes_earley": ("template", {"method": "earley", "recognizer": True}),
    "sql_typed": ("sql", {"ast": True, "positions": True}),
    "calculator_earley": ("calculator", {"method": "earley", "ast": True}),
    "blocks_recovering": ("blocks", {"recover": True, "positions": True}),
    "blocks_interactive": ("blocks", {"interactive": True, "positions": True}),
    "json_interactive": ("json", {"interactive": True, "ast": True}),
    "lark_interactive_glr": ((LARK, "lark"), {"interactive": True, "method": "glr"}),
    "twins_interactive_glr": ((TWO_TOKENS, "pgen"), {"interactive": True, "method": "glr"}),
    "blocks_yes": ("blocks", {"recognizer": True}),
    "rules_forking": ("yacc_rules", {}),
    "rules_ll": ("yacc_rules", {"method": "ll", "k": 2}),
    "yacc_lalr": ((YACC, "yacc"), {}),
    "yacc_yes": ((YACC, "yacc"), {"recognizer": True}),
    "yacc_yes_earley": ((YACC, "yacc"), {"recognizer": True, "method": "earley"}),
    "yacc_ll": (("%%\ns: 'a' s |", "yacc"), {"method": "ll"}),
    "lark_lalr": ((LARK, "lark"), {}),
    "lark_earley": ((LARK, "lark"), {"method": "earley"}),
    "lark_indented": ((INDENTED, "lark"), {"method": "ll", "indent": "_N,_I,_D"}),
    "spliced_lr": ((TWO_TOKENS, "pgen"), {"method": "lr", "k": 2}),
    "antlr_typed": ((ANTLR, "antlr"), {"ast": True, "positions": True}),
    "antlr_recovering": (("grammar G; s: 'a';", "antlr"), {"recover": True}),
    "antlr_yes": ((ANTLR, "antlr"), {"recognizer": True}),
    "cyclic_earley": (("S -> S S | a S | ε", "bnf"), {"method": "earley"}),
}
SUITE = """
import importlib, pickle, sys
sys.path.insert(0, ".")
for name in sys.argv[1:]:
    module = importlib.import_module(name)
    if not name.startswith("json"):
        continue
    good, bad = '{"a": [1, {"é": null}], "b": "x"}', '{"a": [1,\\n ]}'
    results = [module.recognize(each) for each in (good, bad, "[" * 900 + "]" * 900)]
    if "yes" not in name:
        tree = module.parse(good)
        results += [repr(tree), pickle.loads(pickle.dumps(tree)) == tree, tree.pretty()]
        results.append(repr(module.parse(good, transformer=module.Transformer())))
        results.append("cyk" in name or len(repr(module.parse("[" * 6000 + "]" * 6000))))
        try:
            module.parse(bad)
        except module.ParseError as error:
            results += [error.line, error.column, error.expected, str(error)]
    print(name, ascii(results))
"""


def generated(folder, *names):
    for name in names:
        grammar, options = VARIANTS[name]
        source = (
            EXAMPLES / f"{grammar}.pgen"
            if isinstance(grammar, str)
            else pgen.Grammar.from_text(*grammar)
        )
        saved(folder, f"{name}.py", pgen.generate(source, **options))
    return folder


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return generated(tmp_path_factory.mktemp("generated"), *VARIANTS)


@pytest.fixture(scope="module")
def expected(folder):
    return python("-c", SUITE, *VARIANTS, cwd=folder).stdout


@pytest.mark.slow
@pytest.mark.parametrize(
    "command",
    [
        ["ruff", "check", "--isolated", "--target-version", "py39"],
        ["ruff", "check", "--isolated", "--target-version", "py39", "--select", "B,E4,E7,E9,F,I,W"],
        ["mypy", "--strict", "--config-file", ""],
        ["black", "--check"],
    ],
    ids=lambda command: command[0],
)
def test_linters_are_content(folder, command):
    result = python("-m", *command, ".", cwd=folder)
    assert result.returncode == 0, result.stdout + result.stderr


def interpreter(name):
    versions = Path.home() / ".pyenv" / "versions"
    for path in [*versions.glob(f"{name.removeprefix('python')}.*/bin/python"), shutil.which(name)]:
        if (
            path
            and subprocess.run([path, "-c", ""], capture_output=True, check=False).returncode == 0
        ):
            return path
    return pytest.skip(f"{name} is not installed")


@pytest.mark.slow
@pytest.mark.parametrize("name", [*(f"python3.{minor}" for minor in range(9, 14)), "pypy3"])
def test_one_suite_on_every_python(folder, expected, name):
    assert expected.count("[True, False, True") == sum(each.startswith("json") for each in VARIANTS)
    command = [interpreter(name), "-I", "-S", "-B", "-OO", "-W", "error", "-c", SUITE, *VARIANTS]
    result = subprocess.run(command, capture_output=True, text=True, cwd=folder, check=False)
    assert (result.stderr, result.stdout) == ("", expected)


def test_a_module_is_a_program(tmp_path):
    folder = generated(tmp_path, "json_lalr", "json_yes")
    good = saved(folder, "good.json", '[1,\r\n"é"]'.encode("utf-16"))
    result = python("-I", "-S", "json_lalr.py", good, cwd=folder)
    assert (result.returncode, result.stdout) == (0, 'array\n  number\t1\n  string\t"é"\n')
    result = python("json_lalr.py", saved(folder, "bad.json", "[1,"), cwd=folder)
    assert (result.returncode, "line 1, column 4" in result.stderr) == (1, True)
    assert python("json_yes.py", "bad.json", cwd=folder).returncode == 1
    assert python("json_lalr.py", "missing.json", cwd=folder).returncode == 2


def test_trees_and_errors_cross_a_process_pool(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(generated(tmp_path, "json_cyk"))
    module = __import__("json_cyk")
    with ProcessPoolExecutor(1) as pool:
        tree, error = (
            pool.submit(module.parse, "\n [1]").result(),
            pool.submit(module.parse, "[").exception(),
        )
    assert (tree, tree.meta.line, error.column) == (module.parse("[1]"), 2, 2)


UNNEEDED = ("_Repaired", "_INDENT", "class Meta", "_LookaheadParser", "_keyword_finder")


def test_a_module_holds_only_what_it_needs(tmp_path):
    folder = generated(tmp_path, "json_lalr", "json_yes")
    plain = (folder / "json_lalr.py").read_text()
    assert not any(word in plain for word in UNNEEDED)
    everything = "".join(each.read_text() for each in (ROOT / "templates").rglob("*.py"))
    assert all(word in everything for word in UNNEEDED)
    recognizer = (folder / "json_yes.py").read_text()
    assert not any(word in recognizer for word in ("class Tree", "_Builder", "class ParseError"))


@pytest.mark.parametrize(
    "flags",
    [
        "--method lalr",
        *(
            pytest.param(each, marks=pytest.mark.slow)
            for each in ("--method earley", "--ast --method lr", "--method cyk")
        ),
    ],
)
def test_the_same_bytes_whatever_the_hash_seed_folder_and_locale(flags):
    flags = flags.split()
    here = python(
        "-m", "pgen", "build", "sql.pgen", *flags, cwd=EXAMPLES, environment={"PYTHONHASHSEED": "1"}
    )
    variables = {"PYTHONHASHSEED": "2", "LC_ALL": "C", "PYTHONIOENCODING": "ascii"}
    there = python(
        "-m", "pgen", "build", "examples/sql.pgen", *flags, cwd=ROOT, environment=variables
    )
    assert here.stdout == there.stdout != ""


AWKWARD = [
    '"""',
    "'''",
    "\\",
    "\n",
    "\r",
    "\0",
    "{{ 1 }}",
    "{% x %}",
    "# type: x",
    "coding=ascii",
    "\u2028",
    "é",
    '"',
    "\ud800",
    "_Start",
    "\n_TABLES_GO_HERE\n",
]
NAMES = [
    "class",
    "none",
    "self",
    "follow",
    "parse",
    "tree",
    "node",
    "value",
    "_run",
    "list",
    "len",
    "ﬁ",
    "fi",
    "规则",
    "type",
    "start",
]
texts = (
    st.lists(st.sampled_from(AWKWARD) | st.text(max_size=3), min_size=1, max_size=4)
    .map("".join)
    .filter(bool)
)


def skeleton(source):
    """The code's shape, without its names and values."""
    return [type(node) for node in ast.walk(ast.parse(source))]


@settings(max_examples=settings().max_examples // 2)
@given(
    texts,
    st.lists(st.sampled_from(NAMES), min_size=3, max_size=3, unique=True),
    st.sampled_from(["ll", "lalr", "earley"]),
    st.booleans(),
)
def test_text_stays_text(text, names, method, typed):
    escaped = "".join(f"\\U{ord(character):08x}" for character in text)
    outer, inner, label = names
    grammar = (
        f'!{outer}: "<{escaped}" {label}={inner} /{escaped}/ // {escaped}\n'
        f'{inner}: "!" {label}=X+\nX: /[0-9]>/'
    )
    module = load(grammar, method=method, ast=typed, start=outer)
    tree = module.parse(f"<{text}!1>2>" + text) if not text[0].isdigit() else None
    assert tree is None or tree.pretty().count(text) >= 2
    assert module.parse.__name__ == "parse"


@settings(max_examples=8)
@given(texts.filter(lambda text: text.isascii() and not {"/", "\0"} & set(text)))
def test_a_file_name_changes_no_code(tmp_path_factory, text):
    folder = tmp_path_factory.mktemp("names")
    odd, plain = (saved(folder, name, 'start: "a"') for name in (f"{text}.pgen", "plain.pgen"))
    assert cli("build", "-o", folder / "odd.py", "--", odd).exit_code == 0
    assert skeleton((folder / "odd.py").read_bytes()) == skeleton(pgen.generate(plain))


def test_names_of_other_notations_become_identifiers():
    grammar = "<a b> -> a' <a-b> | \"\\\"\"\n<a-b> -> + | a_b\na' -> x\na_b -> '''"
    for options in ({"method": "ll"}, {"method": "ll", "ast": True}):
        assert load(grammar, "bnf", **options).recognize("x+")
    assert lists(load(grammar, "bnf", method="ll").parse("x+")) == [
        "a b",
        ["a'", "x"],
        ["a-b", "+"],
    ]


values = st.recursive(
    st.text() | st.integers() | st.booleans(),
    lambda inner: st.lists(inner).map(tuple) | st.dictionaries(st.text(), inner),
)


@given(values)
def test_a_packed_table_is_its_value(value):
    assert ast.literal_eval(ast.parse(assignment("TABLE", value)).body[0].value) == value
