// A labelled text box that sends its text after a pause in typing, and lists the faults found in it.

const EDITOR_PAUSE = 250; // milliseconds until typing is sent
const EDITOR_PATIENCE = 2000; // milliseconds until a fault on the caret's line is shown
const EDITOR_LISTED_PROBLEMS = 3;
let editorCount = 0;

function createEditor(data, onText) {
  const editor = "table" in data ? new ScoreEditor(data, onText) : new TextEditor(data, onText);
  editor.show(data, false);
  return editor;
}

class TextEditor {
  sent = ""; // the text that the server has, or is about to have
  isComposing = false;
  isTyping = false;
  hasMoved = false; // did the last click make the text wrap anew?

  constructor(data, onText) {
    const id = `editor-${++editorCount}`;
    const isLine = data.rows === 1;
    this.onText = onText;
    this.box = editorNode(isLine ? "input" : "textarea", { id, spellcheck: false, autocomplete: "off" });
    this.box.setAttribute("autocapitalize", "off");
    this.box.setAttribute("aria-describedby", `${id}-problems`);
    this.label = editorNode("label", { htmlFor: id });
    this.head = editorNode("div", { className: "editor-head" }, this.label);
    this.problems = editorNode("ul", { id: `${id}-problems`, ariaLive: "polite" });
    this.remark = editorNode("p", { className: "editor-remark" }, "Too long to edit here. This is its start.");
    if (isLine) {
      this.box.dir = "auto";
      this.frame = this.box;
    } else {
      this.copy = new EditorCopy();
      const sheet = editorNode("div", { className: "editor-sheet" }, this.copy.node, this.box);
      this.frame = editorNode("div", { className: "editor-frame" }, sheet);
      this.frame.classList.toggle("holds-rules", data.holdsRules);
      this.frame.style.setProperty("--rows", data.rows);
    }
    this.node = editorNode("div", { className: "editor" }, this.head, this.frame, this.remark, this.problems);
    this.node.classList.toggle("line", isLine);
    this.node.classList.toggle("tall", data.tall);
    this.listen();
  }

  listen() {
    const on = (type, listener) => this.box.addEventListener(type, listener);
    this.watchTyping(this.box, () => this.typed());
    on("focus", () => this.fitWrapping());
    on("keyup", () => this.showProblems());
    on("click", () => this.showProblems());
    on("mousedown", (event) => this.enterAt(event));
    // The copy under the box never scrolls apart from it: their frame scrolls both.
    if (this.copy) on("scroll", () => this.box.scrollTo(0, 0));
    // Streamlit's shortcuts cannot see that the focus is in a text box.
    for (const type of ["keydown", "keypress", "keyup"]) {
      this.node.addEventListener(type, (event) => event.stopPropagation());
    }
  }

  watchTyping(node, onInput) {
    node.addEventListener("input", onInput);
    node.addEventListener("keydown", (event) => this.pressed(event));
    node.addEventListener("compositionstart", () => (this.isComposing = true));
    node.addEventListener("compositionend", () => {
      this.isComposing = false;
      onInput();
    });
    node.addEventListener("focusout", () => {
      this.isComposing = false;
      this.finish();
    });
  }

  get hasFocus() {
    return this.box.matches(":focus");
  }

  show(data, keepText) {
    const { box } = this;
    const hasUnsent = this.isComposing || box.value !== this.sent;
    this.data = data;
    if (!keepText && !hasUnsent && box.value !== data.text) {
      const { selectionStart, selectionEnd } = box;
      box.value = data.text;
      if (this.hasFocus) box.setSelectionRange(selectionStart, selectionEnd);
      this.sent = box.value;
    }
    this.label.textContent = data.label;
    box.placeholder = data.placeholder;
    box.readOnly = data.readOnly;
    this.remark.hidden = !data.readOnly;
    this.draw();
  }

  flush() {
    clearTimeout(this.pause);
    if (this.isComposing || this.box.value === this.sent) return;
    this.sent = this.box.value;
    this.onText(this.sent);
  }

