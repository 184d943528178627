// Plays a scene (see cky/scene/scene.py). The same code runs in the app, in an exported file
// and in a notebook. A host may give `fetch(numbers)` for drawings not sent with the scene,
// `standIns` to show until those arrive, and `link(step)` for an address that opens at a step.

const SPEEDS = { "½×": 2400, "1×": 1200, "2×": 600, "4×": 300, "10×": 100 };
const LOG_ROWS = 40;
const PAGE = 24;
const ICONS = {
  first: "M4 3v10M13 3 6 8l7 5z",
  back: "M11 3 4 8l7 5z",
  play: "M4 2.5v11L13.5 8z",
  pause: "M5 3v10M11 3v10",
  next: "M5 3l7 5-7 5z",
  last: "M12 3v10M3 3l7 5-7 5z",
};

// Other files add to the player by pushing an object with any of these methods:
//   controls(player)        returns nodes for the bar of controls
//   leaving(player)         is called before the panels change for another step
//   shown(player, step)     is called once they have, and again whenever they are laid out anew
const EXTENSIONS = [];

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

export class Player {
  constructor(parent, scene, host = {}) {
    Object.assign(this, { scene, host, steps: scene.steps, at: -1, marked: [], timer: null });
    this.options = { by: `${scene.defaultLevel}`, speed: "1×", guess: false, present: false, ...host.options };
    this.drawings = new Map(Object.entries(scene.drawings).map(([n, html]) => [+n, html]));
    this.timeline = new Timeline(scene.steps);
    this.root = make("section", "player");
    Object.assign(this.root.dataset, { testid: "player", steps: this.steps.length });
    this.root.tabIndex = -1;
    this.root.setAttribute("aria-label", scene.title);
    this.build();
    parent.append(this.root);
    this.stepBy(this.options.by);
    this.present(this.options.present);
    this.go(Math.min(host.step ?? 0, this.steps.length - 1));
    this.resizer = new ResizeObserver(() => {
      this.panels.forEach((panel) => panel.fit());
      this.announce();
    });
    this.panels.forEach((panel) => this.resizer.observe(panel.body));
    this.keys = (event) => this.press(event);
    this.keyTarget = host.ownKeys ? this.root : window;
    this.keyTarget.addEventListener("keydown", this.keys, true);
  }

  destroy() {
    this.pause();
    this.resizer.disconnect();
    this.keyTarget.removeEventListener("keydown", this.keys, true);
    this.root.remove();
  }

  build() {
    const places = { top: make("div", "top"), main: make("div", "main"), side: make("div", "side") };
    this.panels = this.scene.panels.map((spec) => new Panel(spec, places[spec.place]));
    if (this.scene.summary) places.top.append(make("span", "summary", this.scene.summary));
    this.caption = make("p", "caption");
    this.caption.tabIndex = 0;
    this.caption.setAttribute("role", "status");
    const roles = Object.entries(this.scene.legend);
    const legend = make("div", "legend", ...roles.map(([role, text]) => make("span", `m-${role}`, text)));
    this.detailBody = make("div", "detail-body");
    const close = named(make("button", "close", "×"), "Close (Esc)");
    close.onclick = () => this.open(null);
    this.detail = named(make("aside", "detail", close, this.detailBody), "Details");
    this.detail.hidden = true;
    places.main.classList.toggle("stacked", this.scene.stacked);
    this.root.classList.toggle("no-side", !places.side.children.length);
    const foot = make("div", "foot", this.caption, roles.length ? legend : "");
    this.root.append(places.top, places.main, foot, this.controls(), places.side, this.detail);
    this.root.onclick = (event) => {
      const opener = event.target.closest("[data-open]");
      if (opener) this.open(opener);
      if (event.detail && !event.target.closest("select")) this.root.focus({ preventScroll: true });
    };
    this.root.onfullscreenchange = () => this.root.matches(":fullscreen") || this.present(false);
  }

