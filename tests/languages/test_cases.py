"""The lexing that real languages need, under every method and with every kind of module."""

from functools import partial

import pytest

import pgen
from tests.support import METHODS, cases, cli, lists, saved

CASES = {case["id"]: case for case in cases("languages")}
QUICK = ["auto", "ll", "glr", "earley"]
slow = partial(pytest.param, marks=pytest.mark.slow)
every_case = pytest.mark.parametrize("case", CASES.values(), ids=CASES)


def path_of(case, folder):
    for name, text in case.get("files", {}).items():
        saved(folder, name, text)
    return saved(folder, "main.pgen", case["grammar"])


def hold(module, case, view=lists):
    expect, text = case["expect"], case["input"]
    assert module.recognize(text) is ("tree" in expect)
    if "tree" in expect:
        assert view(module.parse(text)) == expect["tree"]
        return
    with pytest.raises(module.ParseError) as caught:
        module.parse(text)
    assert (caught.value.line, caught.value.column) == (expect["line"], expect["column"])
    assert expect.get("message", "") in str(caught.value).splitlines()[0]


@every_case
@pytest.mark.parametrize("method", [*QUICK, *(slow(each) for each in METHODS if each not in QUICK)])
def test_case(case, method, tmp_path):
    path = path_of(case, tmp_path)
    k = {"k": 2} if method in ("sll", "ll") else {}
    if method in ("sll", "ll") and case["id"] == "interpolation":  # it is left-recursive
        with pytest.raises(pgen.ConflictError):
            pgen.load(path, method=method, **k)
    else:
        hold(pgen.load(path, method=method, **k), case)


@every_case
def test_with_recovery_and_positions(case, tmp_path):
    module = pgen.load(path_of(case, tmp_path), recover=True, positions=True)
    hold(module, case)
    tree, errors = module.parse_recovering(case["input"])
    expect = case["expect"]
    if "tree" in expect:
        assert (lists(tree), errors) == (expect["tree"], [])
    else:
        assert (errors[0].line, errors[0].column) == (expect["line"], expect["column"])


@every_case
def test_with_typed_trees(case, tmp_path):
    module = pgen.load(path_of(case, tmp_path), ast=True)

    def tokens(value):
        if isinstance(value, module.Token):
            return [value]
        if isinstance(value, module.Node):
            value = [getattr(value, name) for name in value.__match_args__]
        return [token for each in value or () for token in tokens(each)]

    def leaves(tree):
        return [tree] if isinstance(tree, str) else [x for each in tree[1:] for x in leaves(each)]

    def in_order(tree):
        return [str(each) for each in sorted(tokens(tree), key=lambda token: token.start_pos)]

    expect = case["expect"]
    flat = {"tree": leaves(expect["tree"])} if "tree" in expect else expect
    hold(module, {**case, "expect": flat}, in_order)


@every_case
@pytest.mark.parametrize("step", ["bnf", slow("cnf")])
def test_transformed(case, step, tmp_path):
    result = cli("transform", path_of(case, tmp_path), step)
    module = pgen.load(saved(tmp_path, "transformed.pgen", result.stdout), method="earley")
    assert module.recognize(case["input"]) is ("tree" in case["expect"])


@pytest.mark.slow
@every_case
def test_checked_shown_and_reported(case, tmp_path):
    path = path_of(case, tmp_path)
    assert cli("check", path, "--class", "lalr").exit_code == 0
    for topic in ("rules", "follow", "table", "states"):
        assert cli("show", path, topic).exit_code == 0
    assert cli("report", path, "-o", tmp_path / "report.html").exit_code == 0
    assert "LALR(1)" in (tmp_path / "report.html").read_text(encoding="utf-8")
