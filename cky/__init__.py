"""CKY Lab: parsers to step through.

The names in `__all__` are the public API and keep working in later releases. Everything else in
the package is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from cky.errors import CkyError, GrammarError, LimitError

if TYPE_CHECKING:
    from cky.api import Parse, Trace, parse, to_cnf, trace
    from cky.grammar.model import Grammar
    from cky.grammar.notation.reader import load_grammar, read_grammar
else:

    def __getattr__(name: str) -> object:
        """The parsers and NLTK are imported on first use, so that a command starts without them."""
        if name not in __all__:
            raise AttributeError(f"module 'cky' has no attribute {name!r}")
        globals()[name] = getattr(import_module("cky.api"), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*__all__, *(name for name in globals() if name.startswith("__"))})


__version__ = "1.0.0"
__all__ = [
    "CkyError",
    "Grammar",
    "GrammarError",
    "LimitError",
    "Parse",
    "Trace",
    "load_grammar",
    "parse",
    "read_grammar",
    "to_cnf",
    "trace",
]
