// Small helpers that make elements.

const ICONS = {
  first: "M4 3v10M13 3 6 8l7 5z",
  play: "M4 2.5v11L13.5 8z",
  pause: "M5 3v10M11 3v10",
  last: "M12 3v10M3 3l7 5-7 5z",
  enlarge: "M10 2h4M14 2v4M14 2 9.5 6.5M6 14H2M2 14v-4M2 14l4.5-4.5",
};

function make(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

function named(node, label) {
  node.setAttribute("aria-label", label);
  node.title = label;
  return node;
}

function menu(label, options, chosen, onchange) {
  const node = named(make("select", "", ...options.map(([value, text]) => new Option(text, value))), label);
  node.value = chosen;
  node.onchange = () => onchange(node.value);
  return node;
}

// A button shows its text; or, if it has none, the icon of its name.
function namedButton(name, label, onclick, text = "") {
  const node = named(make("button", name, text), label);
  if (!text) node.innerHTML = `<svg viewBox="0 0 16 16" aria-hidden="true"><path d="${ICONS[name]}"/></svg>`;
  node.onclick = onclick;
  return node;
}

// A caption's text, with its stretches in the colours of roles (see `tint` in markup.py).
function captionNodes(caption) {
  const pieces = caption.split(/\x01([a-z]+)\x02(.*?)\x03/s);
  return pieces.map((text, k) => (k % 3 === 2 ? make("b", `t-${pieces[k - 1]}`, text) : k % 3 ? "" : text));
}
