import re

import pytest

import pgen
from tests.runtime.lark.peers import SETTINGS, TEXT, module_for
from tests.support import cli, load, python, saved


@pytest.mark.parametrize(
    ("options", "advice"),
    [
        ({"parser": "earley"}, "with --method earley"),
        ({"start": ["start", "entry"]}, "with --start start --start entry"),
        ({"propagate_positions": True}, "with --positions"),
        ({"maybe_placeholders": False}, "with --no-placeholders"),
        ({"keep_all_tokens": True}, "with --keep-tokens"),
        ({"priority": None}, "with --priority none"),
        ({"g_regex_flags": re.I | re.M}, "with --regex-flags im"),
        ({"use_bytes": True}, "decode"),
        ({"edit_terminals": print}, "edit_terminals is not supported"),
        ({"lexer": "dynamic"}, "contextual"),
        ({"colour": "red"}, "colour"),
    ],
)
def test_an_option_that_the_build_does_not_serve(options, advice):
    module = module_for(SETTINGS)
    with pytest.raises(module.ConfigurationError, match=advice):
        module.Lark("", **{"parser": "lalr"} | options)


def test_a_flag_that_the_options_do_not_ask_for():
    module = module_for(SETTINGS, keep_tokens=True)
    with pytest.raises(module.ConfigurationError, match="without --keep-tokens"):
        module.Lark("", parser="lalr")


def test_regex_is_taken_where_it_changes_nothing():
    assert module_for(r"start: /\p{L}\\w/").Lark("", parser="lalr", regex=True).parse("é\\w")
    module = module_for("start: WORD\nWORD: /\\w+/")
    with pytest.raises(module.ConfigurationError, match=r"for \\w, in WORD"):
        module.Lark("", parser="lalr", regex=True)


def test_no_grammar_is_read():
    module, options = module_for(SETTINGS), {"parser": "lalr", "cache": True, "debug": True}
    parsers = [
        module.Lark("nonsense", **options),
        module.Lark.open("missing.lark", rel_to=__file__, **options),
        module.Lark.open_from_package("missing", "missing.lark", ["grammars"], **options),
    ]
    assert all(each.parse(TEXT) == module.parse(TEXT) for each in parsers)
    assert not module.recognize("a = ?")


@pytest.mark.parametrize(
    ("syntax", "flags", "message"),
    [
        ("pgen", {"api": "lark"}, "is for .lark grammars"),
        ("pgen", {"regex_flags": "i"}, "is for .lark grammars"),
        ("lark", {"api": "lark", "ast": True}, "takes no --ast"),
        ("lark", {"api": "lark", "method": "ll"}, r"has no LL\(1\) parser"),
        ("lark", {"api": "ply"}, "--api takes one of lark"),
        ("lark", {"regex_flags": "q"}, "letters aimsx"),
    ],
)
def test_refusals(syntax, flags, message):
    with pytest.raises(pgen.GrammarError, match=message):
        load('start: "a"', syntax, **flags)


def built(folder, name, *flags):
    grammar, output = saved(folder, "settings.lark", SETTINGS), folder / f"{name}.py"
    assert cli("build", grammar, "-o", output, *flags).exit_code == 0
    return output


def test_a_module_without_the_flag_has_none_of_it(tmp_path):
    assert not re.search(r"class Lark|Unexpected|logging", built(tmp_path, "plain").read_text())


@pytest.mark.parametrize("method", ["lalr", "earley"])
def test_a_module_needs_only_python(tmp_path, method):
    output = built(tmp_path, "settings", "--api", "lark", "--method", method)
    assert python("-I", "-S", output, "-", input=TEXT).stdout.startswith("start\n  entry\n")
    failed = python("-I", "-S", output, "-", input="a = ?")
    assert (failed.returncode, failed.stderr[:22]) == (1, "-: No terminal matches")


@pytest.mark.slow
def test_linters_are_content(tmp_path):
    for method in ("lalr", "earley", "cyk"):
        built(tmp_path, method, "--api", "lark", "--method", method)
        built(tmp_path, f"{method}_spans", "--api", "lark", "--method", method, "--positions")
    for command in (
        ["ruff", "check", "--isolated", "--target-version", "py39"],
        ["mypy", "--strict", "--config-file", ""],
    ):
        result = python("-m", *command, ".", cwd=tmp_path)
        assert result.returncode == 0, result.stdout + result.stderr
