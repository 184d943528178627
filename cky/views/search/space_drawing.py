"""The search space at a step, as a tree of small partial trees.

States get cards of their own while there is room, those round the current one first.
The others are counted on stubs.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import Generic, NamedTuple

from cky.parsers.search.search import SearchStep, path_to
from cky.parsers.search.space import S, SearchSpace
from cky.scene.card_tree import HEIGHT, WIDTH, Card, Face, draw_cards, fits, text_face, tree_face
from cky.scene.markup import Html
from cky.scene.outline import node_part
from cky.support.wording import counted
from cky.views.search.state_drawing import state_trees

ALTERNATIVES_DRAWN = 5  # of the moves from one state; a column has no room for more


class Node(NamedTuple):
    """A state, by the step that it comes from and the place of its move among that step's."""

    source: int | None
    choice: int = 0


ROOT = Node(None)


class SpaceDrawing(Generic[S]):
    """What the drawings of all steps share."""

    def __init__(self, space: SearchSpace[S], steps: Sequence[SearchStep[S]]) -> None:
        self.space = space
        self.steps = steps
        self.nodes = [self._node(step) for step in steps]
        self.numbers = {node: number for number, node in enumerate(self.nodes)}
        self._faces: dict[tuple[Node, str], Face] = {}

    def has_room(self) -> bool:
        """Can every state stand beside the one that it came from?"""
        faces = (self.face(node, str(number)) for number, node in enumerate(self.nodes))
        return all(face.width < 0.4 * WIDTH and face.height < 0.75 * HEIGHT for face in faces)

    def draw(self, number: int) -> Html:
        root = _Moment(self, number).cards()
        description = f"Search tree at step {number}, with dead ends crossed out"
        return draw_cards(root, description)

    def face(self, node: Node, tab: str) -> Face:
        if (node, tab) not in self._faces:
            trees = state_trees(self.space, self._state(node), with_remaining_words=True)
            self._faces[node, tab] = tree_face(trees, tab)
        return self._faces[node, tab]

    def part(self, node: Node) -> str:
        """A state has its part while it is still untried, so it glides when its turn comes."""
        if node in self.numbers:
            return node_part(self.numbers[node])
        return f"untried{node.source}-{node.choice}"

    def _node(self, step: SearchStep[S]) -> Node:
        if step.source is None:
            return ROOT
        return Node(step.source, self.steps[step.source].untried.index(step.move))

    def _state(self, node: Node) -> S:
        if node.source is None:
            return self.space.start
        before = self.steps[node.source]
        return self.space.apply(before.state, before.untried[node.choice])


class _Moment(Generic[S]):
    """The search as far as one step."""

    def __init__(self, whole: SpaceDrawing[S], now: int) -> None:
        self.whole = whole
        self.now = now
        self.path = [whole.nodes[number] for number in path_to(whole.steps, now)]
        self.tried = {whole.nodes[number]: number for number in range(now + 1)}
        self.children: dict[Node, list[Node]] = defaultdict(list)
        self.sizes: dict[Node, int] = {}  # the states tried in each branch
        self.dead: set[Node] = set()  # branches that are finished, and hold no parse
        for node, number in reversed(self.tried.items()):
            step = whole.steps[number]
            children = [Node(number, choice) for choice in range(len(step.untried))]
            self.children[node] = children
            self.sizes[node] = 1 + sum(self.sizes.get(child, 0) for child in children)
            if not step.is_parse and self.dead.issuperset(children):
                self.dead.add(node)

    def cards(self) -> Card:
        drawn = {ROOT, self.path[-1]}
        for node in self._by_importance():
            is_joined = node in self.path or self._parent(node) in drawn
            if node not in drawn and is_joined and fits(self._cards_of(drawn | {node})):
                drawn.add(node)
        return self._cards_of(drawn)

    def _parent(self, node: Node) -> Node | None:
        return None if node.source is None else self.whole.nodes[node.source]

    def _by_importance(self) -> Iterator[Node]:
        """The latest choice, the earlier ones, the rest of the path, and then other branches."""
        current, *ancestors = reversed(self.path)
        for parent in ancestors[:1]:
            yield parent
            yield from self._alternatives(parent)
        yield from (node for node in ancestors if len(self.children[node]) > 1)
        yield from ancestors
        yield from self._alternatives(current)
        queue = ancestors
        while queue:
            queue = [child for node in queue for child in self._alternatives(node)]
            yield from queue

    def _alternatives(self, node: Node) -> list[Node]:
        """The children off the path: the latest to be tried first, and the untried last."""
        children = [child for child in self.children[node] if child not in self.path]
        children.sort(key=lambda child: -self.tried.get(child, 0))
        return children[:ALTERNATIVES_DRAWN]

    def _cards_of(self, drawn: set[Node]) -> Card:
        cards = {node: self._card(node) for node in drawn}
        for is_drawn, nodes in groupby(reversed(self.path), drawn.__contains__):
            run = list(nodes)
            if not is_drawn:
                cards[run[-1]] = self._stretch(run, cards)
        for node in drawn:
            cards[node].children = self._branches(node, self.children[node], cards)
        return cards[ROOT]

    def _stretch(self, run: Sequence[Node], cards: Mapping[Node, Card]) -> Card:
        """One stub for states that follow each other on the path, given from last to first."""
        children = [child for node in run for child in self.children[node] if child not in run]
        face = text_face(counted(len(run), "state"), "between")
        branches = self._branches(run[-1], children, cards)
        return Card(f"{self.whole.part(run[-1])}-on", face, ["stub", "on-path"], branches)

    def _branches(
        self, parent: Node, children: Sequence[Node], cards: Mapping[Node, Card]
    ) -> list[Card]:
        dead, live, untried = self._stubs(parent, [c for c in children if c not in cards])
        return [*dead, *live, *(cards[child] for child in children if child in cards), *untried]

    def _card(self, node: Node) -> Card:
        part = self.whole.part(node)
        if node not in self.tried:
            return Card(part, self.whole.face(node, ""), ["untried"])
        number = self.tried[node]
        kinds = {
            "on-path": node in self.path,
            "dead": node in self.dead and (number == self.now or node not in self.path),
            "parse": self.whole.steps[number].is_parse,
        }
        tab = f"{number} ✓" if kinds["parse"] else str(number)
        return Card(part, self.whole.face(node, tab), [kind for kind in kinds if kinds[kind]])

    def _stubs(self, parent: Node, folded: Sequence[Node]) -> list[list[Card]]:
        """For the dead branches, the live ones and the untried moves: a stub, or none."""
        counts: Counter[str] = Counter()
        for node in folded:
            if node not in self.tried:
                counts["untried"] += 1
            else:
                counts["dead" if node in self.dead else "live"] += self.sizes[node]
        texts = {
            "dead": f"✗ {counted(counts['dead'], 'state')}",
            "live": counted(counts["live"], "state"),
            "untried": f"{counts['untried']} untried",
        }
        part = self.whole.part(parent)
        return [
            [Card(f"{part}-{kind}", text_face(text), ["stub", kind])] if counts[kind] else []
            for kind, text in texts.items()
        ]
