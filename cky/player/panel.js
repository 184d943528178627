// One panel: its content, its parts, and the scale at which it shows them.

const LOG_ROWS = 40;
const NARROW_COLUMN = 14; // characters; a column of a log that is no wider never wraps

class Panel {
  constructor(spec, stage) {
    Object.assign(this, { name: spec.name, html: spec.html, columns: spec.columns, fits: spec.fit });
    Object.assign(this, { place: spec.place, share: spec.share, label: spec.title, stage });
    this.title = make("h2", "", spec.title);
    this.head = make("div", "panel-head", this.title);
    this.content = make("div", "content");
    this.body = make("div", "body", this.content);
    this.body.tabIndex = 0;
    this.body.setAttribute("role", "group");
    this.body.setAttribute("aria-label", spec.title);
    this.node = make("div", `panel ${spec.place} panel-${spec.name}`, this.head, this.body);
    this.parts = new Map();
    this.window = new RowWindow(this);
    this.magnified = 1;
    if (this.columns) this.lengths = this.columnLengths(stage.player.steps);
  }

  // Panels come from the engine with the user's text already escaped.
  show(html) {
    if (html === this.shown) return false;
    this.content.innerHTML = this.shown = html;
    this.index();
    this.fitted = false;
    return true;
  }

  // Rows that stay are left as they are.
  showRows(rows) {
    if (!this.content.querySelector(".log")) this.content.replaceChildren(this.logTable([]));
    const body = this.content.querySelector("tbody");
    const wanted = new Set(rows.map(([number]) => `row${number}`));
    [...body.rows].filter((row) => !wanted.has(row.dataset.p)).forEach((row) => row.remove());
    let next = body.firstChild;
    for (const row of rows) {
      if (next?.dataset.p === `row${row[0]}`) next = next.nextSibling;
      else body.insertBefore(Panel.logRow(row), next);
    }
    this.index();
    return true;
  }

  static logRow([number, cells]) {
    const node = make("tr", "", ...cells.map((text) => make("td", "", text)));
    node.dataset.p = `row${number}`;
    return node;
  }

  columnLengths(steps) {
    const longest = (k) => steps.reduce((most, step) => Math.max(most, step.row?.[k]?.length ?? 0), 0);
    return this.columns.map((heading, k) => Math.max(heading.length, longest(k)));
  }

  // The columns are as wide as the whole log needs, so they stay still as rows come and go.
  logTable(rows) {
    const body = rows.map(Panel.logRow);
    const head = make("tr", "", ...this.columns.map((text) => make("th", "", text)));
    const longest = Math.max(...this.lengths);
    this.lengths.forEach((length, k) => {
      if (length <= NARROW_COLUMN && length < longest) head.cells[k].style.width = `${0.6 * length + 1.2}em`;
    });
    const table = make("table", "rows log", make("thead", "", head), make("tbody", "", ...body));
    table.style.minWidth = `${this.lengths.reduce((sum, n) => sum + 0.6 * Math.min(n, NARROW_COLUMN) + 1.2, 0)}em`;
    return table;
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

  // Is this content scaled as a whole? If not, its lines wrap.
  scales(content) {
    const first = content.firstElementChild;
    return Boolean(first?.matches(".shrink")) || (this.fits && !first?.matches("p, .prose"));
  }

  // Scale the content to its room, but no larger than was planned for the whole scene and no
  // smaller than is legible. What is still too large scrolls.
  fit() {
    this.fitted = true;
    const scales = this.scales(this.content);
    this.node.classList.toggle("fits", scales);
    const least = this.stage.leastText / smallestText(this.content);
    const planned = (scales ? this.planned.scaled : this.planned.wrapped) ?? this.stage.usualZoom;
    this.zoom(Math.max(planned, least));
    this.cramped = false;
    if (scales) this.shrink(least);
    if (this.magnified !== 1) this.zoom(this.content.style.zoom * this.magnified);
  }

  zoom(factor) {
    if (+this.content.style.zoom !== factor) this.content.style.zoom = factor;
  }

  // By what factor the content could grow in its room.
  spare(room = this.body.getBoundingClientRect()) {
    const box = this.content.getBoundingClientRect();
    return Math.min(room.width / box.width, room.height / box.height);
  }

  shrink(least) {
    const room = this.body.getBoundingClientRect();
    const spare = () => this.spare(room);
    const shapes = shapesOf(this.content);
    if (shapes.length > 1) {
      const spares = shapes.map((shape) => {
        this.content.dataset.shape = shape;
        return Math.min(Math.floor(100 * spare()), 100);
      });
      this.content.dataset.shape = shapes[spares.indexOf(Math.max(...spares))];
    }
    // Borders and letters are rounded to pixels, so one try may not be enough.
    for (let tries = 0; tries < 3 && spare() < 1; tries++) {
      this.zoom(Math.max(least, this.content.style.zoom * spare() * 0.99));
    }
    this.cramped = spare() < 1;
  }

  // Stand where a panel of the scene before stood, at its scale.
  takePlaceOf(old) {
    const { planned, fits, titleSize } = old;
    Object.assign(this, { planned, fits, titleSize });
    for (const name of ["node", "head", "body", "content"]) this[name].style.cssText = old[name].style.cssText;
    for (const name of ["beside", "fits", "overflowing"]) this.node.classList.toggle(name, old.node.classList.contains(name));
    if (old.content.dataset.shape) this.content.dataset.shape = old.content.dataset.shape;
    this.node.hidden = old.node.hidden;
  }

  // That scale stays, unless the content is of another kind or no longer fits.
  revealAfter(old) {
    if (this.node.hidden) return;
    const scales = this.scales(this.content);
    const outgrown = scales && !old.cramped && this.spare() < 1;
    this.fitted = scales === old.node.classList.contains("fits") && !outgrown;
    this.cramped = old.cramped;
    this.reveal();
  }

  // Bring what the step is about into sight.
  reveal() {
    if (!this.planned || this.node.hidden) return;
    if (!this.fitted) this.fit();
    this.window.follow(this.focus ?? this.content.querySelector(".log tbody tr:last-child"));
  }
}
