"""The textbook's formulas, written apart from the engines, to check them against."""

from collections import Counter
from itertools import product


def padded_ngrams(words, n):
    tokens = ["<s>"] * (n - 1) + [*words, "</s>"]
    return [tuple(tokens[i : i + n]) for i in range(len(words) + 1)]


class Model:
    """P(last word | the others) for a tuple of words."""

    def __init__(self, corpus, n, method, k=1):
        self.n, self.method, self.k = n, method, k
        self.grams = Counter(gram for words in corpus for gram in padded_ngrams(words, n))
        self.count = Counter(gram[i:] for gram in self.grams.elements() for i in range(n))
        self.vocabulary = sorted({gram[-1] for gram in self.grams} | {"<unk>"})
        self.with_count = Counter(self.grams.values())
        contexts = {gram[:-1] for gram in self.grams}
        self.with_count[0] = len(contexts) * len(self.vocabulary) - len(self.grams)

    def row(self, context):
        return [self.count[(*context, word)] for word in self.vocabulary]

    def ngrams(self, words):
        return padded_ngrams([w if w in self.vocabulary else "<unk>" for w in words], self.n)

    def c_star(self, c):
        return (c + 1) * self.with_count[c + 1] / self.with_count[c]

    def count_used(self, c):
        return self.c_star(c) if c < 6 and 0 < self.c_star(c) < c else c

    def p(self, gram):
        c, row = self.count[gram], self.row(gram[:-1])
        N, V, Z = sum(row), len(row), row.count(0)
        if self.method == "none":
            return c / N if N else 0
        if self.method == "add-k":
            return (c + self.k) / (N + self.k * V)
        if self.method == "back-off":
            return self.backed_off(gram)
        if not N:
            return 1 / V
        if self.method == "witten-bell":
            return (c or (V - Z) / Z) / (N + V - Z)
        kept = sum(self.count_used(seen) for seen in row if seen)
        N += kept == N
        return self.count_used(c) / N if c else (1 - kept / N) / Z

    def backed_off(self, gram):
        c, row = self.count[gram], self.row(gram[:-1])
        if len(gram) == 1:
            return (c + 1) / (sum(row) + len(row))
        if c:
            return (c - 0.75) / sum(row)
        left = 1 - sum((seen - 0.75) / sum(row) for seen in row if seen)
        unseen = [(*gram[1:-1], word) for word, seen in zip(self.vocabulary, row) if not seen]
        return left * self.backed_off(gram[1:]) / sum(map(self.backed_off, unseen))


def chunks_of(tags):
    """Every span that is one whole chunk, found by trying them all."""
    tags = ["O", *tags, "O"]
    found = []
    for start, end in product(range(1, len(tags)), repeat=2):
        label = tags[start][2:]
        inside = f"I-{label}"
        begins = label and (tags[start][0] == "B" or tags[start - 1][2:] != label)
        runs_on = start < end and all(tag == inside for tag in tags[start + 1 : end])
        if begins and runs_on and tags[end] != inside:
            found.append((label, start - 1, end - 1))
    return found


def chunk_figures(gold, test):
    """Precision, recall, F1 and tag accuracy, as percentages."""
    wanted, found = (
        {(n, chunk) for n, tags in enumerate(side) for chunk in chunks_of(tags)}
        for side in (gold, test)
    )
    p = 100 * len(wanted & found) / (len(found) or 1)
    r = 100 * len(wanted & found) / (len(wanted) or 1)
    right = [a == b for pair in zip(gold, test) for a, b in zip(*pair)]
    return [p, r, 2 * p * r / (p + r or 1), 100 * sum(right) / len(right)]
