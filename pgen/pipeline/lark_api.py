"""What `--api lark` asks of a grammar, its options and its method."""

from pgen.analysis.conflicts import LL_CLASSES
from pgen.analysis.verdicts import title
from pgen.grammar.faults import refusal
from pgen.pipeline.compilation import Compilation
from pgen.pipeline.methods import Method
from pgen.pipeline.options import Options

_WITHOUT = {
    "recognizer": "it builds trees",
    "ast": "its nodes are Lark's",
    "recover": "pass on_error= to Lark's parse",
    "indent": "pass postlex= to Lark, as before",
}


def check_options(compilation: Compilation) -> None:
    if compilation.settings.dialect.trees != "lark":
        raise refusal("--api lark is for .lark grammars")
    for name, reason in _WITHOUT.items():
        if getattr(compilation.options, name):
            raise refusal(f"--api lark takes no --{name}: {reason}")


def check_method(method: Method) -> None:
    if method.name in LL_CLASSES or method.k > 1:
        raise refusal(
            f"--api lark has no {title(method.name, method.k)} parser: pass "
            "--method lalr --prefer-shift, or --method earley"
        )


def shaping_flags(options: Options) -> dict[str, object]:
    """What `Lark(...)` holds its options against."""
    return {
        "--positions": options.positions,
        "--no-placeholders": options.no_placeholders,
        "--keep-tokens": options.keep_tokens,
        "--priority": "" if options.priority == "normal" else options.priority,
        "--regex-flags": options.regex_flags,
    }
