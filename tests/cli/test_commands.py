"""The commands as a user meets them: files, statuses, and generation at build time."""

import inspect
import json
import os
import subprocess
import sys

import black
import pytest

import pgen
from tests.support import EXAMPLES, METHODS, ROOT, cli, load, python, saved

GRAMMAR = (
    'start: line+\nline: WORD "é"? _NEWLINE\nWORD: /[a-z]+/\n_NEWLINE: "\\n"\n%ignore /[ \\t]/\n'
)
AMBIGUOUS = 'start: start start | "a"'
SAVED_AS = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be, no mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no last newline": lambda text: text.rstrip("\n").encode(),
    "tabs": lambda text: text.replace(": ", ":\t").encode(),
}


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    saved(tmp_path, "g.pgen", GRAMMAR)
    saved(tmp_path, "ambiguous.pgen", AMBIGUOUS)
    return tmp_path


@pytest.mark.parametrize("form", SAVED_AS)
def test_files_as_people_save_them(here, form):
    files = [
        saved(here, name, SAVED_AS[form](text))
        for name, text in (("other.pgen", GRAMMAR), ("in", "ab é\ncd\n"))
    ]
    result = cli("parse", *files, "--format", "json")
    assert json.loads(result.stdout) == ["start", ["line", "ab"], ["line", "cd"]]


def test_a_legacy_code_page(here):
    grammar, text = (
        saved(here, "old.pgen", GRAMMAR.encode("cp1252")),
        saved(here, "in", "a é\n".encode("cp1252")),
    )
    for arguments, status in (([grammar, "--text", "a\n"], 2), (["g.pgen", text], 1)):
        result = cli("parse", *arguments)
        assert (result.exit_code, "--encoding" in result.stderr) == (status, True)
    assert cli("parse", grammar, text, "--encoding", "cp1252").exit_code == 0
    assert (
        cli(
            "check", saved(here, "g.y", "/* é */\n%%\ns: 'a' { é } // é".encode("latin-1"))
        ).exit_code
        == 0
    )


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16-le"])
@pytest.mark.parametrize("literal", ['"é"', r'"\xe9"'])
def test_an_encoding_leaves_utf8_files_alone(here, encoding, literal):
    files = saved(here, "e.pgen", f"!start: {literal}\n"), saved(here, "in", "é".encode(encoding))
    result = cli("parse", *files, "--encoding", encoding, "--format", "json")
    assert json.loads(result.stdout) == ["start", "é"]


@pytest.mark.parametrize("method", [*METHODS, "topdown"])
def test_derivations_count_the_alternatives_as_written(here, method):
    path = saved(here, "l.pgen", 'start: item+ ";" item ("," item)*\nitem: "a" | "b"')
    for form, numbers in (("left", "1 2 3 3 2 2 3\n"), ("right", "1 3 2 2 3 3 2\n")):
        flags = ("--method", method, "--format", form)
        assert cli("parse", path, "--text", "abb;a,a,b", *flags).stdout == numbers


@pytest.mark.parametrize(("text", "column"), [("1<2<3", 4), ("1x", 2)])
def test_backtracking_reports_errors(here, text, column):
    path = saved(here, "n.pgen", 'e: e "<" e | /[0-9]/\n%nonassoc "<"')
    result = cli("parse", path, "--text", text, "--method", "bottomup", "--trace")
    assert (result.exit_code, f"column {column}:" in result.stderr) == (1, True)


def test_a_grammar_that_wants_crlf_gets_it(here):
    assert (
        cli(
            "parse", saved(here, "crlf.pgen", 'start: "a\\r\\n"'), saved(here, "in", b"a\r\n")
        ).exit_code
        == 0
    )


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("check g.pgen", 0),
        ("check ambiguous.pgen", 1),
        ("check ambiguous.pgen --class lalr --json", 1),
        ("check ambiguous.pgen --class lr -k 2 --timeout 0", 3),
        ("check missing.pgen", 2),
        ("check .", 2),
        ("check g.pgen --class ll -k 0", 2),
        ("check g.pgen --class lr -k 1000000", 2),
        ("check g.pgen --class slr1", 2),
        ("check g.pgen --start nowhere", 2),
        ("check g.pgen --syntax ebnf", 2),
        ("check g.pgen --encoding nonsense", 2),
        ("check g.pgen --indent A,B", 2),
        ("build ambiguous.pgen --method lalr -o out.py", 1),
        ("build g.pgen -o g.pgen/out.py", 2),
        ("build g.pgen -o .", 2),
        ("build g.pgen --recognizer --ast", 2),
        ("build", 2),
        ("parse g.pgen --text 1", 1),
        ("parse g.pgen missing", 2),
        ("parse g.pgen --text a --format xml", 2),
        (f"parse ambiguous.pgen --method cyk --text {'a' * 2001}", 2),
        ("show g.pgen states --method ll", 2),
        ("show g.pgen everything", 2),
        ("transform g.pgen simplify", 2),
    ],
    ids=lambda value: str(value)[:50],
)
def test_exit_status(here, arguments, status):
    result = cli(*arguments.split())
    assert result.exit_code == status
    assert result.stdout if arguments.startswith("check") and status != 2 else result.stderr
    assert not (here / "out.py").exists()


