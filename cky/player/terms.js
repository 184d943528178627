// Explains the terms of a glossary (see cky/teaching/glossary.py) on hover, tap or focus.
// A host that gives the player a `glossary` has them explained in captions too.

const NO_TERMS_IN = "a, button, label, summary, select, textarea, code, svg, [contenteditable], .term-tip";
const SAMPLED_CAPTIONS = 40;
const COMMON_TERM_SHARE = 0.25; // of the captions
const TIP_MARGIN = 8;
const TIP_LINGERS_MS = 150; // so that the pointer can cross from a term to its tip

// Finds whole words, the longest first. A spelling with a capital counts only in its own case.
class TermFinder {
  static made = new WeakMap();

  static of(glossary) {
    if (!this.made.has(glossary)) this.made.set(glossary, new TermFinder(glossary));
    return this.made.get(glossary);
  }

  constructor(glossary) {
    this.terms = new Map(glossary.flatMap((term) => term.spellings.map((spelling) => [spelling, term])));
    this.lengths = new Map(); // of the spellings that begin with a word, longest first
    for (const spelling of [...this.terms.keys()].sort((a, b) => b.length - a.length)) {
      const first = spelling.toLowerCase().match(/^[\p{L}\p{N}]+/u)?.[0];
      this.lengths.set(first, (this.lengths.get(first) ?? new Set()).add(spelling.length));
    }
  }

  // The first use of each term outside quotes, as a map from the term to [start, end].
  firstUses(text) {
    const uses = new Map();
    const quoteOrWord = /“[^”]*”|(?<![\p{L}\p{N}])'[^'\s]+'|(?<![\p{L}\p{N}_'’-])[\p{L}\p{N}]+/gu;
    for (let word; (word = quoteOrWord.exec(text)); ) {
      const [term, end] = this.termAt(text, word.index, word[0]);
      if (!term) continue;
      if (!uses.has(term)) uses.set(term, [word.index, end]);
      quoteOrWord.lastIndex = end;
    }
    return uses;
  }

  // A letter before a bracket, as in P(w), is a function and no category.
  termAt(text, start, word) {
    for (const length of this.lengths.get(word.toLowerCase()) ?? []) {
      const written = text.slice(start, start + length);
      const term = this.terms.get(written) ?? this.terms.get(written.toLowerCase());
      if (term && !/[\p{L}\p{N}_(-]/u.test(text.charAt(start + length))) return [term, start + written.length];
    }
    return [];
  }
}

// The one tooltip. As a popover it lies above all else, in full screen too.
class TermTip {
  show(mark, term) {
    this.hide();
    this.node ??= this.build();
    this.node.replaceChildren(make("b", "", term.name), " ", term.definition);
    const root = mark.getRootNode();
    (mark.closest(".player, dialog") ?? root.body ?? root).append(this.node);
    this.mark = mark;
    mark.setAttribute("aria-describedby", this.node.id);
    this.node.showPopover?.();
    this.place();
    this.watch();
  }

  build() {
    const node = Object.assign(make("div", "term-tip"), { id: "term-tip", popover: "manual", dir: "auto" });
    node.setAttribute("role", "tooltip");
    node.onpointerenter = () => clearTimeout(this.timer);
    node.onpointerleave = (event) => this.left(event);
    return node;
  }

  // Above the term if there is room, as the controls lie below a caption.
  place() {
    const term = this.mark.getBoundingClientRect();
    const { width, height } = this.node.getBoundingClientRect();
    const within = (at, size, room) => Math.max(TIP_MARGIN, Math.min(at, room - size - TIP_MARGIN));
    const above = term.top - height - TIP_MARGIN / 2;
    const top = above >= TIP_MARGIN ? above : term.bottom + TIP_MARGIN / 2;
    this.node.style.left = `${within(term.left, width, document.documentElement.clientWidth)}px`;
    this.node.style.top = `${within(top, height, innerHeight)}px`;
  }

  // The tip follows its term as the page scrolls, and goes when the term does.
  watch() {
    this.frame = requestAnimationFrame(() => {
      if (!this.mark.getClientRects().length) return this.hide();
      this.place();
      this.watch();
    });
  }

  // A finger leaves as soon as it has tapped, and its tip stays.
  left(event) {
    clearTimeout(this.timer);
    if (event.pointerType !== "touch") this.timer = setTimeout(() => this.hide(), TIP_LINGERS_MS);
  }

