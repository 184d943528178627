"""An nltk.Tree that can be printed, compared, copied and walked at any depth.

NLTK's methods recurse, and a long sentence can have a tree deeper than Python's recursion limit.
Those here give the same results without recursion. A leaf is whatever is not a tree.
"""

from collections.abc import Callable, Iterator
from enum import IntEnum

from nltk import Nonterminal, Production, Tree

from cky.support.trees import Path, fold

Quotes = bool | tuple[str, str]  # as in NLTK: True quotes words as `repr` does


class _Token(IntEnum):
    """The pieces of a tree in brackets, in the order by which NLTK sorts trees."""

    CLOSE = 0
    OPEN = 1
    LEAF = 2


class DeepTree(Tree):
    @classmethod
    def convert(cls, tree: Tree) -> Tree:
        """A copy of the tree in which every node has this class."""

        def copy(node: Tree, children: list[Tree]) -> Tree:
            return cls(node.label(), children) if isinstance(node, Tree) else node

        return fold(tree, _children, copy)

    def __eq__(self, other: object) -> bool:
        """Equal to any nltk.Tree with the same labels and leaves, whatever its class."""
        return isinstance(other, Tree) and _sort_key(self) == _sort_key(other)

    def __lt__(self, other: object) -> bool:
        if isinstance(other, Tree):
            return _sort_key(self) < _sort_key(other)
        return super().__lt__(other)

    def __getitem__(self, index: int | slice | Path | list[int]) -> Tree:
        if not isinstance(index, tuple | list):
            return super().__getitem__(index)
        node = self
        for position in index:
            node = node[position]
        return node

    def leaves(self) -> list[str]:
        return [node for token, node in _tokens(self) if token is _Token.LEAF]

    def subtrees(self, filter: Callable[[Tree], bool] | None = None) -> Iterator[Tree]:
        for token, node in _tokens(self):
            if token is _Token.OPEN and (not filter or filter(node)):
                yield node

    def height(self) -> int:
        return fold(self, _children, lambda node, heights: 1 + max(heights, default=0))

    def pos(self) -> list[tuple[str, str]]:
        tagged = []
        labels = []  # those of the open nodes
        for token, node in _tokens(self):
            if token is _Token.OPEN:
                labels.append(node.label())
            elif token is _Token.CLOSE:
                labels.pop()
            else:
                tagged.append((node, labels[-1]))
        return tagged

    def productions(self) -> list[Production]:
        def symbol(node: Tree | str) -> Nonterminal | str:
            return Nonterminal(node.label()) if isinstance(node, Tree) else node

        return [Production(symbol(node), list(map(symbol, node))) for node in self.subtrees()]

    def treepositions(self, order: str = "preorder") -> list[Path]:
        wanted = {_Token.LEAF}
        if order in ("preorder", "bothorder"):
            wanted.add(_Token.OPEN)
        if order in ("postorder", "bothorder"):
            wanted.add(_Token.CLOSE)
        positions = []
        path = [0]  # the root counts as a first child
        for token, _ in _tokens(self):
            if token is _Token.CLOSE:
                path.pop()
            if token in wanted:
                positions.append(tuple(path[1:]))
            if token is _Token.OPEN:
                path.append(0)
            else:
                path[-1] += 1
        return positions

    def __repr__(self) -> str:
        def write(node: Tree | str, children: list[str]) -> str:
            if isinstance(node, Tree):
                return f"{type(node).__name__}({node.label()!r}, [{', '.join(children)}])"
            return repr(node)

        return fold(self, _children, write)

    def pformat(
        self,
        margin: int = 70,
        indent: int = 0,
        nodesep: str = "",
        parens: str | tuple[str, str] = "()",
        quotes: Quotes = False,
    ) -> str:
        """The tree in brackets. A node that does not fit the margin has a line for each child."""

        def text(token: _Token, node: Tree) -> str:
            if token is _Token.OPEN:
                return parens[0] + _label_text(node.label()) + nodesep
            return parens[1] if token is _Token.CLOSE else _leaf_text(node, quotes)

        widths = _widths(self, text)
        pieces = []
        separators = [""]  # for each open node, what goes before each of its children
        for token, node in _tokens(self):
            if token is _Token.CLOSE:
                if separators.pop() == " " and not node:
                    pieces.append(" ")
            else:
                pieces.append(separators[-1])
            pieces.append(text(token, node))
            if token is _Token.OPEN:
                column = indent + 2 * (len(separators) - 1)
                fits = separators[-1] == " " or column + widths[id(node)] < margin
                separators.append(" " if fits else "\n" + " " * (column + 2))
        return "".join(pieces)


def _children(node: Tree | str) -> Tree | tuple[()]:
    return node if isinstance(node, Tree) else ()


def _tokens(tree: Tree) -> Iterator[tuple[_Token, Tree]]:
    """The opening brackets, leaves and closing brackets from left to right, each with its node."""
    stack = [(_Token.OPEN, tree)]
    while stack:
        token, node = stack.pop()
        yield token, node
        if token is _Token.OPEN:
            stack.append((_Token.CLOSE, node))
            for child in reversed(list(node)):
                stack.append((_Token.OPEN if isinstance(child, Tree) else _Token.LEAF, child))


def _sort_key(tree: Tree) -> list[tuple[_Token, str]]:
    return [
        (token, node if token is _Token.LEAF else node.label()) for token, node in _tokens(tree)
    ]


def _widths(tree: Tree, text: Callable[[_Token, Tree], str]) -> dict[int, int]:
    """The width of each subtree when it stands on one line, by the subtree's id."""
    widths = {}

    def measure(node: Tree | str, children: list[int]) -> int:
        if not isinstance(node, Tree):
            return len(text(_Token.LEAF, node))
        brackets = len(text(_Token.OPEN, node)) + len(text(_Token.CLOSE, node))
        spaces = max(len(children), 1)
        widths[id(node)] = brackets + spaces + sum(children)
        return widths[id(node)]

    fold(tree, _children, measure)
    return widths


def _label_text(label: object) -> str:
    return label if isinstance(label, str) else repr(label)


def _leaf_text(leaf: object, quotes: Quotes) -> str:
    if isinstance(leaf, tuple):  # a word with its tag
        return "/".join(leaf)
    if quotes is True or not isinstance(leaf, str):
        return repr(leaf)
    opening, closing = quotes or ("", "")
    return opening + leaf + closing