def test_auto_says_which_method_and_why(here):
    assert "using LALR(1)" in cli("parse", "g.pgen", stdin="a\n").stderr
    notices = cli("parse", "ambiguous.pgen", "--text", "aaa").stderr
    assert "using GLR, since the grammar is not LR(3): it has a conflict in start" in notices
    assert "the input is ambiguous" in notices
    assert "is ambiguous" not in cli("parse", "ambiguous.pgen", "--text", "aa").stderr
    assert "--method glr" in cli("parse", saved(here, "g.lark", GRAMMAR), "--text", "a\n").stderr


def test_deep_trees_in_every_format(here):
    path, text = saved(here, "deep.bnf", "S -> ( S ) | a"), "(" * 3000 + "a" + ")" * 3000
    for form, mark in (
        ("tree", "S"),
        ("json", '["S"'),
        ("dot", 'label="S"'),
        ("left", " "),
        ("right", " "),
    ):
        assert cli("parse", path, "--text", text, "--format", form).stdout.count(mark) >= 3000


def test_check_loads_neither_jinja_nor_black():
    result = python("-X", "importtime", "-m", "pgen", "check", "ambiguous.pgen", "--class", "lalr")
    assert "typer" in result.stderr
    assert not {"jinja2", "black"} & {
        line.split("|")[-1].strip() for line in result.stderr.splitlines()
    }


def test_an_ascii_terminal():
    result = python(
        "-m",
        "pgen",
        "check",
        "ambiguous.pgen",
        "--class",
        "lalr",
        environment={"PYTHONIOENCODING": "ascii"},
    )
    assert (result.returncode, result.stderr, "|- start" in result.stdout) == (1, "", True)
    result = python(
        "-m", "pgen", "show", "g.pgen", "table", environment={"PYTHONIOENCODING": "ascii"}
    )
    assert (result.returncode, result.stdout.isascii()) == (0, True)


def test_a_transformed_grammar_is_the_same_on_an_ascii_terminal(tmp_path):
    path = saved(tmp_path, "accents.bnf", 'S -> é S | "ε" | ε')
    result = python(
        "-m", "pgen", "transform", path, "reduce", environment={"PYTHONIOENCODING": "ascii"}
    )
    assert result.stdout == 'S -> "é" S | "ε" | eps\n'


def test_a_misspelt_encoding_is_named(tmp_path):
    result = cli("check", saved(tmp_path, "plain.bnf", "S -> a"), "--encoding", "cp1522")
    assert (result.exit_code, "'cp1522'" in result.stderr) == (2, True)


@pytest.mark.skipif(sys.platform == "win32", reason="it needs a POSIX shell")
@pytest.mark.parametrize(
    ("rest", "status"), [("<&-", 2), ("--text 1 >&-", 0), ("--text 1 2>&-", 0)]
)
def test_closed_streams(rest, status):
    command = ["sh", "-c", f'"$0" -m pgen parse examples/json.pgen {rest}', sys.executable]
    result = subprocess.run(command, capture_output=True, text=True, cwd=ROOT, check=False)
    assert result.returncode == status
    assert "Traceback" not in result.stderr
    assert "note" not in result.stdout


def test_a_closed_pipe():
    command = [sys.executable, "-m", "pgen", "show", EXAMPLES / "sql.pgen", "states"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, cwd=ROOT
    ) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")
@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize("arguments", [["--help"], ["check", EXAMPLES / "json.pgen"]])
def test_a_full_disk(arguments, unbuffered):
    command = [sys.executable, "-m", "pgen", *arguments]
    variables = {**os.environ, "PYTHONUNBUFFERED": unbuffered}
    with open("/dev/full", "wb") as full:
        result = subprocess.run(
            command, stdout=full, stderr=subprocess.PIPE, cwd=ROOT, env=variables, check=False
        )
    assert result.returncode == 2
    assert result.stderr == b"error: cannot write the output: No space left on device\n"


PROJECT = """
[[tool.pgen.parsers]]
grammar = "grammars/main.pgen"
output = "package/parser.py"
method = "lalr"
prefer-shift = true
start = ["start", "line"]

[[tool.pgen.parsers]]
grammar = "g.pgen"
output = "yes.py"
recognizer = true
"""


@pytest.fixture
def module(here):
    saved(here, "pyproject.toml", PROJECT)
    saved(here, "grammars/lines.pgen", GRAMMAR)
    saved(here, "grammars/main.pgen", "start: line+\n%import .lines.line")
    assert cli("build", "--check").exit_code == 1
    assert not (here / "package").exists()
    assert cli("build").exit_code == 0
    return here / "package" / "parser.py"


