"""What a student sees of a scene, read from the data that the player gets.

`Shown(scene, n)` is the stage at step n. `equations` finds the arithmetic in a text and redoes it.
"""

import math
import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

from cky.player.payload import payload
from cky.scene.markup import plain
from cky.teaching.lessons import load_course
from cky.teaching.workspace import Workspace

COURSE = load_course().lessons


def scene_of(view, settings=None, **inputs):
    return Workspace(view, inputs, settings or {}).scene()


def lesson_scene(name, settings=None, **inputs):
    """The lesson as it opens, or after these changes. An input may be a pair (old, new)."""
    work = COURSE[name].work
    texts = dict(work.inputs)
    for input_name, text in inputs.items():
        if isinstance(text, tuple):
            [known] = [f for f in work.spec.fields if f.name == input_name]
            before = work.view_inputs().text(known)
            assert text[0] in before
            text = before.replace(*text)
        texts[input_name] = text
    return Workspace(work.view, texts, {**work.settings, **(settings or {})}).scene()


def captions(scene):
    return [plain(step.caption) for step in scene.steps]


def tries(*names):
    """Marks the test that does what these lessons say to try. Every lesson must have one."""
    assert set(names) <= set(COURSE)
    return lambda test: test


@dataclass
class Element:
    tag: str
    attributes: dict
    children: list = field(default_factory=list)

    @property
    def parts(self):
        return self.attributes.get("data-p", "").split()

    @property
    def classes(self):
        return (self.attributes.get("class") or "").split()

    def walk(self):
        yield self
        for child in self.children:
            if isinstance(child, Element):
                yield from child.walk()

    def find(self, selector):
        """The elements that match "td", ".entry" or "g.leaf.node"."""
        tag, *classes = selector.split(".")
        return [e for e in self.walk() if tag in ("", e.tag) and set(classes) <= set(e.classes)]

    @property
    def text(self):
        pieces = [child if isinstance(child, str) else child.text for child in self.children]
        return " ".join(" ".join(pieces).split())

    @property
    def rows(self):
        """The texts of a table's cells, headings included."""
        return [[cell.text for cell in row.children] for row in self.find("tr")]


class _Reader(HTMLParser):
    def __init__(self):
        super().__init__()
        self.open = [Element("div", {})]

    def handle_starttag(self, tag, attributes):
        element = Element(tag, dict(attributes))
        self.open[-1].children.append(element)
        self.open.append(element)

    def handle_endtag(self, tag):
        self.open.pop()

    def handle_data(self, text):
        self.open[-1].children.append(text)


def read_html(html):
    reader = _Reader()
    reader.feed(html)
    return reader.open[0]


def drawn_words(element):
    """For each tree drawing in the element, its words from left to right. An ε is no word."""
    found = []
    for drawing in element.find("svg.drawing"):
        texts = [text for leaf in drawing.find("g.node.leaf") for text in leaf.find("text")]
        texts.sort(key=lambda text: float(text.attributes["x"]))
        if texts:
            found.append([text.text for text in texts if text.text != "ε"])
    return found


class Shown:
    """The stage at a step, given by its number or by words of its caption."""

    def __init__(self, scene, step=-1):
        if isinstance(step, str):
            matches = [n for n, caption in enumerate(captions(scene)) if step in caption]
            assert matches, f"no caption has {step!r}"
            step = matches[0]
        self.scene = scene
        self.number = range(len(scene.steps))[step]
        data = payload(scene)
        self._panels = {panel["name"]: panel for panel in data["panels"]}
        self._steps = data["steps"][: self.number + 1]
        self._shown, self._texts, self._drawings, self._struck, self._read = {}, {}, {}, set(), {}
        for earlier in self._steps:
            self._shown |= dict.fromkeys(earlier.get("hide", ()), False)
            self._shown |= dict.fromkeys(earlier.get("show", ()), True)
            self._texts |= earlier.get("text", {})
            self._drawings |= earlier.get("draw", {})
            self._struck.update(earlier.get("strike", ()))
        self.caption = plain(self._steps[-1]["caption"])

    def title(self, name):
        return self._texts.get(f"title-{name}", self._panels[name]["title"])

    def panel(self, name):
        """The panel's content as an `Element`, without what is hidden at this step."""
        if name not in self._read:
            self._read[name] = self._visible(self._content(name))
        return self._read[name]

    def marked(self, role, panel=None):
        """The texts of the visible parts that have this role, in the order of the page."""
        return self._texts_of(self._steps[-1]["marks"].get(role, ()), panel)

    def arrows(self, panel=None):
        """Each arrow as (role, text at its tail, text at its head). Both ends must be visible."""
        found = []
        for source, target, role in self._steps[-1].get("arrows", ()):
            tails, heads = self._texts_of([source], panel), self._texts_of([target], panel)
            assert tails and heads, f"an end of the arrow from {source} to {target} is hidden"
            found.append((role, tails[0], heads[0]))
        return found

    def struck(self, panel=None):
        return self._texts_of(self._struck, panel)

    def tinted(self, role):
        """The stretches of the caption in this role's colour."""
        return re.findall(f"\x01{role}\x02(.*?)\x03", self._steps[-1]["caption"])

    def opened(self, element):
        """What a click on the element opens."""
        return read_html(self.scene.drawings[int(element.attributes["data-open"])])

    def _texts_of(self, parts, panel):
        names = [panel] if panel else self._panels
        elements = [element for name in names for element in self.panel(name).walk()]
        chosen = [element for element in elements if set(element.parts) & set(parts)]
        return [element.text for element in chosen if element.text or element.tag != "g"]

    def _content(self, name):
        panel = self._panels[name]
        if "columns" in panel:
            rows = [Element("tr", {}, [Element("th", {}, [c]) for c in panel["columns"]])]
            for n, step in enumerate(self._steps):
                if "row" in step:
                    cells = [Element("td", {}, [cell]) for cell in step["row"]]
                    rows.append(Element("tr", {"data-p": f"row{n}"}, cells))
            return Element("table", {}, rows)
        if name in self._drawings:
            return read_html(self.scene.drawings[self._drawings[name]])
        return read_html(panel["html"])

    def _visible(self, element):
        own = element.parts[0] if element.parts else None
        if not self._shown.get(own, "later" not in element.classes):
            return Element(element.tag, {})
        if own in self._texts:
            return Element(element.tag, element.attributes, [self._texts[own]])
        children = [c if isinstance(c, str) else self._visible(c) for c in element.children]
        return Element(element.tag, element.attributes, children)


