"""Lines that start with %, such as `%start S` and `%weights cost`."""

from cky.grammar.notation.raw_grammar import RawGrammar
from cky.grammar.notation.tokens import Token, error_at
from cky.support.spelling import did_you_mean

_CHOICES = {
    "weights": ("probability", "cost", "none"),
    "symbols": ("spaced", "joined"),
    "treebank": ("1",),
}
_SYNONYMS = {"costs": "cost", "probabilities": "probability", "prob": "probability"}
_DIRECTIVES = (*_CHOICES, "start", "categories")


def read_directive(raw: RawGrammar, tokens: list[Token]) -> None:
    first, *arguments = tokens
    name = first.text[1:].lower()
    if not name and arguments:  # there is a space after the %
        name = arguments.pop(0).text.lower()
    if name not in _DIRECTIVES:
        hint = did_you_mean(f"%{name}", [f"%{known}" for known in _DIRECTIVES])
        raise error_at(first, f"%{name} is not a directive.{hint}", "A comment starts with #.")

    if name in _CHOICES:
        arguments = [_standard_spelling(argument) for argument in arguments]
        if len(arguments) != 1 or arguments[0].text not in _CHOICES[name]:
            raise error_at(first, f"%{name} takes one of: {', '.join(_CHOICES[name])}.")
    elif not arguments or (name == "start" and len(arguments) > 1):
        raise error_at(first, f"%{name} needs one category after it.", f"Write %{name} S.")

    earlier = raw.directive(name)
    if name == "categories":
        arguments = raw.directives.get(name, []) + arguments
    elif earlier and earlier != arguments[0].text:
        raise error_at(first, f"%{name} is already {earlier}.", "Keep one of the two.")
    raw.directives[name] = arguments


def _standard_spelling(argument: Token) -> Token:
    text = argument.text.lower()
    return argument._replace(text=_SYNONYMS.get(text, text))