  controls() {
    const button = (name, label, onclick, text = "") => {
      const node = named(make("button", name, text), label);
      if (!text) node.innerHTML = `<svg viewBox="0 0 16 16" aria-hidden="true"><path d="${ICONS[name]}"/></svg>`;
      node.onclick = onclick;
      return node;
    };
    this.playButton = button("play", "Play (Space)", () => this.toggle());
    this.scrubber = named(make("input"), "Step");
    Object.assign(this.scrubber, { type: "range", min: 0 });
    this.scrubber.oninput = () => this.jump(this.stops[+this.scrubber.value], this.options.by);
    this.counter = make("span", "counter");
    const ways = this.scene.levels.map((name, level) => [`${level}`, `By ${name}`]);
    if (this.steps.some((step) => step.key)) ways.push(["key", "Only to the parse"]);
    if (!ways.some(([value]) => value === this.options.by)) this.options.by = `${this.scene.defaultLevel}`;
    const moving = make("div", "moving",
      button("first", "First step (Home)", () => this.jump(0)),
      button("back", "Back (←)", () => this.move(-1), "‹ Back"),
      button("next", "Next (→)", () => this.move(1), "Next ›"),
      button("last", "Last step (End)", () => this.jump(this.steps.length - 1)),
      this.playButton, this.scrubber, this.counter,
      ways.length > 1 ? menu("Step by", ways, this.options.by, (by) => this.stepBy(by)) : "",
      menu("Speed", Object.keys(SPEEDS).map((s) => [s, s]), this.options.speed, (s) => (this.options.speed = s)));
    moving.hidden = this.still = this.steps.length < 2 || !this.scene.levels.length;
    const bar = make("div", "controls", moving);
    if (this.steps.some((step) => step.ask)) {
      this.guessButton = button("guess", "Guess: ask for each cell before showing it (G)", () => this.guess(), "Guess");
      this.guessButton.setAttribute("aria-pressed", this.options.guess);
      bar.append(this.guessButton);
    }
    bar.append(...EXTENSIONS.flatMap((extension) => extension.controls?.(this) ?? []));
    if (this.host.link) bar.append(button("link", "Copy link to this step", (e) => this.copy(e.target), "Copy link"));
    bar.append(button("show", "Present full screen (P); Esc leaves", () => this.present(true, true), "Present"));
    return bar;
  }

  // The steps that one stops at, by a level's number or by "key".
  stopsBy(by) {
    const last = this.steps.length - 1;
    const wanted = (step) => (by === "key" ? step.key : (step.level ?? 0) >= +by);
    return [...this.steps.keys()].filter((n) => n === 0 || (n === last && by !== "key") || wanted(this.steps[n]));
  }

  stepBy(by) {
    this.options.by = by;
    this.stops = this.stopsBy(by);
    this.scrubber.max = this.stops.length - 1;
    if (this.at >= 0) this.go(this.at);
    if (this.at >= 0) this.root.focus({ preventScroll: true });
  }

  move(direction, by = this.options.by, playing = false) {
    if (!playing) this.pause();
    const ask = this.options.guess && this.steps[this.at].ask;
    if (ask && direction > 0 && !this.asking) return this.go(this.at, ask);
    if (this.asking && direction < 0) return this.go(this.at);
    if (this.options.guess) by = `${this.scene.levels.length - 1}`;
    const stops = by === this.options.by ? this.stops : this.stopsBy(by);
    const to = direction > 0 ? stops.find((n) => n > this.at) : stops.findLast((n) => n < this.at);
    if (to === undefined) return this.pause();
    this.go(to, this.steps[to].recap?.[by]);
  }

  jump(to, by) {
    this.pause();
    this.go(to, this.steps[to].recap?.[by]);
  }

  // Show step `to`. `face` is a caption and marks to use in place of the step's own.
  go(to, face) {
    const step = this.steps[to];
    this.face = face;
    this.asking = Boolean(face) && face === step.ask;
    EXTENSIONS.forEach((extension) => extension.leaving?.(this));
    const changed = this.timeline.seek(to);
    this.at = to;
    for (const panel of this.panels) {
      const redrawn = panel.columns ? panel.showRows(this.rows()) : this.redraw(panel);
      panel.update(redrawn ? panel.parts.keys() : changed, this.timeline);
    }
    this.mark((face ?? step).marks);
    this.say((face ?? step).caption);
    const place = Math.max(0, this.stops.findLastIndex((n) => n <= to));
    this.scrubber.value = place;
    this.counter.textContent = `${place} / ${this.stops.length - 1}`;
    this.root.dataset.step = to;
    this.announce();
    this.host.onStep?.(to, (face ?? step).marks);
    this.prefetch();
  }

  announce() {
    EXTENSIONS.forEach((extension) => extension.shown?.(this, this.steps[this.at]));
  }

  rows() {
    const rows = [];
    for (let n = this.at; n >= 0 && rows.length < LOG_ROWS; n--) {
      const { row, key } = this.steps[n];
      if (row && (this.options.by !== "key" || key || n === 0 || n === this.at)) rows.unshift([n, row]);
    }
    return rows;
  }

  redraw(panel) {
    const number = this.timeline.drawing(panel.name);
    const html = number === undefined ? panel.html : this.drawing(number);
    panel.node.classList.toggle("waiting", html === undefined);
    if (html !== undefined) return panel.show(html);
    return panel.shown === undefined && panel.show(this.host.standIns?.[panel.name] ?? panel.html);
  }

  drawing(number) {
    if (this.drawings.has(number) || this.host.fetch) return this.drawings.get(number);
    return '<p class="dim">This drawing was left out to keep the file small.</p>';
  }

  // Ask the host for the drawings of the steps just ahead and behind, one page at a time.
  prefetch() {
    if (!this.host.fetch || Date.now() < this.busyUntil) return;
    const now = [this.opened, ...this.panels.map((panel) => this.timeline.drawing(panel.name))];
    const here = this.stops.findLastIndex((n) => n <= this.at);
    const near = (ahead, behind) => {
      const steps = [...this.stops.slice(here, here + ahead), ...this.stops.slice(Math.max(0, here - behind), here)];
      const numbers = [...now, ...steps.flatMap((n) => Object.values(this.steps[n].draw ?? {}))];
      return [...new Set(numbers)].filter((n) => n !== undefined && !this.drawings.has(n));
    };
    if (!near(PAGE / 2, 2).length) return;
    this.busyUntil = Date.now() + 4000;
    this.host.fetch(near(PAGE, 6).slice(0, 2 * PAGE));
  }

