// Plays a scene (see cky/scene/scene.py). The same code runs in the app, in an exported file
// and in a notebook. A host may give `fetch(wanted)` for what was not sent with the scene (pages.js),
// the player that was there `before`, and `link(step)` for an address that opens at a step.
// It may give a `title` for Present, and `besideEditor` if the grammar is in sight already.
// `quizMe` opens with "Quiz me" on. `answers` restores a quiz, and `onAnswers(answers, finished)`
// hears of each change to them (see quiz.js).

// Other files add to the player by pushing an object with any of these methods:
//   controls(player)        returns nodes for the bar of controls
//   leaving(player)         is called before the panels change for another step
//   shown(player, step)     is called once they have, and again whenever they are laid out anew
const EXTENSIONS = [];

export class Player {
  constructor(parent, scene, host = {}) {
    Object.assign(this, { scene, host, steps: scene.steps, at: -1, marked: [], timer: null });
    this.options = { by: `${scene.defaultLevel}`, speed: "1×", present: false, ...host.options };
    this.drawings = new Map(Object.entries(scene.drawings).map(([n, html]) => [+n, html]));
    this.timeline = new Timeline(scene.steps);
    this.pages = new Pages(this);
    this.root = make("section", "player");
    Object.assign(this.root.dataset, { testid: "player", steps: this.steps.length });
    this.root.tabIndex = -1;
    this.root.setAttribute("aria-label", scene.title);
    this.build();
    parent.append(this.root);
    this.stepBy(this.options.by);
    this.present(this.options.present);
    this.go(Math.min(host.step ?? 0, this.steps.length - 1));
    this.stage.open(host.before?.stage);
    host.before = null;
    this.quiz.start();
    this.resizer = new ResizeObserver(() => this.stage.resized());
    this.resizer.observe(this.root);
    this.keys = (event) => pressKey(this, event);
    this.keyTarget = host.ownKeys ? this.root : window;
    this.keyTarget.addEventListener("keydown", this.keys, true);
  }

  destroy() {
    this.pause();
    this.resizer.disconnect();
    clearTimeout(this.pages.timer);
    clearTimeout(this.stage.settling);
    this.keyTarget.removeEventListener("keydown", this.keys, true);
    this.root.remove();
  }

  build() {
    this.still = this.steps.length < 2 || !this.scene.levels.length;
    this.quiz = new Quiz(this);
    this.stage = new Stage(this);
    this.panels = this.stage.panels;
    this.detailBody = make("div", "detail-body");
    const close = namedButton("close", "Close (Esc)", () => this.open(null), "×");
    this.detail = named(make("aside", "detail", close, this.detailBody), "Details");
    this.detail.hidden = true;
    const { top, tabs, node } = this.stage;
    this.root.append(this.heading(), top, tabs, node, this.foot(), controlBar(this), this.detail);
    this.root.onclick = (event) => {
      const opener = !this.quiz.onStage.click(event.target) && event.target.closest("[data-open]");
      if (opener) this.open(opener);
      if (event.detail && !isTyping(event.target)) this.quiz.focus();
    };
    this.root.onfullscreenchange = () => this.root.matches(":fullscreen") || this.present(false);
  }

  // What Present shows in place of the page and the controls.
  heading() {
    this.progress = make("span", "progress");
    this.progress.hidden = this.still;
    const leave = namedButton("leave", "Leave Present (Esc)", () => this.present(false), "×");
    return make("div", "present-head", make("b", "", this.host.title || this.scene.title), this.progress, leave);
  }

  foot() {
    this.caption = make("p", "caption");
    this.caption.tabIndex = 0;
    this.caption.setAttribute("role", "status");
    const roles = Object.entries(this.scene.legend).map(([role, text]) => make("span", `m-${role}`, text));
    this.summary = make("span", "summary", this.scene.summary ?? "");
    const keys = make("div", "keys", make("div", "legend", ...roles), this.summary);
    return make("div", "foot", keys, this.caption, this.quiz.isOffered ? this.quiz.bar.node : "");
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
    if (this.at >= 0) this.go(this.at, this.quiz.face);
    if (this.at >= 0) this.root.focus({ preventScroll: true });
  }

