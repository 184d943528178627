// Arrows between the parts of a panel (see `Arrow` in cky/scene/step.py). They are drawn in an SVG
// over the panel's content, and in its units, so they scale and scroll with it.
// Each takes the shortest of a few curves that keeps clear of the text on its way.

const ARROW = {
  head: 7, // the length of its head
  shortest: 11, // the least distance between ports that face each other
  loop: 26, // other ports that are nearer than this are joined by a loop
  bends: [0.03, 0.15, 0.35], // how far a curve leaves its ports, as shares of the distance between them
  sample: 6, // the distance between the points at which a curve is tested
  mostObstacles: 400, // in a panel with more texts, an arrow avoids only its own ends
  costs: { end: 2000, text: 30, slant: 6 }, // of a point in an end or in other text, and of a slanted port
};

// Where an arrow may meet a box: a point just outside it, and the direction away from it.
function arrowPorts({ left, right, top, bottom }) {
  const [x, y, slant] = [(left + right) / 2, (top + bottom) / 2, Math.SQRT1_2];
  const side = (at, dx) => [
    { x: at, y, dx, dy: 0 },
    { x: at, y: top + 2, dx: dx * slant, dy: -slant },
    { x: at, y: bottom - 2, dx: dx * slant, dy: slant },
  ];
  const upright = [{ x, y: top - 1, dx: 0, dy: -1 }, { x, y: bottom + 1, dx: 0, dy: 1 }];
  return [...side(left - 1, -1), ...side(right + 1, 1), ...upright];
}

// The ports of a box that do not lead away from another box.
function portsTowards(box, other) {
  return arrowPorts(box).filter(({ x, y, dx, dy }) => {
    const across = Math.min(Math.max(x, other.left), other.right) - x;
    const down = Math.min(Math.max(y, other.top), other.bottom) - y;
    const distance = Math.hypot(across, down);
    return distance < 3 * ARROW.loop || across * dx + down * dy > -0.4 * distance;
  });
}

// A Bézier curve from one port to the base of an arrowhead at another, in a list.
// The list is empty if the curve would be too small to read.
function arrowCurve(from, to, bend) {
  const away = (port, by) => ({ x: port.x + port.dx * by, y: port.y + port.dy * by });
  const distance = Math.hypot(to.x - from.x, to.y - from.y);
  const reach = Math.min(6 + distance * bend, 160 * bend);
  const facing = from.dx * to.dx + from.dy * to.dy < -0.9;
  const near = distance < ARROW.loop;
  const loops = from.dx === to.dx && !from.dy && !to.dy;
  if (facing ? distance < ARROW.shortest : near && !loops) return [];
  const handle = facing ? Math.min(reach, (distance - ARROW.head) / 2) : reach + ARROW.head * (near ? 1.2 : 0.5);
  const points = [from, away(from, handle), away(to, handle + ARROW.head), away(to, ARROW.head)];
  const legs = points.slice(1).map((point, k) => Math.hypot(point.x - points[k].x, point.y - points[k].y));
  const length = (distance + legs[0] + legs[1] + legs[2]) / 2;
  const slants = [from, to].filter((port) => port.dx && port.dy).length;
  return [{ points, tip: to, length, cost: length + slants * ARROW.costs.slant }];
}

function bezier(a, b, c, d, t) {
  const u = 1 - t;
  return u * u * (u * a + 3 * t * b) + t * t * (3 * u * c + t * d);
}

// The cost of a curve with all that it crosses. Counting stops at `limit`.
function arrowCost({ points: [a, b, c, d], tip, length, cost }, ends, texts, room, limit) {
  const count = Math.ceil(length / ARROW.sample);
  let x, y;
  const holds = (box) => x > box.left && x < box.right && y > box.top && y < box.bottom;
  for (let k = 0; k <= count + 1 && cost < limit; k++) {
    x = k > count ? tip.x : bezier(a.x, b.x, c.x, d.x, k / count);
    y = k > count ? tip.y : bezier(a.y, b.y, c.y, d.y, k / count);
    if (ends.some(holds) || !holds(room)) cost += ARROW.costs.end;
    else if (texts.some(holds)) cost += ARROW.costs.text;
  }
  return cost;
}

