// The page: it shows the server's replies (cky/ui/reply.py), and reports what the user does.

const NOT_STORED = "This browser does not let CKY Lab store your work. It lasts while this tab is open, " +
  "and the address holds the present edit.";

// It is set here because Streamlit takes a tenth of a second to check that an icon is an emoji.
const ICON = "data:image/svg+xml," + encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">' +
  '<text y=".9em" font-size="90">🌳</text></svg>');

class Page {
  constructor(app) {
    Object.assign(this, { app, editors: new Map(), lit: [], awaited: [] });
    document.querySelector("link[rel~=icon]")?.setAttribute("href", ICON);
    this.storage = new WorkStorage((key, entry) => this.send({ type: "StoredElsewhere", key, entry }));
    this.host = new PlayerHost(this.find(".app-player"), {
      ask: () => this.connection.transmit(),
      onStep: (marks, isLast) => this.stepped(marks, isLast),
      onAnswers: (answers, finished) => {
        if (this.connection.isEditing || this.jobBar.job) return; // they answer an exercise that is on its way out
        this.send({ type: "AnswerSteps", answers });
        if (finished) this.finish();
      },
    });
    const holdings = () => ({ ...this.host.holdings(), glossary: Boolean(this.glossary) });
    this.connection = new Connection(this.storage, holdings, (offline) => {
      this.find(".offline").hidden = !offline;
    });
    this.jobBar = new JobBar(app, { ask: () => this.connection.transmit(), act: (event) => this.act(event) });
    listenToControls(app, (event, control) => this.act(event, control));
    listenToDivider(app);
    app.addEventListener("click", ({ target }) => target.closest("[data-toggle]") && this.toggleEditing());
    app.addEventListener("pointerdown", ({ target }) => {
      this.usesKeyboard = false;
      this.pressed = Boolean(target.closest("[data-region] :is(a, button, label, input, summary)"));
    });
    for (const release of ["pointerup", "pointercancel"]) {
      addEventListener(release, () => this.pressed && setTimeout(() => this.released()));
    }
    app.addEventListener("keydown", () => (this.usesKeyboard = true), true);
    addEventListener("storage", this.storage.listener);
    addEventListener("pagehide", () => {
      this.flush();
      const answers = [...app.querySelectorAll(".exam-page input[data-event]")].filter((box) => box.unsent);
      answers.forEach((box) => box.dispatchEvent(new Event("change", { bubbles: true })));
    });
    addEventListener("popstate", ({ state }) => {
      this.wentBack = true;
      this.act({ type: "Visit", query: location.search, known_place: state?.ckyPlace ?? "" });
    });
  }

  find(selector) {
    return this.app.querySelector(selector);
  }

  released() {
    this.pressed = false;
    this.showRegions();
  }

  flush() {
    this.editors.forEach((editor) => editor.flush());
  }

  // Whatever was typed goes first.
  act(event, control) {
    this.flush();
    if (event.type === "ForgetAll") this.storage.clear();
    if (event.type === "ShowDialog") event.step = this.host.player?.at ?? 0;
    this.send(event);
    // A menu keeps the focus after a choice, and would swallow the arrow keys.
    if (control?.matches("select") && !this.usesKeyboard) this.host.player?.root.focus({ preventScroll: true });
  }

  stepped(marks, isLast) {
    this.lit = marks.lit ?? [];
    this.editors.forEach((editor) => editor.light(this.rulesAreTyped ? this.lit : []));
    if (isLast) this.finish();
  }

  finish() {
    if (this.done) return;
    this.done = true;
    queueMicrotask(() => this.send({ type: "Finish" }));
  }

  show(reply) {
    this.glossary = reply.glossary ?? this.glossary;
    if (!this.connection.receive(reply)) return;
    const moved = reply.place !== this.connection.place;
    if (moved) this.flush();
    this.connection.moveTo(reply.place);
    this.done = reply.done || (!moved && this.connection.pending.some((event) => event.type === "Finish"));
    if (moved) this.app.classList.remove("editing");
    this.app.classList.toggle("on-page", "page" in reply.regions);
    this.jobBar.show(reply.job, !reply.dialog);
    const keepsPicture = !moved && (reply.player || !reply.editors);
    this.awaited = this.jobBar.isRunning && keepsPicture ? AWAITED_REGIONS : [];
    const putOff = (reply.later ?? []).map((name) => [name, this.regions?.[name]]);
    if (putOff.length) this.connection.askLater();
    this.regions = { ...reply.regions, ...Object.fromEntries(putOff) };
    this.showRegions();
    if (moved) this.find(".app-page").scrollTop = 0;
    this.rulesAreTyped = Boolean(reply.player?.besideEditor);
    this.showEditors(reply.editors ?? []);
    const isAnswering = this.connection.pending.some((event) => event.type === "AnswerSteps");
    this.host.show(reply.player ?? null, reply.place, this.glossary, isAnswering);
    this.editors.forEach((editor) => editor.light(this.rulesAreTyped ? this.lit : []));
    Object.assign(this.find(".storage-warning"), { textContent: NOT_STORED, hidden: !this.storage.unsaved.size });
    if (this.connection.arrived) this.writeAddress(reply);
    this.app.dataset.busy = this.connection.pending.length > 0 || this.jobBar.isRunning || putOff.length > 0;
  }

  // A control that was replaced between press and release would lose its click, so regions wait.
  showRegions() {
    if (this.pressed) return;
    for (const region of this.app.querySelectorAll("[data-region]")) {
      const name = region.dataset.region;
      if (this.awaited.includes(name)) continue;
      const changed = fillRegion(region, this.regions[name] ?? "");
      if (changed && ["intro", "texts"].includes(name)) explainTerms(region, this.glossary);
    }
    this.labelEditToggle();
  }

  showEditors(all) {
    const names = all.map((data) => data.name);
    if (names.join() !== [...this.editors.keys()].join()) {
      this.flush();
      const editorOf = (data) =>
        this.editors.get(data.name) ?? createEditor(data, (text) => this.send({ type: "Type", name: data.name, text }));
      this.editors = new Map(all.map((data) => [data.name, editorOf(data)]));
      this.find(".editors").replaceChildren(...[...this.editors.values()].map((editor) => editor.node));
    }
    for (const data of all) this.editors.get(data.name).show(data, this.connection.isTyping(data.name));
  }

  send(event) {
    this.connection.send(event);
    this.app.dataset.busy = true;
  }

  // Only going to another place adds an entry to the browser's history.
  writeAddress({ place, query }) {
    if (this.connection.pending.some((event) => event.type === "Visit")) return;
    const isNewPlace = this.addressed && this.addressed !== place && !this.wentBack && !this.restarted();
    if (isNewPlace || location.search !== `?${query}` || history.state?.ckyPlace !== place) {
      history[isNewPlace ? "pushState" : "replaceState"]({ ckyPlace: place }, "", `?${query}`);
    }
    Object.assign(this, { addressed: place, wentBack: false, addressedIn: this.connection.session });
  }

  restarted() {
    return this.addressedIn !== this.connection.session;
  }

  // On a phone the editors take the place of the player.
  toggleEditing() {
    this.flush();
    this.app.classList.toggle("editing");
    this.labelEditToggle();
  }

  labelEditToggle() {
    const toggle = this.find("[data-toggle]");
    if (toggle) toggle.textContent = this.app.classList.contains("editing") ? "Show" : "Edit";
  }
}

const pages = new WeakMap();

export function showReply(app, reply, setMessage) {
  if (!pages.has(app)) pages.set(app, new Page(app));
  const page = pages.get(app);
  page.connection.setMessage = setMessage;
  page.show(reply);
}
