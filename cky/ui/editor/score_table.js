// Arc scores as a table of words and numbers. Each edit is written into the text box, which sends it.

const EDITOR_BLANK_CELL = "?"; // keeps a cell's place in the text
const EDITOR_ROW_MOVES = { ArrowUp: -1, ArrowDown: 1, Enter: 1 };

class ScoreEditor extends TextEditor {
  wantsText = false;
  table = null; // the words, the rows' names and cells, and the comments, all as typed
  tableText = null; // the text that the table stands for

  constructor(data, onText) {
    super(data, onText);
    this.switch = editorNode("button", { type: "button", onclick: () => this.toggle() });
    this.add = editorNode("button", { type: "button", onclick: () => this.addWord() }, "Add a word");
    this.grid = editorNode("table", { ariaLabel: data.label });
    this.gridFrame = editorNode("div", { className: "editor-grid" }, this.grid);
    this.frame.after(this.gridFrame, editorNode("div", { className: "editor-buttons" }, this.add, this.switch));
    this.watchTyping(this.grid, () => this.write());
    this.grid.addEventListener("keydown", (event) => this.moveInColumn(event));
  }

  get showsTable() {
    return !this.wantsText && this.table !== null;
  }

  draw() {
    const { box, data } = this;
    if (box.value === data.text && data.text !== this.tableText) {
      this.table = structuredClone(data.table);
      this.tableText = data.text;
      if (this.hasFocus) this.wantsText = true; // the box stays while it is typed in
      if (this.table) this.drawTable();
    }
    this.frame.hidden = this.showsTable;
    this.gridFrame.hidden = this.add.hidden = !this.showsTable;
    this.add.disabled = this.table?.words.length >= data.mostWords;
    this.switch.textContent = this.showsTable ? "Edit as text" : "Edit as a table";
    this.switch.disabled = this.table === null;
    super.draw();
  }

  toggle() {
    this.wantsText = this.showsTable;
    this.draw();
  }

  drawTable() {
    const { words, rows } = this.table;
    const field = (values, index) => {
      const input = editorNode("input", { value: values[index], spellcheck: false, autocomplete: "off" });
      input.setAttribute("autocapitalize", "off");
      input.onfocus = () => input.select();
      input.oninput = () => (values[index] = input.value.trim().replace(/\s+/g, "_") || EDITOR_BLANK_CELL);
      return input;
    };
    const rowNode = (cells, head) => {
      const remove = editorNode("button", { type: "button", onclick: () => this.removeWord(head) }, "×");
      const scores = cells.map((_, k) => editorNode("td", {}, k + 1 === head ? "–" : field(cells, k)));
      const last = editorNode("td", {}, head > 0 && words.length > 1 ? remove : "");
      return editorNode("tr", {}, editorNode("th", { scope: "row" }), ...scores, last);
    };
    const headings = words.map((_, k) => editorNode("th", { scope: "col" }, field(words, k)));
    const top = editorNode("tr", {}, editorNode("td"), ...headings, editorNode("td"));
    this.grid.replaceChildren(top, ...rows.map(rowNode));
    this.nameCells();
  }

  // Rows, cells and buttons are named after the words, and columns are as wide as their text.
  nameCells() {
    const { root, words } = this.table;
    const [top, ...rows] = this.grid.rows;
    top.querySelectorAll("input").forEach((input, k) => (input.ariaLabel = `Word ${k + 1}`));
    [root, ...words].forEach((head, index) => {
      const [name, ...cells] = rows[index].cells;
      name.textContent = head;
      words.forEach((word, k) => cells[k].firstElementChild?.setAttribute("aria-label", `Arc from ${head} to ${word}`));
      const remove = rows[index].querySelector("button");
      if (remove) remove.ariaLabel = remove.title = `Remove ${head}`;
    });
    for (const input of this.grid.querySelectorAll("input")) input.style.minWidth = `${input.value.length + 1}ch`;
  }

  addWord() {
    const { words, rows } = this.table;
    words.push(`word${words.length + 1}`);
    for (const cells of rows) cells.push("0");
    rows.push(words.map((_, k) => (k + 1 === words.length ? "-" : "0")));
    this.reshaped();
    this.grid.rows[0].cells[words.length].firstChild.focus();
  }

  removeWord(position) {
    const { words, rows } = this.table;
    rows.splice(position, 1);
    for (const cells of [words, ...rows]) cells.splice(position - 1, 1);
    this.reshaped();
    this.add.focus();
  }

  reshaped() {
    this.drawTable();
    this.write();
    this.finish();
  }

  write() {
    const { comments, root, words, rows } = this.table;
    const lines = [["", ...words], ...rows.map((cells, head) => [head ? words[head - 1] : root, ...cells])];
    const widths = lines[0].map((_, k) => Math.max(...lines.map((cells) => cells[k].length)));
    const aligned = (cell, k) => (k ? cell.padStart(widths[k]) : cell.padEnd(widths[k]));
    this.box.value = [...comments, ...lines.map((cells) => cells.map(aligned).join(" "))].join("\n");
    this.tableText = this.box.value;
    this.nameCells();
    this.typed();
  }

  moveInColumn(event) {
    const move = EDITOR_ROW_MOVES[event.key];
    const cell = event.target.closest("td, th");
    if (!move || event.isComposing || !event.target.matches("input")) return;
    event.preventDefault();
    const inputAt = (rows) => this.grid.rows[cell.parentNode.rowIndex + rows]?.cells[cell.cellIndex].firstElementChild;
    (inputAt(move) ?? inputAt(2 * move))?.focus(); // a word has no arc to itself
    if (event.key === "Enter") this.finish();
  }

  isHalfTyped(problem) {
    return this.showsTable ? this.isTyping : super.isHalfTyped(problem);
  }

  wording(problem) {
    return this.showsTable ? problem.text : super.wording(problem);
  }

  showProblems() {
    super.showProblems();
    const faulty = this.problems.children.length > 0 ? (this.data.table?.faulty ?? []) : [];
    for (const input of this.grid.querySelectorAll("td input")) {
      input.ariaInvalid = faulty.includes(input.value.trim() || EDITOR_BLANK_CELL);
    }
  }
}
