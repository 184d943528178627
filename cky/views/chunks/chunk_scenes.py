"""Chunks: as tags, from a tree, by patterns, and by taggers."""

from collections.abc import Mapping, Sequence

from cky import limits
from cky.errors import CkyError
from cky.learning.metrics import Tally
from cky.scene import scene as typed
from cky.scene.legacy import Scene
from cky.scene.markup import Html, el, join, row, table, tint
from cky.scene.step import Role
from cky.scene.tree_drawing import draw_tree, part
from cky.scene.view import Field, Inputs, View
from cky.sequence import chunk_taggers
from cky.sequence.chunk_files import read_chunked
from cky.sequence.chunk_patterns import apply_patterns, read_patterns
from cky.sequence.chunks import Chunked, base_chunks, chunk_scores, from_tree, to_chunks
from cky.support.wording import counted, quoted
from cky.views.treebanks.fields import TREE, plain_tree
from cky.views.treebanks.parseval import figures

CHUNKED = Field(
    "chunked",
    "Gold chunks",
    "[NP I/PRP] [VP ate/VBD] [NP the/DT spaghetti/NN] [PP with/IN] [NP meatballs/NNS] ./.",
    lines=10,
    upload=limits.CORPUS_BYTES,
)
PATTERNS = Field(
    "patterns", "Tag patterns", "NP: {<DT>?<NN.*>}\n    {<PRP>}\nVP: {<VB.*>+}\nPP: {<IN>}", lines=8
)
CORPUS = Field(
    "chunk_corpus", "Chunked sentences", file="small-chunks.txt", upload=limits.CORPUS_BYTES
)
SHOWN = 8


def bracketed(
    sentence: Chunked, bio: Sequence[str], gold: Sequence[str] | None = None, later: bool = False
) -> Html:
    """Chunks boxed, and ticked or crossed against `gold`. The one from word k is part "k{k}"."""
    chunks, wanted, pieces, k = {c.start: c for c in to_chunks(bio)}, to_chunks(gold or ()), [], 0
    while k < len(bio):
        end = chunks[k].end if k in chunks else k + 1
        tokens = [
            el(
                "span.token",
                sentence.words[i],
                el("small", sentence.tags[i].strip("_")),
                part=f"w{i}",
            )
            for i in range(k, end)
        ]
        if chunk := chunks.get(k):
            verdict = (
                ""
                if gold is None
                else el("b.t-new", " ✓")
                if chunk in wanted
                else el("b.t-rejected", " ✗")
            )
            wrong = ".m-rejected" * (gold is not None and chunk not in wanted)
            tokens = [
                el(
                    f"span.chunk{wrong}",
                    el("b", chunk.label, verdict, part=f"l{k}", later=later),
                    tokens,
                    part=f"k{k}",
                )
            ]
        pieces += tokens
        k = end
    return el("div.chunks", pieces)


def _tag_table(sentence: Chunked) -> Html:
    return table(
        ("Word", "Tag"),
        [
            row((word, el("b", tag, part=f"t{i}", later=True)), f"r{i}")
            for i, (word, tag) in enumerate(zip(sentence.words, sentence.bio))
        ],
    )


def tags(inputs: Inputs) -> typed.Scene:
    sentence = inputs.read(CHUNKED, read_chunked)[0]
    limits.check(len(sentence.words), limits.PARSED_WORDS, "The sentence", "words")
    scene, chunks = Scene("Chunks as tags"), to_chunks(sentence.bio)
    scene.step(
        "Chunks do not nest or overlap, so one tag for each word can say all that the brackets do."
    )
    reasons = {
        "B": "begins a chunk",
        "I": "is inside a chunk, and not its first word",
        "O": "is outside every chunk",
    }
    for i, (word, tag) in enumerate(zip(sentence.words, sentence.bio)):
        scene.step(
            f"{tint(Role.CURRENT, quoted(word))} {reasons[tag[0]]}: {tint(Role.NEW, tag)}.",
            show=[f"t{i}"],
            current=[f"w{i}"],
            new=[f"r{i}"],
        )
    for k, (label, start, end) in enumerate(chunks):
        back = sentence.bio[:end] + ("O",) * (len(sentence.bio) - end)
        text = "And back: " * (not k) + (
            f"{' '.join(sentence.bio[start:end])} is one chunk,"
            f" {tint(Role.NEW, f'[{label} ' + ' '.join(sentence.words[start:end]) + ']')}."
        )
        scene.step(
            text,
            draw={"chunks": scene.drawing(bracketed, sentence, back)},
            current=[f"k{start}", *(f"r{i}" for i in range(start, end))],
        )
    scene.panel("chunks", "Brackets", bracketed(sentence, sentence.bio), fit=False)
    scene.panel(
        "tags", "B begins, I is inside, O is outside", _tag_table(sentence), "side", fit=False
    )
    return scene.finish()


