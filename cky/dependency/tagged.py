"""A sentence to be parsed, typed as word/TAG word/TAG."""

from cky.dependency.tree import DependencyTree
from cky.errors import CkyError
from cky.support.wording import listed, quoted

LISTED_UNTAGGED_WORDS = 3  # words without a tag that an error message lists


def read_tagged(text: str) -> DependencyTree:
    """The words and tags, with no arcs. A tag follows the last slash of its token."""
    words = []
    tags = []
    untagged = []
    for token in text.split():
        word, _, tag = token.rpartition("/")
        if word:
            words.append(word)
            tags.append(tag)
        else:
            untagged.append(quoted(tag))
    mend = "Give every word a tag, as in she/PRP slept/VBD."
    if untagged:
        raise CkyError(f"{mend} None on {listed(untagged, LISTED_UNTAGGED_WORDS)}.")
    if not words:
        raise CkyError(mend)
    return DependencyTree(tuple(words), tuple(tags))
