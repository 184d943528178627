"""A leftmost derivation of the sentence: one rule a step, while its tree grows."""

from collections.abc import Sequence

from nltk import Tree

from cky.grammar.model import Rule, spell
from cky.parsers.parse_trees import rules_used
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.marks import Marks, Role
from cky.scene.markup import el, plain, tint
from cky.scene.panel import Panel, Place
from cky.scene.question import Option, Pick, Question
from cky.scene.scene import Scene
from cky.scene.step import Step
from cky.scene.tree_drawing import all_later, draw_tree, part
from cky.support.trees import Path, nodes, with_leaves
from cky.support.wording import counted, quoted
from cky.views.first_steps.example import Example, example_view

Line = Sequence[tuple[Path, Tree | str]]  # the symbols derived so far, as nodes of the tree


def explain(example: Example) -> Scene:
    grammar = example.outcome.grammar
    derivation, _ = next(example.outcome.derivations())
    tree = with_leaves(derivation, example.tokens)
    grammar_panel = GrammarPanel(grammar)
    opening = (
        f"Start with {grammar.start}, the start symbol, and aim for {example.sentence}. At each"
        " step, a rule replaces the leftmost category by what stands after its arrow."
    )
    steps = [Step(opening, Marks(current=[part(())]), show=[part(())])]
    line: Line = [((), tree)]
    inner = [(path, node) for path, node in nodes(tree) if isinstance(node, Tree)]
    for (path, node), rule in zip(inner, rules_used(grammar, derivation)):
        children = [((*path, k), child) for k, child in enumerate(node)]
        new = [part(child) for child, _ in children]
        place = [at for at, _ in line].index(path)
        after = [*line[:place], *children, *line[place + 1 :]]
        caption = _caption(rule)
        questions = _questions(example, grammar_panel, line, path, rule, plain(caption))
        marks = Marks(current=[part(path)], new=new, lit=grammar_panel.parts(rule))
        steps.append(
            Step(caption, marks, show=new, text={"line": _spelt(after)}, questions=questions)
        )
        line = after
    used = counted(len(inner), "step")
    steps.append(
        Step(
            f"Only words are left. These {used} are a derivation of the sentence, and the tree is"
            " its record. Parsing is the reverse task: given the words, find the tree."
        )
    )
    so_far = el("div.sentence", el("span", grammar.start, part="line"))
    panels = [
        Panel("line", "So far", so_far, Place.TOP),
        Panel("tree", "Tree", draw_tree(tree, all_later)),
        Panel("rules", "Rules", grammar_panel.html(), share=0.7),
    ]
    summary = f"derived in {used}"
    return Scene("Derivation", panels, steps, summary=summary, trees={"tree": example.tree})


def _spelt(line: Line) -> str:
    return spell(node if isinstance(node, str) else node.label() for _, node in line)


def _caption(rule: Rule) -> str:
    if rule.is_lexical:
        result = f"the word {tint(Role.NEW, quoted(rule.rhs[0]))}, which is never replaced"
    else:
        result = tint(Role.NEW, " followed by ".join(map(str, rule.rhs)) or "nothing")
    category = tint(Role.CURRENT, rule.lhs)
    return f"The leftmost category is {category}. The rule {rule} replaces it by {result}."


def _questions(
    example: Example, panel: GrammarPanel, line: Line, path: Path, rule: Rule, explanation: str
) -> list[Question]:
    """Which rule, where just one leads to the sentence; otherwise which category."""
    state = f"A leftmost derivation of {example.sentence} has reached {quoted(_spelt(line))}."
    rivals = example.outcome.grammar.by_lhs[rule.lhs]
    if len(rivals) > 1 and all(map(panel.parts, rivals)) and example.outcome.known_count == 1:
        why = "After that rule, no steps lead to these words."
        rules = {
            panel.parts(rival)[0]: Option(str(rival), rival == rule, "" if rival == rule else why)
            for rival in rivals
        }
        prompt = f"{state} Pick the rule for {rule.lhs} that comes next."
        return [Question(prompt, Pick(rules), explanation, Marks(current=[part(path)]))]
    why = "Another category stands further left, and goes first."
    categories = {
        part(at): Option(f"{node.label()} (symbol {k})", at == path, "" if at == path else why)
        for k, (at, node) in enumerate(line, 1)
        if isinstance(node, Tree)
    }
    prompt = f"{state} Pick the category that is replaced next."
    return [Question(prompt, Pick(categories), explanation)] if len(categories) > 1 else []


LEFTMOST = example_view(
    "leftmost",
    "Derivation",
    "From the start symbol to the sentence, one rule at a time.",
    explain,
)