_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
NUMBER = r"−?(?:∞|\d+(?:,\d{3})*(?:\.\d+)?(?:e-?\d+)?)"
_FREE_NUMBER = rf"(?<![\w.\[,/]){NUMBER}(?![\w\]]|[.,]\d)"


def _plain_numbers(text):
    """2.16 × 10⁻⁵ becomes 2.16e-5. Quoted words and spans go, as they may look like numbers."""
    text = re.sub(r"“[^”]*”|\[\d+,\d+\]", "_", plain(text))
    return re.sub("(?<=\\d) × 10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)", lambda m: "e" + m[1].translate(_LOWERED), text)


def _value(text):
    return float(text.replace(",", "").replace("−", "-").replace("∞", "inf"))


def numbers(text):
    """The numbers in a text, as floats."""
    return [_value(number) for number in re.findall(_FREE_NUMBER, _plain_numbers(text))]


@dataclass
class Equation:
    text: str
    operands: list
    computed: float
    stated: float
    slack: float  # how far rounding of the printed numbers can move the two apart

    @property
    def holds(self):
        return self.computed == self.stated or abs(self.computed - self.stated) <= self.slack


def equations(text):
    """Each "a × b + c = d" or "a/b = d%" in a text. A name may stand before each number."""
    found = []
    for clause in re.split(r"[.;:,?](?: |$)", _plain_numbers(text)):
        sides = re.split(" [=≈] ", clause)
        for left, right in zip(sides, sides[1:]):
            tokens = _trailing_expression(left)
            result = re.match(rf"({NUMBER})(%?)(?![\d.,]*(?: [+−×÷] |/))", right)
            if result and len(tokens) > 2:
                found.append(_equation(f"{left} = {result[0]}", tokens, *result.groups()))
    return found


def _trailing_expression(text):
    """The numbers, signs and brackets of the arithmetic with which the text ends."""
    text = re.sub(r"(?<=\d)/(?=\d)", " ÷ ", re.sub(r"\w\([^()]*\)", "_", text))
    pieces = re.split(r" ([+−×÷]) ", text)
    tokens = []
    for k in range(len(pieces) - 1, -1, -2):
        term = re.search(rf"(\(*)({_FREE_NUMBER})(\)*)$", pieces[k].rstrip("%"))
        if not term:
            return tokens[1:] if tokens.count("(") == tokens.count(")") else []
        opening = re.match(r"\(*", pieces[k])[0] or term[1]
        tokens[:0] = [*pieces[max(k - 1, 0) : k], *opening, term[2], *term[3]]
    while tokens.count("(") > tokens.count(")"):
        tokens.remove("(")
    return tokens if tokens.count("(") == tokens.count(")") else []


def _rounding(number):
    """Half a unit in the last printed place. Fewer than three digits are taken to be exact."""
    mantissa, _, exponent = number.partition("e")
    if len(re.sub(r"\D", "", mantissa).lstrip("0")) < 3 or not re.search("[.e]", number):
        return 0.0
    return 0.5 * 10.0 ** (int(exponent or 0) - len(mantissa.partition(".")[2]))


def _equation(text, tokens, result, per_cent):
    places = [k for k, token in enumerate(tokens) if re.fullmatch(NUMBER, token)]
    exact = [_value(token) if k in places else token for k, token in enumerate(tokens)]
    scale = 100 if per_cent and "%" not in text[:-1] else 1
    computed = scale * _evaluate(exact[::-1])
    slack = 0.0
    for k in places:
        moved = [*exact[:k], exact[k] + _rounding(tokens[k]), *exact[k + 1 :]]
        slack += abs(scale * _evaluate(moved[::-1]) - computed)
    stated = _value(result)
    if stated and math.isfinite(stated):  # a result has three digits at least; zeros may be dropped
        third_digit = 0.5 * 10.0 ** (math.floor(math.log10(abs(stated))) - 2)
        slack += 0.05 if per_cent else _rounding(result) or third_digit
    return Equation(text, [exact[k] for k in places], computed, stated, 1.01 * slack + 1e-300)


def _evaluate(stack):
    """Sums of products, from a stack of tokens whose top is the first."""

    def factor():
        token = stack.pop()
        if token != "(":
            return token
        inner = _evaluate(stack)
        stack.pop()
        return inner

    def product():
        value = factor()
        while stack and stack[-1] in ("×", "÷"):
            sign, other = stack.pop(), factor()
            value = value * other if sign == "×" else value / other if other else math.nan
        return value

    value = product()
    while stack and stack[-1] in ("+", "−"):
        sign = 1 if stack.pop() == "+" else -1
        value += sign * product()
    return value


def checked_equations(scene):
    """The equations of all captions and recaps, which must hold."""
    texts = [n.caption for step in scene.steps for n in (step, *step.recaps.values())]
    found = [equation for text in texts for equation in equations(text)]
    assert [equation for equation in found if not equation.holds] == []
    return found
