"""Seeded grammars in each released notation, with sentences of theirs and damaged ones.

An expression is a symbol as it is written, or a pair of an operator and its operands.
"""

import re
from dataclasses import dataclass, field

_COUNTS = {"?": (0, 1), "[]": (0, 1), "*": (0, 3), "+": (1, 3), "~2": (2, 2), "~0..2": (0, 2)}
_PLAIN_TERMINALS = {
    "A": ('"a"', ["a"]),
    "B": ("/b+/", ["b", "bb"]),
    "N": ("/[0-9]+/", ["1", "23"]),
    "_D": ('"d"', ["d"]),
    "E": ('"é" | "𝄞"', ["é", "𝄞"]),
}
_RIVAL_TERMINALS = {
    "NAME": ("/[a-z]+/", ["x", "iffy", "if", "in", "ab"]),
    "WORD": (r"/[a-z]\w*/", ["x1", "ab", "int"]),
    "HEX": ("/[0-9a-f]+/", ["ab", "1f", "12"]),
    "INT": ("/[0-9]+/", ["1", "12"]),
    "REAL": (r"/[0-9]+\.[0-9]*/", ["1.", "1.2"]),
    "IF": ('"if"', ["if"]),
    "END": ('"end"i', ["end", "END"]),
    "OP": ('"=" | "==" | "<" | "<="', ["=", "==", "<", "<="]),
    "TEXT": ("/'[a-z\\n ]*'/", ["'a b'", "'a\nb'"]),
}
_IGNORING = ["%ignore /[ \\n]+/", '%ignore " "\n%ignore "\\n"', "WS: /\\s+/\n%ignore WS"]


@dataclass
class Sample:
    syntax: str
    text: str
    sentences: list[str]
    options: dict = field(default_factory=dict)


def _written(expression):
    if isinstance(expression, str):
        return expression
    operator, operands = expression
    if operator in (" ", " | "):
        return f"({operator.join(map(_written, operands))})"
    if operator.endswith("="):
        return operator + _written(operands[0])
    inner = _written(operands[0])
    return f"[{inner}]" if operator == "[]" else f"({inner}){operator}"


def _words(chance, expression, rules, spellings, depth=0):
    """Past some depth it takes the first alternatives, and then gives up: any text will do."""
    if isinstance(expression, str):
        if expression not in rules:
            return [chance.choice(spellings.get(expression) or [expression.strip("\"'")])]
        choices = rules[expression] if depth < 4 else rules[expression][:1]
        operands, depth = chance.choice(choices) if depth < 7 else [], depth + 1
    else:
        operator, operands = expression
        if operator == " | ":
            operands = [chance.choice(operands)]
        elif operator in _COUNTS:
            least, most = _COUNTS[operator]
            operands = operands * chance.randint(least, most if depth < 3 else least)
    return [word for each in operands for word in _words(chance, each, rules, spellings, depth)]


def _sentences(chance, rules, spellings, gaps=(" ", " ", "\n", "  ", " \n ")):
    found = [_words(chance, next(iter(rules)), rules, spellings) for _ in range(12)]
    # A gap in front tells whether an empty node stands at the start, or at the first token.
    found = [[""] * (number % 2) + words[:16] for number, words in enumerate(found)]
    return ["".join(word + chance.choice(gaps) for word in words) for words in found]


def damaged(chance, text):
    """The text, with a slip of one token or character."""
    pieces = re.findall(r"\w+|\s+|.", text, re.S) or [""]
    place, other = chance.randrange(len(pieces)), chance.choice(pieces)
    own = pieces[place]
    pieces[place] = chance.choice(["", own[1:], other, f"{own} {other}", f"{other} {own}", "`"])
    return "".join(pieces[: place + 1] if chance.random() < 0.15 else pieces)


def _expression(chance, symbols, has_labels, depth=0):
    if depth > 1 or chance.random() < 0.55:
        symbol = chance.choice(symbols)
        is_labelled = has_labels and chance.random() < 0.2
        return (chance.choice(["one=", "two="]), [symbol]) if is_labelled else symbol
    operator = chance.choice([" ", " | ", "[]", *_COUNTS])
    count = 1 if operator in _COUNTS else 2
    return operator, [_expression(chance, symbols, has_labels, depth + 1) for _ in range(count)]


def _ebnf(chance, syntax, terminals, literals, priorities):
    """Most alternatives have a first token of their own, so that the table methods take some."""
    names = ["start", "item", "_part", "leaf"]
    leaders, rules, lines = [f'"{each}"' for each in "({<@%&^~:;!$"], {}, []
    chance.shuffle(leaders)
    for index, name in enumerate(names):
        symbols = [*terminals, *literals, *names[index + 1 :] * 2]
        rules[name], written = [], []
        for number in range(chance.randint(1, 3)):
            usable = symbols + names[: index + 1] * (number > 0)
            parts = [
                _expression(chance, usable, syntax == "pgen") for _ in range(chance.randint(0, 3))
            ]
            if number == 0:
                parts += names[index + 1 : index + 2]
            if chance.random() < 0.7:
                parts = [leaders.pop(), *parts, *['")"'] * chance.randint(0, 1)]
            has_alias = name[0] != "_" and chance.random() < 0.25
            rules[name].append(parts)
            written.append(" ".join(map(_written, parts)) + f" -> {name}{number}" * has_alias)
        mark = chance.choice(["", "", "!"] + ["?", "?"] * (name[0] != "_"))
        lines.append(f"{mark}{name}{chance.choice(['', '', '', '.2'])}: " + "\n  | ".join(written))
    lines += [f"{name}{chance.choice(priorities)}: {each[0]}" for name, each in terminals.items()]
    return rules, "\n".join([*lines, chance.choice(_IGNORING), ""])


