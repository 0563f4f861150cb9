import pytest

from tests.runtime.lark.peers import SETTINGS, TEXT, failure, same


def begin(api, text=None):
    return api.Lark(SETTINGS, parser="lalr", propagate_positions=True).parse_interactive(text)


def test_each_step():
    def program(api):
        parser, seen = begin(api, TEXT), []
        for token in parser.iter_parse():
            at, stack = parser.lexer_thread.state.line_ctr, parser.parser_state.value_stack
            choices = {name for name in parser.choices() if name.isupper()}
            seen.append((token, stack[-1:], parser.accepts(), choices, at.char_pos, at.line))
            if token == "c":
                token.type = "NUMBER"
        return seen, parser.resume_parse()

    same(program, positions=True)


@pytest.mark.parametrize("deep", [True, False])
def test_copies_go_their_own_ways(deep):
    def program(api):
        parser = begin(api, "a = 1; b = 2; c = [1, 2, 3")
        parser.exhaust_lexer()
        copy, trees = parser.copy(deep or api.Lark.__module__ == "lark.lark"), []
        for each, rest in ((parser, ",4];"), (copy, "];")):
            for token in api.Lark(SETTINGS, parser="lalr").lex(rest):
                each.feed_token(token)
            trees.append(each.feed_eof().pretty())
        return trees

    one, other = same(program, positions=True)
    assert one != other


def test_an_immutable_parser_stays():
    def program(api):
        first = begin(api).as_immutable()
        second = first.feed_token(api.Token("NAME", "a"))
        return first.accepts(), second.accepts(), first.feed_eof().result.pretty()

    same(program, positions=True)


@pytest.mark.parametrize("text", ["a = [1 2,, ?3];", "a = [1", "a = = 1;"])
def test_on_error(text):
    def program(api):
        met = []

        def mend(error):
            met.append((type(error).__name__, error.pos_in_stream))
            if isinstance(error, api.UnexpectedToken) and error.token.type == "NUMBER":
                error.interactive_parser.feed_token(api.Token("COMMA", ","))
                error.interactive_parser.feed_token(error.token)
            return isinstance(error, api.UnexpectedCharacters) or error.token != "="

        return failure(api, lambda: api.Lark(SETTINGS, parser="lalr").parse(text, None, mend)), met

    assert same(program)[1]
