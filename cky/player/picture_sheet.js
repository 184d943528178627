// The sheet from which a picture is made: copies of the panels, in which nothing scrolls or is zoomed.

function isOnScreen(node) {
  return node.getClientRects().length > 0 && getComputedStyle(node).visibility === "visible";
}

// A copy of a node inside copies of its ancestors. Those take no room, but style rules name them.
function copyInContext(node, root) {
  const copy = node.cloneNode(true);
  copy.classList.add("pictured");
  copy.removeAttribute("style");
  let outer = copy;
  for (let parent = node.parentElement; parent !== root; parent = parent.parentElement) {
    outer = make("div", `${parent.className} picture-context`, outer);
  }
  return [outer, copy];
}

function copyPanel(panel, root) {
  const [outer, copy] = copyInContext(panel.node, root);
  const content = copy.querySelector(".content");
  copy.classList.remove("beside", "overflowing", "enlarged");
  copy.querySelectorAll(".sliced").forEach((node) => node.classList.remove("sliced"));
  copy.querySelector(".panel-head").replaceWith(make("h2", "", panel.place === "top" ? "" : panel.title.textContent));
  content.removeAttribute("style");
  // Text that wraps keeps its width, and so its lines. A strip, such as the sentence, is no wider than it needs.
  const width = `${panel.content.scrollWidth}px`;
  content.style.width = panel.node.matches(".fits") || panel.place === "top" ? "max-content" : width;
  if (panel.place === "top") content.style.setProperty("max-width", "80em", "important");
  return outer;
}

// The panels in groups, with a clear strip of the screen between each group and the next.
function panelsApart(panels, start, end) {
  const edge = (panel, side) => panel.node.getBoundingClientRect()[side];
  const groups = [];
  let reached = -Infinity;
  for (const panel of panels.toSorted((one, other) => edge(one, start) - edge(other, start))) {
    if (edge(panel, start) >= reached - 1) groups.push([]);
    groups.at(-1).push(panel);
    reached = Math.max(reached, edge(panel, end));
  }
  return groups;
}

// Copies of the panels, in the rows and columns in which they stand on the screen.
function arrangedCopies(panels, root) {
  if (panels.length === 1) return copyPanel(panels[0], root);
  const rows = panelsApart(panels, "top", "bottom");
  if (rows.length > 1) return make("div", "picture-column", ...rows.map((row) => arrangedCopies(row, root)));
  const columns = panelsApart(panels, "left", "right");
  const groups = columns.length > 1 ? columns : panels.map((panel) => [panel]);
  return make("div", "picture-row", ...groups.map((group) => arrangedCopies(group, root)));
}

// The sheet of one panel or, without one, of the whole step.
function pictureSheet(player, panel) {
  const { root } = player;
  const panels = panel ? [panel] : player.panels.filter(({ node }) => isOnScreen(node));
  const sheet = make("div", "player picture-sheet", arrangedCopies(panels, root));
  sheet.classList.toggle("of-one-panel", Boolean(panel));
  if (!panel) {
    const notes = [player.caption, root.querySelector(".legend")].filter((node) => node?.textContent);
    sheet.append(make("div", "picture-notes", ...notes.map((node) => copyInContext(node, root)[0])));
  }
  const { color, backgroundColor, colorScheme, fontFamily } = getComputedStyle(root);
  const either = colorScheme.includes("light") && colorScheme.includes("dark");
  const dark = either ? matchMedia("(prefers-color-scheme: dark)").matches : colorScheme.includes("dark");
  Object.assign(sheet.style, { fontFamily, colorScheme: dark ? "dark" : "light" });
  sheet.style.setProperty("--ink", color);
  sheet.style.setProperty("--paper", backgroundColor);
  return sheet;
}

// Lay the sheet out beside the player while `read` runs. It is gone before the page is next painted.
function withSheetLaidOut(player, sheet, read) {
  player.root.after(sheet);
  try {
    return read(sheet.getBoundingClientRect());
  } finally {
    sheet.remove();
  }
}

function pictureNode(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

// XML forbids control characters, which a user's text may hold.
function asXml(node) {
  return new XMLSerializer().serializeToString(node).replace(/[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/g, "\ufffd");
}
