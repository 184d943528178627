"""Questions on the conversion to CNF: which rules replace a rule, and with what weight."""

from collections.abc import Iterable

from cky.grammar.model import Rule, Weights
from cky.grammar.rewrite.change import AddedRule, Change, ChangeKind
from cky.scene.markup import plain
from cky.scene.question import GiveNumber, Question
from cky.support.wording import listed
from cky.views.grammars.choices import one_of
from cky.views.grammars.cnf_captions import change_caption, show_weight, weight_arithmetic

RULES_IN_AN_OPTION = 6  # rules that an option of a question spells out

Task = tuple[str, dict[str, str]]  # what is to be done, and why each wrong answer is wrong


def change_questions(change: Change, present: Iterable[Rule], weights: Weights) -> list[Question]:
    """`present` has the rules of the grammar before the change."""
    task = _task(change, present)
    if task is None:
        return []
    situation, wrong = task
    prompt = f"On the way to CNF, {situation} Which rules replace it?"
    answer = one_of(prompt, _spelt(change.resulting_rules), wrong)
    questions = [Question(prompt, answer, plain(change_caption(change, weights)))]
    if weights != "none" and change.kind is ChangeKind.REMOVE_UNARY:
        questions.append(_unary_weight(change.removed[0], change.added[0], weights))
    if weights != "none" and change.kind is ChangeKind.BINARIZE:
        questions.append(_binary_weight(change.removed[0], change.added[0].rule, weights))
    return questions


def _task(change: Change, present: Iterable[Rule]) -> Task | None:
    if not change.added or not all(added.rule.rhs for added in change.added):
        return None  # nothing replaces the rule, or it keeps the empty sentence
    match change.kind:
        case ChangeKind.OMIT_NULLABLE if change.symbols and change.removed[0].rhs:
            return _omission(change)
        case ChangeKind.REMOVE_UNARY:
            return _unary(change, present)
        case ChangeKind.LIFT_WORDS:
            return _lifting(change)
        case ChangeKind.BINARIZE:
            return _binarising(change)
    return None


def _spelt(rules: Iterable[Rule]) -> str:
    """Shorter rules come first, so that the same rules always read the same."""
    texts = sorted({str(rule) for rule in rules}, key=lambda text: (len(text), text))
    return listed(texts, RULES_IN_AN_OPTION)


def _omission(change: Change) -> Task:
    [old] = change.removed
    names = listed(change.symbols)
    bare = Rule(old.lhs, tuple(symbol for symbol in old.rhs if symbol not in change.symbols))
    if bare.rhs:
        why_not_both = "Each symbol that can be empty is kept or left out on its own."
    else:
        why_not_both = f"{bare} is an empty rule, and those are being removed."
    wrong = {
        _spelt([old, bare]): why_not_both,
        _spelt([old]): f"That loses the sentences in which {names} is empty.",
        _spelt([bare]): f"That loses the sentences in which {names} has words.",
    }
    return f"empty rules go. {names} can be empty, and the rule {old} is rewritten.", wrong


def _unary(change: Change, present: Iterable[Rule]) -> Task:
    [old] = change.removed
    child = str(old.rhs[0])
    childs_rules = _spelt(rule for rule in present if rule.lhs == child)
    wrong = {
        _spelt(change.resulting_rules[:1]): f"{old.lhs} needs every right side of {child}.",
        childs_rules: f"{child} has those already. It is {old.lhs} that needs their right sides.",
        "No rules": f"Then {old.lhs} loses all that it derived through {child}.",
    }
    return f"with {childs_rules} as all that {child} has, the unary rule {old} goes.", wrong


def _lifting(change: Change) -> Task:
    [old] = change.removed
    lifted = change.added[0].rule
    words = [Rule(old.lhs, (word,)) for word in change.symbols]
    wrong = {
        _spelt([old]): "In CNF a word stands alone on its right side.",
        _spelt([lifted, *words]): f"That lets one word be a whole {old.lhs}.",
    }
    return f"words are lifted out of {old}.", wrong


def _binarising(change: Change) -> Task:
    [old] = change.removed
    top, *helpers = change.resulting_rules
    halves = [Rule(old.lhs, old.rhs[:2]), Rule(old.lhs, old.rhs[1:])]
    wrong = {
        _spelt(halves): f"Two rules of {old.lhs} are alternatives: neither gives the whole row.",
    }
    if len(set(old.rhs)) > 1:
        swapped = Rule(top.lhs, top.rhs[::-1])
        wrong[_spelt([swapped, *helpers])] = "That changes the order of the symbols."
    return f"the long rule {old} is cut into pairs.", wrong


def _unary_weight(old: Rule, added: AddedRule, weights: Weights) -> Question:
    first, second = added.factors
    rule = added.rule
    source = Rule(str(old.rhs[0]), rule.rhs)
    prompt = (
        f"The unary rule {old} has {weights} {show_weight(first)}, and {source} has"
        f" {show_weight(second)}."
    )
    if added.merged_with:
        prompt += f" {rule} has {show_weight(added.merged_with.weight or 0)} so far."
    value = rule.weight or 0
    slips = [
        (first, f"That is {old} alone. The new rule does the work of both."),
        (second, f"That is {source} alone. The new rule does the work of both."),
    ]
    return Question(
        f"{prompt} What {weights} has {rule} once the unary rule is gone?",
        GiveNumber(value, [slip for slip in slips if slip[0] != value]),
        f"It does the work of both rules: {weight_arithmetic(added, weights)}"
        f" = {show_weight(value)}.",
    )


def _binary_weight(old: Rule, top: Rule, weights: Weights) -> Question:
    value = top.weight or 0
    return Question(
        f"{old}, with {weights} {show_weight(old.weight or 0)}, is cut into pairs."
        f" What {weights} has {top}?",
        GiveNumber(value),
        f"A helper has one rule, which changes no tree's {weights}. So {top} keeps"
        f" {show_weight(value)}.",
    )