  light(parts) {
    const last = this.copy?.light(parts).at(-1);
    if (!last || this.hasFocus) return;
    const rule = last.closest(".editor-chunk").getBoundingClientRect();
    const frame = this.frame.getBoundingClientRect();
    const margin = rule.height;
    const below = Math.max(0, rule.bottom + margin - frame.bottom);
    const above = Math.min(0, rule.top - margin - frame.top);
    this.frame.scrollTop += above || below;
  }

  typed() {
    this.isTyping = true;
    clearTimeout(this.pause);
    clearTimeout(this.patience);
    this.pause = setTimeout(() => this.flush(), EDITOR_PAUSE);
    this.patience = setTimeout(() => this.finish(), EDITOR_PATIENCE);
    this.draw();
  }

  finish() {
    this.isTyping = false;
    this.flush();
    this.showProblems();
  }

  pressed(event) {
    if (event.isComposing) return;
    if (event.key === "Enter" && (!this.copy || event.ctrlKey || event.metaKey)) this.finish();
    if (event.key === "Escape") event.target.blur();
  }

  fitWrapping() {
    if (this.data.holdsRules && this.hasFocus) this.copy.fitWrapping();
  }

  // Rules wrap anew when the box takes the focus. The caret goes to the character that was clicked.
  enterAt(event) {
    if (this.hasMoved && event.detail === 2) return this.selectSymbol(event);
    this.hasMoved = false;
    if (!this.data.holdsRules || this.hasFocus || event.button !== 0) return;
    const wasWrapped = this.copy.hasWrapped;
    const offset = this.copy.offsetAt(event.clientX, event.clientY);
    const before = this.copy.boxAt(offset);
    this.box.focus({ preventScroll: true });
    this.hasMoved = wasWrapped || this.copy.hasWrapped;
    if (!this.hasMoved) return;
    event.preventDefault();
    this.box.setSelectionRange(offset, offset);
    const after = this.copy.boxAt(offset);
    this.frame.scrollBy(after.left - before.left, after.top - before.top);
  }

  // The second click of a double click means the symbol that the first one hit.
  selectSymbol(event) {
    const { value, selectionStart: caret } = this.box;
    const inSymbol = (k) => /[^\s'"|[\]]/.test(value[k] ?? " ");
    let [start, end] = [caret, caret];
    while (inSymbol(start - 1)) start--;
    while (inSymbol(end)) end++;
    event.preventDefault();
    this.box.setSelectionRange(start, end);
  }

  draw() {
    this.copy?.draw(this.box.value, this.data);
    // A text that found no width stays unwrapped until the box next takes the focus.
    if (this.box.value === this.data.text && this.frame.querySelector(".wraps")) {
      requestAnimationFrame(() => this.fitWrapping()); // it measures, so it waits for the rest of the page
    }
    this.showProblems();
  }

  isHalfTyped({ line }) {
    const { value, selectionStart } = this.box;
    return this.isTyping && [0, value.slice(0, selectionStart).split("\n").length].includes(line);
  }

  wording({ line, text }) {
    return line && this.copy ? `Line ${line}: ${text}` : text;
  }

  showProblems() {
    const { box, data } = this;
    const found = box.value === data.text && box.value.trim() ? data.problems : [];
    const shown = found.filter((problem) => !this.isHalfTyped(problem));
    const texts = shown.slice(0, EDITOR_LISTED_PROBLEMS).map((problem) => this.wording(problem));
    const more = data.problemCount - (found.length - shown.length) - texts.length;
    if (texts.length && more > 0) texts.push(`… and ${more} more.`);
    this.copy?.markBad(shown.map((problem) => problem.line));
    box.setAttribute("aria-invalid", shown.length > 0);
    if (texts.join("") === this.problems.textContent) return; // a screen reader would repeat them
    this.problems.replaceChildren(...texts.map((text) => editorNode("li", {}, text)));
  }
}
