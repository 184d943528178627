// Fetches from the host what was not sent with the scene: drawings, and the words of a long scene's
// steps (see pages.py). It keeps a little ahead of the student.

const PAGE = { drawings: 24, steps: 96 }; // stops that a request looks ahead
const REQUEST_PATIENCE_MS = 4000;
const LOOK_AHEAD_PAUSE_MS = 300; // after a scene opens; another edit may be on its way

// Steps that change the stage, and have no words yet.
function outlinedSteps({ levels, keys, draw, changes }) {
  const steps = levels.map((level) => ({ caption: "…", marks: {}, level, unworded: true }));
  keys.forEach((n) => (steps[n].key = true));
  for (const [panel, numbers] of Object.entries(draw)) {
    numbers.forEach((number, n) => number !== null && ((steps[n].draw ??= {})[panel] = number));
  }
  for (const n in changes) Object.assign(steps[n], changes[n]);
  return steps;
}

// The scene with all its steps in a list, whether or not they came as an outline.
function withSteps(scene) {
  if (scene.steps) return scene;
  return { ...scene, steps: Object.assign(outlinedSteps(scene.outline), scene.worded) };
}

class Pages {
  constructor(player) {
    this.player = player;
    this.opensAt = Date.now() + LOOK_AHEAD_PAUSE_MS;
    this.timer = setTimeout(() => this.prefetch(), LOOK_AHEAD_PAUSE_MS + 1);
  }

  get isWhole() {
    return !this.player.steps.some((step) => step.unworded);
  }

  // Run `then` once every step has its words. Meanwhile `onWhole` tells the host to send them all.
  whenWhole(then) {
    if (this.isWhole) return then();
    this.onWhole = then;
    this.request({ drawings: [], steps: [this.player.steps.findIndex((step) => step.unworded)] });
  }

  request(wanted) {
    this.busyUntil = Date.now() + REQUEST_PATIENCE_MS;
    this.player.host.fetch(wanted);
  }

  prefetch() {
    const { player } = this;
    if (!player.host.fetch || this.onWhole || Date.now() < this.busyUntil) return;
    const isEarly = !player.moved && Date.now() < this.opensAt;
    const drawings = this.lackingDrawings(isEarly ? 0 : PAGE.drawings / 2, isEarly ? 0 : 2);
    const steps = this.lackingSteps(isEarly ? 0 : PAGE.drawings / 2, isEarly ? 0 : 2);
    if (!drawings.length && !steps.length) return;
    this.request({
      drawings: this.lackingDrawings(PAGE.drawings, 6).slice(0, 2 * PAGE.drawings),
      steps: this.lackingSteps(PAGE.steps, PAGE.drawings),
    });
  }

  // The stops just ahead and behind.
  near(ahead, behind) {
    const { stops, at } = this.player;
    const here = stops.findLastIndex((n) => n <= at);
    return [...stops.slice(here, here + ahead), ...stops.slice(Math.max(0, here - behind), here)];
  }

  lackingDrawings(ahead, behind) {
    const { player } = this;
    const shown = player.panels.map((panel) => player.drawingIn(panel));
    const telling = ahead ? player.stage.telling : [];
    const drawn = (step) => Object.values({ ...step.draw, ...step.recap?.[player.options.by]?.draw });
    const near = this.near(ahead, behind).flatMap((n) => drawn(player.steps[n]));
    return [...new Set([player.opened, ...shown, ...telling, ...near])]
      .filter((n) => n !== undefined && !player.drawings.has(n));
  }

  lackingSteps(ahead, behind) {
    const { player } = this;
    const logged = player.panels.some((panel) => panel.columns) ? player.loggedSteps() : [];
    return [...new Set([player.at, ...logged, ...this.near(ahead, behind)])].filter((n) => player.steps[n].unworded);
  }

  receive({ drawings, steps }) {
    const { player } = this;
    for (const [number, html] of Object.entries(drawings)) player.drawings.set(+number, html);
    Object.assign(player.steps, steps);
    this.busyUntil = 0;
    if (!this.onWhole || !this.isWhole) return;
    const then = this.onWhole;
    this.onWhole = null;
    then();
  }
}
