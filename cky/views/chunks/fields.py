"""The text that the chunk views share."""

from cky import limits
from cky.scene.view import Field

GOLD_CHUNKS = Field(
    "chunked",
    "Gold chunks",
    "[NP I/PRP] [VP ate/VBD] [NP the/DT spaghetti/NN] [PP with/IN] [NP meatballs/NNS] ./.",
    lines=10,
    upload=limits.CORPUS_BYTES,
)
