"""Prints Yacc rules again, one alternative on each line."""

import sys
from pathlib import Path

import pgen

parser = pgen.load(Path(__file__).with_name("yacc_rules.pgen"))

if __name__ == "__main__":
    for rule in parser.parse(Path(sys.argv[1]).read_text(encoding="utf-8")).children:
        name, *alternatives = rule.children
        for alternative in alternatives:
            print(name, "->", " ".join(alternative.children) or "%empty")
