// Lays the panels out: once for a scene and a size, so that nothing moves while one steps.

const PHONE = "(max-width: 900px)";
const LEAST_TEXT = 12; // px, on the page
const GUTTER = { x: 18, y: 6 }; // px between panels
const MOST_CAPTION_LINES = 5;
const SETTLING_MS = 200; // after which a scene in an inherited layout is measured
const WORTH_MOVING = 0.2; // how much cheaper a new floor plan must be than the inherited one

function longest(texts) {
  return texts.sort((a, b) => b.length - a.length).slice(0, 4);
}

class Stage {
  constructor(player) {
    this.player = player;
    this.panels = player.scene.panels.map((spec) => new Panel(spec, this));
    const at = (place) => this.panels.filter((panel) => panel.place === place);
    this.strips = at("top");
    this.placed = [...at("main"), ...at("side")];
    this.top = make("div", "strips", ...this.strips.map((panel) => panel.node));
    this.node = make("div", "stage", ...this.placed.map((panel) => panel.node));
    this.tabs = make("div", "panel-tabs");
    this.placed.forEach((panel) => addZoom(panel));
    this.readSteps(player.steps);
    this.chosen = at("main").find((panel) => panel.fits) ?? this.placed[0];
  }

  readSteps(steps) {
    const story = { longest: new Map(), hidden: new Set() };
    const drawn = new Map(this.panels.map((panel) => [panel.name, new Set()]));
    for (const step of steps) {
      step.hide?.forEach((part) => story.hidden.add(part));
      for (const name in step.draw) drawn.get(name).add(step.draw[name]);
      for (const part in step.text) {
        if (step.text[part].length > (story.longest.get(part)?.length ?? 0)) story.longest.set(part, step.text[part]);
      }
    }
    for (const panel of this.panels) {
      panel.drawn = [...drawn.get(panel.name)];
      panel.demand = new Demand(panel, story);
      const later = story.longest.get(`title-${panel.name}`) ?? "";
      panel.longestTitle = later.length > panel.label.length ? later : panel.label;
    }
    // The last drawing of a panel is most often its largest, so it is fetched early.
    this.telling = this.panels.flatMap((panel) => panel.drawn.slice(-1));
  }

  // Measure the largest contents that are at hand. The answer is whether any was new.
  measure(panels) {
    const { drawings, steps } = this.player;
    const news = panels.flatMap((panel) => {
      if (panel.columns) return panel.demand.samples.size ? [] : [panel.demand.addLog(steps)];
      const known = panel.drawn.map((number) => drawings.get(number)).filter(Boolean);
      const first = steps[0].draw?.[panel.name] === undefined ? panel.html : "";
      return [first, ...largestDrawings(known)].map((html) => panel.demand.add(html));
    });
    return news.includes(true);
  }

  // More of the scene has come. A caption may be longer than any that was known.
  remeasure() {
    if (!this.size || this.settling) return;
    const { caption, moved } = this.player;
    if (!moved && this.measure(this.wanted())) this.arrange();
    else if (caption.scrollHeight > caption.clientHeight + 1 && this.longCaptions().join() !== this.sizedFor) this.arrange();
  }

  // After an edit the new scene is shown at once in the old one's layout, and is measured later.
  open(old) {
    const kinds = (stage) => [stage.player.quiz.on, ...stage.panels.map((panel) => [panel.name, panel.place])].join();
    if (!old?.size || old.phone || old.enlarged || kinds(old) !== kinds(this)) return this.arrange();
    const { size, leastText, usualZoom, mostZoom, boxes } = old;
    Object.assign(this, { size, leastText, usualZoom, mostZoom, boxes, phone: false });
    this.tabs.hidden = true;
    this.player.caption.style.height = old.player.caption.style.height;
    this.player.quiz.bar.main.style.height = old.player.quiz.bar.main.style.height;
    this.panels.forEach((panel, k) => panel.takePlaceOf(old.panels[k]));
    this.settling = setTimeout(() => this.arrange(boxes), SETTLING_MS);
    this.panels.forEach((panel, k) => panel.revealAfter(old.panels[k]));
    this.player.announce();
  }

  resized() {
    if (this.size !== this.sizeNow()) this.arrange();
  }

  sizeNow() {
    const { root, options } = this.player;
    return [root.clientWidth, root.clientHeight, options.present, matchMedia(PHONE).matches].join();
  }

