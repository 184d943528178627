"""The formal definition of a context-free grammar, read off the user's own."""

from collections.abc import Sequence

from cky.grammar.model import Grammar
from cky.parsers.constituency import sample_phrases
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.marks import Marks
from cky.scene.markup import Html, el, pseudocode, row, table
from cky.scene.panel import Panel, Place
from cky.scene.question import GiveCategories, GiveNumber, Question
from cky.scene.scene import Scene
from cky.scene.step import Step
from cky.scene.view import GRAMMAR, Inputs, View
from cky.support.wording import counted, listed, quoted
from cky.views.first_steps.example import TOPIC

LISTED_SYMBOLS = 14  # members of a set that are written out, or asked for
LISTED_EXAMPLES = 3  # rules and sentences that are written out

FORMULAS = {
    "grammar": "G = (N, Σ, R, S)",
    "rule": "Each rule is A → β, where A is in N, and β is a row of symbols from N and Σ",
}
OPENING = (
    "A context-free grammar (CFG) is four things: its categories N, its words Σ (“sigma”), its"
    " rules R and its start symbol S. We read each off this grammar."
)


def build(inputs: Inputs) -> Scene:
    grammar = inputs.grammar
    panel = GrammarPanel(grammar)
    steps = [
        Step(OPENING, line="grammar"),
        _categories_step(grammar),
        _words_step(grammar, panel),
        _rules_step(grammar, panel),
        Step(
            "The start symbol is the category of a whole sentence, where every derivation begins."
            f" Here it is {grammar.start}.",
            Marks(current=["S"], lit=_parts(grammar, panel, grammar.start)),
            "grammar",
            show=["S"],
        ),
        Step(
            "The grammar's language, L(G), is every row of words that the rules can derive from"
            " the start symbol. A few rules can give endlessly many, if a category can contain"
            " itself.",
            Marks(current=["L"]),
            show=["L"],
        ),
    ]
    panels = [
        Panel("formulas", "Definition", pseudocode(FORMULAS), Place.TOP),
        Panel("parts", "This grammar's parts", _table(grammar), fit=False),
        Panel("rules", "Rules", panel.html(), share=0.7),
    ]
    categories = counted(len(grammar.categories), "category", "categories")
    sizes = [categories, counted(len(grammar.words), "word"), counted(len(grammar.rules), "rule")]
    return Scene("The four parts", panels, steps, summary=listed(sizes))


def _categories_step(grammar: Grammar) -> Step:
    caption = (
        "N is the set of categories. They are also called non-terminals, because a derivation"
        f" cannot end while one is left. This grammar has {len(grammar.categories):,}."
    )
    words = sorted(grammar.words.difference(grammar.categories))[:LISTED_SYMBOLS]
    why_not = dict.fromkeys(words, "That is a word, so it belongs to Σ.")
    answer = GiveCategories(dict.fromkeys(grammar.categories), why_not)
    explanation = f"They are {listed(grammar.categories, LISTED_SYMBOLS)}."
    question = Question(
        "Give all the categories (non-terminals) of the grammar.", answer, explanation
    )
    questions = [question] if len(grammar.categories) <= LISTED_SYMBOLS else []
    return Step(caption, Marks(current=["N"]), "grammar", show=["N"], questions=questions)


def _words_step(grammar: Grammar, panel: GrammarPanel) -> Step:
    caption = (
        "Σ is the set of words. They are also called terminals, because no rule replaces them."
        f" This grammar has {len(grammar.words):,}."
    )
    lit = [part for rule in grammar.rules if rule.is_lexical for part in panel.parts(rule)]
    prompt = "How many different words (terminals) has the grammar?"
    question = Question(prompt, GiveNumber(len(grammar.words)), caption)
    marks = Marks(current=["words"], lit=lit)
    return Step(caption, marks, "grammar", show=["words"], questions=[question])


def _rules_step(grammar: Grammar, panel: GrammarPanel) -> Step:
    count = (
        f"A bar separates rules for the same category, so there are {len(grammar.rules):,} here."
    )
    caption = (
        "R is the set of rules. Each replaces one category, whatever stands around it: that is"
        f" what “context-free” means. {count}"
    )
    slip = (len(grammar.by_lhs), "That counts the left sides. Each bar adds another rule.")
    answer = GiveNumber(len(grammar.rules), [slip] if slip[0] != len(grammar.rules) else [])
    question = Question("How many rules has the grammar?", answer, count)
    marks = Marks(current=["R"], lit=[part for r in grammar.rules for part in panel.parts(r)])
    return Step(caption, marks, "rule", show=["R"], questions=[question])


def _parts(grammar: Grammar, panel: GrammarPanel, category: str) -> list[str]:
    return [part for rule in grammar.by_lhs.get(category, ()) for part in panel.parts(rule)]


def _set(members: Sequence[object], most: int) -> str:
    names = [str(member) for member in members[:most]]
    if len(members) > most:
        names.append("…")
    return "{" + ", ".join(names) + "}"


def _table(grammar: Grammar) -> Html:
    shortest = sample_phrases(grammar, grammar.start)[:LISTED_EXAMPLES]
    sentences = listed(quoted(" ".join(words)) for words in shortest)
    contents = {
        "N": ("N", "categories", _set(grammar.categories, LISTED_SYMBOLS)),
        "words": ("Σ", "words", _set(sorted(grammar.words), LISTED_SYMBOLS)),
        "R": ("R", "rules", _set(grammar.rules, LISTED_EXAMPLES)),
        "S": ("S", "start symbol", grammar.start),
        "L": ("L(G)", "language", f"Among its shortest: {sentences or 'none was found'}"),
    }
    rows = [
        row((el("b", symbol), name, members), part, later=True)
        for part, (symbol, name, members) in contents.items()
    ]
    return table(("Part", "Name", "Here"), rows)


FOUR_PARTS = View(
    "four-parts",
    TOPIC,
    "The four parts",
    "The categories, words, rules and start symbol of the grammar.",
    build,
    (GRAMMAR,),
)
