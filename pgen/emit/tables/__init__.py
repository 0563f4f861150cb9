"""The values of the tables that templates/runtime/tables.py declares.

Each file gives a family of tables, as functions to call, since a module uses only some.
"""

from collections.abc import Callable
from typing import TypeAlias

Tables: TypeAlias = dict[str, Callable[[], object]]
