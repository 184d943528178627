"""Exams: their keys, their marking, their variants and their files."""

import math
import os
import re
import shutil
import subprocess
import sys
from functools import cache

import pytest
from nltk import Tree

from cky import limits
from cky.cli import main
from cky.errors import CkyError
from cky.scene.question import GiveCategories, GiveNumber, Question, key_text
from cky.scene.question import options_of as option_records
from cky.teaching.exam import UNITS, exam_files, make_exam, mark, options_of
from cky.teaching.exam.kinds import KINDS
from cky.teaching.exam.setting import make_variants

SEEDS = range(int(os.environ.get("EXAM_SEEDS", "2")))


@cache
def variants(seed):
    return make_variants(seed, 2)


def items(*kinds):
    found = [item for seed in SEEDS for exam in variants(seed) for item in exam.items]
    found = [item for item in found if not kinds or item.kind in kinds]
    assert found
    return found


def derivations(item, category, start, end):
    """Each tree's probability, and its last part, by plain recursion over the grammar's text."""
    words = item.work.inputs["sentence"].split()
    lines = dict(line.split(" → ") for line in item.work.inputs["grammar"].splitlines())
    for side in lines[category].split(" | "):
        symbols, _, weight = side.partition(" [")
        p = float(weight.rstrip("]") or 1)
        if [symbols] == words[start:end]:
            yield p, symbols
        elif " " in symbols:
            B, C = symbols.split()
            for k in range(start + 1, end):
                for left, _ in derivations(item, B, start, k):
                    for right, _ in derivations(item, C, k, end):
                        yield p * left * right, f"{C}[{k},{end}]"


def probabilities(item, category, start, end):
    return [p for p, _ in derivations(item, category, start, end)]


@pytest.mark.parametrize(
    ("kind", "combine"), [("Counting trees with CKY", len), ("The best parse", max)]
)
def test_the_key_of_a_cell(kind, combine):
    for item in items(kind):
        i, j = map(int, re.search(r"\[(\d),(\d)\]", item.question.prompt).groups())
        categories = re.findall(r"(\w+) →", item.work.inputs["grammar"])
        found = {A: probabilities(item, A, i, j) for A in categories}
        expected = {A: combine(trees) for A, trees in found.items() if trees}
        assert item.question.answer.values == pytest.approx(expected)
        [chart] = [exhibit.table for exhibit in item.exhibits if hasattr(exhibit, "table")]
        assert chart.rows[i][j] == "?"


def test_the_key_of_a_backpointer():
    for item in items("Backpointers"):
        [(_, last_part)] = derivations(item, "S", 0, 4)
        assert key_text(item.question) == last_part


@pytest.mark.parametrize(
    ("kind", "combine"),
    [("The probability of a tree", min), ("The probability of a sentence", sum)],
)
def test_the_key_of_a_probability(kind, combine):
    for item in items(kind):
        expected = combine(probabilities(item, "S", 0, 5))
        assert item.question.answer.value == pytest.approx(expected)


def test_the_key_of_a_weight_in_cnf():
    for item in items("Chomsky normal form")[::3]:
        weights = re.findall(r"\[(.*?)\]", item.work.inputs["grammar"])
        assert item.question.answer.value == pytest.approx(float(weights[1]) * float(weights[2]))


def test_the_key_of_an_estimate():
    for item in items("Estimating rules"):
        rules = [str(rule) for shown in item.exhibits for rule in shown.tree.productions()]
        rule = re.search(r"P\((.*)\)", item.question.prompt)[1].replace("→", "->")
        expected = rules.count(rule) / sum(other.startswith("NP ") for other in rules)
        assert item.question.answer.value == pytest.approx(expected)


def test_the_keys_of_parseval():
    def phrases(text):  # no word occurs twice, so the words fix the span
        nodes = Tree.fromstring(text).subtrees(lambda node: node.height() > 2)
        return {(node.label(), *node.leaves()) for node in nodes}

    for item in items("PARSEVAL"):
        gold, test = phrases(item.work.inputs["gold"]), phrases(item.work.inputs["test"])
        assert (len(gold), len(test)) == (10, 9)
        divisor = {"precision": 9, "recall": 10, "F1": 9.5}
        measure = re.search("precision|recall|F1", item.question.prompt)[0]
        expected = 100 * len(gold & test) / divisor[measure]
        assert item.question.answer.value == pytest.approx(expected)


def test_the_keys_of_bigrams():
    def bigrams(line):
        words = ["<s>", *line.split(), "</s>"]
        return list(zip(words, words[1:]))

    for item in items("Bigrams"):
        text, prompt = item.work.inputs["text"], item.question.prompt
        seen = [bigram for line in text.splitlines() for bigram in bigrams(line)]
        firsts = [first for first, _ in seen]
        k = int("add-one" in prompt)
        V = len(set(text.split())) + 2
        asked = bigrams(item.work.inputs["phrase"])
        if one := re.search(r"what is P\((\S+) \| (\S+)\)", prompt):
            asked = [(one[2], one[1])]
        factors = [(seen.count(pair) + k) / (firsts.count(pair[0]) + k * V) for pair in asked]
        assert item.question.answer.value == pytest.approx(math.prod(factors))


