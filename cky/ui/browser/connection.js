// The queue of events for the server (cky/ui/state/events.py). Each message carries every event that
// the server has not confirmed, so none is lost to a slow or a restarted server, and none comes early.

const REPEAT_MS = 3000;
const LATER_MS = 350;
const USERS_WORK = ["Type", "AnswerSteps", "AnswerQuiz", "AnswerExam", "Move"]; // worth keeping over a reload
const EDITS = ["Type", "Choose", "ShowAs", "Press", "Reset", "Undo", "Redo"];

class Connection {
  constructor(storage, holdings, onOffline) {
    Object.assign(this, { storage, holdings, onOffline, pending: [], count: 0, messages: 0, session: null });
    this.arrival = Infinity; // the number of the event after which the server knows this browser
    this.place = "";
  }

  // Returns false for a reply that knows nothing of this browser's work, once there is work on screen.
  receive(reply) {
    const isFirst = this.session === null;
    if (reply.session !== this.session) this.arrive(reply.session);
    this.arrived = reply.seen >= this.arrival;
    if (!this.arrived) return isFirst;
    this.pending = this.pending.filter((event) => event.n > reply.seen);
    this.storage.write(reply.entries);
    this.keepUnsent();
    if (reply.answers === this.latest) this.answered();
    return true;
  }

  // A new session gets the stored work, the address, and whatever an earlier one did not confirm.
  arrive(session) {
    const unsent = this.session === null ? this.storage.unsent() : { query: location.search, events: this.pending };
    const carried = unsent.events.filter((event) => !["Arrive", "Visit"].includes(event.type));
    const visit = { type: "Visit", query: location.search };
    const here = unsent.query === location.search ? carried.filter((event) => event.here) : [];
    const elsewhere = carried.filter((event) => event.type === "Type" && event.place && !here.includes(event));
    this.session = session;
    this.pending = [];
    this.storage.checksums = {};
    [{ type: "Arrive", entries: this.storage.entries() }, ...elsewhere, visit].forEach((event) => this.queue(event));
    this.arrival = this.count;
    // All of these were made on the place that is on screen, so any move away from it comes last.
    const leaves = (event) => event.type === "Open";
    here.sort((a, b) => leaves(a) - leaves(b)).forEach((event) => this.queue({ ...event, place: "" }));
    this.transmit();
  }

  queue(event) {
    this.pending.push({ place: this.arrived ? this.place : "", here: true, ...event, n: ++this.count });
  }

  send(event) {
    if (event.type === "Visit") this.leave();
    this.queue(event);
    this.keepUnsent();
    this.transmit();
  }

  // Another place is on screen now.
  moveTo(place) {
    if (this.place && place !== this.place) this.leave();
    this.place = place;
  }

  // What is pending no longer belongs to the address.
  leave() {
    this.pending.forEach((event) => (event.here = !event.place));
  }

  // Is the scene on screen about to be replaced?
  get isEditing() {
    return this.pending.some((event) => EDITS.includes(event.type));
  }

  keepUnsent() {
    this.storage.keepUnsent(this.pending.filter((event) => USERS_WORK.includes(event.type)));
  }

  isTyping(name) {
    const ours = (event) => event.type === "Type" && event.name === name;
    return this.pending.some((event) => ours(event) && [this.place, ""].includes(event.place));
  }

  transmit() {
    this.latest = `${this.session}-${++this.messages}`;
    const message = { id: this.latest, session: this.session, events: this.pending, stored: this.storage.checksums };
    const typing = this.pending.length > 0 && this.pending.every((event) => event.type === "Type");
    this.setMessage(structuredClone({ ...message, typing, ...this.holdings() }));
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.check(), REPEAT_MS);
  }

  // The server writes a receipt into the page before it starts on a message. Without one, repeat it.
  // With one the job is a long one, unless the server has gone since.
  async check() {
    const receipt = document.querySelector("[data-cky-received]")?.dataset.ckyReceived;
    const asked = this.latest;
    const isUp = await fetch("_stcore/health").then((response) => response.status < 500, () => false);
    if (asked !== this.latest || !this.timer) return;
    const wasDown = this.isDown;
    this.isDown = !isUp;
    this.onOffline(!isUp);
    if (receipt !== asked || wasDown) this.transmit();
    else this.timer = setTimeout(() => this.check(), REPEAT_MS);
  }

  // Ask for what a reply has put off, unless another message does so first.
  askLater() {
    const asked = this.latest;
    setTimeout(() => asked === this.latest && !this.pending.length && this.transmit(), LATER_MS);
  }

  answered() {
    clearTimeout(this.timer);
    this.timer = null;
    this.isDown = false;
    this.onOffline(false);
  }
}
