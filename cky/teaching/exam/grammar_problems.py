"""Problems on Earley's parser and on Chomsky normal form."""

from random import Random

from cky.parsers.chart.state_sets import EarleyOp
from cky.scene.question import Choose, GiveNumber, key_text, options_of
from cky.teaching.exam.chart_problems import parsing_exhibits
from cky.teaching.exam.exhibits import Listing, Prose
from cky.teaching.exam.inputs import attachment, weighted_line
from cky.teaching.exam.items import Asked, Problem, asked_in
from cky.teaching.workspace import Workspace

STATE_OPTIONS = 4
STATE_NOTE = "In a state, what stands before the dot has been found between fence posts i and j."


def earley(rng: Random) -> Problem:
    """The state that a prediction makes, and the state that a completion makes."""
    work = Workspace("earley", attachment(rng, weighted=False))
    scene = work.scene()
    on_states: dict[object, list[Asked]] = {EarleyOp.PREDICT: [], EarleyOp.COMPLETE: []}
    for number, step in enumerate(scene.steps):
        for question in step.questions:
            if step.record["op"] in on_states and len(options_of(question)) == STATE_OPTIONS:
                on_states[step.record["op"]].append(Asked(work, number, question))
    prediction = rng.choice(on_states[EarleyOp.PREDICT])
    completions = [
        asked
        for asked in on_states[EarleyOp.COMPLETE]
        if not _gives_away(asked, prediction) and not _gives_away(prediction, asked)
    ]
    exhibits = [Prose(STATE_NOTE), *parsing_exhibits(work.inputs)]
    return Problem(exhibits, [prediction, rng.choice(completions)])


def _gives_away(one: Asked, other: Asked) -> bool:
    return key_text(other.question) in one.question.prompt


def normal_form(rng: Random) -> Problem:
    """A word beside a category, a long rule, and the probability that a unary rule passes on."""
    X, Y, Z = rng.sample("ABCD", 3)
    x, y, z = rng.sample("abcd", 3)
    lines = [
        weighted_line(rng, "S", [" ".join(rng.sample([X, Y, Z], 3)), X]),
        weighted_line(rng, X, [x, f"{Y} {Z}"]),
        weighted_line(rng, Y, [y, f"{z} {Y}"]),
        weighted_line(rng, Z, [y]),
    ]
    work = Workspace("cnf", {"grammar": "\n".join(lines), "sentence": x})
    _, lifting, binarising = asked_in(work, Choose)
    unary_weight, *_ = asked_in(work, GiveNumber)
    note = "This grammar is converted to Chomsky normal form (CNF). Small letters are words."
    return Problem([Prose(note), Listing("Grammar", lines)], [unary_weight, lifting, binarising])