function arrowRoute(source, target, texts, room) {
  const margin = 50;
  const [left, top] = ["left", "top"].map((side) => Math.min(source[side], target[side]) - margin);
  const [right, bottom] = ["right", "bottom"].map((side) => Math.max(source[side], target[side]) + margin);
  const near = texts.filter((box) => box.right > left && box.left < right && box.bottom > top && box.top < bottom);
  const heads = portsTowards(target, source);
  const curves = portsTowards(source, target)
    .flatMap((from) => heads.flatMap((to) => ARROW.bends.flatMap((bend) => arrowCurve(from, to, bend))))
    .sort((one, other) => one.cost - other.cost);
  let [best, least] = [curves[0], Infinity];
  for (const curve of curves) {
    if (curve.cost >= least) break;
    const cost = arrowCost(curve, [source, target], near, room, least);
    if (cost < least) [best, least] = [curve, cost];
  }
  return best;
}

function arrowShape({ points, tip }, role) {
  const pair = (x, y) => `${x.toFixed(1)},${y.toFixed(1)}`;
  const [start, ...rest] = points.map(({ x, y }) => pair(x, y));
  const [base, half] = [points[3], ARROW.head * 0.55];
  const corners = [half, -half].map((side) => pair(base.x + tip.dy * side, base.y - tip.dx * side));
  const head = `<polygon points="${pair(tip.x, tip.y)} ${corners.join(" ")}"/>`;
  return `<g class="t-${role}"><path d="M${start}C${rest.join(" ")}"/>${head}</g>`;
}

// A node's box on the screen. For a table's cell it is the box of what the cell holds.
function arrowEnd(node) {
  if (!node.matches("td")) return node.getBoundingClientRect();
  const range = document.createRange();
  range.selectNodeContents(node.querySelector(".cell") ?? node);
  const box = range.getBoundingClientRect();
  return box.width ? box : node.getBoundingClientRect();
}

function drawArrows(panel, arrows) {
  const find = (part) => panel.parts.get(part)?.find((node) => !node.matches(".edge"));
  const ours = arrows.filter(([source, target]) => find(source) && find(target));
  const { content } = panel;
  if (!ours.length || !content.offsetWidth) return;
  const frame = content.getBoundingClientRect();
  const scale = frame.width / content.offsetWidth;
  const local = (box) => ({
    left: (box.left - frame.left) / scale,
    right: (box.right - frame.left) / scale,
    top: (box.top - frame.top) / scale,
    bottom: (box.bottom - frame.top) / scale,
  });
  const obstacles = content.querySelectorAll(".entry:is(.shown, :not(.later)), .loser.m-rejected, th, text");
  const texts = obstacles.length > ARROW.mostObstacles ? [] : [...obstacles].map((node) => local(arrowEnd(node)));
  const room = local(frame);
  const shapes = ours.map(([source, target, role]) => {
    const curve = arrowRoute(local(arrowEnd(find(source))), local(arrowEnd(find(target))), texts, room);
    const { x, y } = curve.points[3];
    texts.push({ left: x - 6, right: x + 6, top: y - 6, bottom: y + 6 }); // later arrows avoid this head
    return arrowShape(curve, role);
  });
  const opening = `<svg class="arrows" aria-hidden="true" viewBox="0 0 ${room.right} ${room.bottom}">`;
  content.insertAdjacentHTML("beforeend", `${opening}${shapes.join("")}</svg>`);
}

function removeArrows(player) {
  player.panels.forEach((panel) => panel.content.querySelector(":scope > .arrows")?.remove());
}

EXTENSIONS.push({
  leaving: removeArrows,
  shown(player, step) {
    removeArrows(player);
    const { arrows } = player.face ?? step;
    if (arrows) player.panels.forEach((panel) => drawArrows(panel, arrows));
  },
});
