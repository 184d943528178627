"""Feature structures, such as NP[AGR=[NUM=?n]], and the rules that are made of them."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from cky.grammar.rule import Rule, Word, spell

# Three features are not written as NAME=value.
NAME = "*type*"  # the NP of NP[NUM=pl]
SLASH = "*slash*"  # the NP of S/NP
LENGTH = "*length*"  # of a list, whose items are the features "0", "1", …


class Variable(NamedTuple):
    name: str  # with its question mark


class Collection(str):
    """A set or tuple of fixed values, as it is written. It matches only an equal one."""

    __slots__ = ()


class Structure(NamedTuple):
    """Features with their values, in the order of their names."""

    features: tuple[tuple[str, "Value"], ...]
    shared_as: str = ""  # the variable by which other places refer to this very structure

    @property
    def name(self) -> str:
        return str(dict(self.features).get(NAME, ""))

    @property
    def has_slash(self) -> bool:
        return SLASH in dict(self.features)

    def __str__(self) -> str:
        """The label, as in VP[+AUX,NUM=pl]/NP."""
        features = dict(self.features)
        prefix = f"{self.shared_as}:" if self.shared_as else ""
        if LENGTH in features:
            items = [write_value(features[str(k)]) for k in range(len(features) - 1)]
            return f"{prefix}[{','.join(items)}]"
        name = features.pop(NAME, "")
        slash = f"/{write_value(features.pop(SLASH))}" if SLASH in features else ""
        inside = ",".join(_write_feature(*feature) for feature in features.items())
        brackets = f"[{inside}]" if inside or not name else ""
        return f"{prefix}{name.name if isinstance(name, Variable) else name}{brackets}{slash}"


Atom: TypeAlias = str | int | bool | None
Value: TypeAlias = Atom | Variable | Structure


class FeatureRule(NamedTuple):
    lhs: Structure
    rhs: tuple[Structure | Word, ...]
    line: int = 0  # 0 if it was not read from a text

    def __str__(self) -> str:
        return f"{self.lhs} → {spell(self.rhs)}"

    @property
    def children(self) -> list[Structure]:
        """The categories on the right side."""
        return [symbol for symbol in self.rhs if isinstance(symbol, Structure)]

    def without_features(self, keeps_slashes: bool = False) -> Rule:
        kept = (NAME, SLASH) if keeps_slashes else (NAME,)

        def label(category: Structure) -> str:
            return str(Structure(tuple(pair for pair in category.features if pair[0] in kept)))

        rhs = [symbol if isinstance(symbol, Word) else label(symbol) for symbol in self.rhs]
        return Rule(label(self.lhs), tuple(rhs))


def bare_category(name: str) -> Structure:
    return Structure(((NAME, name),))


def write_value(value: Value) -> str:
    """A string has quotes where it would be taken for something else."""
    if isinstance(value, Variable):
        return value.name
    if type(value) is str and (not value.isidentifier() or value in ("True", "False", "None")):
        return repr(value)
    return str(value)


def write_path(path: Sequence[str], value: Value) -> str:
    """One value in its place in a category: NUM=sg, AGR=[NUM=sg], +AUX or /NP."""
    if not path:
        return write_value(value)
    for feature in reversed(path[1:]):
        value = Structure(((feature, value),))
    return f"/{write_value(value)}" if path[0] == SLASH else _write_feature(path[0], value)


def _write_feature(name: str, value: Value) -> str:
    if isinstance(value, bool):
        return f"+{name}" if value else f"-{name}"
    return f"{name}={write_value(value)}"
