"""The options of a question with one right answer."""

import random
from collections.abc import Mapping

from cky.scene.question import Choose, Option


def one_of(prompt: str, right: str, wrong: Mapping[str, str]) -> Choose:
    """`wrong` says why each other option is wrong. The prompt fixes their order."""
    options = [Option(text, why=why) for text, why in wrong.items() if text != right]
    options.append(Option(right, right=True))
    random.Random(prompt).shuffle(options)
    return Choose(options)
