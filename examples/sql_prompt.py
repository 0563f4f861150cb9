"""An SQL prompt. Tab completes keywords, tables and columns, and errors are underlined.

It needs `pip install prompt_toolkit`.
"""

from pathlib import Path

from prompt_toolkit import PromptSession
from prompt_toolkit.completion import Completer, Completion
from prompt_toolkit.lexers import Lexer
from prompt_toolkit.validation import ValidationError, Validator

import pgen

sql = pgen.load(Path(__file__).with_name("sql.pgen"), interactive=True)

TABLES = {"customers": ["id", "name", "city"], "orders": ["id", "customer_id", "total"]}
RULES_WITH_COLUMNS = {"sum", "assignment", "names"}
WORDS = {
    "BOOLEAN": ["true", "false"],
    "DIRECTION": ["asc", "desc"],
    "DISTINCT": ["distinct"],
    "NOT": ["not"],
    "NULL": ["null"],
}


def words_for(terminal, rules):
    """The grammar knows that a name can come, and the rules tell which kind of name."""
    if terminal == "NAME" and "table" in rules:
        return list(TABLES)
    if terminal == "NAME" and RULES_WITH_COLUMNS.intersection(rules):
        return [column for columns in TABLES.values() for column in columns]
    is_keyword = terminal.startswith('"') and terminal[1:-1].isalpha()
    return [terminal[1:-1]] if is_keyword else WORDS.get(terminal, [])


class SqlCompleter(Completer):
    def get_completions(self, document, complete_event):
        text = document.text_before_cursor
        try:
            found = sql.complete(text)
        except sql.ParseError:
            return
        typed = text[found.start_pos :]
        words = {word for terminal in found.expected for word in words_for(terminal, found.rules)}
        for word in sorted(words):
            if word.startswith(typed.lower()):
                yield Completion(word.upper() if typed.isupper() else word, -len(typed))


def wrong_part(text):
    """The offsets of what no further typing can put right."""
    try:
        if not sql.complete(text).expected:
            sql.parse(text)
    except sql.ParseError as error:
        return range(error.offset, error.offset + len(error.found or ""))
    return range(0)


class ErrorUnderliner(Lexer):
    def lex_document(self, document):
        wrong = wrong_part(document.text)

        def fragments(row):
            characters = enumerate(document.lines[row], document.translate_row_col_to_index(row, 0))
            return [("underline ansired" * (pos in wrong), each) for pos, each in characters]

        return fragments


class SqlValidator(Validator):
    def validate(self, document):
        try:
            sql.parse(document.text)
        except sql.ParseError as error:
            raise ValidationError(error.offset, str(error).splitlines()[0]) from None


def session(**terminal):
    return PromptSession(
        "sql> ",
        completer=SqlCompleter(),
        lexer=ErrorUnderliner(),
        validator=SqlValidator(),
        validate_while_typing=False,
        complete_while_typing=False,
        **terminal,
    )


def main(**terminal):
    prompt = session(**terminal)
    while True:
        try:
            text = prompt.prompt()
        except (EOFError, KeyboardInterrupt):
            return
        print(sql.parse(text).pretty(), end="")


if __name__ == "__main__":
    main()
