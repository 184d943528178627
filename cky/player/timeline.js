// The state of every part at a step.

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
      for (const [key, part, before] of this.changes[this.at].toReversed()) {
        changed.add(part);
        this.state.set(key, before);
      }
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
