"""Exercises whose answer is a grammar. They are checked at every edit, so they are plain views."""

from typing import NamedTuple

from cky.grammar.analysis import outside_cnf
from cky.grammar.generation import Shortest, with_one_word_of_a_kind
from cky.grammar.model import Grammar, spell
from cky.grammar.sentence import read_sentence
from cky.parsers.outcome import CkyOutcome
from cky.scene import scene as typed
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.legacy import Scene
from cky.scene.markup import el, paragraphs, row, table, tint
from cky.scene.setting import Setting
from cky.scene.step import Role
from cky.scene.tree_drawing import draw_tree
from cky.scene.view import GRAMMAR, Field, Inputs, View, cached_grammar
from cky.support.wording import counted, listed, quoted
from cky.teaching.exercises.seeded import (
    EXERCISE,
    LENGTH,
    fresh_grammar,
    fresh_tests,
    offer_another,
)
from cky.views.grammars.findings import run_tests
from cky.views.grammars.reports import TESTS, sign
from cky.views.verdict import why_no_parse

ATTEMPT = Field("attempt", "Your grammar", lines=9)
CNF_ATTEMPT = Field("cnf_attempt", "Your grammar in CNF", lines=11)
UP_TO = Setting("up_to", "Check sentences of up to", 6, bounds=(1, 14))


def _attempt(inputs: Inputs, field: Field) -> Grammar | None:
    return inputs.read(field, cached_grammar) if inputs.text(field).strip() else None


def _evidence(scene: Scene, grammar: Grammar, words: str | tuple[str, ...]) -> None:
    """The tree that a sentence should not have, or why it lacks one."""
    outcome = CkyOutcome(grammar, read_sentence(words, grammar))
    if outcome.first:
        scene.panel("evidence", "Your grammar gives it this tree", draw_tree(outcome.first[0]))
    else:
        scene.panel(
            "evidence",
            "Why your grammar has no parse",
            paragraphs(why_no_parse(outcome)[:2]),
            fit=False,
        )


def write_a_grammar(inputs: Inputs) -> typed.Scene:
    listing = inputs.text(TESTS)
    if inputs["exercise"] or not listing.strip():
        listing = fresh_tests(inputs.grammar, inputs["exercise"], inputs["length"])
    scene, attempt = Scene("Write a grammar"), _attempt(inputs, ATTEMPT)
    checks = run_tests(attempt or Grammar((), "S"), listing)
    rows = [
        (
            sign("ok" if c.passed else "warning") if attempt else "",
            "accept" if c.should_parse else "reject",
            c.sentence.removeprefix("*"),
        )
        for c in checks
    ]
    scene.panel("sentences", "Your grammar should", table((), rows), fit=False)
    failed = [check for check in checks if not check.passed]
    if not attempt:
        scene.step(
            "Write rules under “Your grammar”, such as S -> NP VP, that accept and reject these"
            " sentences. They are checked as you type."
        )
    elif not failed:
        scene.step(
            f"{tint(Role.NEW, 'Solved')}: your grammar treats all {counted(len(checks), 'sentence')}"
            f" as asked, with {counted(len(attempt.rules), 'rule')}."
        )
    else:
        sentence, wrongly = (
            failed[0].sentence.removeprefix("*"),
            "rejects" if failed[0].should_parse else "accepts",
        )
        scene.step(
            f"{tint(Role.REJECTED, 'Counterexample')}: your grammar {wrongly} {quoted(sentence)}, and"
            f" should not. {len(checks) - len(failed)} of {len(checks)} are right."
        )
        _evidence(scene, attempt, sentence)
    return offer_another(scene.finish(), inputs)


class Difference(NamedTuple):
    words: tuple[str, ...] | None  # the shortest sentence that just one grammar has
    in_first: bool
    checked: int  # every sentence up to this length was compared


def compare_languages(first: Grammar, second: Grammar, length: int) -> Difference:
    languages, checked = [], length
    for grammar in with_one_word_of_a_kind(first, second):
        search, found = Shortest(grammar, 150_000), set()
        for words in search:
            if len(words) > length:
                break
            found.add(words)
        languages.append(found)
        checked = int(min(checked, search.complete_below - 1))
    odd = min(
        (words for words in languages[0] ^ languages[1] if len(words) <= checked),
        key=lambda w: (len(w), w),
        default=None,
    )
    return Difference(odd, odd in languages[0], checked)


def convert_to_cnf(inputs: Inputs) -> typed.Scene:
    grammar = (
        fresh_grammar(inputs["exercise"], inputs["length"])
        if inputs["exercise"]
        else inputs.grammar
    )
    scene, attempt = (
        Scene("Convert to CNF"),
        _attempt(inputs, CNF_ATTEMPT),
    )
    scene.panel(
        "grammar",
        f"The grammar to convert, with start symbol {grammar.start}",
        GrammarPanel(grammar).html(),
        fit=False,
    )
    if not attempt:
        scene.step(
            "Under “Your grammar in CNF”, write the same language with rules A → B C and A → word"
            " only. Weights are not checked. If the empty sentence is in the language, a start"
            " symbol that no rule uses may have one empty rule."
        )
        return offer_another(scene.finish(), inputs)
    bad, (words, lost, checked) = (
        outside_cnf(attempt),
        compare_languages(grammar, attempt, inputs["up_to"]),
    )
    form = f"Not in CNF: {listed(bad, 4)}." if bad else "Every rule has the right form."
    language = f"It has the same sentences, up to {counted(checked, 'word')}."
    if words is not None:
        language = (
            f"Counterexample: {quoted(spell(words))} is in"
            f" {'the original language only' if lost else 'your language only'}."
        )
    results = [
        row((sign("warning" if wrong else "ok"), el("b", name), text))
        for name, wrong, text in (("Form", bad, form), ("Language", words is not None, language))
    ]
    scene.panel("checks", "Checks", table((), results), fit=False)
    if words is not None:
        _evidence(scene, attempt, words)
    solved = not bad and words is None
    scene.step(
        f"{tint(Role.NEW, 'Solved') if solved else tint(Role.REJECTED, 'Not yet')}. {form} {language}"
    )
    return offer_another(scene.finish(), inputs)


WRITING = (
    View(
        "write-grammar",
        "Practice",
        "Write a grammar",
        "Write a grammar that accepts some sentences and rejects others. “Another one” draws new"
        " ones from the lesson's grammar.",
        write_a_grammar,
        (ATTEMPT, TESTS),
        (EXERCISE, LENGTH),
        reads=(GRAMMAR,),
    ),
    View(
        "write-cnf",
        "Practice",
        "Convert to CNF",
        "Convert a grammar to Chomsky normal form yourself. Its form and its language are checked.",
        convert_to_cnf,
        (CNF_ATTEMPT, GRAMMAR),
        (UP_TO, EXERCISE, LENGTH),
    ),
)
