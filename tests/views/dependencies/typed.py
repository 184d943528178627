"""Inputs for the dependency views, as a student types them, and the arcs that a stage draws."""

from hypothesis import strategies as st

from tests.dependency.examples import IS_PROJECTIVE, tree_score

NAMES = ["ROOT", "a", "b", "c", "d", "e"]
ONE_ROOT = [heads for trees in IS_PROJECTIVE.values() for heads in trees if heads.count(0) == 1]
gold_heads = st.sampled_from(ONE_ROOT)


def typed_tree(heads):
    """The words a, b, c … with the labels to-a, to-b, to-c …"""
    return "\n".join(f"{d} {NAMES[d]} X {h} to-{NAMES[d]}" for d, h in enumerate(heads, 1))


@st.composite
def score_tables(draw):
    """A length, and scores from so few values that ties are common."""
    n = draw(st.sampled_from([4, 3, 2, 1]))
    generator = draw(st.randoms(use_true_random=False))
    edges = [(h, d) for h in range(n + 1) for d in range(1, n + 1) if h != d]
    return n, {(h, d): generator.randint(-2, 4 if h else 2) for h, d in edges}


def typed_scores(n, scores):
    words = range(1, n + 1)
    rows = [[NAMES[h], *(str(scores.get((h, d), "-")) for d in words)] for h in range(n + 1)]
    return "\n".join(map(" ".join, [NAMES[1 : n + 1], *rows]))


def best_trees(n, scores, projective):
    """By brute force: the best score, and every tree that has it."""
    trees = [heads for heads, is_so in IS_PROJECTIVE[n].items() if is_so or not projective]
    best = max(tree_score(heads, scores) for heads in trees)
    return best, [heads for heads in trees if tree_score(heads, scores) == best]


def drawn_arcs(shown, role=None):
    """The visible arcs, or those marked in a role, as a set of (head, dependent)."""
    parts = {arc.parts[0] for arc in shown.panel("arcs").find("g.arc")}
    if role:
        parts &= set(getattr(shown.scene.steps[shown.number].marks, role))
    return {tuple(map(int, part[1:].split("_"))) for part in parts}


def arcs_of(heads):
    return {(h, d) for d, h in enumerate(heads, 1)}


def drawn_sentence(shown):
    words = [node for node in shown.panel("arcs").find("g.node") if node.parts]
    words.sort(key=lambda node: float(node.find("text")[0].attributes["x"]))
    return [node.text for node in words]
