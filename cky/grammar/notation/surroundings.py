"""What surrounds the rules of a grammar: headings, wrappers, labels."""

from cky.grammar.notation.raw_grammar import RawGrammar


def without_surroundings(text: str, raw: RawGrammar) -> str:
    """The text with spaces in place of all that is not a rule. Notes and directives go to `raw`."""
    return text