def from_a_tree(inputs: Inputs) -> typed.Scene:
    tree = plain_tree(inputs)
    sentence, scene = from_tree(tree), Scene("Base chunks")
    scene.step("A base chunk is the part of a phrase that has no other phrase in it.")
    for (label, start, end), path in base_chunks(tree):
        text, whole = (
            quoted(" ".join(sentence.words[start:end])),
            len(tree[path].leaves()) == end - start,
        )
        why = (
            "has no phrase inside, so all of it is a chunk"
            if whole
            else "keeps its own words, up to the first phrase inside it"
        )
        scene.step(
            f"This {tint(Role.CURRENT, label)} {why}: {tint(Role.NEW, text)}.",
            show=[f"l{start}"],
            current=[part(path), f"k{start}"],
        )
    scene.panel("chunks", "Chunks", bracketed(sentence, sentence.bio, later=True), "top", fit=False)
    scene.panel("tree", "Tree", draw_tree(tree))
    return scene.finish()


def _scores(sentences: Sequence[Chunked], tagged: Sequence[Sequence[str]]) -> tuple[Tally, float]:
    found = chunk_scores([s.bio for s in sentences], tagged)
    return Tally(found["correct"], found["found"], found["gold"]), found["accuracy"]


def _score_row(name: str, tally: Tally, accuracy: float, part: str, later: bool = False) -> Html:
    return row((name, *(f"{x:.1f}" for x in (*tally.figures().values(), accuracy))), part, later)


def _against_gold(sentences: Sequence[Chunked], tagged: Sequence[Sequence[str]]) -> Html:
    return join([bracketed(s, bio, s.bio) for s, bio in zip(sentences[:SHOWN], tagged)])


def patterns(inputs: Inputs) -> typed.Scene:
    sentences, rules = inputs.read(CHUNKED, read_chunked), inputs.read(PATTERNS, read_patterns)
    scene, rows = Scene("Tag patterns"), []
    gold = join([bracketed(s, s.bio) for s in sentences[:SHOWN]])
    scene.step(
        "These are the gold chunks. The patterns will look only at the parts of speech, one pattern"
        " after another."
    )
    results = apply_patterns(rules, sentences)
    for k, rule in enumerate(rules):
        inputs.progress(k / len(rules), f"Pattern {k + 1}")
        tagged = inputs.read(PATTERNS, lambda _: next(results))
        tally, accuracy = _scores(sentences, tagged)
        rows.append(_score_row(f"{rule.label}: {rule.text}", tally, accuracy, f"p{k}", later=True))
        scene.step(
            f"After {tint(Role.CURRENT, f'{rule.label}: {rule.text}')}: {figures(tally)}.",
            show=[f"p{k}"],
            current=[f"p{k}"],
            draw={"chunks": scene.drawing(_against_gold, sentences, tagged[:SHOWN])},
        )
    scene.panel(
        "chunks",
        "Chunks" + f": the first {SHOWN} sentences" * (len(sentences) > SHOWN),
        gold,
        share=1.3,
        fit=False,
    )
    scene.panel(
        "scores", "Scores so far", table(("Pattern", "P", "R", "F1", "Tags right"), rows), fit=False
    )
    return scene.finish()


