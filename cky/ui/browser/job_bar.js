// Shows how far a long job is (cky/ui/responder.py), or that it was stopped. It lies over the
// lesson's introduction, so nothing moves.

const ASK_AGAIN_MS = 100;
const AWAITED_REGIONS = ["menus", "notices", "practice", "page"]; // they need the job's result

class JobBar {
  constructor(app, { ask, act }) {
    Object.assign(this, { app, ask, job: null, node: app.querySelector(".job") });
    this.button = this.node.querySelector("button");
    this.button.onclick = () => act({ type: this.isRunning ? "Stop" : "RunAgain" });
  }

  get isRunning() {
    return Boolean(this.job && !this.job.stopped);
  }

  // `mayAsk` is false behind a dialog, as each run of the page builds the dialog anew.
  show(job, mayAsk) {
    this.job = job;
    clearTimeout(this.timer);
    if (this.isRunning && mayAsk) this.timer = setTimeout(this.ask, ASK_AGAIN_MS);
    this.node.hidden = !job;
    this.app.classList.toggle("has-job", Boolean(job));
    if (!job) return;
    const home = this.app.matches(".on-page") ? this.app : this.app.querySelector(".intro-place");
    if (this.node.parentNode !== home) home.append(this.node);
    this.node.classList.toggle("warning", !this.isRunning);
    const percent = job.share ? `${Math.floor(100 * job.share)}%, ` : "";
    this.write(".job-label", job.stopped ?? `${job.label}…`);
    this.write(".job-amount", this.isRunning ? `${percent}${Math.floor(job.seconds)} s` : "");
    this.write("button", this.isRunning ? "Stop" : "Run again");
    const bar = this.node.querySelector("progress");
    bar.hidden = !job.share;
    bar.value = job.share ?? 0;
  }

  // A screen reader would read out a text that is replaced by itself.
  write(selector, text) {
    const node = this.node.querySelector(selector);
    if (node.textContent !== text) node.textContent = text;
  }
}
