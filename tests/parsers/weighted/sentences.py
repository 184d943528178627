"""Short sentences that a random grammar accepts."""

import itertools

from tests.helpers import outcome

WORDS = [list(w) for n in range(1, 5) for w in itertools.product("ab", repeat=n)]


def parsed(grammar, longest=3):
    return [words for words in WORDS if len(words) <= longest and outcome(grammar, words).accepted]
