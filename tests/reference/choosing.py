"""What `auto` means: each LR method is tried in turn, to the end."""

from pgen.analysis.budget import Budget
from pgen.pipeline.methods import attempt


def first_lr_method(compilation, largest=3):
    for k in range(1, largest + 1):
        for name in ("lalr", "lr"):
            if not attempt(compilation, name, k, Budget()).objection:
                return name, k
    return None
