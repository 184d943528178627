// The bar under the caption in which "Quiz me" takes answers and replies to them.

const VERDICTS = { right: "✓ Right.", helped: "✓ Right.", wrong: "✗ Not yet." };
const SAMPLED_QUESTIONS = 3; // of each kind of length, to size the bar
const MOST_QUIZ_SHARE = 0.36; // of the player's height

class QuizBar {
  constructor(quiz) {
    this.quiz = quiz;
    const button = (name, text, action) => Object.assign(make("button", name, text), { onclick: action });
    this.button = namedButton("quiz-me", "Quiz me: give each step before it is shown (G)", () => quiz.toggle(), "Quiz me");
    this.hint = button("", "Hint", () => quiz.hint());
    this.giveUp = button("", "Show me", () => quiz.settle("shown"));
    this.onward = button("onward", "Continue", () => quiz.player.move(1));
    this.again = button("", "Start again", () => quiz.restart());
    this.tally = make("div", "quiz-tally");
    this.reply = make("p", "quiz-reply");
    this.reply.setAttribute("role", "status");
    this.controls = null;
    this.main = make("div", "quiz-main", this.reply);
    this.main.tabIndex = 0;
    this.main.setAttribute("role", "group");
    this.main.setAttribute("aria-label", "Answer and reply");
    const buttons = make("div", "quiz-buttons", this.hint, this.giveUp, this.onward, this.again);
    this.node = make("div", "quiz-bar", this.main, make("div", "quiz-tools", buttons, this.tally));
  }

  static replyNodes(lead, text) {
    return [lead ? make("b", "verdict", `${lead} `) : "", ...captionNodes(text)];
  }

  static controlsFor(question, box, onAnswer) {
    if (question.kind === "pick") {
      const controls = answerControls(question, onAnswer);
      controls.prepend(make("span", "dim", "Click it, or"));
      return controls;
    }
    const controls = answerControls(question, box ? () => onAnswer(box.value) : onAnswer);
    if (question.kind !== "categories") return controls;
    if (!box) return Object.assign(controls.field, { placeholder: "Blank for none" }).parentElement;
    controls.field.replaceWith(make("span", "dim", "Type in the cell; blank for none."));
    return Object.assign(controls, { field: box, given: () => box.value });
  }

  say(kind, text, lead = VERDICTS[kind]) {
    this.reply.dataset.kind = kind;
    this.reply.replaceChildren(...QuizBar.replyNodes(lead, text));
  }

  ask(question, box) {
    this.show(QuizBar.controlsFor(question, box, (given) => this.quiz.answer(given)));
    this.hint.disabled = !question.hints.length;
    this.say("", "");
  }

  explain(question, word) {
    this.show(null);
    this.say(word, question.explanation, VERDICTS[word] ?? `Answer: ${question.key}.`);
    if (this.quiz.finished) this.reply.append(" ", make("b", "", this.ending()));
  }

  ending() {
    return `Finished: ${this.quiz.score()}.`;
  }

  // Between questions.
  rest() {
    const { quiz } = this;
    this.node.hidden = !quiz.on;
    if (this.button.ariaPressed !== `${quiz.on}`) this.button.setAttribute("aria-pressed", quiz.on);
    if (!quiz.on) return;
    this.show(null);
    if (quiz.finished) this.say("", "", this.ending());
    else if (quiz.ahead().some((item) => quiz.isOpen(item))) this.say("", "“Continue” leads to the next question.");
    else this.say("", "No question lies ahead. Step back to those that are open, or start again.");
  }

  show(controls) {
    const { quiz } = this;
    if (this.controls?.contains(focusedNode())) quiz.player.root.focus({ preventScroll: true });
    this.controls?.remove();
    this.controls = controls;
    if (controls) this.main.prepend(controls);
    this.hint.hidden = this.giveUp.hidden = !controls;
    this.onward.hidden = Boolean(controls);
    this.tally.replaceChildren(make("span", "", quiz.headway()), make("span", "", quiz.answers.length ? quiz.score() : ""));
  }

  // The bar is as tall as its fullest content needs, so that nothing moves during a quiz.
  size() {
    const { quiz, main } = this;
    if (!quiz.on) return;
    const probe = make("div", "quiz-main quiz-probe");
    probe.style.width = `${main.getBoundingClientRect().width}px`;
    this.node.append(probe);
    const heights = this.fullest().map((nodes) => {
      probe.replaceChildren(...nodes);
      return probe.offsetHeight + 1;
    });
    probe.remove();
    main.style.height = `${Math.min(Math.max(...heights), MOST_QUIZ_SHARE * quiz.player.root.clientHeight)}px`;
  }

  fullest() {
    const questions = this.quiz.items.map((item) => item.question);
    const options = (question) => (question.kind === "choose" ? question.options : []).map((o) => o.text).join("    ");
    const told = (question) => `Answer: ${question.key}. ${question.explanation}`;
    const longest = (text, among = questions) =>
      among.map((question) => [text(question).length, question]).sort((a, b) => b[0] - a[0])
        .slice(0, SAMPLED_QUESTIONS).map(([, question]) => question);
    const reply = (text) => make("p", "quiz-reply", ...QuizBar.replyNodes("Hint 1 of 3.", text));
    const asking = (question) => [
      QuizBar.controlsFor(question, question.part && {}, () => {}),
      reply(QuizBar.longestReply(question)),
    ];
    const kinds = [...new Set(questions.map((question) => question.kind))];
    const wordy = kinds.flatMap((kind) => longest(QuizBar.longestReply, questions.filter((q) => q.kind === kind)));
    return [
      ...[...wordy, ...longest(options)].map(asking),
      ...longest(told).map((question) => [reply(told(question))]),
      [reply(`${told(questions.at(-1))} ${this.ending()}`)],
    ];
  }

  static longestReply({ hints, options = [], mistakes = [], whyNot = [], why = [] }) {
    const reasons = [...mistakes, ...whyNot, ...why].map(([, text]) => text);
    const texts = [...hints, ...options.map((option) => option.why), ...reasons];
    return texts.reduce((a, b) => (b.length > a.length ? b : a), "Type a number, such as 12, 0.25, 1/4 or 2.5e-4.");
  }
}