  // The editor shows the grammar on the page. A room needs the picture more than the pseudocode.
  wanted() {
    const { host, options } = this.player;
    const twice = host.besideEditor && !options.present && !this.phone;
    const spare = (panel) =>
      (panel.name === "grammar" && twice && !panel.drawn.length) || (panel.name === "code" && options.present);
    const wanted = this.placed.filter((panel) => !spare(panel));
    return wanted.length ? wanted : this.placed;
  }

  // `inherited` boxes stay unless others are much better.
  arrange(inherited) {
    const { root, options } = this.player;
    this.settling = clearTimeout(this.settling);
    if (!root.clientWidth) return;
    this.size = this.sizeNow();
    this.phone = matchMedia(PHONE).matches && !options.present;
    root.classList.toggle("phone", this.phone);
    const text = parseFloat(getComputedStyle(root).fontSize);
    this.leastText = options.present ? 0.9 * text : LEAST_TEXT;
    this.usualZoom = (options.present ? 1.05 : 0.97) * (text / NATURAL_TEXT);
    this.mostZoom = 1.4 * (text / NATURAL_TEXT);
    const wanted = this.wanted();
    this.measure(wanted);
    this.measureTitles(wanted);
    this.strips.forEach((panel) => this.placeStrip(panel, text));
    this.sizeCaption();
    this.player.quiz.bar.size();
    this.offerTabs(wanted);
    this.place(this.enlarged ? [this.enlarged] : this.phone ? this.onPhone(wanted) : wanted, inherited);
    this.panels.forEach((panel) => panel.reveal());
    this.player.announce();
  }

  measureTitles(panels) {
    const pen = document.createElement("canvas").getContext("2d");
    for (const panel of panels) {
      const style = getComputedStyle(panel.title);
      pen.font = `600 ${style.fontSize} ${style.fontFamily}`;
      panel.titleSize = [1.06 * pen.measureText(panel.longestTitle).width, parseFloat(style.lineHeight)];
    }
  }

  // A strip shrinks to stay on one line while it is legible, and then wraps.
  placeStrip(panel, text) {
    panel.fits = false;
    this.measure([panel]);
    const width = this.top.clientWidth;
    const samples = [...panel.demand.samples.values()];
    const least = this.leastText / Math.min(NATURAL_TEXT, ...samples.map((sample) => sample.text));
    const tallest = (zoom) => Math.max(0, ...[...panel.demand.samples.keys()].map((html) => {
      const probe = make("div", "content probe");
      probe.innerHTML = html;
      Object.assign(probe.style, { zoom, width: `${width / zoom}px` });
      panel.body.append(probe);
      const { height } = probe.getBoundingClientRect();
      probe.remove();
      return height;
    }));
    const zooms = [Math.max(least, text / NATURAL_TEXT), least];
    const [large, small] = zooms.map(tallest);
    const wraps = large / zooms[0] > 1.2 * (small / zooms[1]) || this.phone;
    panel.planned = { wrapped: zooms[+wraps] };
    panel.fitted = false;
    panel.body.style.height = `${Math.min(Math.ceil(wraps ? small : large), this.player.root.clientHeight / 4)}px`;
  }

  longCaptions() {
    const worded = this.player.steps.filter((step) => !step.unworded);
    return longest(worded.flatMap((step) => [step, ...Object.values(step.recap ?? {})]).map((face) => face.caption));
  }

  // The caption is as tall as the scene's longest needs.
  sizeCaption() {
    const { caption, quiz } = this.player;
    const probe = make("p", "caption-probe");
    probe.style.width = `${caption.offsetWidth}px`;
    caption.after(probe);
    const captions = this.longCaptions();
    const prompts = quiz.on ? longest(quiz.items.map((item) => item.question.prompt)) : [];
    this.sizedFor = captions.join();
    const heights = [...captions, ...prompts].map((text) => {
      probe.replaceChildren(...captionNodes(text));
      return probe.offsetHeight;
    });
    const line = parseFloat(getComputedStyle(probe).lineHeight);
    probe.remove();
    const padding = parseFloat(getComputedStyle(caption).paddingTop) * 2;
    const most = (MOST_CAPTION_LINES + (this.phone ? 2 : 0)) * line + padding;
    caption.style.height = `${Math.ceil(Math.min(Math.max(...heights), most))}px`;
  }