def spoiled(question):
    match question.answer:
        case GiveNumber(value):
            return [str(value * 1.2), "many", ""]
        case GiveCategories(values):
            doubled = " ".join(f"{name} {2 * value}" for name, value in values.items())
            return [doubled, " ".join(values), key_text(question) + " Z", "none", ""]
    return [*(option.text for option in option_records(question) if not option.right), "?", ""]


def test_a_key_is_right_and_a_spoiled_one_is_wrong():
    for item in items():
        key = key_text(item.question)
        assert mark(item.question, key).right
        for typed in spoiled(item.question):
            verdict = mark(item.question, typed)
            assert not verdict.right and key in verdict.explanation


def test_a_percentage_is_taken_in_each_form_and_a_slip_is_named():
    question = Question("?", GiveNumber(700 / 9, [(70, "That is recall.")], "%"), "")
    assert all(mark(question, typed).right for typed in ("78", "77.8 %", "0.78", "7/9"))
    assert not mark(question, "0.78%").right
    assert mark(question, "70").explanation.startswith("That is recall.")


def test_the_step_of_an_item_carries_its_question():
    for item in items():
        assert item.question in item.work.scene().steps[item.step].questions


def test_variants_are_alike_in_shape_and_differ_in_every_answer():
    def shape(item):
        answer = item.question.answer
        entries = len(answer.values) if isinstance(answer, GiveCategories) else 0
        words = len(item.work.inputs.get("sentence", "").split())
        return item.kind, type(answer), entries, len(options_of(item.question)), words

    for seed in SEEDS:
        first, second = variants(seed)
        assert list(map(shape, first.items)) == list(map(shape, second.items))
        assert {item.kind for item in first.items} == {kind.name for kind in KINDS}
        for one, other in zip(first.items, second.items):
            assert key_text(one.question) != key_text(other.question)


def test_the_questions_of_a_unit_do_not_depend_on_the_other_units():
    whole = [item for item in variants(0)[1].items if item.unit == UNITS[-1]]
    assert make_exam(0, UNITS[-1:], 1).items == whole


@pytest.mark.slow
def test_a_seed_gives_the_same_files_in_every_process(tmp_path):
    command = [sys.executable, "-m", "cky", "exam", str(tmp_path), "--seed", "5"]
    for hash_seed in "12":
        subprocess.run(command, check=True, env=os.environ | {"PYTHONHASHSEED": hash_seed})
        written = {path.name: path.read_text("utf-8") for path in tmp_path.iterdir()}
        assert written == dict(exam_files(5, 2))


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_pdflatex_compiles_a_sheet_and_its_key(tmp_path):
    assert main(["exam", str(tmp_path), "--variants", "1"]) == 0
    for name in ("exam-A", "key-A"):
        subprocess.run(["pdflatex", "-interaction=batchmode", name], cwd=tmp_path, check=True)
        assert "Overfull" not in (tmp_path / f"{name}.log").read_text("latin-1")


def test_the_command_writes_sheets_without_answers_and_keys_with_them(tmp_path):
    assert main(["exam", str(tmp_path), "--seed", "0", "--units", "chunks, 10"]) == 0
    assert len(list(tmp_path.iterdir())) == 8
    key = key_text(variants(0)[1].items[-1].question)
    for ending in ("html", "tex"):
        sheet = (tmp_path / f"exam-B.{ending}").read_text("utf-8")
        assert key in (tmp_path / f"key-B.{ending}").read_text("utf-8")
        assert key not in sheet and "<script" not in sheet and "<s>" not in sheet
        assert "Chunk tags" in sheet and "PARSEVAL" not in sheet


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--variants", "0"], f"from 1 to {limits.MOST_VARIANTS} variants"),
        (
            ["--variants", str(limits.MOST_VARIANTS + 1)],
            f"from 1 to {limits.MOST_VARIANTS} variants",
        ),
        (["--units", "1,poetry"], "no questions on “poetry”. Choose from “1 CKY”"),
        (["--units", ""], "needs a unit"),
    ],
)
def test_bad_arguments_are_refused_before_anything_is_written(flags, message, tmp_path, capsys):
    assert main(["exam", str(tmp_path / "new"), *flags]) == 2
    assert message in capsys.readouterr().err
    assert not (tmp_path / "new").exists()


def test_there_is_no_variant_before_the_first():
    with pytest.raises(CkyError):
        make_exam(1, variant=-1)