def _comparison(sentence: Chunked, outputs: Mapping[str, Sequence[str]]) -> Html:
    return join(
        el("h2", "Gold"),
        bracketed(sentence, sentence.bio),
        [
            join(el("h2", name), bracketed(sentence, bio, sentence.bio))
            for name, bio in outputs.items()
        ],
    )


def taggers(inputs: Inputs) -> typed.Scene:
    sentences = inputs.read(CORPUS, read_chunked)
    train, test = [s for k, s in enumerate(sentences, 1) if k % 5], sentences[4::5]
    if not test:
        raise CkyError("Every fifth sentence is held out for testing, so at least five are needed.")
    trained = chunk_taggers.train(train, inputs.progress)
    outputs = {
        name: [tagger.tag(s.words, s.tags) for s in test]
        for name, tagger in (("Baseline", chunk_taggers.Baseline(train)), ("Perceptron", trained))
    }
    scene, rows = Scene("Chunk taggers"), []
    worst = sorted(
        range(len(test)),
        key=lambda k: -sum(_errors(test[k], tagged[k]) for tagged in outputs.values()),
    )

    def picture(k: int, names: Sequence[str]) -> dict[str, int]:
        return {
            "chunks": scene.drawing(
                _comparison, test[k], {name: outputs[name][k] for name in names}
            )
        }

    about = {
        "Baseline": "gives each word the usual chunk tag of its part of speech",
        "Perceptron": "also looks at the words, their neighbours and its own last tags",
    }
    for k, (name, tagged) in enumerate(outputs.items()):
        tally, accuracy = _scores(test, tagged)
        rows.append(_score_row(name, tally, accuracy, f"p{k}", later=True))
        text = (
            f"The {name.lower()} {about[name]}. On {counted(len(test), 'held-out sentence')}:"
            f" {figures(tally)}. It has {accuracy:.1f}% of the tags right."
        )
        scene.step(
            text, show=[f"p{k}"], current=[f"p{k}"], draw=picture(worst[0], list(outputs)[: k + 1])
        )
    each = [_scores([sentence], [bio]) for sentence, bio in zip(test, outputs["Baseline"])]
    flattered = [
        k for k, (tally, accuracy) in enumerate(each) if accuracy > tally.precision and tally.found
    ]
    for k in sorted(flattered, key=lambda k: each[k][0].precision - each[k][1])[:3]:
        tally, accuracy = each[k]
        text = (
            f"Here the baseline has {tint(Role.NEW, f'{accuracy:.0f}% of the tags')} right, but only"
            f" {tint(Role.REJECTED, f'{tally.correct} of its {tally.found} chunks')}. One wrong tag"
            " can spoil a whole chunk, so accuracy flatters."
        )
        scene.step(text, draw=picture(k, list(outputs)))
    scene.panel("chunks", "A held-out sentence", share=1.6, fit=False)
    scene.panel(
        "scores", "Scores", table(("Tagger", "P", "R", "F1", "Tags right"), rows), fit=False
    )
    scene.files["chunk-model.json"] = trained.text
    return scene.finish()


def _errors(sentence: Chunked, bio: Sequence[str]) -> int:
    return len(set(to_chunks(sentence.bio)) ^ set(to_chunks(bio)))


CHUNKS = (
    View(
        "bio",
        "Chunks",
        "Brackets and tags",
        "Flat phrases can be written as one tag for each word, which turns chunking into tagging.",
        tags,
        (CHUNKED,),
    ),
    View(
        "base-chunks",
        "Chunks",
        "From a tree",
        "Chunks are the lowest phrases of a tree, with all attachment left out.",
        from_a_tree,
        (TREE,),
    ),
    View(
        "patterns",
        "Chunks",
        "Tag patterns",
        "Regular expressions over parts of speech find chunks: {…} makes one, and }…{ cuts words"
        " out of one.",
        patterns,
        (PATTERNS, CHUNKED),
    ),
    View(
        "chunk-taggers",
        "Chunks",
        "Taggers",
        "Learn the tags from examples, and score whole chunks, not single tags.",
        taggers,
        (CORPUS,),
    ),
)
