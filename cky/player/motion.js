// Nodes of a tree that changes glide to their new places.
// A drawing is always in its final state; only animations, which leave no trace, say otherwise.

const GLIDE = { duration: 200, easing: "ease-out" };
const MOST_GLIDING = 160; // nodes and edges; more would not fit in a frame
const COORDINATES = /(-?[\d.]+)[ ,](-?[\d.]+)/g;

// The groups that hold the nodes and edges of a panel's drawings.
function layersOf(panel) {
  const drawings = [...panel.content.querySelectorAll("svg.drawing")];
  return drawings.map((svg) => svg.querySelector(":scope > g.graph") ?? svg);
}

// The nodes of a layer, each with its label, its place, the edge into it and the words under it.
function glidersOf(layer) {
  const groups = [...layer.children].filter((child) => child.matches("g[data-p]:not([transform])"));
  const isEdge = (group) => group.matches(".edge:not(.arc)");
  const edges = new Map(groups.filter(isEdge).map((edge) => [edge.dataset.p, edge]));
  const nodes = groups.filter((group) => !isEdge(group) && group.querySelector("text")).map((group) => {
    const text = group.querySelector("text");
    const anchor = group.querySelector("rect") ?? text;
    const place = new DOMPoint(+anchor.getAttribute("x"), +anchor.getAttribute("y"));
    const name = group.dataset.p;
    const label = group.matches(".state") ? "" : text.textContent; // a search state is known by its part
    return { group, place, name, label, edge: edges.get(name) ?? edges.get(`${name}-edge`) };
  });
  // In a tree, the part of a node begins with the part of its parent: n0, n0_1, n0_1_0.
  const leaves = nodes.filter((node) => node.group.matches(".leaf")).sort((a, b) => a.place.x - b.place.x);
  for (const node of nodes) {
    const under = (leaf) => leaf === node || leaf.name.startsWith(`${node.name}_`);
    const first = leaves.findIndex(under);
    node.span = first < 0 ? node.name : `${first} ${leaves.findLastIndex(under)}`;
  }
  return nodes;
}

// Each new node with the old one that it continues. The surest likeness is tried first.
function pairGliders(before, after) {
  const pairs = new Map();
  const free = new Set(before);
  for (const fields of [["label", "span", "name"], ["label", "span"], ["label", "name"]]) {
    const key = (node) => fields.map((field) => node[field]).join("\n");
    const waiting = new Map([...free].map((node) => [key(node), node]));
    for (const node of after) {
      const old = waiting.get(key(node));
      if (!pairs.has(node) && free.delete(old)) pairs.set(node, old);
    }
  }
  return pairs;
}

function fadeIn(group) {
  return group.animate([{ opacity: 0, offset: 0 }], GLIDE);
}

// `back` takes a point of the old drawing to where it was, in the units of the new one.
function glideNode(node, old, back) {
  const from = back.transformPoint(old.place);
  const distance = Math.hypot(from.x - node.place.x, from.y - node.place.y);
  if (distance < 0.5 && Math.abs(back.a - 1) < 0.01) return [];
  const [x, y] = [from.x - back.a * node.place.x, from.y - back.a * node.place.y];
  return [node.group.animate({ transform: [`translate(${x}px, ${y}px) scale(${back.a})`, "none"] }, GLIDE)];
}

// The ends of an edge start where they were, and the points between follow in proportion.
function glideEdge(edge, old, back) {
  const [path, oldPath] = [edge, old].map((group) => group?.querySelector("path"));
  if (!path || !oldPath) return [fadeIn(edge)];
  const pointsOf = (line) => [...line.getAttribute("d").matchAll(COORDINATES)].map(([, x, y]) => ({ x: +x, y: +y }));
  const points = pointsOf(path);
  const were = pointsOf(oldPath).map((point) => back.transformPoint(point));
  const starts = were.length === points.length ? were : points.map((point, k) => {
    const share = k / (points.length - 1);
    const shift = (axis) =>
      (1 - share) * (were[0][axis] - points[0][axis]) + share * (were.at(-1)[axis] - points.at(-1)[axis]);
    return { x: point.x + shift("x"), y: point.y + shift("y") };
  });
  if (starts.every(({ x, y }, k) => Math.hypot(x - points[k].x, y - points[k].y) < 0.5)) return [];
  if (!CSS.supports("d", 'path("M0 0")')) return [fadeIn(edge)];
  const to = path.getAttribute("d");
  const pieces = starts.map(({ x, y }) => `${x.toFixed(2)},${y.toFixed(2)}`);
  const from = to.replace(COORDINATES, () => pieces.shift());
  return [path.animate({ d: [`path("${from}")`, `path("${to}")`] }, GLIDE)];
}

function glideLayer(layer, old) {
  if (Math.max(layer.childElementCount, old.layer.childElementCount) > MOST_GLIDING) return [];
  const matrix = layer.getScreenCTM();
  if (!matrix?.a || !old.matrix?.a) return [];
  const back = DOMMatrix.fromMatrix(matrix.inverse().multiply(old.matrix));
  const nodes = glidersOf(layer);
  const pairs = pairGliders(glidersOf(old.layer), nodes);
  if (!pairs.size) return [];
  return nodes.flatMap((node) => {
    const was = pairs.get(node);
    const moves = was ? glideNode(node, was, back) : [fadeIn(node.group)];
    return node.edge ? [...moves, ...glideEdge(node.edge, was?.edge, back)] : moves;
  });
}

EXTENSIONS.push({
  leaving(player) {
    player.glides?.forEach((animation) => animation.cancel());
    player.glides = [];
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    const placed = (layer) => ({ layer, matrix: layer.getScreenCTM() });
    player.layersLeft = new Map(player.panels.map((panel) => [panel, layersOf(panel).map(placed)]));
  },

  shown(player) {
    for (const [panel, before] of player.layersLeft ?? []) {
      layersOf(panel).forEach((layer, k) => {
        if (before[k] && before[k].layer !== layer) player.glides.push(...glideLayer(layer, before[k]));
      });
    }
    player.layersLeft = null;
  },
});
