"""Questions on a rewriting: which rules come in, with what weight, and what a round finds."""

import math
from collections.abc import Iterable, Sequence

from cky.grammar.model import Rule, Weights, spell
from cky.grammar.rewrite.change import AddedRule, Change, ChangeKind
from cky.scene.markup import plain
from cky.scene.question import GiveNumber, Question
from cky.support.wording import listed
from cky.views.grammars.choices import one_of
from cky.views.grammars.cnf_captions import rule_with_weight, show_weight, weight_arithmetic
from cky.views.grammars.cnf_questions import RULES_IN_AN_OPTION, Task

NAMES_IN_AN_OPTION = 8  # categories that an option of a question spells out


def rule_questions(change: Change, weights: Weights, explanation: str) -> list[Question]:
    tasks = {
        ChangeKind.REMOVE_DIRECT: _direct,
        ChangeKind.SUBSTITUTE: _substitution,
        ChangeKind.EXPOSE_FIRST: _exposing,
        ChangeKind.FACTOR: _factoring,
    }
    if change.kind not in tasks or len(change.added) > RULES_IN_AN_OPTION:
        return []
    situation, wrong = tasks[change.kind](change)
    prompt = f"{situation} Which rules come in?"
    answer = one_of(prompt, _spelt(change.resulting_rules), wrong)
    return [Question(prompt, answer, plain(explanation)), *_weight_questions(change, weights)]


def _spelt(rules: Iterable[Rule]) -> str:
    """A → α | β; B → γ. The order is fixed, so that the same rules always read the same."""
    sides: dict[str, list[str]] = {}
    for rule in sorted(rules, key=lambda rule: (rule.lhs, not rule.rhs, spell(rule.rhs))):
        sides.setdefault(rule.lhs, []).append(spell(rule.rhs))
    return "; ".join(f"{lhs} → {' | '.join(texts)}" for lhs, texts in sides.items())


def _direct(change: Change) -> Task:
    A, A_prime = change.symbols
    *rules, stop = change.resulting_rules
    starts = [rule for rule in rules if rule.lhs == A]
    turns = [rule for rule in rules if rule.lhs == A_prime]
    bare_starts = [Rule(rule.lhs, rule.rhs[:-1]) for rule in starts]
    left_turns = [Rule(rule.lhs, (A_prime, *rule.rhs[:-1])) for rule in turns]
    wrong = {
        _spelt(rules): f"Without {stop}, {A_prime} never ends.",
        _spelt([*bare_starts, *turns, stop]): f"The rules of {A} must end in {A_prime}.",
        _spelt([*starts, *left_turns, stop]): f"Then {A_prime} is left-recursive in its turn.",
    }
    return f"The left recursion is removed from {_spelt(change.removed)}.", wrong


def _substitution(change: Change) -> Task:
    [old] = change.removed
    [B] = change.symbols
    wrong = {
        _spelt(change.resulting_rules[:1]): f"Each right side of {B} gives a rule.",
        _spelt(Rule(old.lhs, rule.rhs) for rule in change.used): f"What follows {B} must stay.",
        _spelt([Rule(old.lhs, old.rhs[1:])]): f"The right sides of {B} must take its place.",
    }
    return f"With {_spelt(change.used)}, the first symbol of {old} is substituted.", wrong


def _exposing(change: Change) -> Task:
    [old] = change.removed
    rules = change.resulting_rules
    wrong = {
        _spelt([old, rules[-1]]): f"{old} still hides what stands first.",
        _spelt(rules[-1:]): "The cases in which the symbols in front have words need rules too.",
        _spelt(rules[:1]): f"The case in which {old.rhs[0]} is empty needs a rule too.",
    }
    situation = (
        f"{listed(change.empty_weights)} can be empty, and {old} is rewritten to show what stands"
        " first. A category with ⁺ is never empty."
    )
    return situation, wrong


def _factoring(change: Change) -> Task:
    head, *rests = change.resulting_rules
    A_prime = rests[0].lhs
    whole = [Rule(A_prime, rule.rhs) for rule in change.removed]
    wrong = {
        _spelt([head, *whole]): "That reads the common prefix twice.",
        _spelt([head, *rests[:-1]]): f"Each old rule needs its own ending: {rests[-1]} is missing.",
        _spelt([Rule(head.lhs, (A_prime,)), *whole]): f"Then the rules of {A_prime} begin alike.",
    }
    return f"The rules {_spelt(change.removed)} are left-factored.", wrong


def _weight_questions(change: Change, weights: Weights) -> list[Question]:
    """Only a weight that the question settles is asked for."""
    first, last = change.added[0], change.added[-1]
    given = listed(map(rule_with_weight, [*change.removed, *change.used[:1]]))
    if change.kind is ChangeKind.SUBSTITUTE and weights != "none" and not first.merged_with:
        prompt = f"With {given}, what {weights} has the new {first.rule}?"
        return [_number_question(prompt, first, weights, "It does the work of both rules")]
    if change.kind is ChangeKind.FACTOR and first.summands:
        prompt = (
            f"{given} are left-factored, and the rules of {first.rule.rhs[-1]} must sum to 1."
            f" What probability has {first.rule}?"
        )
        return [_number_question(prompt, first, weights, "It stands for all the old rules")]
    is_proper = math.isclose(sum(rule.weight or 0 for rule in change.removed), 1)
    if change.kind is ChangeKind.REMOVE_DIRECT and last.summands and is_proper:
        prompt = (
            f"The left recursion is removed from {given}. Each repeat keeps its probability."
            f" What probability has {last.rule}?"
        )
        why = f"It has the probability that {change.symbols[0]} had of not beginning with itself"
        return [_number_question(prompt, last, weights, why)]
    return []


def _number_question(prompt: str, added: AddedRule, weights: Weights, why: str) -> Question:
    value = added.rule.weight or 0
    sides = [weight_arithmetic(added, weights), show_weight(value)]
    return Question(prompt, GiveNumber(value), f"{why}: {' = '.join(filter(None, sides))}.")


def round_questions(
    change: Change, known: Sequence[str], categories: Sequence[str], explanation: str
) -> list[Question]:
    """`known` has the categories that the earlier rounds found."""
    found = [str(symbol) for symbol in change.symbols]
    if len(found) >= NAMES_IN_AN_OPTION:
        return []
    if change.kind is ChangeKind.FIND_PRODUCTIVE:
        so_far = f"Productive so far: {listed(known) or 'none'}."
        prompt = f"{so_far} Which other categories have a rule that needs only those and words?"
        lack = "has no such rule"
    else:
        so_far = f"Reachable so far: {listed(known)}."
        prompt = f"{so_far} Which other categories stand in the rules that those have now?"
        lack = "stands in none of them"
    wrong = {_names(found[:-1]): f"{found[-1]} is missing."}
    seen = {*known, *found}
    for other in [category for category in categories if category not in seen][-2:]:
        wrong[_names([*found, other])] = f"{other} {lack}."
    return [Question(prompt, one_of(prompt, _names(found), wrong), plain(explanation))]


def _names(categories: Sequence[str]) -> str:
    return listed(sorted(categories), NAMES_IN_AN_OPTION) or "No others"
