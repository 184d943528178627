// A panel's drawings as an SVG file that stands alone: plain shapes and real text, each with its own styles.

const SHAPE_STYLES = [
  "fill", "fill-opacity", "stroke", "stroke-width", "stroke-opacity", "stroke-dasharray", "stroke-linecap",
  "stroke-linejoin", "paint-order",
];
const TEXT_STYLES = [
  "font-family", "font-size", "font-style", "font-weight", "text-anchor", "dominant-baseline", "text-decoration-line",
];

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
  if (!node.matches("svg, g, title")) inlineStyles(copy, style, SHAPE_STYLES);
  if (node.matches("text, tspan")) inlineStyles(copy, style, TEXT_STYLES);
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
    inlineStyles(label, style, TEXT_STYLES);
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
