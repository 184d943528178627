"""Unification: making two feature structures one, if none of their values clash.

A `Structure` never changes. To be unified it is thawed into `Node`s, and the result is frozen.
"""

from collections import Counter
from collections.abc import Iterable, Sequence

from cky import limits
from cky.grammar.agreement.structures import LENGTH, SLASH, Atom, Structure, Value, Variable

Path = tuple[str, ...]  # the features that lead from a category to a value


class GrowthError(Exception):
    """A structure is past the limit on its depth or its size."""


class Node:
    """An atom, a structure if it has `features`, or else a value that is still open."""

    __slots__ = ("atom", "features", "is_atom", "merged_into", "path", "source")

    def __init__(self, source: object = None, path: Path = ()) -> None:
        self.is_atom = False
        self.atom: Atom = None
        self.features: dict[str, Node] | None = None
        self.merged_into: Node | None = None
        self.source = source  # whatever brought the value, for explaining a clash
        self.path = path

    @property
    def is_open(self) -> bool:
        return not self.is_atom and self.features is None

    def current(self) -> "Node":
        node = self
        while node.merged_into:
            node = node.merged_into
        return node


def thaw(value: Value, variables: dict[str, Node], source: object = None, path: Path = ()) -> Node:
    """The value as nodes. All that are thawed with the same `variables` share those."""
    if isinstance(value, Variable):
        return variables.setdefault(value.name, Node())
    node = Node(source, path)
    if isinstance(value, Structure):
        if value.shared_as:
            node = variables.setdefault(value.shared_as, node)
        node.features = {
            name: thaw(inner, variables, source, (*path, name)) for name, inner in value.features
        }
    else:
        node.is_atom = True
        node.atom = value
    return node


def unify(first: Node, second: Node) -> list[tuple[Node, Node]]:
    """Merge the two, and give the pairs of values that clash. With none, they have unified."""
    clashes = []
    pairs = [(first, second)]
    for a, b in pairs:
        a, b = a.current(), b.current()
        if a is b:
            continue
        if a.is_open or (a.is_atom and b.is_atom and a.atom == b.atom):
            a.merged_into = b
        elif b.is_open:
            b.merged_into = a
        elif a.features is None or b.features is None or _kind(a.features) != _kind(b.features):
            clashes.append((a, b))
        else:
            a.merged_into = b
            for name, value in a.features.items():
                pairs.append((value, b.features.setdefault(name, value)))
    return clashes


def _kind(features: dict[str, Node]) -> tuple[bool, Atom]:
    """A missing slash is not left open, so S does not match S/NP. Lists match if equally long."""
    return SLASH in features, features[LENGTH].current().atom if LENGTH in features else None


def freeze(nodes: Sequence[Node]) -> tuple[Value, ...]:
    """The nodes as values. Those that match the same things come out equal.

    Variables are renamed in order, and a feature whose variable stands nowhere else is left out.
    """
    uses = _count_uses(nodes)
    names: dict[Node, str] = {}

    def frozen(node: Node, depth: int) -> Value:
        if node.is_atom:
            return node.atom
        if node in names:
            return Variable(names[node])
        if depth > limits.FEATURE_DEPTH:
            raise GrowthError
        if node.is_open or uses[node] > 1:
            names[node] = _variable_name(len(names))
        if node.features is None:
            return Variable(names[node])
        features = []
        for name in sorted(node.features):
            inner = node.features[name].current()
            if not inner.is_open or uses[inner] > 1 or LENGTH in node.features:
                features.append((name, frozen(inner, depth + 1)))
        return Structure(tuple(features), names.get(node, ""))

    return tuple([frozen(node.current(), 0) for node in nodes])


def _count_uses(roots: Iterable[Node]) -> Counter[Node]:
    uses: Counter[Node] = Counter()
    nodes = list(roots)
    for node in nodes:
        node = node.current()
        uses[node] += 1
        if node.features and uses[node] == 1:
            nodes += node.features.values()
    if len(nodes) > limits.FEATURE_VALUES:
        raise GrowthError
    return uses


def _variable_name(number: int) -> str:
    return f"?{chr(ord('a') + number)}" if number < 26 else f"?v{number}"


def atoms_of(structure: Structure, path: Path = ()) -> dict[Path, Atom]:
    """The fixed values by their paths. Two structures that differ in one cannot unify."""
    atoms: dict[Path, Atom] = {}
    for name, value in structure.features:
        if isinstance(value, Structure):
            atoms |= atoms_of(value, (*path, name))
        elif not isinstance(value, Variable):
            atoms[(*path, name)] = value
    return atoms


def matches(pattern: Structure, category: Structure) -> bool:
    return not unify(thaw(pattern, {}), thaw(category, {}))
