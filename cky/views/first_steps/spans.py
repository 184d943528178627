"""Fence posts, the span of each phrase, and the ways to split the sentence in two."""

from cky.grammar.model import Rule
from cky.parsers.chart.cky import spans as all_spans
from cky.parsers.constituency import phrases, rules_at_split
from cky.scene.marks import Marks, Role
from cky.scene.markup import plain, pseudocode, sentence_strip, tint, words
from cky.scene.panel import Panel, Place
from cky.scene.question import GiveNumber, Option, Pick, Question
from cky.scene.scene import Scene
from cky.scene.step import Step
from cky.scene.tree_drawing import draw_tree, part
from cky.support.trees import Bracket, spans
from cky.support.wording import counted, listed
from cky.views.first_steps.example import Example, example_view

SHOWN_PHRASES = 4  # phrases whose spans are read off

FORMULAS = {
    "span": "[i,j] = the j − i words between posts i and j",
    "split": "[i,j] splits into [i,k] and [k,j], for each k with i < k < j",
    "count": "n words have n × (n + 1) ÷ 2 spans",
}


def explain(example: Example) -> Scene:
    n = len(example.tokens)
    opening = (
        f"Number the gaps, not the words: 0 before the first word, and {n} after the last. These"
        " numbers are fence posts, and each word hangs between two of them."
    )
    steps = [Step(opening, Marks(current=[f"f{k}" for k in range(n + 1)]))]
    shown = sorted(phrases(example.tree), key=lambda b: b.end - b.start)[:SHOWN_PHRASES]
    steps += [_span_step(example, bracket, number) for number, bracket in enumerate(shown)]
    if n > 1:
        steps.append(_splits_step(example))
    steps += [_split_step(example, k) for k in range(1, n)]
    steps.append(_count_step(n))
    panels = [
        Panel("sentence", "Sentence", sentence_strip(example.tokens), Place.TOP),
        Panel("formulas", "In general", pseudocode(FORMULAS), Place.TOP),
        Panel("tree", "Tree", draw_tree(example.tree)),
    ]
    summary = counted(n, "word") + f", between posts 0 and {n}"
    return Scene("Spans and splits", panels, steps, summary=summary, trees={"tree": example.tree})


def _span_step(example: Example, bracket: Bracket, number: int) -> Step:
    _, i, j = bracket
    caption = (
        f"{example.text(bracket)} lies between posts {i} and {j}, so its span is [{i},{j}]. With"
        f" its category, we write {tint(Role.CURRENT, bracket)}. It has {j} − {i} = {j - i} words."
    )
    right = [path for path, b in spans(example.tree).items() if (b.start, b.end) == (i, j)]
    if number % 2:
        answer = example.pick_node(right, lambda path, b: f"Its span is [{b.start},{b.end}].")
        prompt = f"In the tree of {example.sentence}, pick a node whose span is [{i},{j}]."
    else:
        answer = _pick_post(example, [j], "The span ends at the post just after its last word.")
        prompt = (
            f"In {example.sentence}, the span of {example.text(bracket)} starts at post {i}. Pick"
            " the post where it ends."
        )
    marks = Marks(current=[*map(part, right), *words(i, j), f"f{i}", f"f{j}"])
    return Step(caption, marks, "span", questions=[Question(prompt, answer, plain(caption))])


def _splits_step(example: Example) -> Step:
    n = len(example.tokens)
    caption = (
        "A split cuts a span in two, at a post inside it. A parser cannot see the tree, so it"
        f" tries every split. The whole sentence, [0,{n}], has {n - 1}."
    )
    slips = [(n + 1, "That counts the posts at both ends, which cut nothing off.")]
    slips.append((n, "That counts the words. A split is at a gap between two of them."))
    count = Question(f"How many splits has the span [0,{n}]?", GiveNumber(n - 1, slips), caption)
    marks = Marks(current=[f"f{k}" for k in range(1, n)])
    return Step(caption, marks, "split", questions=[count])


def _split_step(example: Example, k: int) -> Step:
    n = len(example.tokens)
    left, right = _half(example, 0, k, Role.LEFT), _half(example, k, n, Role.RIGHT)
    rules = rules_at_split(example.outcome, 0, k, n)
    caption = f"Split at {k}: {left}, and {right}. {_verdict(rules)}"
    marks = Marks(current=[f"f{k}"], left=words(0, k), right=words(k, n))
    return Step(caption, marks, "split", questions=_split_questions(example) if k == 1 else [])


def _half(example: Example, i: int, j: int, role: Role) -> str:
    labels = [label for label, _ in example.outcome.chart().ranked_categories(i, j)]
    finding = f"can be {listed(labels, 4, 'or')}" if labels else "has no category"
    return f"{tint(role, f'[{i},{j}]')} {finding}"


def _verdict(rules: list[Rule]) -> str:
    if rules:
        return f"They are joined by {tint(Role.NEW, listed(rules, 3))}, so this split works."
    return "No rule joins two categories here."


def _split_questions(example: Example) -> list[Question]:
    n = len(example.tokens)
    right = [k for k in range(1, n) if rules_at_split(example.outcome, 0, k, n)]
    if not right:
        return []
    prompt = f"Pick a post that splits {example.sentence} into two categories that a rule joins."
    answer = _pick_post(example, right, "No rule joins what lies on its two sides.")
    rules = listed(rules_at_split(example.outcome, 0, right[0], n), 3)
    return [Question(prompt, answer, f"At post {right[0]}, the halves are joined by {rules}.")]


def _pick_post(example: Example, right: list[int], why: str) -> Pick:
    posts = range(len(example.tokens) + 1)
    return Pick(
        {f"f{k}": Option(f"Post {k}", k in right, "" if k in right else why) for k in posts}
    )


def _count_step(n: int) -> Step:
    count = len(all_spans(n))
    working = f"{n} × {n + 1} ÷ 2 = {count}"
    caption = (
        f"Any two posts make a span, constituent or not. Here that is {working} spans. A chart is"
        " a table with one cell for each."
    )
    slips = [(n * (n + 1), "That counts each pair of posts twice.")]
    prompt = f"How many spans of one word or more has a sentence of {counted(n, 'word')}?"
    question = Question(prompt, GiveNumber(count, slips), f"One for each pair of posts: {working}.")
    return Step(caption, line="count", questions=[question])


SPANS = example_view(
    "spans",
    "Spans and splits",
    "Name any stretch of words by two numbers, and cut it in two in every way.",
    explain,
)
