"""Questions on the expansion of a feature grammar: how many combinations, and how many fit."""

from cky.grammar.agreement.copying import Copying
from cky.grammar.agreement.structures import FeatureRule
from cky.scene.markup import plain
from cky.scene.question import GiveNumber, Question
from cky.support.wording import listed
from cky.views.features.captions import copies_arithmetic, product_text

LABELS_IN_A_PROMPT = 12  # more categories than this are too many to work with by hand


def _is_askable(copying: Copying) -> bool:
    return copying.combinations > 0 and len(_labels(copying)) <= LABELS_IN_A_PROMPT


def _labels(copying: Copying) -> list[str]:
    return list(dict.fromkeys(label for labels in copying.choices for label in labels))


def _situation(rule: FeatureRule, copying: Copying) -> str:
    return f"For {rule} there are {listed(_labels(copying), LABELS_IN_A_PROMPT)}."


def combination_questions(rule: FeatureRule, copying: Copying) -> list[Question]:
    if len(copying.choices) < 2 or not _is_askable(copying):
        return []
    slips = {
        len(copying.copies): "That many fit. Count those that clash too.",
        sum(
            map(len, copying.choices)
        ): "Each kind of one child goes with each of the next: multiply.",
    }
    slips.pop(copying.combinations, None)
    question = Question(
        f"{_situation(rule, copying)} How many combinations of children are there to try?",
        GiveNumber(copying.combinations, list(slips.items())),
        f"Multiply the numbers of kinds of each child: {product_text(copying)}.",
        hints=["Count the kinds of each child by its name, and ignore the features for now."],
    )
    return [question]


def copy_questions(rule: FeatureRule, copying: Copying) -> list[Question]:
    if not _is_askable(copying):
        return []
    slips = {copying.combinations: "That is all the combinations, but in some the values clash."}
    slips.pop(len(copying.copies), None)
    question = Question(
        f"{_situation(rule, copying)} How many combinations fit, and so give a copy of the rule?",
        GiveNumber(len(copying.copies), list(slips.items())),
        plain(copies_arithmetic(copying)),
        hints=[
            "A variable has one value throughout the rule.",
            "A feature that is left out fits any value. A slash must be on both or on neither.",
        ],
    )
    return [question]