def shaped(chance):
    """EBNF, with all that shapes a tree."""
    syntax = chance.choice(["pgen", "lark"])
    rules, text = _ebnf(chance, syntax, _PLAIN_TERMINALS, ['","', '"k"'], [""])
    spellings = {name: each[1] for name, each in _PLAIN_TERMINALS.items()}
    return Sample(syntax, text, _sentences(chance, rules, spellings))


def colliding(chance):
    """Keywords, and terminals that match the same texts, often with no space between."""
    syntax = chance.choice(["pgen", "lark"])
    terminals = dict(chance.sample(sorted(_RIVAL_TERMINALS.items()), 4))
    literals = chance.sample(['"if"', '"in"', '"int"', '"="', '"=="', '"."', '"a"'], 3)
    rules, text = _ebnf(chance, syntax, terminals, literals, ["", "", "", ".2"])
    text += chance.choice(["", "COMMENT: /#[a-z]*/\n%ignore COMMENT\n"])
    spellings = {name: each[1] for name, each in terminals.items()}
    gaps = [" ", " ", " ", "", "\n", *[" #if\n"] * ("COMMENT" in text)]
    return Sample(syntax, text, _sentences(chance, rules, spellings, gaps))


def operators(chance):
    """Precedence of each kind, for a grammar with a lexer or for Yacc."""
    is_yacc = chance.random() < 0.35
    quote = "'" if is_yacc else '"'
    signs = [f"{quote}{each}{quote}" for each in chance.sample("+-*^<", 4)]
    alternatives = [["N"], [f"{quote}({quote}", "e", f"{quote}){quote}"]]
    alternatives += [["e", sign, "e"] for sign in signs[:3]]
    alternatives += [["e", signs[3]], [signs[0], "e"]]
    levels = [[], [], []]
    for name in [*signs, "UNARY"]:
        chance.choice(levels).append(name)
    kinds = ["%left", "%left", "%right", "%nonassoc"]
    head = "".join(f"{chance.choice(kinds)} {' '.join(each)}\n" for each in levels if each)
    body = "e: " + " | ".join(map(" ".join, alternatives)) + " %prec UNARY"
    if is_yacc:
        sentences = _sentences(chance, {"e": alternatives}, {}, [" "])
        return Sample("yacc", f"%token N\n{head}%%\n{body} ;\n", sentences)
    text = f"{chance.choice(['!', '?', '!?'])}{body}\nN: /[0-9]/\n{head}{_IGNORING[0]}\n"
    return Sample("pgen", text, _sentences(chance, {"e": alternatives}, {"N": "123"}))


def textbook(chance):
    """Small plain grammars: empty rules, cycles, ambiguity, and two tokens of lookahead."""
    rules = {
        name: [
            chance.choices("abc" + "SAB" * (number > 0) + "AB" * (name == "S"), k=size)
            for number, size in enumerate(chance.choices(range(4), k=chance.randint(2, 3)))
        ]
        for name in "SAB"
    }
    lines = [
        f"{name} -> " + " | ".join(" ".join(each) or "ε" for each in alternatives)
        for name, alternatives in rules.items()
    ]
    return Sample("bnf", "\n".join(lines), _sentences(chance, rules, {}), {"k": 2})


def _block(chance, margin, depth):
    for _ in range(chance.randint(1, 3)):
        if depth < 2 and chance.random() < 0.4:
            yield f"{margin}if a:"
            yield from _block(chance, margin + chance.choice([" ", "  ", "\t"]), depth + 1)
        else:
            yield margin + chance.choice(["a", "b # note", "(a,\n b)", "iffy\n", "()", "a\n  # c"])


def indented(chance):
    syntax = chance.choice(["pgen", "lark"])
    newline = r"/\r?\n/" if syntax == "pgen" else r"(/\r?\n[\t ]*/ | COMMENT)+"
    text = f"""start: _statement{chance.choice("*+")}
_statement: value _NL | branch
{chance.choice(["", "!"])}branch: "if" NAME ":" _NL _IN _statement+ _OUT
{chance.choice(["", "?"])}value: NAME | "(" [value ("," value)*] ")"
NAME: /[a-z]+/
COMMENT: /#[ a-z]*/
_NL: {newline}
%declare _IN _OUT
%ignore /[\\t ]+/
%ignore COMMENT
"""
    ends = ["", "\n", "\n\n", "\n  "]
    sentences = ["\n".join(_block(chance, "", 0)) + chance.choice(ends) for _ in range(12)]
    return Sample(syntax, text, sentences, {"indent": "_NL,_IN,_OUT"})


FAMILIES = {each.__name__: each for each in (shaped, colliding, operators, textbook, indented)}
