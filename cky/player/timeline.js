// The state of every part at a step.

class Timeline {
  constructor(steps) {
    this.steps = steps;
    this.state = new Map();
    this.undos = []; // for each step up to the present one: what it changed, with the earlier values
  }

  // Move to a step, and return the parts that may look different there.
  seek(to) {
    const changed = new Set();
    while (this.undos.length <= to) this.undos.push(this.play(this.steps[this.undos.length], changed));
    while (this.undos.length > to + 1) {
      for (const [key, part, before] of this.undos.pop().reverse()) {
        changed.add(part);
        this.state.set(key, before);
      }
    }
    return changed;
  }

  play(step, changed) {
    const undo = [];
    const set = (kind, part, value) => {
      const key = `${kind} ${part}`;
      if (this.state.get(key) === value) return;
      undo.push([key, part, this.state.get(key)]);
      changed.add(part);
      this.state.set(key, value);
    };
    step.hide?.forEach((part) => set("shown", part, false));
    step.show?.forEach((part) => set("shown", part, true));
    step.strike?.forEach((part) => set("struck", part, true));
    for (const part in step.text) set("text", part, step.text[part]);
    for (const panel in step.draw) set("draw", panel, step.draw[panel]);
    return undo;
  }

  get(kind, part) {
    return this.state.get(`${kind} ${part}`);
  }

  drawing(panel) {
    return this.get("draw", panel);
  }
}
