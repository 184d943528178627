"""The head rules of one category, with the one that decides marked."""

from cky.dependency.head_reasons import Ground, HeadReason
from cky.scene.markup import Html, el, row, table
from cky.treebank.heads import Search

DECIDING_RULE = "deciding-rule"
INTRODUCTION = el("p.dim", "Each category has a list of rules. The first that finds a child wins.")
SPECIAL_RULES = {
    Ground.ONLY_CHILD: "An only child is the head.",
    Ground.COORDINATION: "In a coordination, the first child of the phrase's own category.",
}


def draw_head_rules(reason: HeadReason) -> Html:
    if reason.ground in SPECIAL_RULES:
        return table((), [row([SPECIAL_RULES[reason.ground]], DECIDING_RULE)])
    side = _side(reason.searches[0]) if reason.searches else "leftmost"
    rules = [f"the {_side(s)} of {' '.join(sorted(s.labels))}" for s in reason.searches]
    rules.append(f"the {side} child that is not punctuation")
    deciding = len(rules) - 1 if reason.found_by is None else reason.found_by
    rows = []
    for position, rule in enumerate(rules):
        text = f"{'Or else' if position else 'Take'} {rule}."
        if position < deciding:
            text += " There is none."
        rows.append(row([text], DECIDING_RULE if position == deciding else ""))
    return table((), rows)


def _side(search: Search) -> str:
    return "leftmost" if search.from_left else "rightmost"
