"""Lists the tables that each statement of an SQL file uses."""

import sys
from pathlib import Path

import pgen

parser = pgen.load(Path(__file__).with_name("sql.pgen"), positions=True)

if __name__ == "__main__":
    for statement in parser.parse(Path(sys.argv[1]).read_text(encoding="utf-8")).children:
        tables = sorted({table.children[0] for table in statement.find_data("table")})
        print(f"line {statement.meta.line}: {statement.data} uses {', '.join(tables)}")
