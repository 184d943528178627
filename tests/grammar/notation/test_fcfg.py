import contextlib
import random

import pytest

from cky.errors import CkyError, GrammarError
from cky.grammar.notation.reader import load_grammar, read_grammar
from cky.ui.editor.colours import coloured_lines

TEXT = "S -> N[NUM=?n] V[NUM=?n]\nN[NUM=pl] -> 'dogs'\nV[NUM=pl, -AUX] -> 'bark'"
RULES = ["S → N[NUM=pl] V[-AUX,NUM=pl]", "N[NUM=pl] → dogs", "V[-AUX,NUM=pl] → bark"]


@pytest.mark.parametrize(
    "text",
    [
        TEXT,
        f"# it's a comment\n% start S\n{TEXT}  # and another\n",
        TEXT.replace(" -> ", "→"),
        TEXT.replace("] V", "] \\\n    V"),
        TEXT.replace("'", ""),
        f"```\n{TEXT}\n```",
        f'import nltk\ng = FeatureGrammar.fromstring("""\n{TEXT}\n""")\n',
    ],
)
def test_a_feature_grammar_is_read_however_it_is_pasted(text):
    assert list(map(str, read_grammar(text).rules)) == RULES


def test_a_file_of_any_name_is_read(tmp_path):
    (tmp_path / "rules.txt").write_text(TEXT)
    assert load_grammar(tmp_path / "rules.txt") == read_grammar(TEXT)


@pytest.mark.parametrize(
    "text",
    [
        "S -> 'a' [0.5] | 'x[n=1]' [0.5]",
        "S -> A [B] # as in NP[NUM=sg]\nA -> a\nB -> b",
        "S -> NP S/NP\nS/NP -> 'a'\nNP -> 'b'",
        "S -> NP S\\NP\nS\\NP -> 'a'\nNP -> 'b'",
        "%start S\nS -> VP/?x\nVP/?x -> 'a'\n",
        "1\tROOT\tNP[n=1]\n1\tNP[n=1]\tdogs",
        str(read_grammar(TEXT)),
    ],
)
def test_other_brackets_and_slashes_are_no_features(text):
    assert read_grammar(text).features is None


@pytest.mark.parametrize(
    ("line", "column", "message"),
    [
        ("A[N=sg P=3] -> 'a'", 7, "comma"),
        ("A[N] -> 'a'", 4, "has no value"),
        ("A[N=sg, P] -> 'a'", 10, "has no value"),
        ("A[N=] -> 'a'", 5, "value is missing"),
        ("A[N=1, N=2] -> 'a'", 8, "twice"),
        ("A[N=sg] 'a'", 9, "arrow"),
        ("A[N=sg] -> 'a", 9, "quote is not closed"),
        ("A[N=sg] -> 'a' [0.5]", 16, "no weights"),
        ("A -> B [N=sg]", 8, "has no name"),
        ("?x[N=sg] -> 'a'", 1, "has no name"),
        ("A[SEM=<\\x.bark(x)>] -> 'a'", 7, "lambda terms"),
        ("A[SEM=<?vp(?np)>] -> 'a'", 7, "lambda terms"),
        ("A[SEM=(?a + ?b)] -> 'a'", 1, "semantic features"),
        ("%weights cost", 1, "only directive"),
        ("% start T[N=1]", 9, "T has no rules"),
        ("A" + "[N=" * 500 + " -> 'a'", 1, "nested too deeply"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_fault_has_its_place_and_a_mend(line, column, message):
    with pytest.raises(GrammarError) as caught:
        read_grammar(f"{TEXT}\n{line}")
    [problem] = caught.value.problems
    assert (problem.line, problem.column) == (4, column)
    assert message in problem.message


def test_nothing_in_a_value_is_run(tmp_path):
    call = f"open({str(tmp_path / 'made')!r}, 'w')"
    for value in (call, f'f"{{{call}}}"', f'"" + {call}', f"<{call}>"):
        with pytest.raises(GrammarError):
            read_grammar(f"S[N={value}] -> 'a'")
    assert list(tmp_path.iterdir()) == []


def test_a_rule_that_nothing_fits_gets_a_warning():
    [warning] = read_grammar(f"{TEXT}\nS -> N[NUM=sg] 'barks'").warnings
    assert "“S → N[NUM=sg] barks” (line 4)" in warning


def test_the_editor_colours_names_and_words_and_lights_a_rule_by_its_copies():
    text = f"{TEXT} | 'run'\nN[NUM=sg] -> 'dog'\nV -> 'ran'"
    lines = [[piece for chunk in line for piece in chunk] for line in coloured_lines(text, True)]
    assert ["".join(piece[0] for piece in line) for line in lines] == text.split("\n")
    kinds = [piece[:2] for piece in lines[2] if piece[1]]
    assert kinds == [("V", "category"), ("'bark'", "word"), ("'run'", "word")]

    def lit(part):
        return "".join(piece[0] for line in lines for piece in line if part in piece[2].split())

    parts = {str(rule): f"r{index}" for index, rule in enumerate(read_grammar(text).rules)}
    assert lit(parts["S → N[NUM=sg] V"]) == lit("t0") == "SN[NUM=?n] V[NUM=?n]"
    assert lit(parts["V[-AUX,NUM=pl] → run"]) == lit("t3") == "V[NUM=pl, -AUX]'run'"


@pytest.mark.filterwarnings("ignore:invalid escape")
def test_a_damaged_text_is_read_or_refused_and_its_colours_keep_it_whole():
    rng = random.Random(0)
    signs = [*"[]=,?/|'\"\\()<>{}+-#% \n*1", "->", "→", "(1)", "->(1)", "*type*", "\\\n", "[]"]
    for _ in range(150):
        pieces = list(f"% start S\n{TEXT}\nV[A=[B=?b], C=?b]/?x -> N/?x |")
        for _ in range(rng.randint(1, 3)):
            start = rng.randrange(len(pieces))
            pieces[start : start + rng.randint(0, 3)] = [rng.choice(signs)]
        text = "".join(pieces)
        with contextlib.suppress(CkyError):
            grammar = read_grammar(text)
            assert read_grammar(str(grammar)) == grammar
        for line, chunks in zip(text.split("\n"), coloured_lines(text, True)):
            assert "".join(piece[0] for chunk in chunks for piece in chunk) == line
