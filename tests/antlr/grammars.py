"""Random ANTLR grammars, in the form that tests/reference/antlr.py takes, and as text."""

LOOPS = ["?", "*", "+", "??", "*?", "+?"]
CHARACTERS = "abcAé"
TOKENS = "abc+-"


def written(expression, in_lexer):
    operator, *parts = expression
    if operator in ("all", "one"):
        inner = (written(part, in_lexer) for part in parts)
        return f"({(' ' if operator == 'all' else ' | ').join(inner)})"
    if operator in LOOPS:
        return f"({written(parts[0], in_lexer)}){operator}"
    if operator == "not" and not in_lexer:
        return f"~({' | '.join(map(repr, parts[0]))})"
    forms = {"text": "'{}'", "set": "[{}]", "not": "~[{}]", "any": ".", "eof": "EOF", "rule": "{}"}
    return forms[operator].format(*parts)


def _expression(random, leaf, reading, depth):
    """With `reading`, each loop's body reads something, as ANTLR demands."""
    kind = random.choice(["leaf", "leaf", "all", "one", "loop"]) if depth else "leaf"
    if kind == "leaf":
        return leaf()
    parts = [_expression(random, leaf, reading, depth - 1) for _ in range(random.randint(2, 3))]
    if kind != "loop":
        return kind, *parts
    operator = random.choice(LOOPS)
    if operator[0] == "?":
        return operator, parts[0]
    return operator, random.choice([reading(), ("all", reading(), parts[0])])


def _commands(random, modes):
    actions = [[]] * 6 + [[("skip", "")], [("more", "")], [("type", "X")], [("channel", "HIDDEN")]]
    moves = [("pushMode", random.choice(modes)), ("mode", random.choice(modes)), ("popMode", "")]
    return random.choice(actions) + [random.choice(moves)] * (len(modes) > random.uniform(1, 4))


def random_lexer(random):
    def word():
        return "text", "".join(random.choices(CHARACTERS, k=random.randint(1, 3)))

    def reading():
        some = "".join(random.sample(CHARACTERS, random.randint(1, 3)))
        return random.choice([word(), ("set", some), ("set", some), ("not", some), ("any",)])

    def leaf():
        return ("rule", random.choice(["F", "G"])) if random.random() < 0.15 else reading()

    def body():
        parts = [_expression(random, leaf, reading, 2) for _ in range(random.randint(0, 2))]
        end = [("one", reading(), ("eof",))] * (random.random() < 0.1)
        usual = ("all", reading(), *parts, *end)
        return random.choice([word(), ("+", reading()), usual, usual, usual])

    modes = ["DEFAULT_MODE", "M", "N"][: random.randint(1, 3)]
    rules = [("F", None, body(), []), ("G", None, body(), [])]
    for mode in modes:
        bodies = [body() for _ in range(random.randint(1, 4))]
        for each in bodies + [("any",)] * (random.random() < 0.7):
            rules.append((f"T{len(rules)}", mode, each, _commands(random, modes)))
    return rules


def lexer_text(rules, name):
    lines, current = [f"lexer grammar {name};", "tokens { X }"], "DEFAULT_MODE"
    for rule, mode, body, commands in rules:
        if mode not in (None, current):
            lines.append(f"mode {(current := mode)};")
        words = ", ".join(command + f"({each})" * bool(each) for command, each in commands)
        ending = f" -> {words}" * bool(words)
        lines.append(f"{'fragment ' * (not mode)}{rule}: {written(body, True)}{ending};")
    return "\n".join(lines)


def random_text(random):
    return "".join(random.choices(CHARACTERS, k=random.randint(1, 12)))


def random_parser(random):
    """A rule begins only with later ones, or with itself, so most of these grammars are valid."""
    names = ["e", "f", "g"][: random.randint(1, 3)]

    def token():
        if random.random() < 0.1:
            return random.choice([("any",), ("not", "a+")])
        return "text", random.choice(TOKENS)

    def part(known):
        def leaf():
            if random.random() < 0.04:
                return "one", token(), ("eof",)
            return ("rule", random.choice(known)) if known and random.random() < 0.5 else token()

        return _expression(random, leaf, token, random.randint(0, 2))

    def alternatives(name):
        own, later = ("rule", name), names[names.index(name) + 1 :]
        found = [(random.choice([token(), part(later)]),)]
        for _ in range(random.randint(0, 4)):
            middle = (token(), *[part(names)] * (random.random() < 0.3))
            forms = [(own, *middle, own), (own, *middle), (*middle, own), middle, (part(later),)]
            found.append(random.choice([*forms, forms[0]]))
        random.shuffle(found)
        has_labels = random.random() < 0.5
        return [
            (f"{name}{index}" * has_labels, random.random() < 0.3, parts)
            for index, parts in enumerate(found)
        ]

    first = random.choice([("rule", "e"), ("rule", "e"), (random.choice(LOOPS), ("rule", "e"))])
    start = [("", False, (first, *[part(names)] * random.randint(0, 1), ("eof",)))]
    return {"s": start} | {name: alternatives(name) for name in names}


def parser_text(rules, name):
    lines = [f"grammar {name};"]
    for rule, alternatives in rules.items():
        bodies = (
            "<assoc=right> " * to_right
            + " ".join(written(part, False) for part in parts)
            + f" # {label}" * bool(label)
            for label, to_right, parts in alternatives
        )
        lines.append(f"{rule}: {' | '.join(bodies)};")
    return "\n".join(lines + [f"T{index}: '{each}';" for index, each in enumerate(TOKENS)])


def random_sentence(random, rules):
    """A short text that is likely to be in the language."""
    text, pending = "", [("rule", "s")]
    for _ in range(200):
        if not pending or len(text) > 7:
            break
        operator, *parts = pending.pop()
        if operator == "rule":
            pending += reversed(random.choice(rules[parts[0]])[2])
        elif operator in ("all", "one"):
            pending += reversed(parts) if operator == "all" else [random.choice(parts)]
        elif operator in LOOPS:
            pending += parts * random.randint(operator[0] == "+", 1 + (operator[0] != "?"))
        elif operator != "eof":
            text += parts[0] if operator == "text" else random.choice("bc-")
    return text
