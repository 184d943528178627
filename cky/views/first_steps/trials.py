"""A changed sentence as a row of a table, and as a question."""

from cky.parsers.constituency import Trial
from cky.scene.markup import Html, el, join, row
from cky.scene.question import Choose, Option, Question
from cky.support.wording import quoted


def trial_row(label: str, trial: Trial, part: str) -> Html:
    """The changed words are in bold."""
    before, changed, after = map(" ".join, (trial.before, trial.changed, trial.after))
    sentence = join(before, " ", el("b", changed), " ", after)
    verdict = el("span.t-new", "✓ yes") if trial.accepted else el("span.t-rejected", "✗ no")
    return row((label, sentence, verdict), part, later=True)


def trial_question(trial: Trial, explanation: str) -> Question:
    yes = Option("Yes", trial.accepted, "" if trial.accepted else "No tree fits these words.")
    no = Option("No", not trial.accepted, "The rules give it a tree." if trial.accepted else "")
    prompt = f"Does the grammar allow {quoted(' '.join(trial.words))}?"
    return Question(prompt, Choose([yes, no]), explanation)