  offerTabs(panels) {
    this.tabs.hidden = !this.phone || panels.length < 2;
    if (this.tabs.hidden || this.tabs.children.length) return;
    for (const panel of panels) {
      const choose = () => {
        this.chosen = panel;
        this.enlarge(null);
      };
      const isKey = panel.columns && /^[^:]*,/.test(panel.label); // a log's title may only explain its letters
      panel.tab = namedButton("tab", panel.label, choose, isKey ? "Log" : panel.label.split(/[:,]/)[0]);
      this.tabs.append(panel.tab);
    }
  }

  // A phone shows the chosen panel, and one more if both are whole. A few rows of a log will do.
  onPhone(panels) {
    const other = panels.find((panel) => panel !== this.chosen);
    if (!other) return panels;
    const both = panels.filter((panel) => panel === other || panel === this.chosen);
    const boxes = this.plan(both);
    const whole = (panel, k) => {
      const [width, height] = this.roomIn(panel, boxes[k].width, boxes[k].height);
      return panel.demand.isMet(width, panel.columns && height > 8 * LEAST_TEXT ? Infinity : height);
    };
    return both.every(whole) ? both : [this.chosen];
  }

  // What is left of a box for the content, after the gutter and the title.
  roomIn(panel, width, height) {
    const [titleWidth, line] = panel.titleSize;
    const inner = width - GUTTER.x;
    const lines = Math.ceil(titleWidth / Math.max(inner - 28, 1)) || 1;
    return [inner, height - GUTTER.y - Math.max(lines * line + 2, 24)];
  }

  cost(panel, width, height) {
    const weight = panel.share ? 0.02 * (panel.place === "main" ? 2 : 1) : 0.004; // for room to spare
    return panel.demand.cost(...this.roomIn(panel, width, height)) - weight * Math.log(width * height);
  }

  plan(panels, inherited) {
    const [width, height] = [this.node.clientWidth + GUTTER.x, this.node.clientHeight + GUTTER.y];
    const best = floorPlan(panels, this.player.scene.stacked, width, height, this.cost.bind(this));
    const total = (boxes) => boxes.reduce((sum, box, k) => sum + this.cost(panels[k], box.width, box.height), 0);
    const area = (boxes) => Math.round(boxes.reduce((sum, box) => sum + box.width * box.height, 0));
    const fills = inherited?.length === best.length && area(inherited) === area(best);
    return fills && total(inherited) < total(best) + WORTH_MOVING ? inherited : best;
  }

  place(panels, inherited) {
    const boxes = (this.boxes = this.plan(panels, inherited));
    for (const panel of this.placed) {
      const box = boxes[panels.indexOf(panel)];
      panel.node.hidden = !box;
      panel.tab?.setAttribute("aria-pressed", Boolean(box));
      if (!box) continue;
      const [width, height] = this.roomIn(panel, box.width, box.height);
      const edges = { left: box.x, top: box.y, width, height: box.height - GUTTER.y };
      for (const edge in edges) panel.node.style[edge] = `${Math.round(edges[edge])}px`;
      panel.head.style.minHeight = `${Math.round(edges.height - height)}px`;
      panel.node.classList.toggle("beside", box.x > 0);
      panel.planned = panel.demand.zooms(width, height);
      if (panel === this.enlarged) panel.planned.scaled = 2 * this.mostZoom;
      panel.fitted = false;
    }
  }

  // After a step. Only a drawing that outgrows both its room and all those measured moves the panels.
  reveal() {
    this.panels.forEach((panel) => panel.reveal());
    if (this.settling) return;
    const outgrown = this.placed.filter((panel) => !panel.node.hidden && panel.cramped && this.outgrows(panel));
    if (outgrown.length) this.arrange();
  }

  outgrows(panel) {
    const room = [panel.body.offsetWidth, panel.body.offsetHeight];
    return panel.demand.isMet(...room) && panel.demand.add(panel.shown);
  }

  // Give one panel the whole stage; or, with null, give it back.
  enlarge(panel) {
    const before = this.enlarged;
    if (before) before.magnified = 1;
    before?.node.classList.remove("enlarged");
    panel?.node.classList.add("enlarged");
    this.enlarged = panel;
    this.arrange();
    (panel ? panel.body : before?.head.querySelector(".enlarge"))?.focus({ preventScroll: true });
  }
}
