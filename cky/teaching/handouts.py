"""Pages that need no server: a lesson, a whole course, and a worksheet to print."""

from collections.abc import Iterator
from urllib.parse import quote

from cky.errors import CkyError
from cky.parsers.outcome import CkyOutcome
from cky.player import bundle
from cky.scene.chart_table import ChartLayout, entry
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.markup import Html, el, join, paragraphs, sentence_strip
from cky.scene.tree_drawing import draw_tree
from cky.scene.weight_format import WeightFormat
from cky.support.files import Notify
from cky.teaching.lessons import Course, Lesson
from cky.teaching.quizzes import mark
from cky.teaching.workspace import Workspace
from cky.views.verdict import verdict

_PRINT = """
:root { color-scheme: light; }
.player { display: block; height: auto; min-height: 0; }
.sheet { break-after: page; padding-bottom: 2em; }
.sheet:last-child { break-after: auto; }
.sheet > * { margin: 0.8em 0; }
.chart { width: 100%; table-layout: fixed; font-size: var(--size); }
.chart tr > :first-child { width: 2em; }
.chart .cell { min-width: 0; white-space: normal; }
.chart .entry { flex-wrap: wrap; }
.blank .cell { min-height: 5.5em; }
.grammar { columns: 2; }
.drawing { max-width: 100%; height: auto; }
"""


def lesson_page(lesson: Lesson, links: Html | str = "") -> str:
    after = [el("p", el("b", f"{heading}. "), text) for heading, text in lesson.afterword()]
    for quiz in lesson.quizzes:
        marks = zip(quiz.options, mark(quiz, lesson.work.inputs))
        answers = paragraphs(
            f"{'✓' if right else '✗'} {option}: {why}" for option, (right, why) in marks
        )
        after.append(
            join(
                el("h2", quiz.question),
                el("ol", [el("li", o) for o in quiz.options]),
                el("details", el("summary", "Answer"), answers),
            )
        )
    return bundle.standalone(
        lesson.work.scene(), lesson.title, el("p", lesson.watch), join(after, links)
    )


def site(course: Course, notify: Notify) -> Iterator[tuple[str, str]]:
    """Each file of a static site, with its name. A lesson that fails is reported and left out."""
    units: dict[str, list[Html]] = {}

    def file(name: str) -> str:
        return f"{name}{'_' * (name == 'index')}.html"

    def link(name: str, prefix: str = "") -> Html:
        return el("a", prefix + course.lessons[name].title, href=quote(file(name)))

    for name, lesson in course.lessons.items():
        onward = course.following(name)
        links = el(
            "p",
            el("a", "All lessons", href="index.html"),
            join(" · ", link(onward, "Next: ")) if onward else "",
        )
        try:
            yield file(name), lesson_page(lesson, links)
        except CkyError as error:
            notify(f"{name}.toml: {error}")
            continue
        units.setdefault(lesson.unit, []).append(el("li", link(name)))
    contents = [join(el("h2", unit or "Lessons"), el("ol", items)) for unit, items in units.items()]
    yield "index.html", bundle.page("CKY Lab", join(el("h1", "CKY Lab"), contents))


def worksheet(work: Workspace) -> str:
    """A blank chart to fill in, and on a second page its answer key."""
    inputs = Workspace("cky", work.inputs, work.settings).view_inputs()
    outcome, layout = CkyOutcome(inputs.grammar, inputs.short_sentence), ChartLayout.of(inputs)
    weighted = inputs.grammar.weights != "none" and inputs["mode"] != "recognise"
    scale, chart = WeightFormat.of(inputs.grammar), outcome.chart()

    def filled(i: int, j: int) -> list[Html]:
        return [
            entry(label, scale(value) * weighted, "", False)
            for label, value in chart.cell(i, j).items()
        ]

    task = (
        "Write in each cell the categories that can cover its words"
        + f", each with its best {scale.noun}" * weighted
    )
    task += ". Then draw a tree." + " Note the start of a longer rule as ⟨B C⟩." * any(
        len(r.rhs) > 2 for r in inputs.grammar.rules
    )
    strip = sentence_strip(layout.tokens, layout.posts)
    blank = el(
        "section.sheet",
        el("h1", "CKY worksheet"),
        el("p", task),
        GrammarPanel(inputs.grammar).html(),
        strip,
        layout.html(lambda i, j: "", "blank"),
    )
    tree = [draw_tree(tree) for tree, _ in outcome.trees(1)]
    key = el(
        "section.sheet",
        el("h1", "Answer key"),
        el("p", f"Result: {verdict(outcome)}."),
        layout.html(filled),
        tree,
    )
    style = Html(f"<style>{bundle.source('player.css')}{_PRINT}</style>")
    size = min(1.0, 5.5 / max(len(layout.tokens), 1))
    return bundle.page(
        "CKY worksheet", join(style, el("div.player", blank, key, style=f"--size:{size:.2f}em"))
    )
