"""The conversion to Chomsky normal form in words."""

from nltk import Tree

from cky.grammar.model import Grammar, Rule, Weights
from cky.grammar.rewrite.change import AddedRule, Change, ChangeKind
from cky.scene.marks import Role
from cky.scene.markup import tint
from cky.support.numbers import clean, show
from cky.support.trees import preorder
from cky.support.wording import counted, listed, quoted
from cky.views.grammars.tree_pair import TreePair

CNF_CAPTION_CALCULATIONS = 2  # new weights worked out in one caption of the CNF view
SPELT_SUMMANDS = 6  # probabilities in a sum that is written out

OPENING_CAPTION = (
    "In Chomsky normal form every rule is A → B C or A → word. Five passes get there without"
    " changing the language."
)


def show_weight(weight: float) -> str:
    return show(clean(weight))


def rule_with_weight(rule: Rule) -> str:
    return str(rule) if rule.weight is None else f"{rule} {show_weight(rule.weight)}"


def weight_arithmetic(added: AddedRule, weights: Weights) -> str:
    """How a rule came by its weight: "0.1 × 0.5", then any division and merging."""
    if len(added.summands) > 1:
        is_short = len(added.summands) <= SPELT_SUMMANDS
        return " + ".join(map(show_weight, added.summands)) if is_short else ""
    operator = " + " if weights == "cost" else " × "
    product = operator.join(map(show_weight, added.factors))
    if added.divisor != 1:
        product += f" ÷ {show_weight(added.divisor)}"
    old = added.merged_with
    if old is None:
        is_copied = len(added.factors) <= 1 and added.divisor == 1
        return "" if is_copied else product
    if old.weight is None:
        return ""
    if weights == "cost":
        return f"min({show_weight(old.weight)}, {product})"
    return f"{show_weight(old.weight)} + {product}"


def change_caption(change: Change, weights: Weights) -> str:
    return with_arithmetic(_reason(change, weights), change, weights)


def with_arithmetic(caption: str, change: Change, weights: Weights) -> str:
    """The reason for the change, and the arithmetic of the first new weights."""
    calculations = []
    for added in sorted(change.added, key=lambda added: not added.summands):  # a sum comes first
        arithmetic = weight_arithmetic(added, weights)
        if arithmetic and added.rule.weight is not None:
            calculations.append(f"{added.rule}: {arithmetic} = {show_weight(added.rule.weight)}")
    if not calculations:
        return caption
    shown = "; ".join(calculations[:CNF_CAPTION_CALCULATIONS])
    ending = "; …" if len(calculations) > CNF_CAPTION_CALCULATIONS else "."
    return f"{caption} {tint(Role.NEW, shown)}{ending}"


def _subject(change: Change) -> str:
    """The rule that the change is about, in the colour of its mark."""
    if not change.removed:
        return ""
    rule = change.removed[0]
    return tint(Role.CURRENT if rule in change.resulting_rules else Role.REJECTED, rule)


def _reason(change: Change, weights: Weights) -> str:
    rule = _subject(change)
    match change.kind:
        case ChangeKind.BINARIZE_EARLY:
            return (
                f"{rule} has many symbols that can be empty. Cutting it into pairs first keeps the"
                " number of variants small."
            )
        case ChangeKind.NEW_START:
            return (
                f"{change.symbols[0]} can be empty and is used inside rules, so a new start symbol"
                " takes over the empty sentence."
            )
        case ChangeKind.FIND_NULLABLE:
            return _nullable_reason(change, weights)
        case ChangeKind.OMIT_NULLABLE:
            return _omission_reason(change, rule)
        case ChangeKind.REMOVE_UNARY:
            return _unary_reason(change, rule)
        case ChangeKind.REMOVE_LOOP:
            return loop_reason(change, rule)
        case ChangeKind.LIFT_WORDS:
            return _lifting_reason(change, rule)
        case ChangeKind.BINARIZE:
            return _binarizing_reason(change, rule, weights)
    assert change.kind is ChangeKind.DROP_USELESS
    return _useless_reason(change)


