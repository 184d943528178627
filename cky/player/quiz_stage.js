// Answers that are given in the picture: by a click on a part, or in a text box inside one.

class StageAnswers {
  constructor(player, onAnswer) {
    Object.assign(this, { player, onAnswer, question: null, box: null, pickable: new Map() });
  }

  // Returns the text box, if the question has one and its part can hold it.
  offer(question) {
    this.withdraw();
    this.question = question;
    this.bringIntoSight(question.part || question.options?.[0]?.part);
    if (this.holder()) this.box = this.cellBox();
    this.attach();
    return this.box;
  }

  withdraw() {
    if (this.box?.matches(":focus")) this.player.root.focus({ preventScroll: true });
    this.box?.parentElement?.classList.remove("typed-in");
    this.box?.remove();
    this.pickable.forEach((_, node) => node.classList.remove("pickable"));
    Object.assign(this, { question: null, box: null, pickable: new Map() });
  }

  // A phone has one panel in sight, and so has a stage with an enlarged one.
  bringIntoSight(part) {
    const { stage } = this.player;
    const panels = stage.wanted().filter((panel) => panel.parts.has(part));
    if (!panels.length || panels.some((panel) => !panel.node.hidden)) return;
    stage.chosen = panels[0];
    stage.enlarge(null);
  }

  nodesOf(part) {
    return this.player.panels.flatMap((panel) => panel.parts.get(part) ?? []);
  }

  holder() {
    return this.nodesOf(this.question.part).find((node) => node.matches("td, div") && !node.closest("[hidden]"));
  }

  // Its lines wrap, as the cell's entries will.
  cellBox() {
    const box = named(make("textarea", "answer-box in-part"), "The entries of this cell");
    Object.assign(box, { rows: 1, spellcheck: false, maxLength: 400, enterKeyHint: "done" });
    box.setAttribute("autocapitalize", "off");
    answerOnEnter(box, this.onAnswer);
    return box;
  }

  // Also after a panel is drawn anew.
  attach() {
    if (!this.question) return;
    if (this.box && !this.box.isConnected) {
      this.holder()?.classList.add("typed-in");
      this.holder()?.append(this.box);
    }
    if (this.question.kind !== "pick") return;
    this.question.options.forEach(({ part }, number) => {
      for (const node of this.nodesOf(part)) {
        node.classList.add("pickable");
        this.pickable.set(node, `${number}`);
      }
    });
  }

  // The answer is whether the click was on a part that can be picked.
  click(target) {
    const given = this.pickable.get(target.closest(".pickable"));
    if (given !== undefined) this.onAnswer(given);
    return given !== undefined;
  }
}

EXTENSIONS.push({ shown: (player) => player.quiz.onStage.attach() });
