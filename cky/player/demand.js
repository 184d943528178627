// What a panel needs: the natural sizes of the largest things that it holds at any step.

const NATURAL_TEXT = 15; // px: the text of a panel before it is zoomed
const TRIED_WIDTHS = [150, 190, 240, 300, 380, 480, 620, 800, 1050]; // px, for text that wraps
const SAMPLED_LOG_ROWS = 12;
const SPARE_ZOOM = 1.2; // how much further a picture grows into room that no other panel wants
const UNSEEN_DRAWING = { scales: true, sizes: [[300, 240]], drawn: true, text: 14 }; // until one arrives

// The forms that content can take, the best first. Two figures stand side by side; or one above the
// other, with their titles on top or at the left. A long chart can do without space between its rows.
function shapesOf(content) {
  if (content.querySelector(".pair")) return ["row", "column", "column titles-left"];
  return content.querySelector(".chart tbody > :nth-child(8)") ? ["roomy", "tight"] : ["roomy"];
}

// The size of the smallest text in a panel's content, before zooming. One element of a kind tells.
function smallestText(content) {
  const seen = new Set();
  let smallest = Infinity;
  const walker = document.createTreeWalker(content, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const owner = walker.currentNode.parentElement;
    const kind = [owner, owner.parentElement].map((node) => node.tagName + node.classList[0]).join();
    if (seen.has(kind) || !walker.currentNode.data.trim()) continue;
    seen.add(kind);
    if (owner.closest("sub, sup, title, style")) continue;
    const matrix = owner.getCTM?.();
    const scale = matrix ? Math.hypot(matrix.a, matrix.b) : 1;
    smallest = Math.min(smallest, parseFloat(getComputedStyle(owner).fontSize) * scale);
  }
  return smallest < Infinity && smallest > 0 ? smallest : NATURAL_TEXT;
}

// The longest, the widest and the tallest of some drawings, as their HTML tells.
function largestDrawings(drawings) {
  const extent = (pattern) => (html) => [...html.matchAll(pattern)].reduce((sum, found) => sum + +found[1], 0);
  const measures = [
    (html) => html.length,
    extent(/<svg[^>]* width="([\d.]+)/g),
    extent(/<svg[^>]* height="([\d.]+)/g),
  ];
  if (!drawings.length) return [];
  return measures.map((measure) => {
    const sizes = drawings.map(measure);
    return drawings[sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b)))];
  });
}

class Demand {
  // `story` tells what steps do to parts: the `longest` text of each, and those that get `hidden`.
  constructor(panel, story) {
    Object.assign(this, { panel, story, samples: new Map() });
  }

  // Measure a content, unless that is done. The answer is whether it was new.
  add(html) {
    if (!html || this.samples.has(html)) return false;
    const probe = make("div", "content probe");
    probe.innerHTML = html;
    for (const node of probe.querySelectorAll("[data-p]")) {
      const part = node.dataset.p.split(" ")[0];
      const text = this.story.longest.get(part);
      if (text?.length > node.textContent.length) node.textContent = text;
      node.classList.add(this.story.hidden.has(part) ? "gone" : "shown");
    }
    const { node, body } = this.panel;
    const scales = this.panel.scales(probe);
    const before = [node.hidden, node.classList.contains("fits")];
    node.hidden = false;
    node.classList.toggle("fits", scales);
    body.append(probe);
    const sizes = scales ? this.wholeSizes(probe) : this.wrappedSizes(probe);
    const drawn = Boolean(probe.querySelector("svg"));
    this.samples.set(html, { scales, sizes, drawn, text: smallestText(probe) });
    probe.remove();
    node.hidden = before[0];
    node.classList.toggle("fits", before[1]);
    return true;
  }

  addLog(steps) {
    const rows = steps.filter((step) => step.row).map((step) => step.row);
    const count = Math.min(rows.length, SAMPLED_LOG_ROWS);
    const spread = Array.from({ length: count }, (_, k) => [k, rows[Math.floor((k * rows.length) / count)]]);
    this.add(this.panel.logTable(spread).outerHTML);
  }

  wholeSizes(probe) {
    return shapesOf(probe).map((shape) => {
      probe.dataset.shape = shape;
      return [probe.offsetWidth + 2, probe.offsetHeight + 2];
    });
  }

  wrappedSizes(probe) {
    const least = probe.querySelector(".flow .gone") ? 5 * NATURAL_TEXT : 0; // rows that come and go
    return TRIED_WIDTHS.map((width) => {
      probe.style.width = `${width}px`;
      return [probe.scrollWidth + 4, Math.max(probe.offsetHeight + 3, least)];
    });
  }

  // The largest zoom at which a sample is whole in a room.
  static zoom(sample, width, height) {
    let best = 0;
    for (const size of sample.sizes) best = Math.max(best, Math.min(width / size[0], height / size[1]));
    return best;
  }

  // How much taller than it need be a sample is at a width, because its lines break.
  static wrapping({ sizes }, width) {
    const [, height] = sizes.findLast(([w]) => w <= width + 1) ?? sizes[0];
    return 0.6 * Math.log(height / sizes.at(-1)[1]);
  }

  // How bad a room is. Small text costs more the smaller it is, and being cut off costs much more.
  cost(width, height) {
    if (width < 60 || height < 16) return 1e4;
    const { leastText, usualZoom, mostZoom } = this.panel.stage;
    let worst = 0;
    const unseen = !this.samples.size && this.panel.drawn.length;
    for (const sample of unseen ? [UNSEEN_DRAWING] : this.samples.values()) {
      const least = leastText / sample.text;
      const most = Math.max(least, sample.scales ? mostZoom : usualZoom);
      const zoom = Math.min(Demand.zoom(sample, width, height), most);
      const weight = (this.panel.place === "main" ? 2 : 1) * (sample.scales ? 1 : 0.6);
      const lack = zoom < least ? this.lack(sample, width / least, height / least) : 0;
      const wrapping = sample.scales ? 0 : Demand.wrapping(sample, width / Math.max(zoom, least));
      worst = Math.max(worst, weight * ((least / Math.max(zoom, least)) ** 2 + lack + wrapping));
    }
    return worst;
  }

  // A list bears being cut best, then a table, and a drawing worst. A line must be whole.
  lack(sample, width, height) {
    const over = (need, room) => Math.max(0, Math.log(need / room));
    const costs = sample.sizes.map(([w, h]) => {
      if (sample.drawn) return 12 + 12 * (over(w, width) + over(h, height));
      if (sample.scales) return 3 + 5 * (over(w, width) + over(h, height));
      const fewRows = over(Math.min(h, 7 * NATURAL_TEXT), height);
      return 0.8 + (w > width ? 12 + 20 * over(w, width) : 0) + 2 * over(h, height) + 14 * fewRows;
    });
    return Math.min(...costs);
  }

  // Is everything that the panel will hold whole and legible in a room?
  isMet(width, height) {
    const { leastText } = this.panel.stage;
    return [...this.samples.values()].every((sample) => Demand.zoom(sample, width, height) * sample.text >= leastText);
  }

  // The zooms that suit every step, so that the content keeps its size while one steps.
  zooms(width, height) {
    const { usualZoom, mostZoom } = this.panel.stage;
    const zooms = { scaled: SPARE_ZOOM * mostZoom, wrapped: usualZoom };
    for (const sample of this.samples.values()) {
      const kind = sample.scales ? "scaled" : "wrapped";
      zooms[kind] = Math.min(zooms[kind], Demand.zoom(sample, width, height));
    }
    return zooms;
  }
}