  receive(drawings) {
    for (const [number, html] of Object.entries(drawings)) this.drawings.set(+number, html);
    this.busyUntil = 0;
    this.fillDetail();
    this.go(this.at, this.face);
  }

  mark(marks) {
    for (const [node, name] of this.marked) node.classList.remove(name);
    this.marked = [];
    for (const panel of this.panels) {
      const first = {};
      for (const [role, parts] of Object.entries(marks)) {
        for (const node of parts.flatMap((part) => panel.parts.get(part) ?? [])) {
          node.classList.add(`m-${role}`);
          this.marked.push([node, `m-${role}`]);
          first[role] ??= node;
        }
      }
      panel.focus = first.new ?? first.current ?? first.lit ?? first.rejected ?? first.left;
    }
    this.panels.forEach((panel) => panel.reveal());
  }

  say(caption) {
    const pieces = caption.split(/\x01([a-z]+)\x02(.*?)\x03/s);
    const nodes = pieces.map((text, k) => (k % 3 === 2 ? make("b", `t-${pieces[k - 1]}`, text) : k % 3 ? "" : text));
    if (caption !== this.said) this.caption.replaceChildren(...nodes);
    this.said = caption;
  }

  open(opener) {
    this.opener?.classList.remove("opened");
    if (!opener && this.detail.contains(this.root.getRootNode().activeElement)) this.opener?.focus();
    this.opener = opener === this.opener ? null : opener;
    this.opener?.classList.add("opened");
    this.opened = this.opener ? +opener.dataset.open : undefined;
    this.detail.hidden = !this.opener;
    this.fillDetail();
    this.prefetch();
  }

  fillDetail() {
    if (this.opener) this.detailBody.innerHTML = this.drawing(this.opened) ?? '<p class="dim">Drawing…</p>';
  }

  toggle() {
    if (this.timer) return this.pause();
    if (this.at >= this.stops.at(-1)) this.go(0);
    const tick = () => {
      this.timer = setTimeout(tick, SPEEDS[this.options.speed]);
      this.move(1, this.options.by, true);
    };
    this.showPlaying(true);
    tick();
  }

  pause() {
    if (this.timer) this.showPlaying(false);
    clearTimeout(this.timer);
    this.timer = null;
  }

  showPlaying(playing) {
    named(this.playButton, playing ? "Pause (Space)" : "Play (Space)");
    this.playButton.querySelector("path").setAttribute("d", playing ? ICONS.pause : ICONS.play);
    this.caption.setAttribute("aria-live", playing ? "off" : "polite");
  }

  guess() {
    this.options.guess = !this.options.guess;
    this.guessButton?.setAttribute("aria-pressed", this.options.guess);
    this.root.classList.toggle("guessing", this.options.guess);
  }

  present(on, fullScreen = false) {
    this.options.present = on;
    this.root.classList.toggle("present", on);
    if (on && fullScreen) this.root.requestFullscreen?.().catch(() => {});
    if (!on && document.fullscreenElement) document.exitFullscreen();
  }

  async copy(button) {
    const link = this.host.link(this.at);
    try {
      await navigator.clipboard.writeText(link);
      button.textContent = "Copied";
      setTimeout(() => (button.textContent = "Copy link"), 1500);
    } catch {
      window.prompt("Copy this link", link);
    }
  }

  press(event) {
    const target = event.composedPath()[0];
    const ours = target instanceof Node && this.root.contains(target);
    const typing = target.isContentEditable || target.matches?.("textarea, select, input:not([type=range])");
    const elsewhere = !ours && target.closest?.("[role=dialog], [role=listbox], [role=menu], [role=radiogroup]:has(:focus-visible)");
    if (typing || elsewhere || event.ctrlKey || event.metaKey || event.altKey) return;
    const pressable = target.matches?.("button, a, summary, [role=button]");
    const by = event.shiftKey ? `${this.scene.levels.length - 1}` : this.options.by;
    const opens = ours && target.dataset.open ? () => this.open(target) : null;
    const action = {
      ArrowRight: () => this.move(1, by),
      ArrowLeft: () => this.move(-1, by),
      PageDown: () => this.move(1, by),
      PageUp: () => this.move(-1, by),
      Home: () => this.jump(0),
      End: () => this.jump(this.steps.length - 1),
      " ": opens ?? (pressable ? null : () => this.toggle()),
      Enter: opens,
      Escape: () => (this.opener ? this.open(null) : this.present(false)),
      g: () => this.guessButton && this.guess(),
      p: () => this.present(!this.options.present, true),
    }[event.key];
    if (!action || (this.still && !["Escape", "p", "Enter"].includes(event.key))) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }
}