  hide() {
    clearTimeout(this.timer);
    cancelAnimationFrame(this.frame);
    this.mark?.removeAttribute("aria-describedby");
    this.node?.remove();
    this.mark = null;
  }

  // Esc closes an open tip and does nothing else. These listeners come before any player's.
  listen() {
    const escape = (event) => {
      if (event.key !== "Escape" || !this.mark) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      this.hide();
    };
    const pressElsewhere = (event) => {
      const path = event.composedPath();
      if (this.mark && !path.includes(this.mark) && !path.includes(this.node)) this.hide();
    };
    addEventListener("keydown", escape, true);
    addEventListener("pointerdown", pressElsewhere, true);
  }
}

const TERM_TIP = new TermTip();
TERM_TIP.listen();

function termMark(term) {
  const mark = make("span", "glossary-term");
  const show = () => TERM_TIP.show(mark, term);
  mark.tabIndex = 0;
  mark.onfocus = show;
  mark.onblur = () => TERM_TIP.mark === mark && TERM_TIP.hide();
  // A caption that changes under a resting pointer opens no tip.
  mark.onpointermove = (event) => (event.movementX || event.movementY) && TERM_TIP.mark !== mark && show();
  mark.onpointerenter = () => TERM_TIP.mark === mark && clearTimeout(TERM_TIP.timer);
  mark.onpointerleave = (event) => TERM_TIP.mark === mark && TERM_TIP.left(event);
  mark.onclick = (event) => {
    event.stopPropagation();
    show();
  };
  return mark;
}

// The text nodes that may hold terms, each with its place in the text that they make together.
function proseOf(node) {
  const walker = document.createTreeWalker(node, NodeFilter.SHOW_TEXT);
  const pieces = [];
  let text = "";
  let lastBlock;
  while (walker.nextNode()) {
    const piece = walker.currentNode;
    const block = piece.parentElement?.closest("p, div, li, dd, td, h1, h2, h3");
    const skipped = piece.parentElement?.closest(NO_TERMS_IN);
    if (skipped || block !== lastBlock) text += "\n";
    lastBlock = block;
    if (skipped) continue;
    pieces.push([piece, text.length]);
    text += piece.data;
  }
  return { pieces, text };
}

// Marks the first use of each wanted term in a node's text. A second call changes nothing.
export function explainTerms(node, glossary, wanted = () => true) {
  if (!node || !glossary) return;
  const { pieces, text } = proseOf(node);
  const uses = [...TermFinder.of(glossary).firstUses(text)].filter(([term]) => wanted(term));
  for (const [term, [start, end]] of uses.reverse()) {
    const [piece, offset] = pieces.findLast(([, offset]) => offset <= start);
    if (end > offset + piece.length || piece.parentElement?.matches(".glossary-term")) continue;
    const word = piece.splitText(start - offset);
    word.splitText(end - start);
    const mark = termMark(term);
    word.replaceWith(mark);
    mark.append(word);
  }
}

// The terms that many of a scene's captions use, each with the first step known to use it.
function commonTerms(steps, glossary) {
  const worded = [...steps.keys()].filter((n) => !steps[n].unworded);
  const stride = Math.ceil(worded.length / SAMPLED_CAPTIONS);
  const sample = worded.filter((_, k) => k < SAMPLED_CAPTIONS || k % stride === 0);
  const stepsUsing = new Map();
  for (const n of sample) {
    const text = make("p", "", ...captionNodes(steps[n].caption)).textContent;
    for (const term of TermFinder.of(glossary).firstUses(text).keys()) {
      stepsUsing.set(term, [...(stepsUsing.get(term) ?? []), n]);
    }
  }
  const many = Math.max(2, COMMON_TERM_SHARE * sample.length);
  return new Map([...stepsUsing].filter(([, used]) => used.length > many).map(([term, used]) => [term, used[0]]));
}

EXTENSIONS.push({
  // A focused term goes with its caption, and the keys must still reach the player.
  leaving(player) {
    if (player.caption.querySelector(".glossary-term:focus")) player.caption.focus({ preventScroll: true });
  },

  shown(player) {
    const { glossary } = player.host;
    if (!glossary || player.caption.querySelector(".glossary-term")) return;
    player.commonTerms ??= commonTerms(player.steps, glossary);
    explainTerms(player.caption, glossary, (term) => player.at <= (player.commonTerms.get(term) ?? Infinity));
  },
});
