"""What the labels of the Penn Treebank mean, and which of them a tree has."""

import re
from collections import defaultdict
from enum import StrEnum

from nltk import Tree

from cky.support.trees import Path, is_tag, nodes
from cky.treebank.normalise import category

EMPTY = "-NONE-"

WORD_TAGS = {
    "CC": "and, or, but",
    "CD": "number",
    "DT": "determiner",
    "EX": "there (is)",
    "FW": "foreign word",
    "IN": "preposition, if",
    "JJ": "adjective",
    "JJR": "adjective, -er",
    "JJS": "adjective, -est",
    "LS": "list marker",
    "MD": "modal verb",
    "NN": "noun",
    "NNS": "plural noun",
    "NNP": "name",
    "NNPS": "plural name",
    "PDT": "all (the)",
    "POS": "possessive ’s",
    "PRP": "pronoun",
    "PRP$": "my, their",
    "RB": "adverb",
    "RBR": "adverb, -er",
    "RBS": "adverb, -est",
    "RP": "particle",
    "SYM": "symbol",
    "TO": "the word to",
    "UH": "interjection",
    "VB": "verb, base form",
    "VBD": "verb, past",
    "VBG": "verb, -ing",
    "VBN": "past participle",
    "VBP": "verb, present",
    "VBZ": "verb, present -s",
    "WDT": "which",
    "WP": "who, what",
    "WP$": "whose",
    "WRB": "where, how",
}
PUNCTUATION_TAGS = {
    ".": "end of sentence",
    ",": "comma",
    ":": "colon or dash",
    "``": "opening quote",
    "''": "closing quote",
    "-LRB-": "opening bracket",
    "-RRB-": "closing bracket",
    "$": "currency sign",
    "#": "pound sign",
}
PHRASES = {
    "S": "clause",
    "SBAR": "subordinate clause",
    "SBARQ": "wh-question",
    "SINV": "inverted clause",
    "SQ": "yes-no question",
    "ADJP": "adjective phrase",
    "ADVP": "adverb phrase",
    "CONJP": "conjunction phrase",
    "FRAG": "fragment",
    "INTJ": "interjection",
    "LST": "list marker",
    "NAC": "not a constituent",
    "NP": "noun phrase",
    "NX": "core of a complex NP",
    "PP": "prepositional phrase",
    "PRN": "aside",
    "PRT": "particle",
    "QP": "quantity phrase",
    "RRC": "reduced relative clause",
    "UCP": "unlike phrases, joined",
    "VP": "verb phrase",
    "WHADJP": "wh-adjective phrase",
    "WHADVP": "wh-adverb phrase",
    "WHNP": "wh-noun phrase",
    "WHPP": "wh-prepositional phrase",
    "X": "unknown",
}
FUNCTIONS = {
    "ADV": "adverbial",
    "BNF": "for whom",
    "CLF": "cleft",
    "CLR": "close to the verb",
    "DIR": "direction",
    "DTV": "receiver",
    "EXT": "extent",
    "HLN": "headline",
    "LGS": "doer in a passive",
    "LOC": "place",
    "MNR": "manner",
    "NOM": "acts as a noun",
    "PRD": "predicate",
    "PRP": "purpose",
    "PUT": "place, after put",
    "SBJ": "subject",
    "TMP": "time",
    "TPC": "moved to the front",
    "TTL": "title",
    "VOC": "person addressed",
}

# The parts into which parsing experiments divide the Wall Street Journal's sections.
WSJ_SECTIONS = {"Training": "2–21", "Development": "22", "Test": "23"}


class Layer(StrEnum):
    TAGS = "Parts of speech"
    PHRASES = "Phrases"
    FUNCTIONS = "Function tags"
    EMPTIES = "Empty elements"


_MEANINGS = {
    Layer.TAGS: WORD_TAGS | PUNCTUATION_TAGS,
    Layer.PHRASES: PHRASES,
    Layer.FUNCTIONS: FUNCTIONS,
    Layer.EMPTIES: {EMPTY: "understood, not said"},
}


def meaning(layer: Layer, label: str) -> str | None:
    return _MEANINGS[layer].get(label)


def labels_by_layer(tree: Tree) -> dict[Layer, dict[str, list[Path]]]:
    """For each layer, the labels that the tree has, with the nodes that carry them."""
    found: dict[Layer, dict[str, list[Path]]] = {layer: defaultdict(list) for layer in Layer}
    for path, node in nodes(tree):
        if isinstance(node, str) or not node.label():
            continue
        label = node.label()
        if is_tag(node):
            found[Layer.EMPTIES if label == EMPTY else Layer.TAGS][label].append(path)
            continue
        found[Layer.PHRASES][category(label)].append(path)
        for function in re.findall(r"(?<=.)-([A-Z]+)", label):
            found[Layer.FUNCTIONS][function].append(path)
    return found