  move(direction, by = this.options.by, playing = false) {
    if (!playing) this.pause();
    const stops = by === this.options.by ? this.stops : this.stopsBy(by);
    const to = direction > 0 ? stops.find((n) => n > this.at) : stops.findLast((n) => n < this.at);
    if (this.quiz.intercept(direction, to)) return;
    if (to === undefined) return this.pause();
    this.goBy(to, by);
  }

  jump(to, by) {
    this.pause();
    this.goBy(to, by);
  }

  // A step that has no words yet gets its recap when they come.
  goBy(to, by) {
    this.go(to, this.steps[to].recap?.[by]);
    this.awaitedRecap = this.steps[to].unworded ? by : undefined;
  }

  // Show step `to`. `face` is a caption and marks to use in place of the step's own.
  go(to, face) {
    const step = this.steps[to];
    this.face = face;
    this.awaitedRecap = undefined;
    EXTENSIONS.forEach((extension) => extension.leaving?.(this));
    const changed = this.timeline.seek(to);
    this.moved ||= this.at >= 0 && to !== this.at;
    this.at = to;
    this.quiz.follow(face);
    for (const panel of this.panels) {
      const redrawn = panel.columns ? panel.showRows(this.rows()) : this.redraw(panel);
      panel.update(redrawn ? panel.parts.keys() : changed, this.timeline);
    }
    this.mark((face ?? step).marks);
    this.say((face ?? step).caption);
    const place = Math.max(0, this.stops.findLastIndex((n) => n <= to));
    this.scrubber.value = place;
    this.counter.textContent = `${place} / ${this.stops.length - 1}`;
    this.progress.textContent = `Step ${place} of ${this.stops.length - 1}`;
    this.summary.classList.toggle("early", !this.still && to < this.steps.length - 1);
    this.root.dataset.step = to;
    this.stage.reveal();
    this.announce();
    this.host.onStep?.(to, (face ?? step).marks);
    this.pages.prefetch();
  }

  announce() {
    EXTENSIONS.forEach((extension) => extension.shown?.(this, this.steps[this.at]));
  }

  // The steps whose rows the log shows. One that has no words yet may have a row.
  loggedSteps() {
    const numbers = [];
    for (let n = this.at; n >= 0 && numbers.length < LOG_ROWS; n--) {
      const { row, key, unworded } = this.steps[n];
      if ((row || unworded) && (this.options.by !== "key" || key || n === 0 || n === this.at)) numbers.unshift(n);
    }
    return numbers;
  }

  rows() {
    return this.loggedSteps().map((n) => [n, this.steps[n].row]).filter(([, row]) => row);
  }

  // A recap may have a drawing of its own.
  drawingIn(panel) {
    return this.face?.draw?.[panel.name] ?? this.timeline.drawing(panel.name);
  }

  redraw(panel) {
    const number = this.drawingIn(panel);
    const html = number === undefined ? panel.html : this.drawing(number);
    panel.node.classList.toggle("waiting", html === undefined);
    if (html !== undefined) return panel.show(html);
    const standIn = this.host.before?.panels.find((old) => old.name === panel.name)?.shown;
    return panel.shown === undefined && panel.show(standIn ?? panel.html);
  }

  drawing(number) {
    if (this.drawings.has(number) || this.host.fetch) return this.drawings.get(number);
    return '<p class="dim">This drawing was left out to keep the file small.</p>';
  }

  receive(sent) {
    this.pages.receive(sent);
    this.fillDetail();
    if (this.awaitedRecap !== undefined) this.goBy(this.at, this.awaitedRecap);
    else this.go(this.at, this.face);
    this.stage.remeasure();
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
  }

  say(caption) {
    if (caption !== this.said) this.caption.replaceChildren(...captionNodes(caption));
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
    this.pages.prefetch();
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

  present(on, fullScreen = false) {
    this.options.present = on;
    this.root.classList.toggle("present", on);
    if (on && fullScreen) this.root.requestFullscreen?.().catch(() => {});
    if (!on && document.fullscreenElement) document.exitFullscreen();
    if (this.at >= 0) this.stage.resized();
  }

  // Esc closes whatever was opened last.
  leave() {
    if (this.opener) this.open(null);
    else if (this.stage.enlarged) this.stage.enlarge(null);
    else this.present(false);
  }
}
