"""Where prepositional phrases attach, by a plain grammar and by a lexicalised one."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from nltk import Tree

from cky.grammar.annotation import HEAD, base_category
from cky.grammar.model import Grammar, Rule
from cky.grammar.sentence import read_sentence
from cky.parsers.outcome import CkyOutcome
from cky.support.progress import Progress, no_progress
from cky.support.trees import leaves, preorder
from cky.treebank.estimate import InductionOptions, induce
from cky.treebank.heads import HeadStyle, head_child
from cky.treebank.normalise import TOP, without_top
from cky.treebank.rule_counts import rules_in


class Attachment(NamedTuple):
    words: list[str]  # of the PP
    parent: str  # the category that it attaches to


class BestParses(NamedTuple):
    """What one grammar makes of some sentences."""

    grammar: Grammar
    trees: list[Tree]  # one for each sentence that has a parse
    with_heads: list[Tree]  # the same trees, with the head words that the grammar used
    failures: list[str]  # the sentences that have no parse
    pp_rules: list[Rule]  # the rules that attach a PP in those trees, with their probabilities


def is_pp(node: Tree | str) -> bool:
    return isinstance(node, Tree) and base_category(node.label()) == "PP"


def attachments(tree: Tree) -> Iterator[Attachment]:
    """Each PP that is not the head of its parent."""
    for parent in preorder(tree):
        if isinstance(parent, str):
            continue
        for k, child in enumerate(parent):
            if is_pp(child) and k != head_child(parent, HeadStyle.CONTENT):
                yield Attachment(leaves(child), parent.label())


def parse_plain_and_lexicalised(
    treebank: Sequence[Tree], sentences: Sequence[str], progress: Progress = no_progress
) -> tuple[BestParses, BestParses]:
    plain = induce(treebank, InductionOptions())
    progress(0.3, "Adding head words")
    lexicalised = induce(treebank, InductionOptions(lexicalise=True))
    plain_parses = best_parses(plain, sentences)
    progress(0.8, "Parsing")
    return plain_parses, best_parses(lexicalised, sentences)


def best_parses(grammar: Grammar, sentences: Sequence[str]) -> BestParses:
    trees = []
    with_heads = []
    failures = []
    rules: list[Rule] = []
    for sentence in sentences:
        outcome = CkyOutcome(grammar, read_sentence(sentence, grammar))
        if not outcome.first:
            failures.append(sentence)
            continue
        derivation, _ = outcome.first  # in the grammar's own categories, such as PP~fish
        trees.append(without_top(outcome.restored(derivation)))
        with_heads.append(without_top(_with_labels_of(derivation, outcome.restored(derivation))))
        rules += filter(_attaches_pp, rules_in(derivation))
    pp_rules = _with_weights(grammar, dict.fromkeys(rules))
    return BestParses(grammar, trees, with_heads, failures, pp_rules)


def _with_labels_of(derivation: Tree, restored: Tree) -> Tree:
    """Put the head words back. NP → NP~birds is one node of the restored tree."""
    labels = [rule.lhs for rule in rules_in(derivation) if not _adds_head(rule)]
    restored_nodes = [node for node in preorder(restored) if isinstance(node, Tree)]
    for node, label in zip(restored_nodes, labels):
        node.set_label(label)
    return restored


def _adds_head(rule: Rule) -> bool:
    if len(rule.rhs) != 1 or rule.is_lexical:
        return False
    return str(rule.rhs[0]).startswith(rule.lhs + HEAD)


def is_in_treebank(tree: Tree, treebank: Sequence[Tree]) -> bool:
    """Does some training tree have the same words?"""
    words = leaves(tree)
    return any(words == training.leaves() for training in treebank)


def _attaches_pp(rule: Rule) -> bool:
    if rule.is_lexical or rule.lhs == TOP or _adds_head(rule):
        return False
    return any(str(symbol).split(HEAD)[0] == "PP" for symbol in rule.rhs)


def _with_weights(grammar: Grammar, rules: Iterable[Rule]) -> list[Rule]:
    return [
        weighted
        for rule in rules
        for weighted in grammar.by_lhs[rule.lhs]
        if weighted.rhs == rule.rhs
    ]
