// What the player stands on: the state of every part at a step, and the panels that show it.
// It is joined with player.js into one module, so there is no build step.

class Timeline {
  // Plays the steps once, and notes for each what it changed, so that it can be undone.
  constructor(steps) {
    this.state = new Map();
    this.changes = steps.map((step) => {
      const changes = [];
      const set = (kind, part, value) => {
        const key = `${kind} ${part}`;
        if (this.state.get(key) !== value) changes.push([key, part, this.state.get(key), value]);
        this.state.set(key, value);
      };
      step.hide?.forEach((part) => set("shown", part, false));
      step.show?.forEach((part) => set("shown", part, true));
      step.strike?.forEach((part) => set("struck", part, true));
      Object.entries(step.text ?? {}).forEach(([part, text]) => set("text", part, text));
      Object.entries(step.draw ?? {}).forEach(([panel, number]) => set("draw", panel, number));
      return changes;
    });
    this.state.clear();
    this.at = -1;
  }

  // Move to a step, and return the parts that may look different there.
  seek(to) {
    const changed = new Set();
    for (; this.at < to; this.at++) {
      for (const [key, part, , after] of this.changes[this.at + 1]) changed.add(part) && this.state.set(key, after);
    }
    for (; this.at > to; this.at--) {
      for (const [key, part, before] of this.changes[this.at].toReversed()) changed.add(part) && this.state.set(key, before);
    }
    return changed;
  }

  get(kind, part) {
    return this.state.get(`${kind} ${part}`);
  }

  drawing(panel) {
    return this.get("draw", panel);
  }
}

class Panel {
  constructor(spec, parent) {
    Object.assign(this, { name: spec.name, html: spec.html, columns: spec.columns, fits: spec.fit, place: spec.place });
    this.title = make("h2", "", spec.title);
    this.content = make("div", "content");
    this.body = make("div", "body", this.content);
    this.body.tabIndex = 0;
    this.body.setAttribute("role", "group");
    this.body.setAttribute("aria-label", spec.title);
    this.node = make("div", `panel panel-${spec.name}`, this.title, this.body);
    this.node.classList.toggle("fits", spec.fit);
    this.node.style.flex = spec.share ? `${spec.share} 1 0` : "0 1 auto";
    this.parts = new Map();
    parent.append(this.node);
  }

  // Panels come from the engine with the user's text already escaped.
  show(html) {
    if (html === this.shown) return false;
    this.content.innerHTML = this.shown = html;
    this.index();
    if (this.sized) this.fit();
    return true;
  }

  showRows(rows) {
    const line = (tag, cells) => make("tr", "", ...cells.map((text) => make(tag, "", text)));
    const body = rows.map(([number, cells]) => {
      const node = line("td", cells);
      node.dataset.p = `row${number}`;
      return node;
    });
    const table = make("table", "rows log", make("thead", "", line("th", this.columns)), make("tbody", "", ...body));
    this.content.replaceChildren(table);
    this.index();
    return true;
  }

  index() {
    this.parts = new Map([[`title-${this.name}`, [this.title]]]);
    for (const element of this.content.querySelectorAll("[data-p]")) {
      const node = element.classList.contains("cell") ? element.parentElement : element;
      for (const part of element.dataset.p.split(" ")) {
        if (!this.parts.has(part)) this.parts.set(part, []);
        this.parts.get(part).push(node);
      }
    }
  }

  update(parts, timeline) {
    for (const part of parts) {
      for (const node of this.parts.get(part) ?? []) {
        const own = (node.dataset.p ?? part).split(" ")[0];
        const shown = timeline.get("shown", own);
        node.classList.toggle("shown", shown === true);
        node.classList.toggle("gone", shown === false);
        node.classList.toggle("struck", Boolean(timeline.get("struck", own)));
        const text = timeline.get("text", own);
        if (text !== undefined) node.firstText ??= node.textContent;
        if (node.firstText !== undefined) node.textContent = text ?? node.firstText;
      }
    }
  }

  // Scale the content to its room, within what stays legible. Past that, it scrolls.
  fit() {
    this.sized = true; // the first call comes from a ResizeObserver, once the player is laid out
    if (!this.fits) return this.reveal();
    const style = this.content.style;
    if (this.place === "top") {
      style.zoom = "";
      style.zoom = Math.max(0.65, Math.min(1, this.body.clientWidth / (this.content.offsetWidth + 2))) || 1;
      return;
    }
    const words = this.content.firstElementChild?.matches("p, .prose");
    this.node.classList.toggle("fits", !words);
    style.zoom = "";
    if (words) return;
    const { width, height } = this.content.getBoundingClientRect();
    const room = this.body.getBoundingClientRect();
    const unit = parseFloat(getComputedStyle(this.body).fontSize) / 15;
    const [least, most] = this.content.querySelector("svg") ? [0.5, 1.3 * unit] : [0.72, 1.3];
    const zoom = Math.min((room.width - 4) / width, (room.height - 4) / height, most);
    style.zoom = Math.max(zoom, least) || 1;
    this.reveal();
  }

  // Scroll this panel, and never the page, to what the step is about.
  reveal() {
    if (!this.sized || !this.focus?.isConnected) return;
    const [room, box] = [this.body, this.focus].map((node) => node.getBoundingClientRect());
    const gap = (low, high, from, to, margin) =>
      low < from + margin ? low - from - 2 * margin : high > to ? Math.min(high - to + margin, low - from) : 0;
    this.body.scrollBy(gap(box.left, box.right, room.left, room.right - 12, 24), gap(box.top, box.bottom, room.top, room.bottom, 14));
  }
}
