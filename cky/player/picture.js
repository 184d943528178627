// The step on screen as a picture, made in the browser so that it has the user's fonts.
// The panels are copied onto a sheet on which nothing scrolls or is zoomed. For a PNG, the browser
// paints that sheet with the player's own styles. For an SVG, its drawings are written out shape by shape.

const PICTURE = {
  scale: 2,
  longestSide: 16000, // in pixels; no browser makes a canvas that is much longer
  mostPixels: 16e6, // Safari makes none that is larger
  namespace: "http://www.w3.org/2000/svg",
  shapeStyles: ["fill", "fill-opacity", "stroke", "stroke-width", "stroke-opacity", "stroke-dasharray",
    "stroke-linecap", "stroke-linejoin", "paint-order"],
  textStyles: ["font-family", "font-size", "font-style", "font-weight", "text-anchor", "dominant-baseline",
    "text-decoration-line"],
  openMenu: null,
};

// ---- The sheet

function isOnScreen(node) {
  return node.getClientRects().length > 0 && getComputedStyle(node).visibility === "visible";
}

// A copy of a node inside copies of its ancestors. Those take no room, but style rules name them.
function copyInContext(node, root) {
  const copy = node.cloneNode(true);
  copy.classList.add("pictured");
  copy.removeAttribute("style");
  copy.querySelectorAll("button").forEach((button) => button.remove());
  let outer = copy;
  for (let parent = node.parentElement; parent !== root; parent = parent.parentElement) {
    outer = make("div", `${parent.className} picture-context`, outer);
  }
  return [outer, copy];
}

function copyPanel(panel, root) {
  const [outer, copy] = copyInContext(panel.node, root);
  const content = copy.querySelector(".content");
  content.removeAttribute("style");
  // Text that wraps keeps its width, and so its lines.
  const wraps = !panel.node.matches(".fits");
  content.style.width = wraps ? `${panel.content.scrollWidth}px` : "max-content";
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
  const sheet = make("div", `${root.className} picture-sheet`, arrangedCopies(panels, root));
  sheet.classList.toggle("of-one-panel", Boolean(panel));
  if (!panel) {
    const notes = [player.caption, root.querySelector(".legend")].filter((node) => node?.textContent);
    sheet.append(make("div", "picture-notes", ...notes.map((node) => copyInContext(node, root)[0])));
  }
  const { color, backgroundColor, colorScheme, fontFamily, fontSize } = getComputedStyle(root);
  const either = colorScheme.includes("light") && colorScheme.includes("dark");
  const dark = either ? matchMedia("(prefers-color-scheme: dark)").matches : colorScheme.includes("dark");
  Object.assign(sheet.style, { fontFamily, fontSize, colorScheme: dark ? "dark" : "light" });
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
  const node = document.createElementNS(PICTURE.namespace, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

// XML forbids control characters, which a user's text may hold.
function asXml(node) {
  return new XMLSerializer().serializeToString(node).replace(/[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/g, "\ufffd");
}

// ---- PNG

function asDataUrl(blob) {
  return new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), { onload: () => resolve(reader.result), onerror: reject });
    reader.readAsDataURL(blob);
  });
}

function readableRules(styleSheet) {
  try {
    return [...styleSheet.cssRules];
  } catch {
    return []; // it comes from another site
  }
}