def _nullable_reason(change: Change, weights: Weights) -> str:
    names = listed(
        category if weight is None else f"{category} ({show_weight(weight)})"
        for category, weight in change.empty_weights.items()
    )
    heading = "Can be empty" if weights == "none" else f"Can be empty, with {weights}"
    them = "it" if len(change.empty_weights) == 1 else "one"
    reason = f"{heading}: {names}. A rule that uses {them} is written with and without it."
    if change.symbols:
        reason += (
            f" Rules of {listed(change.symbols)} are divided by 1 − P(empty), and uses that stay"
            " are multiplied by it."
        )
    return reason


def _omission_reason(change: Change, rule: str) -> str:
    [old] = change.removed
    if not old.rhs and change.added:
        return f"{rule} stays for the empty sentence."
    if not old.rhs:
        return f"{rule} goes: any rule that uses {old.lhs} is also written without it."
    if change.symbols:
        reason = f"{rule} is written with and without {listed(change.symbols)}."
        can_vanish = set(old.rhs) == set(change.symbols)
        if can_vanish and all(added.rule.rhs for added in change.added):
            reason += f" That would also give {old.lhs} → ε, which is left out."
        return reason
    if change.added[0].divisor != 1:
        return f"{rule} is rescaled, as {old.lhs} can no longer be empty."
    return f"{rule} has no symbol that can be empty, so it stays."


def _unary_reason(change: Change, rule: str) -> str:
    [child] = change.symbols
    if not change.added:
        return f"{rule} is unary. {child} has no rules to hand over, so nothing takes its place."
    rules = "rule" if len(change.added) == 1 else "rules"
    return f"{rule} is unary. {change.removed[0].lhs} takes over the {rules} of {child} instead."


def _lifting_reason(change: Change, rule: str) -> str:
    words = listed(map(quoted, change.symbols))
    if len(change.symbols) == 1:
        return f"In {rule} a word is not alone, so {words} gives way to a category of its own."
    return f"In {rule} the words are not alone, so {words} give way to a category each."


def _binarizing_reason(change: Change, rule: str, weights: Weights) -> str:
    reason = f"{rule} is too long. A helper stands for all but one of its symbols"
    if len(change.removed[0].rhs) > 3:
        reason += ", and so on until only pairs are left"
    if weights == "none":
        return f"{reason}."
    return f"{reason}. {change.added[0].rule} keeps the {weights}."


def loop_reason(change: Change, rule: str) -> str:
    reason = f"{rule} adds no sentence, so it goes."
    if change.added:
        p = show_weight(change.removed[0].weight or 0)
        reason += f" Its turns are folded into the other rules: divide them by 1 − {p}."
    return reason


def _useless_reason(change: Change) -> str:
    category = tint(Role.REJECTED, change.symbols[0])
    if len(change.removed) > 1:
        return f"No tree of a sentence can use these rules of {category}, so they go."
    return f"No tree of a sentence can use this rule of {category}, so it goes."


def closing_caption(original: Grammar, converted: Grammar) -> str:
    return (
        f"The grammar is in CNF, with {counted(len(converted.rules), 'rule')} for the"
        f" {len(original.rules):,} before. {empty_sentence_note(converted)}"
    )


def empty_sentence_note(converted: Grammar) -> str:
    empty_rules = [rule for rule in converted.rules if not rule.rhs]
    if not empty_rules:
        return "The empty sentence is not in the language, so no empty rule is needed."
    rule = rule_with_weight(empty_rules[0])
    return f"The empty sentence is in the language, so one empty rule stays: {rule}."


def restoration_caption(pair: TreePair) -> str:
    return pair.with_weights(_way_back(pair.tree, pair.restored, pair.before.grammar))


def _way_back(tree: Tree, restored: Tree, original: Grammar) -> str:
    labels = {node.label() for node in preorder(tree) if isinstance(node, Tree)}
    below_root = [node for node in preorder(restored) if isinstance(node, Tree)][1:]
    moves = []
    if labels - set(original.categories):
        moves.append("take the helpers out")
    if any(len(node) == 1 and isinstance(node[0], Tree) for node in [restored, *below_root]):
        moves.append("put the unary rules back")
    if any(len(node) == 0 for node in below_root):
        moves.append("put the empty constituents back")
    if not moves:
        return "This tree is the same in both grammars."
    return f"The way back: {listed(moves)}."
