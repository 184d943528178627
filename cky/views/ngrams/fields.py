"""The text and the settings that the n-gram views share."""

from functools import partial

from cky import limits
from cky.scene.setting import Setting
from cky.scene.view import Field, Inputs
from cky.sequence.ngram_files import read_counts
from cky.sequence.ngrams import NgramCounts
from cky.sequence.smoothing import Smoothing

TEXT = Field(
    "text", "Text, or a table of counts", file="small-text.txt", upload=limits.CORPUS_BYTES
)
SMOOTHING = Setting(
    "smoothing",
    "Smoothing",
    Smoothing.ADD_K,
    {
        Smoothing.NONE: "No smoothing",
        Smoothing.ADD_K: "Add-k",
        Smoothing.WITTEN_BELL: "Witten-Bell",
        Smoothing.GOOD_TURING: "Good-Turing",
        Smoothing.BACK_OFF: "Back-off",
    },
)
K = Setting("k", "k of add-k", 1.0, bounds=(0.0001, 100))
ORDER = Setting("n", "N-gram length", 2, {2: "Bigrams", 3: "Trigrams"})


def has_table(inputs: Inputs) -> bool:
    """Is the text a table of counts? A text with no directive need not be counted to tell."""
    return "%vocabulary" in inputs.text(TEXT) and training_counts(inputs).is_excerpt


def training_counts(inputs: Inputs) -> NgramCounts:
    inputs.progress(0, "Counting")
    return inputs.read(TEXT, partial(read_counts, order=inputs[ORDER]))
