// The copy of a text that lies under its text box, with line numbers, colours and lit rules.
// The server sends each line of a grammar cut into chunks, and each chunk into [text, kind, parts].
// A text box can neither wrap before a "|" nor keep right-to-left words in the order of their rule.
// The copy can, and does so while nobody is typing. While somebody is, the two wrap alike.

const EDITOR_FITTED_LINES = 200; // a longer grammar is not wrapped while it is typed
const EDITOR_FEWEST_COLUMNS = 20;
const EDITOR_TRIED_WIDTHS = 24;
const EDITOR_RULE_OR_TREE = /->|→|::=|[|(]/;
const EDITOR_RIGHT_TO_LEFT = "\\u0590-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc";
const EDITOR_RIGHT_TO_LEFT_WORD = new RegExp(
  `([${EDITOR_RIGHT_TO_LEFT}](?:[-_.]?[${EDITOR_RIGHT_TO_LEFT}\\u200c\\u200d\\d])*)`,
);

function editorNode(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

class EditorCopy {
  node = editorNode("div", { className: "lines", ariaHidden: "true" });
  rows = []; // the text and chunks of each line that is drawn
  known = new Map(); // the chunks of the lines that the server last read, by their text
  lit = new Set();

  // Draws the text. Only the lines that differ from the last drawing are made anew.
  draw(text, data) {
    const isRead = text === data.text;
    const lines = text.split("\n");
    if (isRead) this.known = new Map(lines.map((line, k) => [line, data.colours?.[k]]));
    const rows = lines.map((line, k) => ({ line, chunks: isRead ? data.colours?.[k] : this.known.get(line) }));
    const same = (a, b) => a.line === b.line && a.chunks === b.chunks;
    const shared = Math.min(rows.length, this.rows.length);
    let head = 0;
    let tail = 0;
    while (head < shared && same(rows[head], this.rows[head])) head++;
    while (head + tail < shared && same(rows.at(-1 - tail), this.rows.at(-1 - tail))) tail++;

    const old = [...this.node.children];
    const fresh = document.createDocumentFragment();
    for (const row of rows.slice(head, rows.length - tail)) fresh.append(this.lineNode(row));
    for (const node of old.slice(head, old.length - tail)) node.remove();
    this.node.insertBefore(fresh, old[old.length - tail] ?? null);
    this.node.parentNode.style.setProperty("--digits", Math.max(2, String(lines.length).length));
    this.rows = rows;
    this.parted = [...this.node.querySelectorAll("[data-rules]")];
    this.light(this.lit);
  }

  lineNode({ line, chunks }) {
    const ordered = (text) => {
      const pieces = EDITOR_RULE_OR_TREE.test(line) ? text.split(EDITOR_RIGHT_TO_LEFT_WORD) : [text];
      return pieces.map((piece, k) => (k % 2 ? editorNode("bdi", {}, piece) : piece));
    };
    const pieceNode = ([text, kind, parts]) => {
      const node = editorNode("span", { className: kind ? `as-${kind}` : "" }, ...ordered(text));
      if (parts) node.dataset.rules = parts;
      return node;
    };
    if (!chunks?.length) return editorNode("div", {}, ...ordered(line));
    const chunkNode = (pieces) => editorNode("span", { className: "editor-chunk" }, ...pieces.map(pieceNode));
    return editorNode("div", { className: "read" }, ...chunks.map(chunkNode));
  }

  // Wraps the box and the copy at a width that parts no rule from its weight, or else not at all.
  fitWrapping() {
    const sheet = this.node.parentNode;
    const weights = [...this.node.querySelectorAll(".as-weight")];
    const rules = weights.map((weight) => [...weight.parentNode.querySelectorAll("[class^=as-]")]);
    const isWhole = (pieces) => {
      const [first, last] = [pieces[0], pieces.at(-1)].map((piece) => piece.getBoundingClientRect());
      return Math.max(first.bottom - last.top, last.bottom - first.top) < 1.5 * this.rowHeight;
    };
    const fits = (columns) => {
      sheet.style.setProperty("--columns", (this.columns = columns));
      return rules.every(isWhole);
    };
    const canWrap = sheet.classList.toggle("wraps", this.rows.length <= EDITOR_FITTED_LINES);
    if (!canWrap) return;
    const widest = this.widestColumns();
    const narrower = Array.from({ length: EDITOR_TRIED_WIDTHS }, (_, k) => widest - k);
    const kept = widest === this.widest ? [this.columns] : []; // so that the text stays put while it can
    this.widest = widest;
    sheet.classList.toggle("wraps", [...kept, ...narrower.filter((n) => n >= EDITOR_FEWEST_COLUMNS)].some(fits));
  }

  get rowHeight() {
    return parseFloat(getComputedStyle(this.node).lineHeight);
  }

  get hasWrapped() {
    return this.node.offsetHeight > (this.rows.length + 1) * this.rowHeight;
  }

  widestColumns() {
    const ruler = editorNode("div", { style: "position: absolute; width: 10ch" });
    this.node.after(ruler);
    const column = ruler.getBoundingClientRect().width / 10;
    ruler.remove();
    return Math.floor((this.node.clientWidth - parseFloat(getComputedStyle(this.node).paddingLeft)) / column) - 1;
  }

  markBad(numbers) {
    for (const node of this.node.querySelectorAll(".bad")) node.classList.remove("bad");
    for (const number of numbers) this.node.children[number - 1]?.classList.add("bad");
  }

  // Lights the pieces of these rules, and returns them.
  light(parts) {
    this.lit = new Set(parts);
    const isLit = (node) => node.dataset.rules.split(" ").some((part) => this.lit.has(part));
    return this.parted.filter((node) => node.classList.toggle("lit", this.lit.size > 0 && isLit(node)));
  }

  // The offset in the text that is drawn nearest to a point of the window.
  offsetAt(x, y) {
    const lines = [...this.node.children];
    const found = lines.findIndex((line) => line.getBoundingClientRect().bottom > y);
    const index = found < 0 ? lines.length - 1 : found;
    const start = this.rows.slice(0, index).reduce((sum, row) => sum + row.line.length + 1, 0);
    if (found < 0) return start + this.rows[index].line.length;
    let best = { offset: start, distance: Infinity };
    this.characterBoxes(lines[index]).forEach((box, k) => {
      const rowsAway = Math.abs((box.top + box.bottom) / 2 - y);
      for (const [edge, offset] of [[box.left, start + k], [box.right, start + k + 1]]) {
        const distance = 1000 * Math.round(rowsAway / box.height) + Math.abs(edge - x);
        if (distance < best.distance) best = { offset, distance };
      }
    });
    return best.offset;
  }

  // Where the character before an offset is drawn, or the line if it has none.
  boxAt(offset) {
    let index = 0;
    while (offset > this.rows[index].line.length) offset -= this.rows[index++].line.length + 1;
    const line = this.node.children[index];
    return this.characterBoxes(line)[Math.max(0, offset - 1)] ?? new DOMRect(0, line.getBoundingClientRect().top);
  }

  characterBoxes(line) {
    const boxes = [];
    const range = new Range();
    const texts = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      for (let k = 0; k < texts.currentNode.length; k++) {
        range.setStart(texts.currentNode, k);
        range.setEnd(texts.currentNode, k + 1);
        boxes.push(range.getBoundingClientRect());
      }
    }
    return boxes;
  }
}
