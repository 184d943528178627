"""Feature templates, and the features that they make of an example.

An example is described by its attributes: {"w": "saw", "t": "VBD", ...}. A template picks some of
them, and makes a feature such as "w,t=saw VBD".
"""

from collections.abc import Iterable, Mapping
from operator import itemgetter
from typing import NamedTuple

Attributes = Mapping[str, str]


class Template(NamedTuple):
    pattern: str  # the feature's name, with %s for the value of each attribute
    attributes: tuple[str, ...]


def template(name: str, separator: str) -> Template:
    """The template "w,t", with the separator ",", has the pattern "w,t=%s %s"."""
    attributes = tuple(name.split(separator))
    slots = " ".join("%s" for _ in attributes)
    return Template(f"{name}={slots}", attributes)


class Templates:
    def __init__(self, templates: Iterable[Template]) -> None:
        self.each = list(templates)
        self.slots = [name for template in self.each for name in template.attributes]
        self._lines = "\n".join(template.pattern for template in self.each)
        self._values = itemgetter(*self.slots)

    def features(self, attributes: Attributes) -> list[str]:
        """A feature for each template. All patterns are filled at once, as the lines of a text."""
        return (self._lines % self._values(attributes)).split("\n")
