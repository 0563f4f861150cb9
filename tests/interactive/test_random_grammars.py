"""On random grammars, completion and prefixes agree with Earley's sets."""

import pytest
from hypothesis import assume, given, settings

from pgen.analysis.budget import Budget
from pgen.pipeline import building, loading
from pgen.pipeline.methods import Method, attempt, choose
from tests.reference.completion import following, longest_sentence, rules_with
from tests.reference.language import all_texts, words
from tests.strategies import as_pgen, grammars, operator_grammars
from tests.support import compiled, detailed, outcome


def parser_of(grammar, method, syntax):
    text = as_pgen(grammar) + '%ignore " "\n'
    compilation = compiled(text, syntax, start=("s",), interactive=True, keep_tokens=True)
    if method == "glr":
        chosen = choose(compilation)  # which is GLR wherever there can be such a parser
        chosen = None if chosen.name == "earley" else Method("glr")
    else:
        fitting = (attempt(compilation, method, k, Budget()) for k in (1, 2, 3))
        chosen = next((each for each in fitting if not each.objection), None)
    assume(chosen)
    return loading.module_of(building.blueprint(compilation, chosen))


def texts_for(grammar):
    sentences = sorted(words(grammar, 6), key=lambda word: (-len(word), word))[:8]
    cut = (word[:end] + last for word in sentences for end in range(7) for last in ("", "a", "c"))
    return sorted({*all_texts("abc", 2), *cut})


def spaced(text):
    return "".join(f"{letter} " for letter in text)


def quoted(terminals):
    """Lark names a literal "a" A."""
    return tuple(sorted(f'"{each.lower()}"' if len(each) == 1 else each for each in terminals))


def check_that_complete_offers_exactly_what_can_come(module, grammar):
    for text in texts_for(grammar):
        expected, given = following(grammar, text), spaced(text)
        if expected is None:
            with pytest.raises(module.ParseError) as caught:
                module.complete(given)
            assert (caught.value.offset, caught.value.expected) == outcome(module, given)[1:3]
            continue
        found = module.complete(given)
        assert (found.start_pos, quoted(found.expected)) == (len(given), expected)
        rules = {letter: rules_with(grammar, text, letter) for letter in "abc"}
        assert set(found.rules) == {each.lower() for each in set().union(*rules.values())}
        for letter in "abc":
            found = module.complete(given + letter)
            wanted = tuple(each for each in expected if each == f'"{letter}"')
            assert (found.start_pos, quoted(found.expected)) == (len(given), wanted)
            assert set(found.rules) == {each.lower() for each in rules[letter]}


def check_that_parse_prefix_finds_the_longest_sentence(module, grammar):
    for text in texts_for(grammar):
        length, given = longest_sentence(grammar, text), "?!" + spaced(text) + "?"
        if length is None:
            with pytest.raises(module.ParseError):
                module.parse_prefix(given, 2)
            continue
        tree, end = module.parse_prefix(given, 2)
        assert end == 2 + len(spaced(text[:length]).rstrip())
        assert detailed(tree) == detailed(module.parse("  " + given[2:end]))


def check_that_copies_of_a_parser_go_their_own_ways(module, grammar):
    parsers = {"": module.Parser()}
    for text in sorted(words(grammar, 5))[:10]:
        for end in range(len(text)):
            if text[: end + 1] not in parsers:
                parsers[text[: end + 1]] = parsers[text[:end]].copy()
                parsers[text[: end + 1]].feed(f"{text[end]} ")
    for text, parser in parsers.items():
        assert parser.complete() == module.complete(spaced(text))
        assert quoted(parser.expected) == following(grammar, text)
        if "$END" in parser.expected:
            single = module.Parser(spaced(text))
            while (token := single.read_token()) is not None:
                single.feed_token(token)
            tree = detailed(module.parse(spaced(text)))
            assert detailed(parser.finish()) == detailed(single.finish()) == tree


@pytest.mark.parametrize("syntax", ["pgen", "lark"])
@pytest.mark.parametrize("method", ["lalr", "glr"])
@settings(max_examples=settings().max_examples // 2)
@given(grammar=grammars | operator_grammars)
def test_all_agree_with_the_reference(method, syntax, grammar):
    module = parser_of(grammar, method, syntax)
    check_that_complete_offers_exactly_what_can_come(module, grammar)
    check_that_parse_prefix_finds_the_longest_sentence(module, grammar)
    check_that_copies_of_a_parser_go_their_own_ways(module, grammar)
