// A panel can take the whole stage, and is then zoomed with buttons, keys or the wheel, and dragged.

const ZOOM_STEP = 1.25;
const ZOOM_RANGE = [0.3, 6];

function addZoom(panel) {
  const { stage, body } = panel;
  panel.head.append(
    namedButton("enlarge", `Enlarge: ${panel.label}`, () => stage.enlarge(panel)),
    make("div", "zooming",
      namedButton("", "Zoom out (−)", () => magnify(panel, 1 / ZOOM_STEP), "−"),
      namedButton("", "Zoom in (+)", () => magnify(panel, ZOOM_STEP), "+"),
      namedButton("", "Close, and show all panels (Esc)", () => stage.enlarge(null), "Close")));
  body.addEventListener("wheel", (event) => {
    if (stage.enlarged !== panel || !event.ctrlKey) return;
    event.preventDefault();
    magnify(panel, Math.exp(-event.deltaY / 300), event);
  }, { passive: false });
  // A finger scrolls the panel without help.
  body.onpointermove = (event) => {
    if (event.pointerType !== "mouse" || event.buttons !== 1 || !panel.node.matches(".overflowing")) return;
    if (panel.node.matches(".fits, .enlarged")) body.scrollBy(-event.movementX, -event.movementY);
  };
}

function zoomKeys(panel) {
  const zoomIn = () => magnify(panel, ZOOM_STEP);
  return { "+": zoomIn, "=": zoomIn, "-": () => magnify(panel, 1 / ZOOM_STEP) };
}

// What is under the pointer, or in the middle, stays where it is.
function magnify(panel, factor, pointer) {
  const room = panel.body.getBoundingClientRect();
  const x = pointer?.clientX ?? room.left + room.width / 2;
  const y = pointer?.clientY ?? room.top + room.height / 2;
  const before = panel.content.getBoundingClientRect();
  panel.magnified = Math.min(Math.max(panel.magnified * factor, ZOOM_RANGE[0]), ZOOM_RANGE[1]);
  panel.fit();
  const after = panel.content.getBoundingClientRect();
  panel.body.scrollBy(
    after.left + ((x - before.left) * after.width) / before.width - x,
    after.top + ((y - before.top) * after.height) / before.height - y);
  panel.window.follow(null);
  panel.stage.player.announce();
}
