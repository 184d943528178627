"""Read a PCFG off trees: count the rules, and divide by the count of their left side."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from nltk import Tree

from cky import limits
from cky.errors import CkyError
from cky.grammar.annotation import HEAD, PARENT, PART
from cky.grammar.model import Grammar, Rule, Word
from cky.support.trees import is_tag
from cky.treebank.annotate import head_word, lexicalised, markovised, with_parents, without_head
from cky.treebank.heads import HeadStyle, head_child
from cky.treebank.lexicon import smoothed_lexicon
from cky.treebank.normalise import TOP, normalise

Counts = dict[Rule, float]  # the rules have no weights
LAST_RESORT = 1e-12  # the count of giving up on a whole tree
LEXICAL_SHARE = 0.7  # of a category's probability that goes to its lexicalised versions


@dataclass(frozen=True)
class Recipe:
    parent: bool = False
    markov: int | None = None
    lexicalise: bool = False
    smooth: bool = True

    def annotated(self, tree: Tree) -> Tree:
        tree = with_parents(tree, tags=True) if self.parent else tree
        return tree if self.markov is None else markovised(tree, self.markov)


def rule_at(node: Tree) -> Rule:
    return Rule(node.label(), tuple([Word(c) if isinstance(c, str) else c.label() for c in node]))


def rules_in(tree: Tree) -> Iterator[Rule]:
    stack = [tree]
    while stack:
        yield rule_at(node := stack.pop())
        stack += [child for child in reversed(node) if not isinstance(child, str)]


def relative_frequencies(counts: Counts) -> list[Rule]:
    """count(A → α) ÷ count(A), by category and most frequent first."""
    groups: dict[str, list[Rule]] = defaultdict(list)
    for rule in counts:
        groups[rule.lhs].append(rule)
    rules = []
    for group in groups.values():
        total = sum(counts[rule] for rule in group)
        group.sort(key=lambda rule: -counts[rule])
        rules += [rule._replace(weight=float(f"{counts[rule] / total:.7g}")) for rule in group]
    return rules


def prepared(trees: Iterable[Tree]) -> list[Tree]:
    """Normalised trees, without those that have no words."""
    ready = [tree for tree in map(normalise, trees) if len(tree)]
    if not ready:
        raise CkyError("No tree has any words.")
    for label in {node.label() for tree in ready for node in tree.subtrees()}:
        if label.startswith(PART) or PARENT in label[1:] or HEAD in label[1:]:
            raise CkyError(
                f"The label {label} has a sign that marks annotation ({PARENT}, {HEAD} or {PART})."
                " Rename it."
            )
    return ready


def induce(trees: Sequence[Tree], recipe: Recipe) -> Grammar:
    """The grammar of trees that have been `prepared`."""
    seen: Counter[Rule] = Counter()
    openers: Counter[str] = Counter()
    for tree in trees:  # one at a time, as an annotated copy of a large treebank is large too
        seen.update(rules_in(recipe.annotated(tree)))
        openers[tree.leaves()[0]] += 1
    counts: Counts = {
        rule: n for rule, n in seen.items() if not (recipe.smooth and rule.is_lexical)
    }
    if recipe.smooth:
        tagged = ((str(rule.rhs[0]), rule.lhs, n) for rule, n in seen.items() if rule.is_lexical)
        lexicon = smoothed_lexicon(tagged, openers)
        counts |= {
            Rule(tag, (Word(word),)): n for word, tags in lexicon.items() for tag, n in tags.items()
        }
    if recipe.smooth and recipe.markov is not None:
        counts |= _last_resort(counts)
    if recipe.lexicalise:
        counts = _with_heads(
            counts, [with_parents(tree, True) if recipe.parent else tree for tree in trees]
        )
    limits.check(
        len(counts), limits.RULES, "The grammar", "rules", "Use fewer trees or less annotation."
    )
    return Grammar(tuple(relative_frequencies(counts)), TOP, "probability", treebank=True)


def _last_resort(counts: Counts) -> Counts:
    """Rules that string any constituents together, so that every sentence gets some tree."""
    pieces = dict.fromkeys(
        rule.lhs for rule in counts if rule.lhs != TOP and not rule.lhs.startswith(PART)
    )
    row, piece = f"{PART}{TOP}", f"{PART}piece"
    rules = [
        Rule(row, (row, piece)),
        Rule(row, (piece,)),
        *(Rule(piece, (label,)) for label in pieces),
    ]
    return {**dict.fromkeys(rules, 1.0), Rule(TOP, (row,)): LAST_RESORT}


def _with_heads(plain: Counts, trees: list[Tree]) -> Counts:
    """Add three levels, each backing off to the next, as one PCFG:

    VP~saw → VBD~saw NP~birds     heads on every child, as seen
    VP~saw → VBD~saw NP           a head on the head child only
    VP → VBD NP                   the plain grammar, entered again by NP → NP~birds

    The first two share a category's count as in Witten-Bell smoothing. Heads must be frequent
    enough for the grammar to stay within the limit on rules.
    """
    nodes = [
        node
        for tree in trees
        for top in lexicalised(tree)
        if isinstance(top, Tree)
        for node in top.subtrees()
    ]
    frequency = Counter(word for tree in trees for word in tree.leaves())
    least = 1 if len(nodes) < limits.RULES // 4 else 3
    while (
        len(
            counts := _lexical_counts(plain, nodes, {w for w, n in frequency.items() if n >= least})
        )
        > limits.RULES * 0.8
    ):
        if least > max(frequency.values()):
            break
        least *= 2
    return counts


def _lexical_counts(plain: Counts, nodes: list[Tree], heads: set[str]) -> Counts:
    full: Counter[Rule] = Counter()
    half: Counter[Rule] = Counter()
    for node in nodes:
        if head_word(node) in heads:
            lhs, rhs, _ = rule_at(node)
            bare = [s if isinstance(s, Word) else without_head(s) for s in rhs]
            full[
                Rule(
                    lhs,
                    tuple(s if head_word(c) in heads else b for s, b, c in zip(rhs, bare, node)),
                )
            ] += 1
            if not is_tag(node):
                k = head_child(node, HeadStyle.CONTENT)
                half[Rule(lhs, (*bare[:k], rhs[k], *bare[k + 1 :]))] += 1
    seen, kinds = Counter[str](), Counter(rule.lhs for rule in full)
    for rule, count in full.items():
        seen[rule.lhs] += count
    counts: Counts = defaultdict(float, plain)
    for rule, count in full.items():
        counts[rule] += count
    for rule, count in half.items():
        counts[rule] += count * kinds[rule.lhs] / seen[rule.lhs]
    for lhs in dict.fromkeys(rule.lhs for rule in half):
        counts[Rule(without_head(lhs), (lhs,))] = seen[lhs] * LEXICAL_SHARE / (1 - LEXICAL_SHARE)
    return counts