def test_the_header_has_the_command_that_makes_the_module_again(module, monkeypatch):
    before, command = module.read_bytes(), module.read_text().splitlines()[2].split()
    assert command[:6] == ["#", "pgen", "build", "../grammars/main.pgen", "-o", "parser.py"]
    module.unlink()
    monkeypatch.chdir(module.parent)
    assert cli(*command[2:]).exit_code == cli("build", "--check").exit_code == 0
    assert module.read_bytes() == before


def test_check_finds_what_is_stale_or_edited_but_not_what_is_reformatted(here, module):
    source = module.read_text()
    mode = black.Mode(line_length=60)
    reformatted = black.format_str(source.replace("# fmt: off", "# keep"), mode=mode).replace(
        "# keep", "# fmt: off"
    )
    for text, status in (
        (reformatted, 0),
        (source + "x = 1\n", 1),
        (source + "# mine\n", 1),
        (source, 0),
    ):
        module.write_text(text)
        assert (cli("build", "--check").exit_code, module.read_text()) == (status, text)
    saved(here, "grammars/lines.pgen", GRAMMAR.replace("a-z", "a-y"))
    assert cli("build", "--check").exit_code == 1


def test_a_module_is_written_only_when_it_changed_and_never_in_part(here, module, monkeypatch):
    os.utime(module, (0, 0))
    assert (cli("build").exit_code, module.stat().st_mtime) == (0, 0)
    saved(here, "grammars/main.pgen", "start: missing")
    assert (cli("build").exit_code, module.stat().st_mtime) == (2, 0)
    saved(here, "grammars/main.pgen", 'start: line\nline: "x"')

    def fail(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "replace", fail)
    assert (cli("build").exit_code, module.stat().st_mtime) == (2, 0)
    assert list(module.parent.iterdir()) == [module]


def test_a_file_of_someone_elses_needs_force(here):
    for command, name in (("build", "mine.py"), ("report", "mine.html")):
        path = saved(here, name, "precious")
        result = cli(command, "g.pgen", "-o", name)
        assert (result.exit_code, "--force" in result.stderr, path.read_text()) == (
            2,
            True,
            "precious",
        )
        assert (
            cli(command, "g.pgen", "-o", name, "--force").exit_code
            == cli(command, "g.pgen", "-o", name).exit_code
            == 0
        )


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        (
            PROJECT.replace("prefer-shift", "prefer-shfit"),
            "parser 1: error: there is no option prefer-shfit; did you mean",
        ),
        (PROJECT.replace("true\nstart", '"yes"\nstart'), "true or false"),
        (PROJECT.replace('output = "yes.py"', ""), "parser 2"),
        ("[tool]\npgen = 1", "pyproject.toml"),
        ("[[", "pyproject.toml"),
    ],
)
def test_bad_settings(here, settings, message):
    saved(here, "pyproject.toml", settings)
    result = cli("build")
    assert (result.exit_code, message in result.stderr) == (2, True)


def test_the_pre_commit_hooks_run(module):
    entries = [
        line.split()[2:]
        for line in (ROOT / ".pre-commit-hooks.yaml").read_text().splitlines()
        if "entry:" in line
    ]
    assert [cli(*words).exit_code for words in entries] == [0, 0]


def test_the_public_interface():
    """docs/module.md lists the same. Whatever is here must keep working in every later release."""

    def public(owner):
        return {name for name in dir(owner) if not name.startswith("_")} - set(
            dir(owner.__base__ if owner.__base__ in (str,) else object)
        )

    def parameters(function):
        return list(inspect.signature(function).parameters)

    assert pgen.__all__ == ["ConflictError", "Grammar", "GrammarError", "check", "generate", "load"]
    assert [parameters(each) for each in (pgen.check, pgen.generate, pgen.load)] == [
        ["path", "options"]
    ] * 3
    assert (public(pgen.Grammar), parameters(pgen.Grammar.from_text)) == (
        {"from_text"},
        ["text", "syntax"],
    )
    module, general = load(GRAMMAR, positions=True, recover=True), load(GRAMMAR, method="earley")
    common = "Discard Interpreter ParseError Token Transformer Tree Visitor"
    common += " parse parse_tokens recognize v_args"
    assert {*module.__all__} == {*common.split(), "Meta", "parse_recovering"}
    assert {*general.__all__} == {*common.split(), "Ambiguity", "Forest", "parse_forest"}
    assert parameters(module.parse) == ["text", "start", "transformer", "postlex", "on_ignored"]
    assert parameters(module.parse_tokens) == ["tokens", "start", "transformer"]
    places = {"start_pos", "end_pos", "line", "column", "end_line", "end_column"}
    assert public(module.Token) == {*places, "type", "value", "update", "inserted"}
    assert public(module.Meta) == {*places, "empty", "text"}
    walks = {"iter_subtrees", "iter_subtrees_topdown", "find_data", "scan_values"}
    assert public(module.Tree) == {*walks, "data", "children", "meta", "pretty"}
    assert public(general.Forest) == {"count", "trees", "ambiguities"}
    assert (public(module.Transformer), public(module.Visitor)) == (
        {"transform"},
        {"visit", "visit_topdown"},
    )
