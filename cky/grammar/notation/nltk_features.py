"""Convert the categories and rules of an nltk.grammar.FeatureGrammar, and expand them."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from nltk.featstruct import FeatStruct, FeatureValueSet, FeatureValueTuple
from nltk.sem import logic

from cky.errors import CkyError, GrammarError, Problem
from cky.grammar.agreement.expansion import FeatureExpansion, expand
from cky.grammar.agreement.structures import (
    LENGTH,
    NAME,
    SLASH,
    Collection,
    FeatureRule,
    Structure,
    Value,
    Variable,
    write_value,
)
from cky.grammar.model import Grammar
from cky.grammar.rule import Word
from cky.support.wording import listed

LAMBDA_TERMS = (
    "Semantic features with lambda terms or other logic in <…> cannot be expanded into plain"
    " rules, as each phrase would need a category for its own meaning. Remove the feature, such as"
    " SEM, from every rule."
)


def convert_rule(production: Any, line: int = 0) -> FeatureRule:
    """A word with spaces in it is several words, as sentences are split at spaces."""
    rhs: list[Structure | Word] = []
    for place, symbol in enumerate(production.rhs(), 1):
        if isinstance(symbol, str):
            rhs += map(Word, symbol.split())
        else:
            rhs.append(convert_category(symbol, place))
    return FeatureRule(convert_category(production.lhs()), tuple(rhs), line)


def convert_category(category: Any, place: int = 0) -> Structure:
    """`place` keeps apart the structures that different categories of a rule share inside."""
    if not isinstance(category, FeatStruct):
        return Structure(((NAME, str(category)),))
    uses = Counter(id(value) for inner in category.walk() for _, value in _features(inner))
    uses[id(category)] += 1
    tags: dict[int, str] = {}

    def convert(value: Any) -> Value:
        if not isinstance(value, FeatStruct):
            return _simple_value(value)
        if id(value) in tags:
            return Variable(tags[id(value)])
        if uses[id(value)] > 1:
            tags[id(value)] = f"#{place}.{len(tags) + 1}"
        features = tuple([(name, convert(inner)) for name, inner in _features(value)])
        return Structure(features, tags.get(id(value), ""))

    converted = convert(category)
    if not isinstance(converted, Structure) or type(dict(converted.features).get(NAME)) is not str:
        raise CkyError(
            f"The category {converted} has no name. Write one directly before its features, with"
            " no space, as in NP[NUM=sg]."
        )
    return converted


def _features(structure: Any) -> list[tuple[str, Any]]:
    if isinstance(structure, list):
        features = {LENGTH: len(structure)} | {str(k): item for k, item in enumerate(structure)}
    else:
        features = {str(name): value for name, value in structure.items()}
    if features.get(SLASH) is False:
        del features[SLASH]
    return sorted(features.items())


def _simple_value(value: Any) -> Value:
    if isinstance(value, logic.Variable):
        return Variable(value.name)
    if isinstance(value, logic.Expression):
        raise CkyError(LAMBDA_TERMS)
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, FeatureValueSet | FeatureValueTuple):
        items = [_simple_value(item) for item in value]
        if not any(isinstance(item, Variable) for item in items):
            texts = [write_value(item) for item in items]
            if isinstance(value, FeatureValueSet):
                return Collection(f"{{{','.join(sorted(texts))}}}")
            return Collection(f"({','.join(texts)})")
    raise CkyError(
        f"The value {value!r} is put together from others, as semantic features are, and cannot be"
        " expanded into plain rules. Remove the feature, or give it a fixed set of values."
    )


def expanded_grammar(
    rules: Sequence[FeatureRule], start: Structure, notes: Sequence[str] = ()
) -> Grammar:
    expansion = expand(rules, start)
    if not expansion.origins:
        mend = "Add rules for words, as in N[NUM=sg] -> 'dog'."
        raise GrammarError([Problem(0, "No rule of this feature grammar can be used.", mend)])
    warnings = tuple(_warnings(expansion))
    plain = expansion.plain
    notes = (*warnings, "Read as a feature grammar, and expanded into plain rules.", *notes)
    return Grammar(plain.rules, plain.start, notes=notes, warnings=warnings, features=expansion)


def _warnings(expansion: FeatureExpansion) -> list[str]:
    warnings = []
    names = {rule.lhs.name for rule in expansion.typed}
    wanted = dict.fromkeys(child.name for rule in expansion.typed for child in rule.children)
    if undefined := [name for name in wanted if name not in names]:
        warnings.append(f"No rule builds {listed(undefined, last='or')}. Quote it if it is a word.")
    if unused := [rule for rule, copies in zip(expansion.typed, expansion.copies) if not copies]:
        rules = [f"“{rule}”" + (f" (line {rule.line})" if rule.line else "") for rule in unused]
        warnings.append(f"Nothing that can be built fits the right side of {listed(rules, 3)}.")
    if not expansion.plain.roots:
        warnings.append(f"Nothing that can be built matches the start symbol {expansion.start}.")
    return warnings
