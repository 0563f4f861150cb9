"""Whatever the options, and however long and many the names, a module compiles and parses."""

import importlib.util
import string
from dataclasses import dataclass

import pytest
from hypothesis import Phase, example, given, settings
from hypothesis import strategies as st

import pgen
from tests.support import METHODS, cli, load, saved

EMAIL = r"start: /[A-Za-z0-9._%+-]+@[A-Za-z0-9-]+(?:\.[A-Za-z0-9-]+)*\.[A-Za-z]{2,}/"
FLAGS = ["positions", "ast", "recover", "keep_tokens", "no_placeholders", "prefer_shift"]
LR_METHODS = ["auto", "slr", "lalr", "lr"]
NO_SHRINKING = [Phase.explicit, Phase.generate]  # it would build modules for minutes

# Around the widths at which an emitter breaks its lines, and far past them.
lengths = st.integers(1, 12) | st.integers(60, 110) | st.sampled_from([30, 200, 1000])
counts = st.sampled_from([1, 1, 1, 2, 2, 3, 5, 12, 40, 70])


@dataclass(frozen=True)
class Item:
    """One alternative of the start rule: a rule of one token."""

    kind: str  # of its terminal
    rule_length: int
    name_length: int
    text_length: int


items = st.builds(
    Item, st.sampled_from(["literal", "pattern", "NAMED", "PATTERN"]), lengths, lengths, lengths
)


def spelled(prefix, number, length):
    """No word begins with another, so each is one token."""
    letters = "".join(string.ascii_lowercase[digit] for digit in divmod(number, 26))
    return (prefix + letters).ljust(length, "x")


def written(syntax, chosen, is_list):
    """A grammar that is in every class, its start rule, and the token of each alternative."""
    start, rules, definitions, tokens = spelled("s", 0, chosen[0].rule_length), {}, [], []
    for number, item in enumerate(chosen):
        word = spelled("w", number, item.text_length)
        name = spelled("t", number, item.name_length).upper()
        body = f"/{word}[0-9]*/" if item.kind.lower() == "pattern" else f'"{word}"'
        if syntax == "bnf":
            symbol = word
        elif syntax == "yacc":
            symbol = name
            definitions.append(f"%token {name}" + f' "{word}"' * item.kind.islower())
        elif item.kind.isupper():
            symbol = name
            definitions.append(f"{name}: {body}")
        else:
            symbol = body
        label = (
            spelled("f", number, item.name_length) + "=" if syntax == "pgen" and number % 2 else ""
        )
        rules[spelled("r", number, item.rule_length)] = label + symbol
        tokens.append((name, word))
    choices = [f"{rule} {start}" for rule in rules] + [""] if is_list else list(rules)
    arrow, end = {"bnf": (" ->", ""), "yacc": (":", " ;")}.get(syntax, (":", ""))
    lines = [
        f"{left}{arrow} {right}{end}"
        for left, right in {start: " | ".join(choices), **rules}.items()
    ]
    lines = [*definitions, "%%", *lines] if syntax == "yacc" else [*lines, *definitions]
    return "\n".join(lines) + "\n", start, dict(zip(rules, tokens, strict=True))


@st.composite
def builds(draw):
    syntax = draw(st.sampled_from(["pgen", "pgen", "lark", "yacc", "bnf"]))
    count, method = draw(counts), draw(st.sampled_from(["auto", *METHODS]))
    chosen = draw(st.lists(items, min_size=min(count, 5), max_size=min(count, 5))) * 14
    flags = draw(st.sets(st.sampled_from(FLAGS)) | st.just({"recognizer"}) | st.just(set()))
    if method not in LR_METHODS or syntax == "yacc":
        flags = flags - {"recover"}
    options = {"method": method, **dict.fromkeys(sorted(flags), True)}
    if method not in ("glr", "earley", "cyk"):
        options["k"] = draw(st.sampled_from([1, 1, 2]))
    return syntax, chosen[:count], draw(st.booleans()), options


def assert_runs(make, syntax, chosen, is_list, options):
    text, start, tokens = written(syntax, chosen, is_list)
    module = make(text, syntax, start=start, **options)
    for rule, (kind, word) in tokens.items():
        good, bad = ([(kind, word)], [("?", "?")]) if syntax == "yacc" else (word, word + "?")
        assert module.recognize(good)
        assert not module.recognize(bad)
        if "recognizer" in options:
            continue
        parse = module.parse_tokens if syntax == "yacc" else module.parse
        tree = parse(good)
        assert [each for each in tree.pretty().split() if each in tokens] == [rule]
        assert parse(good, transformer=module.Transformer()) == tree
        with pytest.raises(module.ParseError):
            parse(bad)
        if "recover" in options:
            assert module.parse_recovering(bad)[0] == tree


def imported(path):
    spec = importlib.util.spec_from_file_location(path.stem, path)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@given(builds())
@settings(phases=NO_SHRINKING)
@example(("pgen", [Item("PATTERN", 5, 90, 5)], False, {"method": "lalr"}))
def test_any_mix_loads_and_parses(build):
    assert_runs(load, *build)


@pytest.mark.slow
@given(builds())
@settings(max_examples=settings().max_examples // 3, phases=NO_SHRINKING)
def test_any_mix_is_written_imported_and_parses(tmp_path_factory, build):
    def make(text, syntax, **options):
        source = pgen.generate(pgen.Grammar.from_text(text, syntax), **options)
        return imported(saved(tmp_path_factory.mktemp("any"), "any_parser.py", source))

    assert_runs(make, *build)


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["pattern", "NAMED"])
def test_one_terminal_of_every_length(kind):
    for length in range(55, 105):
        assert_runs(load, "pgen", [Item(kind, length, length, length)], False, {"method": "lalr"})


def test_an_address_as_the_only_terminal(tmp_path):
    output = tmp_path / "address.py"
    assert cli("build", saved(tmp_path, "address.pgen", EMAIL), "-o", output).exit_code == 0
    assert imported(output).parse("me@example.org").children == ["me@example.org"]