// The page's rules for a web font, with the font's files inside them: an image may fetch nothing.
async function embeddedFont(family) {
  const faces = [...document.styleSheets].flatMap(readableRules).filter((rule) =>
    rule instanceof CSSFontFaceRule && bareFamily(rule.style.getPropertyValue("font-family")) === family);
  const embedded = faces.map(async ({ cssText, parentStyleSheet }) => {
    const [, address] = cssText.match(/url\(["']?(.*?)["']?\)/);
    const response = await fetch(new URL(address, parentStyleSheet.href ?? document.baseURI), { cache: "force-cache" });
    if (!response.ok) throw new Error(response.statusText);
    return cssText.replace(address, await asDataUrl(await response.blob()));
  });
  return (await Promise.all(embedded).catch(() => [])).join("\n");
}

function bareFamily(name) {
  return name.trim().replace(/["']/g, "");
}

// The rules for the sheet's web fonts. It gives up any that cannot be had, and so is measured as it is painted.
async function embedFonts(sheet) {
  const webFonts = new Set([...document.fonts].map((face) => bareFamily(face.family)));
  const kept = [];
  let rules = "";
  for (const name of sheet.style.fontFamily.split(",")) {
    const isWebFont = webFonts.has(bareFamily(name));
    const font = isWebFont ? await embeddedFont(bareFamily(name)) : "";
    if (font || !isWebFont) kept.push(name);
    rules += font;
  }
  sheet.style.fontFamily = [...kept, "sans-serif"].join(",");
  return rules;
}

// The player's styles. Media queries are settled here, or they would ask about the picture's size.
function playerStyles(player) {
  const { styleSheets, adoptedStyleSheets = [] } = player.root.getRootNode();
  const texts = [...styleSheets, ...adoptedStyleSheets].map((styleSheet) =>
    styleSheet.ownerNode?.textContent || readableRules(styleSheet).map((rule) => rule.cssText).join("\n"));
  const ours = texts.filter((text) => text.includes(".picture-sheet")).join("\n");
  return ours.replace(/@media([^{]+)/g, (_, query) => (matchMedia(query).matches ? "@media all" : "@media not all"));
}

async function pngPicture(player, panel) {
  const sheet = pictureSheet(player, panel);
  const fonts = await embedFonts(sheet);
  const box = withSheetLaidOut(player, sheet, (laidOut) => laidOut);
  const [across, down] = [Math.ceil(box.width), Math.ceil(box.height)];
  const most = [PICTURE.longestSide / Math.max(across, down), Math.sqrt(PICTURE.mostPixels / (across * down))];
  const scale = Math.min(PICTURE.scale, ...most);
  const size = { width: Math.floor(across * scale), height: Math.floor(down * scale) };
  // Safari does not scale all of a foreignObject by a viewBox, so the sheet scales itself.
  sheet.style.transform = `scale(${scale})`;
  const style = pictureNode("style", {}, fonts, playerStyles(player));
  const room = { width: Math.max(across, size.width), height: Math.max(down, size.height) };
  const svg = pictureNode("svg", size, style, pictureNode("foreignObject", room, sheet));
  // From a blob's address the image would taint the canvas; from a data address it does not.
  const image = new Image();
  image.src = await asDataUrl(new Blob([asXml(svg)], { type: "image/svg+xml" }));
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), size);
  const context = canvas.getContext("2d", { alpha: false });
  if (fonts) {
    context.drawImage(image, 0, 0); // Safari starts to load an image's fonts when it first paints it
    await new Promise((resolve) => setTimeout(resolve, 150));
  }
  context.fillStyle = sheet.style.getPropertyValue("--paper");
  context.fillRect(0, 0, size.width, size.height);
  context.drawImage(image, 0, 0);
  return new Promise((resolve, reject) => canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error()))));
}

// ---- SVG

function holdsDrawing(panel) {
  return Boolean(panel?.content.querySelector("svg:not(.arrows)")) && !panel.content.querySelector("table");
}

// A colour as #rrggbb and an opacity, which every editor reads. Browsers compute mixed ones as color(srgb …).
function plainColour(colour) {
  const [red, green, blue, opacity = 1] = colour.match(/[\d.]+(e-\d+)?/g).map(Number);
  const unit = colour.startsWith("color(") ? 255 : 1;
  const hex = [red, green, blue].map((part) => Math.round(part * unit).toString(16).padStart(2, "0"));
  return [`#${hex.join("")}`, opacity];
}

function inlineStyles(copy, style, names) {
  for (const name of names) {
    const value = style.getPropertyValue(name).replace(/(?<=\d)px/g, "");
    copy.setAttribute(name.replace(/-line$/, ""), value);
  }
  for (const paint of ["fill", "stroke"].filter((name) => /^(rgb|color\()/.test(copy.getAttribute(name)))) {
    const [colour, opacity] = plainColour(copy.getAttribute(paint));
    copy.setAttribute(paint, colour);
    copy.setAttribute(`${paint}-opacity`, opacity * style.getPropertyValue(`${paint}-opacity`));
  }
}

// A copy of a shape that needs no style sheet. `outer` is the matrix of what it will be put into.
function standaloneShape(node, outer) {
  if (node instanceof Text) return node.data;
  if (!(node instanceof Element)) return "";
  const style = getComputedStyle(node);
  if (style.display === "none" || style.visibility !== "visible") return "";
  const copy = node.matches("svg") ? pictureNode("g", {}) : node.cloneNode();
  for (const name of copy.getAttributeNames()) {
    if (/^(class|style|transform|role|tabindex|data-.*|aria-.*)$/.test(name)) copy.removeAttribute(name);
  }
  if (!node.matches("svg, g, title")) inlineStyles(copy, style, PICTURE.shapeStyles);
  if (node.matches("text, tspan")) inlineStyles(copy, style, PICTURE.textStyles);
  if (style.opacity !== "1") copy.setAttribute("opacity", style.opacity);
  const matrix = node.getScreenCTM?.() ? DOMMatrix.fromMatrix(node.getScreenCTM()) : outer;
  const { a, b, c, d, e, f } = outer.inverse().multiply(matrix);
  const own = [a, b, c, d, e, f].map((number) => +number.toFixed(3)).join(" ");
  if (own !== "1 0 0 1 0 0") copy.setAttribute("transform", `matrix(${own})`);
  copy.append(...[...node.childNodes].map((child) => standaloneShape(child, matrix)));
  return copy;
}

// The lines into which a text is broken, each with its box.
function textLines(text) {
  const range = new Range();
  const lines = [];
  for (const word of text.data.matchAll(/\S+/g)) {
    range.setStart(text, word.index);
    range.setEnd(text, word.index + word[0].length);
    const box = range.getBoundingClientRect();
    if (lines.at(-1)?.box.top === box.top) lines.at(-1).words.push(word[0]);
    else lines.push({ box, words: [word[0]] });
  }
  return lines;
}

// The texts that stand beside drawings, such as their names and the key of a plot.
function standaloneLabels(content, frame) {
  const holders = [content, ...content.querySelectorAll("*")].filter((node) => !node.closest("svg"));
  const texts = holders.filter(isOnScreen).flatMap((node) => [...node.childNodes].filter((n) => n instanceof Text));
  return texts.flatMap((text) => textLines(text).map(({ box, words }) => {
    const style = getComputedStyle(text.parentElement);
    const [x, y] = [box.left - frame.left, box.top - frame.top + 0.78 * box.height].map((at) => at.toFixed(1));
    const label = pictureNode("text", { x, y }, words.join(" "));
    inlineStyles(label, style, PICTURE.textStyles);
    label.setAttribute("fill", plainColour(style.color)[0]);
    return label;
  }));
}

function svgPicture(player, panel) {
  const sheet = pictureSheet(player, panel);
  return withSheetLaidOut(player, sheet, (frame) => {
    const [width, height] = [Math.ceil(frame.width), Math.ceil(frame.height)];
    const content = sheet.querySelector(".content");
    const corner = new DOMMatrix().translate(frame.left, frame.top);
    const [paper] = plainColour(getComputedStyle(sheet).backgroundColor);
    const svg = pictureNode("svg", { width, height, viewBox: `0 0 ${width} ${height}` },
      pictureNode("title", {}, panel.title.textContent),
      pictureNode("rect", { width, height, fill: paper }),
      ...[...content.querySelectorAll("svg:not(svg svg)")].map((drawing) => standaloneShape(drawing, corner)),
      ...standaloneLabels(content, frame));
    svg.setAttributeNS("http://www.w3.org/XML/1998/namespace", "xml:space", "preserve");
    return new Blob([`<?xml version="1.0" encoding="UTF-8"?>\n${asXml(svg)}\n`], { type: "image/svg+xml" });
  });
}

// ---- The menu

class PictureMenu {
  constructor(player) {
    this.player = player;
    const action = (text, act) => Object.assign(make("button", "", text), { onclick: () => this.report(act) });
    this.subject = named(make("select"), "Picture of");
    this.subject.onchange = () => this.offerFormats();
    this.svgButton = action("Save SVG", () => this.save(svgPicture, "svg"));
    this.status = make("p", "picture-status");
    this.status.setAttribute("aria-live", "polite");
    const formats = make("div", "picture-formats",
      action("Save PNG", () => this.save(pngPicture, "png")), action("Copy PNG", () => this.copy()), this.svgButton);
    this.box = make("div", "picture-menu", this.subject, formats, this.status);
    this.box.popover = "auto";
    this.box.addEventListener("beforetoggle", (event) => this.toggled(event.newState === "open"));
    this.button = make("button", "picture", "Picture");
    this.button.title = "Save or copy this step as a picture";
    this.button.popoverTargetElement = this.box;
  }

  // The chosen panel; none stands for the whole step.
  get panel() {
    return this.player.panels.find(({ name }) => name === this.subject.value);
  }

  toggled(open) {
    if (open) PICTURE.openMenu = this;
    else if (PICTURE.openMenu === this) PICTURE.openMenu = null;
    if (!open) return;
    this.status.textContent = "";
    this.offerPanels();
    const { top, right } = this.button.getBoundingClientRect();
    const page = document.documentElement;
    this.box.style.bottom = `${innerHeight - top + 6}px`;
    this.box.style.setProperty("--from-right", `${page.clientWidth - right}px`);
  }

  offerPanels() {
    const chosen = this.subject.value;
    const panels = this.player.panels.filter(({ node }) => isOnScreen(node));
    const options = panels.map(({ name, title }) => new Option(title.textContent.split(":")[0], name));
    this.subject.replaceChildren(new Option("Whole step", ""), ...options);
    this.subject.value = panels.some(({ name }) => name === chosen) ? chosen : "";
    this.offerFormats();
  }

  offerFormats() {
    this.svgButton.disabled = !holdsDrawing(this.panel);
    this.svgButton.title = this.svgButton.disabled ? "For SVG, choose a panel that holds a drawing" : "";
  }

  async report(act) {
    this.player.pause();
    this.status.textContent = "Drawing…";
    try {
      this.status.textContent = await act();
    } catch {
      this.status.textContent = "This browser could not draw the picture. Try a single panel, or a screenshot.";
    }
  }

  async save(draw, extension) {
    const words = `${this.player.scene.title} ${this.panel?.name ?? ""} step ${this.player.at}`;
    const name = `${words.toLowerCase().match(/[\p{L}\p{N}]+/gu).join("-")}.${extension}`;
    const address = URL.createObjectURL(await draw(this.player, this.panel));
    Object.assign(make("a"), { href: address, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(address), 60000);
    return `Saved as ${name}.`;
  }

  // Safari lets only the click itself write to the clipboard, so the item gets a promise of the picture.
  async copy() {
    const picture = pngPicture(this.player, this.panel);
    try {
      await navigator.clipboard.write([new ClipboardItem({ "image/png": picture })]);
      return "Copied.";
    } catch {
      return `The browser refused the clipboard. ${await this.save(() => picture, "png")}`;
    }
  }
}

// While the menu is open, Escape only closes it. This listener comes before any player's own.
window.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && PICTURE.openMenu?.box.matches(":popover-open")) event.stopImmediatePropagation();
}, true);

EXTENSIONS.push({
  controls(player) {
    const { button, box } = new PictureMenu(player);
    return [button, box];
  },
  shown(player) {
    if (PICTURE.openMenu?.player === player) PICTURE.openMenu.offerPanels();
  },
});
