"""Inputs for every view, made of five words of any script."""

import re

from cky.scene.view import GRAMMAR
from cky.teaching.workspace import Workspace
from cky.views.registry import VIEWS

PERSIAN = "گربه\u200cها"
ARABIC = "كَتَبَ"
HINDI = "बिल्लियाँ"
CHINESE = "望远镜"
RUSSIAN = "рыбой"
WORDS = (PERSIAN, ARABIC, HINDI, CHINESE, RUSSIAN)

_ENGLISH = ("kids", "saw", "birds", "with", "fish")
_TREE = "(S (NP (NNS kids)) (VP (VBD saw) (NP (NP (NNS birds)) (PP (IN with) (NP (NNS fish))))))\n"
_GRAMMAR = GRAMMAR.initial.replace("| 'fish' [0.18]", "| N [0.18]") + "\nN -> 'fish' [1.0]"
_SENTENCE = "kids saw birds with fish\n"
_CHUNKED = "[NP kids/NNS] [VP saw/VBD] [NP birds/NNS] [PP with/IN] [NP fish/NNS]\n"
_DEPENDENCIES = (
    "1 kids NNS 2 subj\n2 saw VBD 0 root\n3 birds NNS 2 dobj\n4 with IN 3 prep\n5 fish NNS 4 pobj\n"
)
_TEXTS = {
    "grammar": _GRAMMAR,
    "treebank": _TREE * 10,
    "contrasts": _SENTENCE,
    "tests": _SENTENCE,
    "dependencies": _DEPENDENCIES,
    "dependency_corpus": (_DEPENDENCIES + "\n") * 10,
    "tagged": "kids/NNS saw/VBD birds/NNS with/IN fish/NNS",
    "arc_scores": (
        "kids saw birds with fish\nROOT 1 9 1 1 1\nkids - 1 1 1 1\nsaw 9 - 9 1 1\n"
        "birds 1 1 - 9 1\nwith 1 1 1 - 9\nfish 1 1 1 1 -"
    ),
    "chunked": _CHUNKED,
    "chunk_corpus": _CHUNKED * 10,
    "text": _SENTENCE * 2 + "birds saw fish\n",
    "phrase": _SENTENCE,
    "held_out_text": _SENTENCE + "fish with birds saw kids",
    "pairs": _SENTENCE + "*kids saw with birds fish",
    "language": GRAMMAR.initial,
}


def translated_scene(view, words=WORDS):
    """The view on "kids saw birds with fish", with these words in place of the English ones."""
    translation = dict(zip(_ENGLISH, words))
    pattern = re.compile(rf"\b(?:{'|'.join(_ENGLISH)})\b")
    inputs = {
        field.name: pattern.sub(
            lambda word: translation[word[0]], _TEXTS.get(field.name, field.initial)
        )
        for field in (*VIEWS[view].fields, *VIEWS[view].reads)
    }
    return Workspace(view, inputs, {}).scene()
