"""CKY Lab: parsers to step through.

The names in `__all__` are the public API and keep working in later releases. Everything else in
the package is internal.
"""

from cky.api import Parse, Trace, parse, to_cnf, trace
from cky.errors import CkyError, GrammarError, LimitError
from cky.grammar.model import Grammar
from cky.grammar.notation.reader import load_grammar, read_grammar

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
