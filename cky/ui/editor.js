// A text box with line numbers and marked lines. It sends its text after a pause in typing.
// The numbers are drawn on a copy of the text that lies under the box and wraps as it does.
// A text box cannot keep right-to-left words in the order of their rule. The copy can, so it is
// shown in place of such a text while nobody is typing.

const PAUSE = 450;
const RULE_OR_TREE = /->|→|::=|[|(]/;
const RIGHT_TO_LEFT_WORD = /([\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc](?:[-_.]?[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u200c\u200d\d])*)/;
const editors = new WeakMap();

export default function ({ parentElement, data, setStateValue }) {
  const box = parentElement.querySelector("textarea");
  const find = (selector) => parentElement.querySelector(selector);
  const state = editors.get(box) ?? {};
  editors.set(box, state);

  const item = (tag, text, className = "") => Object.assign(document.createElement(tag), { textContent: text, className });
  const copyOf = (line, className) => {
    const node = item("div", "", className);
    const pieces = RULE_OR_TREE.test(line) ? line.split(RIGHT_TO_LEFT_WORD) : [line || " "];
    node.append(...pieces.map((piece, k) => (k % 2 ? item("bdi", piece) : piece)));
    return node;
  };
  const redraw = () => {
    const bad = new Set(box.value === data.text ? data.problems.map((problem) => problem.line) : []);
    find(".lines").replaceChildren(...box.value.split("\n").map((line, k) => copyOf(line, bad.has(k + 1) ? "bad" : "")));
    find(".sheet").classList.toggle("two-way", Boolean(find(".lines bdi")));
  };
  const send = () => {
    clearTimeout(state.timer);
    if (box.value !== state.sent) setStateValue("typed", { text: (state.sent = box.value), at: Date.now() });
  };

  if (state.version !== data.editor_version) {
    // After a server restart the text is the last one applied: what was typed since is kept.
    const restarted = data.after_restart && state.applied === data.text;
    state.sent = data.text;
    if (restarted) state.timer = setTimeout(send, PAUSE);
    else box.value = data.text;
  }
  Object.assign(state, { version: data.editor_version, applied: data.text });

  find("label").textContent = data.label;
  find(".frame").style.height = `${data.lines * 1.35 + 0.7}em`;
  box.readOnly = data.readOnly;
  box.setAttribute("aria-invalid", data.problems.length > 0);
  find("ul").replaceChildren(...data.problems.slice(0, 30).map((problem) => item("li", problem.text)));
  box.oninput = () => {
    cancelAnimationFrame(state.frame);
    state.frame = requestAnimationFrame(redraw);
    clearTimeout(state.timer);
    state.timer = setTimeout(send, PAUSE);
  };
  box.onblur = send;
  box.onkeydown = (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) send();
    if (event.key === "Escape") box.blur();
    event.stopPropagation(); // Streamlit's own shortcuts cannot see into this box
  };
  redraw();
}
