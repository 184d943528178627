// "Quiz me": asks a step's questions before the step is shown, and keeps score.
// `answers` has a word for each question up to the last one settled: "right" (at the first try, with
// no hint), "helped", "shown", or "skipped" for one that was passed over and is still open.

const SETTLED = ["right", "helped", "shown"];

class Quiz {
  constructor(player) {
    this.player = player;
    this.collect();
    this.isOffered = this.items.length > 0 || Boolean(!player.still && player.scene.outline?.hasQuestions);
    this.asked = null; // the item that waits for its answer
    this.face = undefined; // what the player shows for it, or for its explanation
    this.bar = new QuizBar(this);
    this.onStage = new StageAnswers(player, (given) => this.answer(given));
  }

  // The questions of a scene that came as an outline wait until every step has its words.
  collect() {
    const { steps, host, still, pages } = this.player;
    const itemsAt = (step, n) => (step.questions ?? []).map((question) => ({ step: n, question, hints: 0 }));
    this.items = still || !pages.isWhole ? [] : steps.flatMap(itemsAt);
    this.items.forEach((item, number) => (item.number = number));
    const stored = Array.isArray(host.answers) && host.answers.length <= this.items.length ? host.answers : [];
    this.answers = stored.map((word) => (SETTLED.includes(word) ? word : "skipped"));
  }

  get on() {
    const { options, scene, host } = this.player;
    return this.items.length > 0 && Boolean(options.quiz ?? (scene.quizMe || host.quizMe));
  }

  isOpen(item) {
    return !SETTLED.includes(this.answers[item.number]);
  }

  get finished() {
    return !this.items.some((item) => this.isOpen(item));
  }

  // A link to a step opens at that step. Otherwise the quiz goes on where it was left.
  start() {
    const { host, steps, at } = this.player;
    if (!this.on || (at > 0 && !this.answers.length && !host.options?.by)) return;
    const item = this.items[this.answers.length] ?? this.items.find((other) => this.isOpen(other));
    if (!item) return this.player.go(steps.length - 1);
    this.ask(item, false);
    queueMicrotask(() => isTyping(focusedNode()) || this.focus());
  }

  toggle() {
    const { player } = this;
    if (!player.pages.isWhole) return player.pages.whenWhole(() => this.toggle());
    player.options.quiz = !this.on;
    if (!this.items.length) this.collect();
    player.jump(player.at);
    player.stage.arrange();
    const item = this.on && this.ahead().find((other) => this.isOpen(other));
    if (item) this.ask(item);
  }

  restart() {
    this.answers = [];
    this.items.forEach((item) => Object.assign(item, { hints: 0, missed: false }));
    this.report();
    this.ask(this.items[0]);
  }

  report() {
    this.player.host.onAnswers?.([...this.answers], this.finished);
  }

  // The items whose answers are not on the stage.
  ahead() {
    return this.items.filter((item) => Math.max(item.step, 1) > this.player.at);
  }

  // Takes over a move to step `to` if a question comes first. Settled questions are stepped through.
  intercept(direction, to) {
    if (!this.on) return false;
    const ahead = this.ahead();
    const item = ahead.find((other) => this.isOpen(other));
    if (this.asked && direction < 0) this.player.jump(this.player.at);
    else if (this.asked && this.player.options.present) this.settle("shown");
    else if (this.asked) this.insist();
    else if (direction > 0 && item && (item.step === ahead[0].step || item.step <= to)) this.ask(item);
    else return false;
    return true;
  }

  insist() {
    this.player.pause();
    const given = this.bar.controls.given();
    if (given) return this.answer(given);
    this.bar.say("", "Give your answer first, or press “Show me”.");
    this.focus();
  }

  ask(item, takeFocus = true) {
    const { player } = this;
    const { question } = item;
    player.pause();
    if (player.opener) player.open(null);
    const marks = { ...question.marks };
    if (question.part) marks.current = [question.part, ...(marks.current ?? [])];
    this.asked = item;
    this.face = { caption: question.prompt, marks };
    player.go(Math.max(item.step - 1, 0), this.face);
    this.bar.ask(question, this.onStage.offer(question));
    if (takeFocus) this.focus();
  }

  focus() {
    const field = this.asked ? this.bar.controls.field : this.face && this.bar.onward;
    (field ?? this.player.root).focus({ preventScroll: true });
  }

  answer(given) {
    const item = this.asked;
    const { right, why, unread } = checkAnswer(item.question, given);
    if (right) return this.settle(item.missed || item.hints ? "helped" : "right");
    item.missed ||= !unread;
    this.bar.say(unread ? "" : "wrong", why);
  }

  hint() {
    const { hints } = this.asked.question;
    const number = this.asked.hints++ % hints.length;
    this.bar.say("hint", hints[number], `Hint ${number + 1} of ${hints.length}.`);
  }

  settle(word) {
    const { player, asked: item } = this;
    while (this.answers.length < item.number) this.answers.push("skipped");
    this.answers[item.number] = word;
    const to = this.lastStepGiven(item);
    const step = player.steps[to];
    const recap = to > item.step ? Object.values(step.recap ?? {}).at(-1) : undefined;
    if (to >= item.step) this.face = { ...(recap ?? step) };
    this.asked = null;
    this.onStage.withdraw();
    player.go(to, this.face);
    this.bar.explain(item.question, word);
    this.focus();
    this.report();
  }

  // An answer gives its steps, but none that another open question asks for.
  lastStepGiven(item) {
    const covers = Math.max(...this.player.steps[item.step].questions.map((question) => question.covers));
    const next = this.items.find((other) => other.step >= item.step && this.isOpen(other));
    return Math.max(0, Math.min(item.step + covers, next?.step ?? this.player.steps.length) - 1);
  }

  // The player is about to show a face. Any but ours ends the question.
  follow(face) {
    if (face && face === this.face) return;
    this.asked = null;
    this.face = undefined;
    this.onStage.withdraw();
    this.bar.rest();
  }

  score() {
    const settled = this.answers.filter((word) => SETTLED.includes(word));
    return `${settled.filter((word) => word === "right").length} of ${settled.length} right first time`;
  }

  // How far the student is: in cells, where there are cells to fill.
  headway() {
    const cells = this.items.filter((item) => item.question.part);
    const counted = cells.length ? cells : this.items;
    const done = counted.filter((item) => !this.isOpen(item));
    return `${done.length} of ${counted.length} ${cells.length ? "cell" : "question"}${counted.length > 1 ? "s" : ""}`;
  }
}

function focusedNode() {
  let node = document.activeElement;
  while (node?.shadowRoot?.activeElement) node = node.shadowRoot.activeElement;
  return node;
}
