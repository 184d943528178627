"""Questions on the probability of one tree, and of the sentence."""

import math
from collections.abc import Sequence

from nltk import Tree

from cky.grammar.model import Rule
from cky.scene.question import GiveNumber, Question
from cky.support.numbers import show
from cky.support.trees import brackets
from cky.support.wording import quoted


def tree_question(
    number: int, tree: Tree, rules: Sequence[Rule], probability: float, explanation: str
) -> Question:
    """`rules` has the rule at each node of the tree."""
    slips = [
        (sum(_weights(rules)), "That is their sum. A tree needs all its rules, so multiply."),
        (
            math.prod(_weights([rule for rule in rules if not rule.is_lexical])),
            "That leaves out the rules that give the words. They count too.",
        ),
        (
            math.prod(_weights(list(dict.fromkeys(rules)))),
            "A rule counts each time that the tree uses it.",
        ),
    ]
    used = ", ".join(f"{rule} ({show(weight)})" for rule, weight in zip(rules, _weights(rules)))
    return Question(
        f"Parse {number} is {brackets(tree)}. What is its probability?",
        GiveNumber(probability, _distinct(slips, probability)),
        explanation,
        hints=["Multiply the probabilities of its rules, one for each node.", f"They are {used}."],
    )


def sentence_question(
    tokens: Sequence[str], probabilities: Sequence[float], total: float, explanation: str
) -> Question:
    """`probabilities` has those of all the trees, best first."""
    slips = [
        (probabilities[0], "That is the best tree alone. Every tree gives the sentence."),
        (math.prod(probabilities), "That is their product. The trees are alternatives, so add."),
    ]
    return Question(
        f"What is the probability of the sentence {quoted(' '.join(tokens))}?",
        GiveNumber(total, _distinct(slips, total)),
        explanation,
        hints=[f"Add the probabilities of its {len(probabilities)} trees."],
    )


def _weights(rules: Sequence[Rule]) -> list[float]:
    return [rule.weight or 0.0 for rule in rules]


def _distinct(slips: Sequence[tuple[float, str]], right: float) -> list[tuple[float, str]]:
    """The slips that rounding cannot mistake for the right answer."""
    return [slip for slip in slips if not math.isclose(slip[0], right, rel_tol=0.05)]
