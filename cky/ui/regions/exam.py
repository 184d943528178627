"""The mock exam: choosing one, answering it, and its marks."""

from urllib.parse import urlencode

from cky import limits
from cky.scene.markup import Html, el, join, plain
from cky.teaching import links
from cky.teaching.exam import UNITS, Item, mark, options_of
from cky.ui.regions.controls import button, event_text, link, note
from cky.ui.state.events import AnswerExam, MarkExam, ShowDialog, StartExam, Visit
from cky.ui.state.exam import Sitting
from cky.ui.state.model import State


def exam_page(state: State) -> Html:
    sheets = button("Sheets to print", event_text(ShowDialog, name="exam"), id="sheets")
    top = el("div.page-top", el("h1", "Mock exam"), sheets)
    messages = [note(message, "warning") for message in state.messages]
    sitting = state.sitting
    if not sitting:
        return el("div.cky-page.exam-page", top, messages, _chooser(1, UNITS))
    another = el(
        "details",
        el("summary", "Start another exam"),
        _chooser(sitting.seed + 1, sitting.units),
        id=f"another-{sitting.seed}",
    )
    return el("div.cky-page.exam-page", top, messages, another, _paper(sitting))


def _chooser(seed: int, chosen: tuple[str, ...]) -> Html:
    boxes = [
        el("label", el("input", type="checkbox", checked=unit in chosen), unit) for unit in UNITS
    ]
    number = el(
        "input",
        type="number",
        name="value",
        id="seed",
        value=seed,
        min=0,
        max=limits.HIGHEST_EXAM_SEED,
        required=True,
    )
    return el(
        "form.quiz-form",
        el(
            "p",
            "The same number gives everyone the same questions. They are marked at the end.",
        ),
        el("fieldset", el("legend", el("b", "Units")), el("div.quiz-options", boxes)),
        el(
            "div.buttons",
            el("label", "Exam number ", number),
            el("button.primary", "Start the exam"),
        ),
        data_event=event_text(StartExam),
    )


def _paper(sitting: Sitting) -> Html:
    items = sitting.exam.items
    sections: list[tuple[Item, list[Html]]] = []
    for number, item in enumerate(items):
        if not sections or sections[-1][0].given != item.given:
            sections.append((item, []))
        sections[-1][1].append(_question(sitting, number, item))
    cards = [
        el("section.card", el("h2", first.unit), el("div.given", first.given), questions)
        for first, questions in sections
    ]
    if not sitting.marked:
        return join(cards, button("Mark my exam", event_text(MarkExam), ".primary", id="mark"))
    right = sum(
        mark(item.question, sitting.answers.get(n, "")).right for n, item in enumerate(items)
    )
    score = f"Exam {sitting.seed}: {right} of {len(items)} right."
    return join(note(score, "success"), cards, el("p", score, id="mark", tabindex=-1))


def _question(sitting: Sitting, number: int, item: Item) -> Html:
    answer = sitting.answers.get(number, "")
    event = event_text(AnswerExam, number=number)
    if options := options_of(item.question):
        controls = [
            el(
                "label",
                el(
                    "input",
                    type="radio",
                    name=f"q{number}",
                    id=f"q{number}-{k}",
                    value=option,
                    checked=option == answer,
                    data_event=event,
                ),
                option,
            )
            for k, option in enumerate(options)
        ]
    else:
        label = f"Answer to question {number + 1}"
        controls = [
            el(
                "input",
                id=f"q{number}",
                value=answer,
                aria_label=label,
                autocomplete="off",
                data_event=event,
            )
        ]
    prompt = el("legend", el("b", f"{number + 1}. "), plain(item.question.prompt))
    fields = el("fieldset", prompt, el("div.quiz-options", controls), disabled=sitting.marked)
    return el("div.quiz-form", fields, _verdict(item, answer) if sitting.marked else "")


def _verdict(item: Item, answer: str) -> Html:
    verdict = mark(item.question, answer)
    if verdict.right:
        return note("✓ Right.", "success")
    query = urlencode({"w": links.encode(item.work), "step": item.step})
    step = link("See the step that explains it.", query, event_text(Visit, query=query))
    return note(["✗ ", plain(verdict.explanation), " ", step], "wrong")
